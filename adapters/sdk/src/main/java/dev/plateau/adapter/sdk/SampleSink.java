package dev.plateau.adapter.sdk;

/** Takes a period's samples one at a time. */
@FunctionalInterface
public interface SampleSink {
    /**
     * Takes a sample whose links are the first {@code links} entries of both arrays, serving link first. The others
     * may be on any carrier. The caller may reuse the arrays. It blocks while the client catches up, and throws an
     * unchecked exception if the client has gone.
     *
     * @param demandKbps NaN if not known, which must then be so for every sample of the period
     * @param cellIndices places in {@link Measurements#cells}
     */
    void add(double demandKbps, int[] cellIndices, float[] rsrpDbm, int links);

    /**
     * Takes a sample with the distance to its serving cell that its timing advance gives, or NaN. A sink that has no use
     * for that drops it.
     */
    default void add(double demandKbps, int[] cellIndices, float[] rsrpDbm, int links, double timingAdvanceM) {
        add(demandKbps, cellIndices, rsrpDbm, links);
    }
}
