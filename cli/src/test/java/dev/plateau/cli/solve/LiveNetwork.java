package dev.plateau.cli.solve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seven cells with a crowd in the middle one, and their counters and reports. Its loads are worked out here, by no code of Plateau's. */
final class LiveNetwork {
    static final int CELLS = 7;

    private static final double SITE_DISTANCE_M = 500;
    private static final double NOISE_MW = Math.pow(10, (-174 + 9) / 10.0) * 15e3;

    double noiseDb;
    double idleShare;
    double peak = 0.9;
    int users = 280;
    int periods = 1;
    String technology = "LTE";

    private final long seed;

    LiveNetwork(long seed) {
        this.seed = seed;
    }

    /** Cells are named c0 to c6. Without periods the counters are in cells.csv. */
    CaseFixture write(Path folder) throws IOException {
        Random random = new Random(seed);
        double[][] rsrpDbm = Stream.generate(() -> user(random)).limit(users).toArray(double[][]::new);
        int[] serving = Arrays.stream(rsrpDbm).mapToInt(LiveNetwork::strongest).toArray();
        double[] kbps = new double[CELLS];
        Arrays.fill(kbps, 100);
        for (int round = 0; round < 20; round++) {
            double highest = Arrays.stream(loads(rsrpDbm, serving, kbps)).max().orElseThrow();
            Arrays.fill(kbps, kbps[0] * Math.sqrt(peak / highest));
        }
        StringBuilder cells = new StringBuilder(CaseFixture.CELLS + ",technology,traffic_kbps,load~");
        StringBuilder counters = new StringBuilder("time,cell,traffic_kbps,load~");
        for (int period = 0; period < periods; period++) {
            double level = 1 - 0.9 * period / periods;
            double[] now = Arrays.stream(kbps).map(each -> each * level).toArray();
            double[] loads = loads(rsrpDbm, serving, now);
            for (int cell = 0; cell < CELLS; cell++) {
                int own = cell;
                String counted = now[cell]
                                * Arrays.stream(serving)
                                        .filter(each -> each == own)
                                        .count() + "," + loads[cell] + "~";
                counters.append("2026-12-14T%02d:00Z,c%d,%s".formatted(period, cell, counted));
                cells.append(period > 0 ? "" : "c" + cell + ",100,180,46," + technology + "," + counted);
            }
        }
        StringBuilder samples = new StringBuilder("sample,cell,rsrp_dbm,serving~");
        for (int user = 0; user < users; user++) {
            for (int cell = 0; cell < CELLS; cell++) {
                double levelDbm = rsrpDbm[user][cell] + noiseDb * random.nextGaussian();
                samples.append(user + ",c" + cell + "," + Math.round(100 * levelDbm) / 100.0 + ","
                        + (cell == serving[user] ? 1 : 0) + "~");
            }
        }
        CaseFixture written = new CaseFixture(Files.createDirectories(folder))
                .write("cells", cells.toString())
                .write("samples", samples.toString());
        return periods == 1 ? written : written.write("periods", counters.toString());
    }

    /** Relations between every two cells, with these offsets in force. */
    static String relations(IntBinaryOperator offsetDb) {
        StringBuilder table = new StringBuilder("cell,neighbour,offset_db~");
        for (int cell = 0; cell < CELLS; cell++) {
            for (int other = 0; other < CELLS; other++) {
                table.append(
                        cell == other ? "" : "c" + cell + ",c" + other + "," + offsetDb.applyAsInt(cell, other) + "~");
            }
        }
        return table.toString();
    }

    static void shuffleRows(Path folder, Random random) throws IOException {
        for (String name : List.of("cells.csv", "samples.csv", "periods.csv", "relations.csv")) {
            if (Files.exists(folder.resolve(name))) {
                List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve(name)));
                Collections.shuffle(lines.subList(1, lines.size()), random);
                Files.write(folder.resolve(name), lines);
            }
        }
    }

    private static double[] user(Random random) {
        double radiusM = (random.nextInt(6) == 0 ? 300 : 750) * Math.sqrt(random.nextDouble());
        double bearing = 2 * Math.PI * random.nextDouble();
        return IntStream.range(0, CELLS)
                .mapToDouble(cell -> {
                    double siteM = cell == 0 ? 0 : SITE_DISTANCE_M;
                    double distanceM = Math.hypot(
                            radiusM * Math.cos(bearing) - siteM * Math.cos(cell * Math.PI / 3),
                            radiusM * Math.sin(bearing) - siteM * Math.sin(cell * Math.PI / 3));
                    return -5 - 37.6 * Math.log10(Math.max(35, distanceM)) + 3 * random.nextGaussian();
                })
                .toArray();
    }

    private static int strongest(double[] rsrpDbm) {
        return IntStream.range(0, CELLS)
                .boxed()
                .max(Comparator.comparingDouble(cell -> rsrpDbm[cell]))
                .orElseThrow();
    }

    private double[] loads(double[][] rsrpDbm, int[] serving, double[] userKbps) {
        double[][] heardMw = Arrays.stream(rsrpDbm)
                .map(levels ->
                        Arrays.stream(levels).map(dbm -> Math.pow(10, dbm / 10)).toArray())
                .toArray(double[][]::new);
        double[] loads = new double[CELLS];
        for (int round = 0; round < 30; round++) {
            double[] next = new double[CELLS];
            for (int user = 0; user < users; user++) {
                int home = serving[user];
                double othersMw = NOISE_MW;
                for (int cell = 0; cell < CELLS; cell++) {
                    othersMw += cell == home ? 0 : (idleShare + (1 - idleShare) * loads[cell]) * heardMw[user][cell];
                }
                next[home] +=
                        userKbps[home] / (100 * 180 * 0.6 * Math.log1p(heardMw[user][home] / othersMw) / Math.log(2));
            }
            loads = next;
        }
        return loads;
    }
}
