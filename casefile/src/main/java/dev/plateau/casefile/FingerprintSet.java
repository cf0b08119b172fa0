package dev.plateau.casefile;

/** Remembers names by a fingerprint, at 11 to 21 bytes each. Very rarely a new name is taken for an old one. */
final class FingerprintSet {
    private static final long SCRAMBLE = 0x9e3779b97f4a7c15L;
    private static final int MAX_SLOTS = 1 << 30;

    private long[] slots = new long[64];
    private int size;

    /** False if the name is there already. */
    boolean addNew(String name) {
        if (++size > slots.length / 4 * 3) {
            if (slots.length == MAX_SLOTS) {
                throw new OutOfMemoryError("more than 800 million samples");
            }
            long[] old = slots;
            slots = new long[2 * old.length];
            for (long fingerprint : old) {
                if (fingerprint != 0) {
                    add(fingerprint);
                }
            }
        }
        long fingerprint = 0;
        for (int at = 0; at < name.length(); at++) {
            fingerprint = (Long.rotateLeft(fingerprint, 29) + name.charAt(at)) * SCRAMBLE;
        }
        return add(fingerprint | 1);
    }

    private boolean add(long fingerprint) {
        int mask = slots.length - 1;
        int slot = (int) (fingerprint >>> Long.numberOfLeadingZeros(mask));
        for (; slots[slot] != 0; slot = (slot + 1) & mask) {
            if (slots[slot] == fingerprint) {
                return false;
            }
        }
        slots[slot] = fingerprint;
        return true;
    }
}
