package dev.plateau.model.calibration;

import java.util.Arrays;

/** Scratch space that sums positive weights by cell, in time that follows the cells named rather than all cells. */
final class Tally {
    private final float[] weights;
    private int[] named = new int[64];
    private int size;

    Tally(int cellCount) {
        weights = new float[cellCount];
    }

    void add(int cell, float weight) {
        if (weights[cell] == 0) {
            if (size == named.length) {
                named = Arrays.copyOf(named, 2 * size);
            }
            named[size++] = cell;
        }
        weights[cell] += Math.max(weight, Float.MIN_NORMAL);
    }

    /** Multiplies a cell's weight, if it has any. */
    void scale(int cell, float factor) {
        if (weights[cell] > 0) {
            weights[cell] = Math.max(weights[cell] * factor, Float.MIN_NORMAL);
        }
    }

    int size() {
        return size;
    }

    /** The cell that was named at this place in order. */
    int cell(int place) {
        return named[place];
    }

    /** Returns the heaviest cells, heaviest first, and empties the tally. */
    WeightedCells drain(int most) {
        long[] ranked = new long[size];
        for (int place = 0; place < size; place++) {
            // Positive floats sort as their bits do.
            ranked[place] = (long) Float.floatToRawIntBits(weights[named[place]]) << Integer.SIZE | named[place];
            weights[named[place]] = 0;
        }
        Arrays.sort(ranked);
        WeightedCells heaviest = new WeightedCells(new int[Math.min(most, size)], new float[Math.min(most, size)]);
        for (int rank = 0; rank < heaviest.size(); rank++) {
            long entry = ranked[size - 1 - rank];
            heaviest.cells()[rank] = (int) entry;
            heaviest.weights()[rank] = Float.intBitsToFloat((int) (entry >>> Integer.SIZE));
        }
        size = 0;
        return heaviest;
    }
}
