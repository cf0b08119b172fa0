package dev.plateau.proto;

import com.google.protobuf.ByteString;
import dev.plateau.ran.v1.Samples;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;

/** Packs samples into chunks of the size that the contract asks for. {@link #flush} sends the last. For one thread. */
public final class SamplePacker {
    /** The most links that one sample can have. */
    public static final int MAX_LINKS_PER_SAMPLE = Character.MAX_VALUE;

    private static final int LINKS_PER_CHUNK = 1 << 16;

    private final int cellCount;
    private final boolean narrowCells;
    private final Consumer<Samples> chunks;
    private final ByteBuffer linkCounts = column(Character.BYTES);
    private final ByteBuffer demands = column(Float.BYTES);
    private final ByteBuffer cells = column(Integer.BYTES);
    private final ByteBuffer levels = column(Short.BYTES);
    private final ByteBuffer advances = column(Character.BYTES);
    private final long[] lastSampleOfCell;
    private long attempts;
    private boolean chunkHasAdvance;
    private boolean anyWithDemand;
    private boolean anyWithoutDemand;

    /** Packs samples whose links index a table of {@code cellCount} cells, and hands each full chunk on. */
    public SamplePacker(int cellCount, Consumer<Samples> chunks) {
        this.cellCount = cellCount;
        this.narrowCells = cellCount <= Character.MAX_VALUE + 1;
        this.chunks = chunks;
        this.lastSampleOfCell = new long[cellCount];
    }

    /** Adds a sample that has no timing advance. */
    public void add(double demandKbps, int[] cellIndices, float[] rsrpDbm, int links) {
        add(demandKbps, cellIndices, rsrpDbm, links, Double.NaN);
    }

    /**
     * Adds a sample that has the first {@code links} entries of both arrays, serving link first.
     *
     * @param demandKbps NaN if not known, which must then be so for every sample
     * @param timingAdvanceM NaN if not known; one of 65,535 m or more travels as not known
     * @throws IllegalArgumentException if the sample breaks the contract; nothing of it is then added
     */
    public void add(double demandKbps, int[] cellIndices, float[] rsrpDbm, int links, double timingAdvanceM) {
        require(!(timingAdvanceM < 0), "has a negative timing advance");
        boolean known = !Double.isNaN(demandKbps);
        require(links >= 1 && links <= MAX_LINKS_PER_SAMPLE, "needs 1 to 65,535 links");
        require(!known || demandKbps >= 0 && demandKbps <= Float.MAX_VALUE, "has a negative or infinite demand");
        require(known ? !anyWithoutDemand : !anyWithDemand, "must have a demand if, and only if, the others do");
        if (levels.remaining() < Short.BYTES * links) {
            flush();
        }
        addLinks(cellIndices, rsrpDbm, links);
        linkCounts.putChar((char) links);
        boolean hasAdvance = timingAdvanceM < SampleColumns.UNKNOWN_ADVANCE;
        advances.putChar(hasAdvance ? (char) Math.round(timingAdvanceM) : SampleColumns.UNKNOWN_ADVANCE);
        chunkHasAdvance |= hasAdvance;
        if (known) {
            demands.putFloat((float) demandKbps);
        }
        anyWithDemand = known;
        anyWithoutDemand = !known;
    }

    /** Hands on whatever has not been yet. */
    public void flush() {
        if (linkCounts.position() > 0) {
            if (!chunkHasAdvance) {
                advances.clear();
            }
            chunkHasAdvance = false;
            chunks.accept(Samples.newBuilder()
                    .setLinkCounts(drain(linkCounts))
                    .setDemandKbps(drain(demands))
                    .setCellIndices(drain(cells))
                    .setRsrpCentiDbm(drain(levels))
                    .setTimingAdvanceM(drain(advances))
                    .build());
        }
    }

    /** Writes past the columns' positions, and moves them only when every link has passed. */
    private void addLinks(int[] cellIndices, float[] rsrpDbm, int links) {
        long attempt = ++attempts;
        int first = levels.position() / Short.BYTES;
        for (int n = 0; n < links; n++) {
            int cell = cellIndices[n];
            float centiDbm = (float) Math.rint(rsrpDbm[n] * SampleColumns.CENTI);
            require(cell >= 0 && cell < cellCount, "names a cell beyond the cell table");
            require(lastSampleOfCell[cell] != attempt, "names a cell twice");
            require(Math.abs(centiDbm) <= Short.MAX_VALUE, "has an RSRP that is not within 327 dB of 0 dBm");
            lastSampleOfCell[cell] = attempt;
            levels.putShort(Short.BYTES * (first + n), (short) centiDbm);
            if (narrowCells) {
                cells.putChar(Character.BYTES * (first + n), (char) cell);
            } else {
                cells.putInt(Integer.BYTES * (first + n), cell);
            }
        }
        levels.position(Short.BYTES * (first + links));
        cells.position((narrowCells ? Character.BYTES : Integer.BYTES) * (first + links));
    }

    private static ByteBuffer column(int bytesPerEntry) {
        return ByteBuffer.allocate(bytesPerEntry * LINKS_PER_CHUNK).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static ByteString drain(ByteBuffer column) {
        ByteString bytes = ByteString.copyFrom(column.array(), 0, column.position());
        column.clear();
        return bytes;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException("a sample " + otherwise);
        }
    }
}
