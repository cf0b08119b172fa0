package dev.plateau.model.evaluation;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Relations;
import dev.plateau.model.Sighting;
import dev.plateau.model.site.Sites;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Three sites of two sectors, each on two carriers, whose users follow the rule for carriers exactly. Written apart from the model. */
final class TwoCarrierTown {
    static final int CELLS = 12;
    static final double THRESHOLD_DBM = -92;
    private static final double[][] SITES_M = {{0, 0}, {700, 0}, {350, 600}};

    final List<Cell> cells = new ArrayList<>();
    final Network network;
    final List<List<Sighting>> sightings =
            Stream.<List<Sighting>>generate(ArrayList::new).limit(CELLS).toList();

    /** Even cells are on the low carrier. The first cell truly points so many degrees further down than it is listed. */
    TwoCarrierTown(int users, double unlistedTiltDeg) {
        for (int index = 0; index < CELLS; index++) {
            double[] site = SITES_M[index / 4];
            double inwardsDeg = Math.toDegrees(Math.atan2(350 - site[0], 200 - site[1]));
            Cell.Builder cell = Cell.builder("C" + index, 100, 180, 46)
                    .carrier(index % 2 == 0 ? "low" : "high")
                    .priority(index % 2)
                    .positionM(site[0], site[1])
                    .azimuthDeg(inwardsDeg + (index / 2 % 2 == 0 ? -40 : 40))
                    .setting("tilt", 6);
            cells.add((index % 2 == 0 ? cell : cell.setting("threshold", THRESHOLD_DBM)).build());
        }
        Random random = new Random(7);
        Network.Builder builder = Network.builder(cells);
        for (int user = 0; user < users; user++) {
            double[] at = {700 * random.nextDouble(), 600 * random.nextDouble()};
            double wallDb = 30 * random.nextDouble();
            double[] gainsDb = IntStream.range(0, CELLS)
                    .mapToDouble(
                            cell -> gainDb(cell, at, cell == 0 ? unlistedTiltDeg : 0) - wallDb + random.nextGaussian())
                    .toArray();
            int[] high = ranked(gainsDb, 1);
            int[] heard = gainsDb[high[0]] + 15.2 >= THRESHOLD_DBM ? high : ranked(gainsDb, 0);
            builder.addSample(
                    60,
                    heard,
                    Arrays.stream(heard).mapToDouble(cell -> gainsDb[cell]).toArray());
            int other = heard[0] ^ 1;
            double[] site = SITES_M[heard[0] / 4];
            sightings
                    .get(heard[0])
                    .add(new Sighting(
                            Math.rint(Math.hypot(at[0] - site[0], at[1] - site[1]) / 20) * 20,
                            Double.NaN,
                            Double.NaN,
                            user % 5 == 0 ? new int[] {other} : new int[0],
                            new float[] {(float) Math.pow(10, gainsDb[other] / 10)}));
        }
        network = builder.build();
    }

    HandoverRule rule(int... offAir) {
        boolean[] all = new boolean[CELLS];
        Arrays.fill(all, true);
        boolean[] off = new boolean[CELLS];
        Arrays.stream(offAir).forEach(cell -> off[cell] = true);
        return new HandoverRule(network, all, off, 0, Relations.ALL)
                .withSites(
                        Sites.of(network, (cell, sample) -> sightings.get(cell).get(sample), 1));
    }

    private double gainDb(int cell, double[] at, double moreTiltDeg) {
        double[] site = SITES_M[cell / 4];
        double metres = Math.max(25, Math.hypot(at[0] - site[0], at[1] - site[1]));
        double aside = Math.IEEEremainder(
                        Math.toDegrees(Math.atan2(at[0] - site[0], at[1] - site[1]))
                                - cells.get(cell).azimuthDeg().orElseThrow(),
                        360)
                / 65;
        double under = (Math.toDegrees(Math.atan2(28.5, metres)) - 6 - moreTiltDeg) / 7;
        return 16
                - Math.min(12 * aside * aside, 25)
                - Math.min(12 * under * under, 17)
                - 128
                - 37.6 * Math.log10(metres / 1000)
                - 7 * (cell % 2);
    }

    private static int[] ranked(double[] gainsDb, int carrier) {
        return IntStream.range(0, CELLS)
                .filter(cell -> cell % 2 == carrier)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> -gainsDb[cell]))
                .mapToInt(cell -> cell)
                .toArray();
    }
}
