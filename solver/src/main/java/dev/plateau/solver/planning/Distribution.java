package dev.plateau.solver.planning;

import dev.plateau.model.Decibels;

/** The levels of many samples, in dB or dBm, each counted once, to a hundredth of a decibel. */
public final class Distribution {
    /** Ten times finer than levels are shown. */
    private static final int BINS_PER_DB = 100;

    /** Beyond any level that a radio receives. */
    private static final int REACH_DB = 250;

    private final long[] counts = new long[2 * REACH_DB * BINS_PER_DB + 1];
    private long total;

    Distribution() {}

    void add(double linearLevel) {
        double levelDb = Math.max(-REACH_DB, Math.min(REACH_DB, Decibels.fromLinear(linearLevel)));
        counts[(int) Math.round((levelDb + REACH_DB) * BINS_PER_DB)]++;
        total++;
    }

    /** The lowest level that at least this percentage of samples do not exceed; NaN when there are none. */
    public double percentile(double percent) {
        if (!(percent >= 0 && percent <= 100)) {
            throw new IllegalArgumentException("a percentile must be from 0 to 100, not " + percent);
        }
        double wanted = Math.max(1, percent * total / 100);
        long seen = 0;
        for (int bin = 0; bin < counts.length; bin++) {
            seen += counts[bin];
            if (seen >= wanted) {
                return (double) (bin - REACH_DB * BINS_PER_DB) / BINS_PER_DB;
            }
        }
        return Double.NaN;
    }
}
