package dev.plateau.solver.assessment;

import java.util.Arrays;
import java.util.List;

/**
 * One counter over a group of cells, period by period. A gap must not read as a fall, so it takes the cell's mean over the
 * like periods of the same phase. Where a phase has none, the cell is left out of that slot in both.
 */
final class Series {
    interface Reading {
        double of(int period, int cell);
    }

    /** Ascending. Empty for a period that is left out, as one is when most cells have a gap. */
    private final double[][] values;

    private final double[] totals;

    Series(LikeHours hours, List<Integer> cells, Reading reading) {
        values = new double[hours.periodCount()][0];
        totals = new double[values.length];
        for (int[] slot : hours.slots) {
            fill(hours, slot, cells, reading);
        }
    }

    boolean has(int period) {
        return values[period].length > 0;
    }

    double total(int period) {
        return totals[period];
    }

    double highest(int period) {
        return values[period][values[period].length - 1];
    }

    int countAbove(int period, double level) {
        double[] sorted = values[period];
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] > level) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return sorted.length - low;
    }

    private void fill(LikeHours hours, int[] slot, List<Integer> cells, Reading reading) {
        double[][] rows = new double[slot.length][cells.size()];
        int[] gaps = new int[slot.length];
        int kept = 0;
        for (int cell : cells) {
            double[] sums = new double[2];
            int[] counts = new int[2];
            for (int at = 0; at < slot.length; at++) {
                rows[at][kept] = reading.of(slot[at], cell);
                if (!Double.isNaN(rows[at][kept])) {
                    sums[side(hours, slot[at])] += rows[at][kept];
                    counts[side(hours, slot[at])]++;
                }
            }
            if (counts[0] == 0 || counts[1] == 0) {
                continue;
            }
            for (int at = 0; at < slot.length; at++) {
                if (Double.isNaN(rows[at][kept])) {
                    rows[at][kept] = sums[side(hours, slot[at])] / counts[side(hours, slot[at])];
                    gaps[at]++;
                }
            }
            kept++;
        }
        for (int at = 0; at < slot.length; at++) {
            if (2 * gaps[at] <= kept) {
                values[slot[at]] = Arrays.copyOf(rows[at], kept);
                Arrays.sort(values[slot[at]]);
                totals[slot[at]] = Arrays.stream(values[slot[at]]).sum();
            }
        }
    }

    private static int side(LikeHours hours, int period) {
        return hours.isWith(period) ? 1 : 0;
    }
}
