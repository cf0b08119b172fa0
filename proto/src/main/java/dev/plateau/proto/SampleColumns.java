package dev.plateau.proto;

import com.google.protobuf.ByteString;
import dev.plateau.ran.v1.Samples;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Reads one chunk of samples in place, without copying its links. Sample {@code s} owns the links from
 * {@code firstLink(s)}, its serving link, up to {@code firstLink(s + 1)}. Safe to share between threads.
 */
public final class SampleColumns {
    static final int CENTI = 100;
    static final char UNKNOWN_ADVANCE = Character.MAX_VALUE;

    private final int[] firstLinks;
    private final ByteBuffer demands;
    private final ByteBuffer cells;
    private final ByteBuffer levels;
    private final ByteBuffer advances;
    private final boolean narrowCells;

    private SampleColumns(Samples chunk) {
        firstLinks = firstLinks(view(chunk.getLinkCounts()));
        demands = view(chunk.getDemandKbps());
        cells = view(chunk.getCellIndices());
        levels = view(chunk.getRsrpCentiDbm());
        advances = view(chunk.getTimingAdvanceM());
        narrowCells = cells.limit() == levels.limit();
    }

    /**
     * Checks a chunk's shape, its demands, and that every link names one of the table's {@code cellCount} cells.
     *
     * @throws IllegalArgumentException saying how the chunk breaks the contract
     */
    public static SampleColumns of(Samples chunk, int cellCount) {
        SampleColumns columns = new SampleColumns(chunk);
        columns.checkLengths();
        columns.checkDemands();
        columns.checkCells(cellCount);
        return columns;
    }

    public int sampleCount() {
        return firstLinks.length - 1;
    }

    public int linkCount() {
        return firstLinks[sampleCount()];
    }

    /** The sample's serving link; for {@code sampleCount()}, the number of links. */
    public int firstLink(int sample) {
        return firstLinks[sample];
    }

    public boolean hasDemand() {
        return demands.limit() > 0;
    }

    /** The sample's demand. Only for a chunk that {@link #hasDemand}. */
    public float demandKbps(int sample) {
        return demands.getFloat(Float.BYTES * sample);
    }

    /** The distance to the sample's serving cell that its timing advance gives; NaN if it has none. */
    public double timingAdvanceM(int sample) {
        char metres = advances.limit() == 0 ? UNKNOWN_ADVANCE : advances.getChar(Character.BYTES * sample);
        return metres == UNKNOWN_ADVANCE ? Double.NaN : metres;
    }

    /** The link's index into the period's cell table. */
    public int cell(int link) {
        return narrowCells ? cells.getChar(Character.BYTES * link) : cells.getInt(Integer.BYTES * link);
    }

    /** RSRP as it travels, in hundredths of a dBm: it can index a table of 65,536 linear levels. */
    public short rsrpCentiDbm(int link) {
        return levels.getShort(Short.BYTES * link);
    }

    public double rsrpDbm(int link) {
        return rsrpCentiDbm(link) / (double) CENTI;
    }

    private static ByteBuffer view(ByteString column) {
        return column.asReadOnlyByteBuffer().slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    private static int[] firstLinks(ByteBuffer counts) {
        require(counts.limit() % Character.BYTES == 0, "link_counts has an odd number of bytes");
        int[] first = new int[counts.limit() / Character.BYTES + 1];
        for (int sample = 1; sample < first.length; sample++) {
            first[sample] = first[sample - 1] + counts.getChar();
            require(first[sample] > first[sample - 1], "a sample has no link, or link_counts overflows");
        }
        return first;
    }

    private void checkLengths() {
        long links = linkCount();
        require(levels.limit() == Short.BYTES * links, "rsrp_centi_dbm does not hold an int16 for each link");
        require(
                narrowCells || cells.limit() == Integer.BYTES * links,
                "cell_indices holds neither a uint16 nor a uint32 for each link");
        require(
                !hasDemand() || demands.limit() == Float.BYTES * sampleCount(),
                "demand_kbps does not hold a float32 for each sample");
        require(
                advances.limit() == 0 || advances.limit() == Character.BYTES * sampleCount(),
                "timing_advance_m does not hold a uint16 for each sample");
    }

    private void checkDemands() {
        for (int sample = 0; sample < demands.limit() / Float.BYTES; sample++) {
            float demand = demandKbps(sample);
            require(demand >= 0 && demand <= Float.MAX_VALUE, "a demand is negative or not finite");
        }
    }

    private void checkCells(int cellCount) {
        int signs = 0;
        for (int link = 0, links = linkCount(); link < links; link++) {
            int cell = cell(link);
            signs |= cell | (cellCount - 1 - cell);
        }
        require(signs >= 0, "a link names a cell beyond the cell table");
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException("bad chunk of samples: " + otherwise);
        }
    }
}
