package dev.plateau.controller.store;

import java.nio.ByteBuffer;

/** Four single-precision numbers for each cell of one cycle, packed by slot, so that history stays small. */
public final class Frame {
    static final int SLOT_BYTES = 4 * Float.BYTES;

    /**
     * One cell in one cycle. What is not known is NaN.
     *
     * @param powerDbm as read back at the start of the cycle
     * @param plannedDbm the power that the cycle wrote, proposed or planned; otherwise the present one
     * @param predictedLoad at the planned powers
     */
    public record Point(double powerDbm, double measuredLoad, double plannedDbm, double predictedLoad) {
        public static final Point UNKNOWN = new Point(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    private final ByteBuffer content;

    /** A frame in which nothing is known yet. */
    public Frame(int slots) {
        this(new byte[slots * SLOT_BYTES]);
        for (int slot = 0; slot < slots; slot++) {
            put(slot, Point.UNKNOWN);
        }
    }

    Frame(byte[] content) {
        this.content = ByteBuffer.wrap(content);
    }

    public void put(int slot, Point point) {
        content.position(slot * SLOT_BYTES)
                .putFloat((float) point.powerDbm())
                .putFloat((float) point.measuredLoad())
                .putFloat((float) point.plannedDbm())
                .putFloat((float) point.predictedLoad());
    }

    public Point get(int slot) {
        if (slot >= content.limit() / SLOT_BYTES) {
            return Point.UNKNOWN;
        }
        content.position(slot * SLOT_BYTES);
        return new Point(content.getFloat(), content.getFloat(), content.getFloat(), content.getFloat());
    }

    byte[] bytes() {
        return content.array();
    }
}
