package dev.plateau.model;

/** Receives samples in the form that {@link SampleBatch#add} takes them. */
@FunctionalInterface
public interface SampleVisitor {
    /**
     * Takes one sample. The first {@code count} entries of the arrays are its links, the serving link first and the
     * others in no promised order. Gains are linear. The arrays are reused for the next sample.
     */
    void visit(double demandKbps, int[] cells, float[] gains, int count);

    /** Asked once for each sample, before its links are unpacked. One that is not wanted is not visited. */
    default boolean wants(double demandKbps) {
        return true;
    }
}
