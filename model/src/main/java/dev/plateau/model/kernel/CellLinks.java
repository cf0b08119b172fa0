package dev.plateau.model.kernel;

import java.util.function.DoublePredicate;

/** The samples that one cell serves, and everything they hear, as a run of {@link Block}s. Immutable once packed. */
public final class CellLinks {
    static final CellLinks NONE = new CellLinks(new int[0], 0, 0, 0, 0, 0);

    final int[] neighbours;
    final int firstInt;
    final int firstFloat;
    private final int sampleCount;
    private final long linkCount;
    private final double demandKbps;

    // The packer sets these when it has filled them with this cell and those around it.
    int[] ints = {};
    float[] floats = {};

    CellLinks(int[] neighbours, int firstInt, int firstFloat, int sampleCount, long linkCount, double demandKbps) {
        this.neighbours = neighbours;
        this.firstInt = firstInt;
        this.firstFloat = firstFloat;
        this.sampleCount = sampleCount;
        this.linkCount = linkCount;
        this.demandKbps = demandKbps;
    }

    /** The cells that any of the samples hears, ascending. */
    public int[] neighbours() {
        return neighbours.clone();
    }

    public int sampleCount() {
        return sampleCount;
    }

    /** Serving links included. */
    public long linkCount() {
        return linkCount;
    }

    public double demandKbps() {
        return demandKbps;
    }

    /** Unpacks the samples in the order they were added, into buffers that it reuses. It asks by demand which to take. */
    public void unpack(int servingCell, DoublePredicate wanted, Receiver receiver) {
        int[] cells = new int[neighbours.length + 1];
        float[] gains = new float[cells.length];
        Block block = new Block();
        for (block.rewind(this); block.advance(); ) {
            int link = 0;
            for (int sample = 0; sample < block.size; sample++) {
                int firstLink = link;
                while (link < block.tailSize && Block.sampleOf(ints[block.tailLinksAt + link]) == sample) {
                    link++;
                }
                if (!wanted.test(floats[block.demandAt + sample])) {
                    continue;
                }
                cells[0] = servingCell;
                gains[0] = floats[block.servingAt + sample];
                int count = 1;
                for (int column = 0, at = block.denseIndex(sample); column < block.columns; column++) {
                    // Written always and kept unless 0, since a branch here would be mispredicted.
                    float gain = floats[at + column * Block.TILE];
                    cells[count] = neighbours[ints[block.slotsAt + column]];
                    gains[count] = gain;
                    count += -Float.floatToRawIntBits(gain) >>> 31;
                }
                for (int tail = firstLink; tail < link; tail++) {
                    cells[count] = neighbours[Block.slotOf(ints[block.tailLinksAt + tail])];
                    gains[count++] = floats[block.tailGainsAt + tail];
                }
                receiver.accept(floats[block.demandAt + sample], cells, gains, count);
            }
        }
    }

    /** Takes one unpacked sample, serving link first. */
    @FunctionalInterface
    public interface Receiver {
        void accept(double demandKbps, int[] cells, float[] gains, int count);
    }
}
