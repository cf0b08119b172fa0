package dev.plateau.adapter.sdk;

/** Takes a period's samples one at a time. */
@FunctionalInterface
public interface SampleSink {
    /**
     * Takes a sample whose links are the first {@code links} entries of both arrays, serving link first. The caller may
     * reuse the arrays. It blocks while the client catches up, and throws an unchecked exception if the client has gone.
     *
     * @param demandKbps NaN if not known, which must then be so for every sample of the period
     * @param cellIndices places in {@link Measurements#cells}
     */
    void add(double demandKbps, int[] cellIndices, float[] rsrpDbm, int links);
}
