package dev.plateau.model;

import dev.plateau.model.kernel.SampleLog;

/** A run of samples for a {@link Network.Builder}. One thread fills a batch; several batches may fill at once. */
public final class SampleBatch {
    final SampleLog log;
    private final int cellCount;

    SampleBatch(int[] carrierOf) {
        log = new SampleLog(carrierOf);
        cellCount = carrierOf.length;
    }

    /**
     * Adds a sample whose links are the {@code count} entries from {@code from}, the serving link first. Gains are
     * linear path gains, as {@link Decibels#toGain} gives them. Links on another carrier than the serving cell's do not
     * interfere, and are dropped.
     *
     * @throws IllegalArgumentException if the demand, a cell or a gain makes no sense
     */
    public void add(double demandKbps, int[] cells, float[] gains, int from, int count) {
        if (!(demandKbps >= 0 && demandKbps <= Float.MAX_VALUE)) {
            throw new IllegalArgumentException("a sample's demand must be 0 or more, not " + demandKbps);
        }
        if (count < 1 || !(gains[from] > 0)) {
            throw new IllegalArgumentException("a sample needs a serving link with a gain above 0");
        }
        for (int link = from; link < from + count; link++) {
            if (cells[link] < 0 || cells[link] >= cellCount) {
                throw new IllegalArgumentException("a sample names cell " + cells[link] + " of " + cellCount);
            }
            if (link > from && cells[link] == cells[from]) {
                throw new IllegalArgumentException("a sample has two links to cell " + cells[link]);
            }
            requireGain(gains[link]);
        }
        log.add((float) demandKbps, cells, gains, from, count);
    }

    /** Gives back the memory that was kept for further samples. Worth calling when there are many batches. */
    public void seal() {
        log.trim();
    }

    static void requireGain(float gain) {
        if (!(gain >= 0 && gain <= Float.MAX_VALUE)) {
            throw new IllegalArgumentException("a linear gain must be 0 or more, not " + gain);
        }
    }
}
