package dev.plateau.model.evaluation;

import java.util.Arrays;

/** Shares of some samples, in the order in which they were given out. Each holds in some of the week's slots. */
final class Entries {
    static final long ALWAYS = -1;

    final Choices choices = new Choices();
    int[] rows;
    int[] links;
    float[] shares;
    int count;

    /** Empty while all hold always. */
    private long[] slots = {};

    Entries(int room) {
        rows = new int[Math.max(1, room)];
        links = new int[rows.length];
        shares = new float[rows.length];
    }

    /** Returns the entry's number. */
    int add(int row, int link, double share) {
        if (count == rows.length) {
            rows = Arrays.copyOf(rows, 2 * count);
            links = Arrays.copyOf(links, 2 * count);
            shares = Arrays.copyOf(shares, 2 * count);
        }
        rows[count] = row;
        links[count] = link;
        shares[count] = (float) share;
        return count++;
    }

    /** Lets the entries from this one on hold in these slots alone. */
    void limit(int first, long within) {
        if (slots.length < count && within != ALWAYS) {
            int known = slots.length;
            slots = Arrays.copyOf(slots, rows.length);
            Arrays.fill(slots, known, slots.length, ALWAYS);
        }
        for (int entry = first; entry < Math.min(count, slots.length); entry++) {
            slots[entry] = within;
        }
    }

    long slots(int entry) {
        return entry < slots.length ? slots[entry] : ALWAYS;
    }
}
