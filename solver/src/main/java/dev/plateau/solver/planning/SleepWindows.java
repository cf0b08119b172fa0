package dev.plateau.solver.planning;

import dev.plateau.model.energy.SleepSchedule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The rule on a radio's slots: each sleep lasts two hours or more within its day, and a day has at most two. */
final class SleepWindows {
    private static final int MOST_A_DAY = 2;
    private static final long DAY = (1L << SleepSchedule.HOURS) - 1;

    private SleepWindows() {}

    static boolean allows(long slots) {
        return allowsDay(slots & DAY) && allowsDay(slots >>> SleepSchedule.HOURS);
    }

    /** The most of these slots that is allowed. */
    static long within(long slots) {
        return longest(slots & DAY) | longest(slots >>> SleepSchedule.HOURS) << SleepSchedule.HOURS;
    }

    private static boolean allowsDay(long hours) {
        long starts = hours & ~(hours << 1);
        return Long.bitCount(starts) <= MOST_A_DAY && (starts & ~(hours >>> 1)) == 0;
    }

    private static long longest(long hours) {
        List<Long> windows = new ArrayList<>();
        for (long rest = hours; rest != 0; rest &= ~windows.get(windows.size() - 1)) {
            windows.add(rest & ~(rest + Long.lowestOneBit(rest)));
        }
        return windows.stream()
                .filter(SleepWindows::allowsDay)
                .sorted(Comparator.comparingInt(window -> -Long.bitCount(window)))
                .limit(MOST_A_DAY)
                .reduce(0L, Long::sum);
    }
}
