package dev.plateau.model.kernel;

/**
 * A cursor over a cell's blocks. A block holds up to {@link #MAX_SAMPLES} samples, few enough to stay in cache between
 * the sweeps of a pass. A neighbour that many of them hear gets a dense column, which vector instructions sweep; the
 * other links form a sparse tail. Neighbours are named by slot: their place in the cell's row of the coupling matrix.
 *
 * <p>Blocks follow each other in two long arrays, in the order that a pass reads them, so that memory streams:
 *
 * <pre>
 * ints     size, columns, tail size, the slot of each column, slot and sample of each tail link (by sample)
 * floats   dense gains (tile by tile, then column by column), tail gains, serving gains, demands
 * </pre>
 *
 * Samples are padded to whole tiles with ones that demand nothing.
 */
final class Block {
    static final int TILE = 16;
    static final int SAMPLE_BITS = 9;
    static final int MAX_SAMPLES = 1 << SAMPLE_BITS;
    private static final int HEADER = 3;

    int[] ints = {};
    float[] floats = {};
    int size;
    int padded;
    int columns;
    int tailSize;

    // Where each of the block's parts begins, and where the next block does.
    int slotsAt;
    int tailLinksAt;
    int nextInt;
    int denseAt;
    int tailGainsAt;
    int servingAt;
    int demandAt;
    int nextFloat;

    private int samplesLeft;

    /** Stands before the cell's first block. */
    void rewind(CellLinks links) {
        // Storing a reference costs a collector's barrier, and neighbouring cells share their arrays.
        if (ints != links.ints) {
            ints = links.ints;
            floats = links.floats;
        }
        nextInt = links.firstInt;
        nextFloat = links.firstFloat;
        samplesLeft = links.sampleCount();
    }

    /** Moves to the next block, and returns whether there is one. */
    boolean advance() {
        if (samplesLeft == 0) {
            return false;
        }
        layOut(ints[nextInt], ints[nextInt + 1], ints[nextInt + 2]);
        samplesLeft -= size;
        return true;
    }

    /** Moves to a block of this shape, which follows the present one. */
    void layOut(int samples, int denseColumns, int tailLinks) {
        size = samples;
        padded = padded(samples);
        columns = denseColumns;
        tailSize = tailLinks;
        slotsAt = nextInt + HEADER;
        tailLinksAt = slotsAt + columns;
        nextInt = tailLinksAt + tailSize;
        denseAt = nextFloat;
        tailGainsAt = denseAt + padded * columns;
        servingAt = tailGainsAt + padded(tailSize);
        demandAt = servingAt + padded;
        nextFloat = demandAt + padded;
    }

    void writeHeader() {
        ints[slotsAt - HEADER] = size;
        ints[slotsAt - HEADER + 1] = columns;
        ints[slotsAt - HEADER + 2] = tailSize;
    }

    /** Where a sample's gain in column 0 lies. Each further column is a tile further on. */
    int denseIndex(int sample) {
        return denseAt + (sample & -TILE) * columns + (sample & (TILE - 1));
    }

    static int padded(int count) {
        return (count + TILE - 1) & -TILE;
    }

    static int tailLink(int slot, int sample) {
        return slot << SAMPLE_BITS | sample;
    }

    static int slotOf(int tailLink) {
        return tailLink >>> SAMPLE_BITS;
    }

    static int sampleOf(int tailLink) {
        return tailLink & (MAX_SAMPLES - 1);
    }
}
