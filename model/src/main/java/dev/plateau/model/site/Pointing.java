package dev.plateau.model.site;

import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.kernel.Workers;
import dev.plateau.model.lever.Lever;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An antenna that points elsewhere than its list says, by the levels of the samples that hear it.
 *
 * @param turnDeg how much further clockwise it seems to point
 * @param tiltDeg how much further down
 */
public record Pointing(int cell, double turnDeg, double tiltDeg) {
    /** Terrain alone moves a beam by a degree or two, and a compass is off by ten or twenty. */
    private static final double[] TILTS_DEG = {0, -8, -6, -4, -2, 2, 4, 6, 8};

    private static final double[] TURNS_DEG = {0, -150, -120, -90, -60, -40, -20, 20, 40, 60, 90, 120, 150, 180};
    private static final double TOLERATED_TILT_DEG = 2;
    private static final double TOLERATED_TURN_DEG = 40;

    /** Samples were placed by the list, and share their shadowing, so only so large a fall in the squared miss counts. */
    private static final double LEFT_OF_MISS = 0.75;

    private static final double STANDING_STEP_DB = 3;
    private static final int FEWEST_LINKS = 50;
    private static final int MOST_LINKS = 300;

    /** A sample that hears a cell, and its level less what the sample's other links say it should be without the cell's pattern.
     *
     * @param standing how far above the sample's other links the list puts this one, in steps
     */
    private record Heard(double eastM, double northM, double levelDb, double missDb, long standing) {}

    /** Those of the antennas with an electrical tilt that the samples contradict. */
    static List<Pointing> contradicted(Network network, Masts masts, Places places, int threads) {
        List<List<Heard>> heard = Stream.<List<Heard>>generate(ArrayList::new)
                .limit(network.cellCount())
                .toList();
        for (int home = 0; home < network.cellCount(); home++) {
            int[] next = {0};
            network.forEachSample(home, (demandKbps, cells, gains, count) -> {
                double east = places.eastM[cells[0]][next[0]];
                double north = places.northM[cells[0]][next[0]++];
                if (Double.isNaN(east + north)) {
                    return;
                }
                double[] missesDb = IntStream.range(0, count)
                        .mapToDouble(link ->
                                Decibels.fromLinear(gains[link]) - masts.textbookDb(cells[link], east, north, 0, 0))
                        .toArray();
                double totalLevelDb = IntStream.range(0, count)
                        .mapToDouble(link -> Decibels.fromLinear(gains[link]))
                        .sum();
                double totalDb = Arrays.stream(missesDb).sum();
                for (int link = 0; link < count && count > 2 && !Double.isNaN(totalDb); link++) {
                    double othersDb = (totalDb - missesDb[link]) / (count - 1);
                    double levelDb = Decibels.fromLinear(gains[link]);
                    heard.get(cells[link])
                            .add(new Heard(
                                    east,
                                    north,
                                    levelDb - othersDb,
                                    missesDb[link] - othersDb,
                                    Math.round((levelDb
                                                    - missesDb[link]
                                                    + othersDb
                                                    - (totalLevelDb - levelDb) / (count - 1))
                                            / STANDING_STEP_DB)));
                }
            });
        }
        // A cell that should be weak is named only when it happens to be loud, which would make every beam seem higher.
        Map<Long, Double> luckDb = heard.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(Heard::standing, Collectors.averagingDouble(Heard::missDb)));
        heard.forEach(links -> links.replaceAll(one -> new Heard(
                one.eastM,
                one.northM,
                one.levelDb - luckDb.getOrDefault(one.standing, 0.0),
                one.missDb,
                one.standing)));
        Pointing[] found = new Pointing[network.cellCount()];
        Workers.run(
                threads,
                found.length,
                (worker, cell) ->
                        found[cell] = Lever.TILT.present(network.cell(cell)).isPresent()
                                ? fit(cell, masts, heard.get(cell))
                                : new Pointing(cell, 0, 0));
        return Arrays.stream(found)
                .filter(seen ->
                        Math.abs(seen.tiltDeg) > TOLERATED_TILT_DEG || Math.abs(seen.turnDeg) > TOLERATED_TURN_DEG)
                .toList();
    }

    private static Pointing fit(int cell, Masts masts, List<Heard> all) {
        Pointing listed = new Pointing(cell, 0, 0);
        if (all.size() < FEWEST_LINKS) {
            return listed;
        }
        List<Heard> sorted =
                all.stream().sorted(Comparator.comparingDouble(Heard::eastM)).toList();
        int count = Math.min(MOST_LINKS, all.size());
        List<Heard> some = IntStream.range(0, count)
                .mapToObj(place -> sorted.get((int) ((long) place * sorted.size() / count)))
                .toList();
        Pointing best = listed;
        double least = LEFT_OF_MISS * listed.miss(masts, some);
        for (Pointing tried : Stream.concat(
                        Arrays.stream(TILTS_DEG).mapToObj(tiltDeg -> new Pointing(cell, 0, tiltDeg)),
                        Arrays.stream(TURNS_DEG).mapToObj(turnDeg -> new Pointing(cell, turnDeg, 0)))
                .toList()) {
            double miss = tried.miss(masts, some);
            best = miss < least ? tried : best;
            least = Math.min(least, miss);
        }
        return best;
    }

    /** The variance of the misses. Their mean is a matter of feeders and gain. */
    private double miss(Masts masts, List<Heard> heard) {
        double[] missesDb = heard.stream()
                .mapToDouble(one -> one.levelDb - masts.textbookDb(cell, one.eastM, one.northM, turnDeg, tiltDeg))
                .toArray();
        double meanDb = Arrays.stream(missesDb).average().orElseThrow();
        return Vectors.dot(missesDb, missesDb) / missesDb.length - meanDb * meanDb;
    }
}
