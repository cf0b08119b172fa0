package dev.plateau.model.calibration;

import dev.plateau.model.Areas;
import dev.plateau.model.Network;
import dev.plateau.model.kernel.Workers;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/** What each cell's samples hear at given loads, and which cells may be causing the rest. */
final class Survey {
    /** Excerpts serve only to fit a few terms, so in one area they stay a small part of a pass. */
    private static final int SAMPLES_IN_ALL = 50_000;

    private static final int FEWEST_SAMPLES_A_CELL = 8;
    private static final int CELLS_A_TASK = 64;
    private static final WeightedCells NOBODY = new WeightedCells(new int[0], new float[0]);

    private final Network network;
    private final int threads;
    private final double[] radiatedMw;
    private final Excerpt[] excerpts;
    private final WeightedCells[] suspects;

    Survey(Network network, double[] loads, int threads) {
        this.network = network;
        this.threads = threads;
        int cellCount = network.cellCount();
        radiatedMw = new double[cellCount];
        Arrays.setAll(
                radiatedMw,
                cell -> Excerpt.blockMw(network.cell(cell))
                        * network.rateCurve().activity(loads[cell]));
        excerpts = new Excerpt[cellCount];
        WeightedCells[] named = new WeightedCells[cellCount];
        Arrays.fill(named, NOBODY);
        int[] areaSizes = Areas.sizes(network);
        forEachServingCell((tally, cell) -> {
            int mostSamples = Math.max(FEWEST_SAMPLES_A_CELL, SAMPLES_IN_ALL / areaSizes[cell]);
            excerpts[cell] = new Excerpt(network, cell, radiatedMw, mostSamples, tally);
            named[cell] = excerpts[cell].named();
        });
        suspects = new WeightedCells[cellCount];
        Arrays.fill(suspects, NOBODY);
        Suspects search = new Suspects(network, named, areaSizes);
        forEachServingCell((tally, cell) -> suspects[cell] = search.of(cell, tally));
    }

    /** The excerpt of a cell that has demand. */
    Excerpt excerpt(int cell) {
        return excerpts[cell];
    }

    /** What a cell's samples would hear from one more neighbour as weak as the weakest that they name. */
    double unitMw(int cell) {
        return excerpts[cell].weakestGain() * suspects[cell].sum(radiatedMw);
    }

    /** The network in which each cell's samples hear this much more, from its suspects. */
    Network withUnreported(double[] unreportedMw) {
        int[][] heard = new int[suspects.length][];
        float[][] gains = new float[suspects.length][];
        for (int cell = 0; cell < suspects.length; cell++) {
            WeightedCells sources = unreportedMw[cell] > 0 ? suspects[cell] : NOBODY;
            double gain = unreportedMw[cell] / sources.sum(radiatedMw);
            heard[cell] = sources.cells();
            gains[cell] = new float[sources.size()];
            for (int entry = 0; entry < sources.size(); entry++) {
                gains[cell][entry] = (float) (gain * sources.weights()[entry]);
            }
        }
        return network.withBackground(heard, gains);
    }

    private void forEachServingCell(ObjIntConsumer<Tally> action) {
        int cellCount = network.cellCount();
        Tally[] tallies = new Tally[threads];
        Workers.run(tallies.length, (cellCount + CELLS_A_TASK - 1) / CELLS_A_TASK, (worker, task) -> {
            tallies[worker] = tallies[worker] == null ? new Tally(cellCount) : tallies[worker];
            for (int cell = task * CELLS_A_TASK; cell < Math.min(cellCount, (task + 1) * CELLS_A_TASK); cell++) {
                if (network.demandKbps(cell) > 0) {
                    action.accept(tallies[worker], cell);
                }
            }
        });
    }
}
