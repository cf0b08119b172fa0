package dev.plateau.controller.store;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The mean of each cell's counters over the periods in which it had them, packed by slot. */
public final class CellMeans {
    /** Their order is part of the stored format. */
    public enum Counter {
        LOAD,
        TRAFFIC_KBPS,
        /** Traffic over throughput: the number of users who are receiving data. Unlike a speed, it can be averaged. */
        ACTIVE_FLOWS,
        ENERGY_KWH
    }

    /** A mean in single precision, and how many values it is of. */
    private static final int ENTRY_BYTES = Float.BYTES + 1;

    private static final int SLOT_BYTES = Counter.values().length * ENTRY_BYTES;
    private static final int MOST_VALUES = 255;

    private final ByteBuffer content;

    CellMeans(byte[] content) {
        this.content = ByteBuffer.wrap(content);
    }

    public static CellMeans none() {
        return new CellMeans(new byte[0]);
    }

    /** A copy with room for at least this many slots. */
    public CellMeans widened(int slots) {
        return new CellMeans(Arrays.copyOf(bytes(), Math.max(slots, slotCount()) * SLOT_BYTES));
    }

    public int slotCount() {
        return content.limit() / SLOT_BYTES;
    }

    /** A value that is NaN is missing, and changes nothing. */
    public void add(int slot, Counter counter, double value) {
        if (Float.isFinite((float) value)) {
            int at = place(slot, counter);
            int count = Math.min(MOST_VALUES, count(at) + 1);
            content.putFloat(at, (float) (content.getFloat(at) + (value - content.getFloat(at)) / count));
            content.put(at + Float.BYTES, (byte) count);
        }
    }

    /** NaN if the cell never had the counter. */
    public double mean(int slot, Counter counter) {
        int at = place(slot, counter);
        return slot < slotCount() && count(at) > 0 ? content.getFloat(at) : Double.NaN;
    }

    byte[] bytes() {
        return content.array();
    }

    private int count(int at) {
        return Byte.toUnsignedInt(content.get(at + Float.BYTES));
    }

    private static int place(int slot, Counter counter) {
        return slot * SLOT_BYTES + counter.ordinal() * ENTRY_BYTES;
    }
}
