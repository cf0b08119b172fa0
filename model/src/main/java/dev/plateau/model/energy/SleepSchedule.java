package dev.plateau.model.energy;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The whole local hours in which each cell sleeps. A <i>slot</i> is an hour of a weekday (0 to 23) or of a Saturday or
 * Sunday (24 to 47). Immutable.
 */
public final class SleepSchedule {
    public static final int HOURS = 24;
    public static final int SLOTS = 2 * HOURS;

    private static final Pattern WINDOW = Pattern.compile(
            "\\G[\\h,;]*(\\d\\d?)(?::00){0,2}\\h*[-\u2010-\u2015\u2212]\\h*(\\d\\d?)(?::00){0,2}(?=[\\h,;]|$)[\\h,;]*");

    /** The two kinds of day. */
    public enum Days {
        WEEKDAYS,
        WEEKENDS;

        public static Days of(LocalDateTime time) {
            return time.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0 ? WEEKDAYS : WEEKENDS;
        }

        public int firstSlot() {
            return this == WEEKDAYS ? 0 : HOURS;
        }

        /**
         * The slots of windows such as {@code 00:00-07:00 23:00-24:00}, as bits. One that passes midnight covers the end
         * and the start of each such day.
         *
         * @throws IllegalArgumentException if the text is anything else
         */
        public long slotsOf(String windows) {
            long slots = 0;
            Matcher window = WINDOW.matcher(windows);
            int read = 0;
            for (; window.find(); read = window.end()) {
                int start = Integer.parseInt(window.group(1));
                int end = Integer.parseInt(window.group(2));
                if (start >= HOURS || end > HOURS || start == end) {
                    break;
                }
                for (int hour = start; hour < (end > start ? end : end + HOURS); hour++) {
                    slots |= 1L << (firstSlot() + hour % HOURS);
                }
            }
            if (!windows.substring(read).isBlank()) {
                throw new IllegalArgumentException(
                        "a window runs from one whole hour to another, as in 00:00-07:00 23:00-24:00");
            }
            return slots;
        }
    }

    private final long[] slots;

    private SleepSchedule(long[] slots) {
        this.slots = slots;
    }

    /** No cell sleeps. */
    public static SleepSchedule none(int cellCount) {
        return new SleepSchedule(new long[cellCount]);
    }

    /** Takes, for each cell, a bit for each slot in which it sleeps. */
    public static SleepSchedule of(long[] slots) {
        if (Arrays.stream(slots).anyMatch(bits -> bits >>> SLOTS != 0)) {
            throw new IllegalArgumentException("there are only " + SLOTS + " slots");
        }
        return new SleepSchedule(slots.clone());
    }

    public static int slot(LocalDateTime time) {
        return Days.of(time).firstSlot() + time.getHour();
    }

    public int cellCount() {
        return slots.length;
    }

    /** Whether no cell ever sleeps. */
    public boolean isEmpty() {
        return Arrays.stream(slots).allMatch(bits -> bits == 0);
    }

    /** A bit for each slot in which the cell sleeps. */
    public long slots(int cell) {
        return slots[cell];
    }

    public boolean asleep(int cell, int slot) {
        return (slots[cell] >>> slot & 1) != 0;
    }

    public boolean asleep(int cell, LocalDateTime time) {
        return asleep(cell, slot(time));
    }

    public int weeklyHours(int cell) {
        int atWeekends = Long.bitCount(slots[cell] >>> HOURS);
        return 5 * (Long.bitCount(slots[cell]) - atWeekends) + 2 * atWeekends;
    }

    /** As in {@code 00:00-07:00 23:00-24:00}; empty if the cell stays awake. */
    public String windows(int cell, Days days) {
        StringJoiner windows = new StringJoiner(" ");
        int start = 0;
        for (int hour = 0; hour <= HOURS; hour++) {
            if (hour == HOURS || !asleep(cell, days.firstSlot() + hour)) {
                if (hour > start) {
                    windows.add(String.format(Locale.ROOT, "%02d:00-%02d:00", start, hour));
                }
                start = hour + 1;
            }
        }
        return windows.toString();
    }

    /** Each cell sleeps whenever either schedule says so. */
    public SleepSchedule and(SleepSchedule other) {
        long[] both = new long[slots.length];
        Arrays.setAll(both, cell -> slots[cell] | other.slots[cell]);
        return new SleepSchedule(both);
    }

    /** The schedule of these cells, in this order. */
    public SleepSchedule select(int[] cells) {
        return new SleepSchedule(Arrays.stream(cells).mapToLong(this::slots).toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SleepSchedule schedule && Arrays.equals(slots, schedule.slots);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(slots);
    }
}
