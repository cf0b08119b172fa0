package dev.plateau.casefile.table;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Numbers distinct names from 0, and finds a field among them without making a string. Threads may share lookups. */
public final class Names {
    private static final long SCRAMBLE = 0x9e3779b97f4a7c15L;
    private static final int MAX_TEXT_BYTES = 1 << 30;

    /** Open addressing: each holds an index plus one. Kept small and sparse, as lookups are bound by the cache. */
    private int[] slots = new int[32];

    private long[] fingerprints = new long[16];
    private byte[] text = new byte[64];
    private int[] offsets = new int[16];
    private int size;

    public int size() {
        return size;
    }

    public String name(int index) {
        return Encodings.decode(text, offsets[index], offsets[index + 1]);
    }

    /** The name's index, which is {@link #size} if it is new. */
    public int add(String name) {
        byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
        return add(Arrays.copyOf(bytes, bytes.length + Long.BYTES), 0, bytes.length);
    }

    /** The name's index, or -1. */
    public int find(String name) {
        byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
        return find(Arrays.copyOf(bytes, bytes.length + Long.BYTES), 0, bytes.length);
    }

    /** Forgets the names and keeps the memory. */
    public void clear() {
        Arrays.fill(slots, 0);
        size = 0;
    }

    /** 64 bits that are the same for equal names, and almost surely differ for others. */
    public long fingerprint(int index) {
        return fingerprints[index];
    }

    int find(byte[] bytes, int from, int to) {
        return slots[slotOf(fingerprint(bytes, from, to), bytes, from, to)] - 1;
    }

    int add(byte[] bytes, int from, int to) {
        long fingerprint = fingerprint(bytes, from, to);
        int slot = slotOf(fingerprint, bytes, from, to);
        return slots[slot] != 0 ? slots[slot] - 1 : insert(slot, fingerprint, bytes, from, to);
    }

    private int insert(int slot, long fingerprint, byte[] bytes, int from, int to) {
        long end = (long) offsets[size] + to - from;
        if (end > text.length || size + 1 == offsets.length) {
            makeRoom(end);
        }
        System.arraycopy(bytes, from, text, offsets[size], to - from);
        fingerprints[size] = fingerprint;
        offsets[++size] = (int) end;
        slots[slot] = size;
        if (size > slots.length / 3) {
            rehash();
        }
        return size - 1;
    }

    private void makeRoom(long textBytes) {
        if (textBytes > MAX_TEXT_BYTES) {
            throw new OutOfMemoryError("the names take more than 1 GB");
        } else if (textBytes > text.length) {
            text = Arrays.copyOf(text, (int) (textBytes * 3 / 2));
        }
        if (size + 1 == offsets.length) {
            offsets = Arrays.copyOf(offsets, 2 * size);
            fingerprints = Arrays.copyOf(fingerprints, 2 * size);
        }
    }

    private void rehash() {
        slots = new int[2 * slots.length];
        for (int index = 0; index < size; index++) {
            int slot = firstSlot(fingerprints[index]);
            while (slots[slot] != 0) {
                slot = nextSlot(slot);
            }
            slots[slot] = index + 1;
        }
    }

    /** The slot that holds the name, or the empty one where it belongs. */
    private int slotOf(long fingerprint, byte[] bytes, int from, int to) {
        for (int slot = firstSlot(fingerprint); ; slot = nextSlot(slot)) {
            int index = slots[slot] - 1;
            if (index < 0
                    || (fingerprints[index] == fingerprint && (fingerprint >= 0 || holds(index, bytes, from, to)))) {
                return slot;
            }
        }
    }

    private boolean holds(int index, byte[] bytes, int from, int to) {
        return Arrays.equals(text, offsets[index], offsets[index + 1], bytes, from, to);
    }

    private int firstSlot(long fingerprint) {
        long mixed = fingerprint * SCRAMBLE;
        return (int) (((mixed ^ (mixed >>> 32)) * SCRAMBLE) >>> 32) & (slots.length - 1);
    }

    private int nextSlot(int slot) {
        return (slot + 1) & (slots.length - 1);
    }

    /** A name of under eight bytes is its own fingerprint, with its length on top; a longer one's is negative. */
    private static long fingerprint(byte[] bytes, int from, int to) {
        int length = to - from;
        if (length < Long.BYTES) {
            return ByteWords.first(bytes, from, length) | (long) length << 56;
        }
        long hash = length;
        for (int at = from; at < to; at += Long.BYTES) {
            hash = (hash ^ ByteWords.first(bytes, at, to - at)) * SCRAMBLE;
            hash = (hash ^ (hash >>> 32)) * SCRAMBLE;
            hash ^= hash >>> 29;
        }
        return hash | Long.MIN_VALUE;
    }
}
