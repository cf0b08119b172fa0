package dev.plateau.casefile;

/** A set of non-zero longs, at 11 to 21 bytes each. Threads may share it. */
final class FingerprintSet {
    private static final long SCRAMBLE = 0x9e3779b97f4a7c15L;
    private static final int MAX_SLOTS = 1 << 30;

    private long[] slots = new long[64];
    private int size;

    /** Adds the first {@code count} values; false as soon as one is there already. */
    synchronized boolean addAllNew(long[] values, int count) {
        size += count;
        while (size > slots.length / 4 * 3) {
            if (slots.length == MAX_SLOTS) {
                throw new OutOfMemoryError("more than 800 million samples");
            }
            long[] old = slots;
            slots = new long[2 * old.length];
            addEach(old, old.length);
        }
        return addEach(values, count);
    }

    private boolean addEach(long[] values, int count) {
        int mask = slots.length - 1;
        int shift = Long.numberOfLeadingZeros(mask);
        for (int index = 0; index < count; index++) {
            long value = values[index];
            if (value != 0) {
                int slot = (int) ((value * SCRAMBLE) >>> shift);
                for (; slots[slot] != 0; slot = (slot + 1) & mask) {
                    if (slots[slot] == value) {
                        return false;
                    }
                }
                slots[slot] = value;
            }
        }
        return true;
    }
}
