package dev.plateau.exports.period;

import dev.plateau.exports.format.InputFinding;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** All cells' counters over one interval, from however many rows, objects and files they came: 13 bytes a value. */
final class IntervalCounters {
    private static final int PAGE_CELLS = Long.SIZE;
    private static final int PAGE_BYTES = 12 * PAGE_CELLS + 80;
    private static final double[] NOTHING = new double[0];

    /** {@code owner} tells the objects apart that reported it; no numbers means that two of them disagreed. */
    record Value(String counter, double[] numbers, int owner, boolean suspect) {}

    /** One counter of adjacent cells. A file of one node fills few pages, and takes little room. */
    private static final class Page {
        final double[] numbers = new double[PAGE_CELLS];
        final int[] owners = new int[PAGE_CELLS];
        long present;
        long suspect;

        /** Values that are not a single number. */
        double @Nullable [][] lists;

        double[] get(int slot) {
            if ((present & 1L << slot) == 0) {
                return NOTHING;
            }
            return lists != null && lists[slot] != null ? lists[slot] : new double[] {numbers[slot]};
        }
    }

    private final int pageCount;
    private final Map<String, @Nullable Page[]> counters = new HashMap<>();
    private long bytes = 256;

    IntervalCounters(int cells) {
        pageCount = (cells + PAGE_CELLS - 1) / PAGE_CELLS;
    }

    long bytes() {
        return bytes;
    }

    /** Adds a value, or replaces its delivery in an earlier file. Returns what was odd about that, if anything. */
    Optional<InputFinding> put(int cell, Value value, boolean inOneFile) {
        Page page = pageFor(value.counter, cell);
        int slot = cell % PAGE_CELLS;
        boolean repeated = (page.present & 1L << slot) != 0;
        boolean sameOwner = page.owners[slot] == value.owner;
        boolean clash = repeated
                && (page.get(slot).length == 0
                        || ((inOneFile || !sameOwner) && !Arrays.equals(page.get(slot), value.numbers)));
        double[] numbers = clash ? NOTHING : value.numbers;
        if (numbers.length != 1 && page.lists == null) {
            page.lists = new double[PAGE_CELLS][];
            bytes += 4 * PAGE_CELLS;
        }
        if (page.lists != null) {
            page.lists[slot] = numbers.length == 1 ? null : numbers;
        }
        bytes += numbers.length > 1 ? 16 + 8L * numbers.length : 0;
        page.numbers[slot] = numbers.length == 1 ? numbers[0] : Double.NaN;
        page.owners[slot] = value.owner;
        page.present |= 1L << slot;
        page.suspect = value.suspect && !clash ? page.suspect | 1L << slot : page.suspect & ~(1L << slot);
        return repeated
                ? Optional.of(
                        clash
                                ? (sameOwner ? InputFinding.CONFLICT : InputFinding.SHARED_NAME)
                                : InputFinding.REPEATED_VALUE)
                : Optional.empty();
    }

    /** One value, the bins of a histogram, or nothing. */
    double[] get(int cell, String counter) {
        @Nullable Page[] pages = counters.get(counter);
        Page page = pages == null ? null : pages[cell / PAGE_CELLS];
        return page == null ? NOTHING : page.get(cell % PAGE_CELLS);
    }

    Set<String> names() {
        return counters.keySet();
    }

    boolean has(int cell) {
        return anyPage(cell, page -> page.present);
    }

    boolean isSuspect(int cell) {
        return anyPage(cell, page -> page.suspect);
    }

    private boolean anyPage(int cell, ToLongFunction<Page> flags) {
        for (@Nullable Page[] pages : counters.values()) {
            Page page = pages[cell / PAGE_CELLS];
            if (page != null && (flags.applyAsLong(page) & 1L << cell % PAGE_CELLS) != 0) {
                return true;
            }
        }
        return false;
    }

    /** Gives each value with its cell. */
    void forEach(BiConsumer<Integer, Value> action) {
        counters.forEach((counter, pages) -> {
            for (int index = 0; index < pages.length; index++) {
                Page page = pages[index];
                for (long rest = page == null ? 0 : page.present; page != null && rest != 0; rest &= rest - 1) {
                    int slot = Long.numberOfTrailingZeros(rest);
                    boolean suspect = (page.suspect & 1L << slot) != 0;
                    action.accept(
                            index * PAGE_CELLS + slot, new Value(counter, page.get(slot), page.owners[slot], suspect));
                }
            }
        });
    }

    private Page pageFor(String counter, int cell) {
        @Nullable Page[] pages = counters.get(counter);
        if (pages == null) {
            pages = new Page[pageCount];
            counters.put(counter, pages);
            bytes += 128 + 4L * pageCount;
        }
        Page page = pages[cell / PAGE_CELLS];
        if (page == null) {
            page = new Page();
            pages[cell / PAGE_CELLS] = page;
            bytes += PAGE_BYTES;
        }
        return page;
    }
}
