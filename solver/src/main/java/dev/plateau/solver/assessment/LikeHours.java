package dev.plateau.solver.assessment;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Sorts periods into slots, which are alike and so can be compared, and into days, whose periods rise and fall together. */
final class LikeHours {
    /** A date on which the change was made is two days. */
    record Day(LocalDate date, Phase phase) {
        boolean isWeekend() {
            return date.getDayOfWeek() == DayOfWeek.SATURDAY || date.getDayOfWeek() == DayOfWeek.SUNDAY;
        }
    }

    private record Slot(boolean weekend, LocalTime time) {}

    final List<Day> days;
    /** Each slot's periods. Only slots that have both phases are kept. */
    final List<int[]> slots = new ArrayList<>();

    private final List<Phase> phases;
    private final int[] dayOf;

    LikeHours(List<OffsetDateTime> starts, List<Phase> phases) {
        if (starts.size() != phases.size()) {
            throw new IllegalArgumentException(starts.size() + " periods, but " + phases.size() + " phases");
        }
        this.phases = List.copyOf(phases);
        dayOf = new int[starts.size()];
        Map<Day, Integer> dayIndex = new LinkedHashMap<>();
        Map<Slot, List<Integer>> bySlot = new LinkedHashMap<>();
        for (int period = 0; period < dayOf.length; period++) {
            if (phases.get(period) != Phase.NEITHER) {
                Day day = new Day(starts.get(period).toLocalDate(), phases.get(period));
                dayOf[period] = dayIndex.computeIfAbsent(day, added -> dayIndex.size());
                Slot slot = new Slot(day.isWeekend(), starts.get(period).toLocalTime());
                bySlot.computeIfAbsent(slot, added -> new ArrayList<>()).add(period);
            }
        }
        days = List.copyOf(dayIndex.keySet());
        for (List<Integer> periods : bySlot.values()) {
            if (periods.stream().map(phases::get).distinct().count() == 2) {
                slots.add(periods.stream().mapToInt(Integer::intValue).toArray());
            }
        }
    }

    int periodCount() {
        return dayOf.length;
    }

    int dayOf(int period) {
        return dayOf[period];
    }

    boolean isWith(int period) {
        return phases.get(period) == Phase.WITH;
    }
}
