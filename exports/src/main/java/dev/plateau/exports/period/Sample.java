package dev.plateau.exports.period;

import dev.plateau.casefile.ReportPlace;

/**
 * A report whose cells are known. The serving link comes first.
 *
 * @param draw a hash of the report, which orders samples at random and is equal for one that is delivered twice
 * @param demandKbps NaN if not known
 * @param epochSecond when it was taken, or {@link #UNTIMED}
 */
public record Sample(long draw, long epochSecond, float demandKbps, ReportPlace place, int[] cells, float[] rsrpDbm) {
    public static final long UNTIMED = Long.MIN_VALUE;
}
