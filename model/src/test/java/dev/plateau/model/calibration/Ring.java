package dev.plateau.model.calibration;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Cells on a ring whose users hear them all. Its true loads come straight from the formula. */
final class Ring {
    static final int CELLS = 24;
    static final int USERS_A_CELL = 40;
    static final double USER_KBPS = 300;
    static final double POWER_DBM = 43;

    private static final int PRBS = 100;
    private static final double PRB_KHZ = 180;
    private static final double NOISE_MW = Math.pow(10, (-174 + 9) / 10.0) * PRB_KHZ * 1e3;

    double linkEfficiency = 1;
    double referenceSignalShare;
    final double[] demandScales = new double[CELLS];

    /** By user, and then by cell. */
    private final double[][] gainsDb = new double[CELLS * USERS_A_CELL][CELLS];

    Ring() {
        Random random = new Random(1);
        Arrays.fill(demandScales, 1);
        for (int user = 0; user < gainsDb.length; user++) {
            for (int cell = 0; cell < CELLS; cell++) {
                int apart = Math.abs(cell - user / USERS_A_CELL);
                int hops = Math.min(apart, CELLS - apart);
                gainsDb[user][cell] = -105 - (hops == 0 ? 0 : 12 + 6 * Math.log10(hops)) + 2 * random.nextGaussian();
            }
        }
    }

    static double[] presentDbm() {
        return IntStream.range(0, CELLS).mapToDouble(cell -> POWER_DBM).toArray();
    }

    double[] trueLoads(double[] powersDbm) {
        double[][] receivedMw = new double[gainsDb.length][CELLS];
        for (int user = 0; user < gainsDb.length; user++) {
            for (int cell = 0; cell < CELLS; cell++) {
                receivedMw[user][cell] = Math.pow(10, (powersDbm[cell] + gainsDb[user][cell]) / 10) / PRBS;
            }
        }
        double[] loads = new double[CELLS];
        for (int round = 0; round < 100; round++) {
            double[] next = new double[CELLS];
            for (int user = 0; user < gainsDb.length; user++) {
                int home = user / USERS_A_CELL;
                double heardMw = NOISE_MW;
                for (int cell = 0; cell < CELLS; cell++) {
                    double activity = referenceSignalShare + (1 - referenceSignalShare) * loads[cell];
                    heardMw += cell == home ? 0 : activity * receivedMw[user][cell];
                }
                double bitsPerHz = linkEfficiency * Math.log1p(receivedMw[user][home] / heardMw) / Math.log(2);
                next[home] += demandScales[home] * USER_KBPS / (PRBS * PRB_KHZ * bitsPerHz);
            }
            loads = next;
        }
        return loads;
    }

    /** What the first {@code reporting} users of each cell say, each naming its strongest neighbours. */
    Network reports(int neighbours, int[] reporting, BiConsumer<Integer, Cell.Builder> counters) {
        List<Cell> cells = new ArrayList<>();
        for (int cell = 0; cell < CELLS; cell++) {
            Cell.Builder builder = Cell.builder("C" + cell, PRBS, PRB_KHZ, POWER_DBM);
            counters.accept(cell, builder);
            cells.add(builder.build());
        }
        Network.Builder builder = Network.builder(cells);
        for (int user = 0; user < gainsDb.length; user++) {
            int home = user / USERS_A_CELL;
            double[] levelsDb = gainsDb[user];
            int[] named = IntStream.range(0, CELLS)
                    .boxed()
                    .sorted(Comparator.comparingDouble(cell -> cell == home ? 0 : -levelsDb[cell]))
                    .limit(1 + neighbours)
                    .mapToInt(Integer::intValue)
                    .toArray();
            if (user % USERS_A_CELL < reporting[home]) {
                builder.addSample(
                        demandScales[home] * USER_KBPS,
                        named,
                        Arrays.stream(named).mapToDouble(cell -> levelsDb[cell]).toArray());
            }
        }
        return builder.build();
    }

    static int[] reporting(int usersACell) {
        return IntStream.range(0, CELLS).map(cell -> usersACell).toArray();
    }
}
