package dev.plateau.adapter.o1.period;

/**
 * A report whose cells are known. The serving link comes first.
 *
 * @param draw a hash of the report, which orders samples at random and is equal for one that is delivered twice
 * @param demandKbps NaN if not known
 */
public record Sample(long draw, float demandKbps, int[] cells, float[] rsrpDbm) {}
