package dev.plateau.casefile;

import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import java.util.Arrays;
import java.util.List;

/** The serving cell and the time of each sample in one batch, in the batch's order. */
final class SampleTimes {
    private int size;
    private int[] cells = new int[0];
    private long[] epochSeconds = new long[0];

    void add(int cell, long epochSecond) {
        if (size == cells.length) {
            cells = Arrays.copyOf(cells, size * 3 / 2 + 16);
            epochSeconds = Arrays.copyOf(epochSeconds, cells.length);
        }
        cells[size] = cell;
        epochSeconds[size++] = epochSecond;
    }

    /** The batches must be in the order in which they joined the network. */
    static void addTo(Periods.Builder periods, List<SampleTimes> batches, Network network) {
        if (batches.stream().allMatch(batch -> batch.size == 0)) {
            return;
        }
        long[][] byCell = new long[network.cellCount()][];
        Arrays.setAll(byCell, cell -> new long[network.sampleCount(cell)]);
        int[] filled = new int[byCell.length];
        for (SampleTimes batch : batches) {
            for (int sample = 0; sample < batch.size; sample++) {
                int cell = batch.cells[sample];
                byCell[cell][filled[cell]++] = batch.epochSeconds[sample];
            }
        }
        for (int cell = 0; cell < byCell.length; cell++) {
            periods.sampleTimes(cell, byCell[cell]);
        }
    }
}
