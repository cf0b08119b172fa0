package dev.plateau.adapter.o1.period;

import dev.plateau.adapter.o1.format.Finding;
import dev.plateau.adapter.o1.format.Interval;
import dev.plateau.adapter.o1.network.ListedCell;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;

/** Counters by interval and cell. When it is full, the oldest intervals make room. */
public final class CounterBook {
    /** About 100 MB. A cell's own entry costs as much as two values, and a value as much as eight bins. */
    private static final long MAX_WEIGHT = 1_500_000;

    private final List<ListedCell> cells;
    private final NavigableMap<Interval, Map<Integer, CellCounters>> intervals = new TreeMap<>();
    private Instant crowdedOutUntil = Instant.MIN;
    private long weight;

    CounterBook(List<ListedCell> cells) {
        this.cells = cells;
    }

    /** Oldest first. */
    public NavigableSet<Interval> intervals() {
        return Collections.unmodifiableNavigableSet(intervals.navigableKeySet());
    }

    /** The cell's counters over the intervals that lie within a period. */
    public CellHistory history(int cell, Interval period) {
        Map<Interval, CellCounters> within = new HashMap<>();
        Interval after = new Interval(period.start(), period.start());
        intervals
                .subMap(after, false, new Interval(period.end(), period.end()), true)
                .forEach((interval, byCell) -> {
                    if (period.contains(interval) && byCell.containsKey(cell)) {
                        within.put(interval, byCell.get(cell));
                    }
                });
        return new CellHistory(cells.get(cell), period, within);
    }

    /** Forgets the intervals that end at or before a time. */
    public void forgetUntil(Instant time) {
        while (!intervals.isEmpty() && !intervals.firstKey().end().isAfter(time)) {
            for (CellCounters counters : intervals.pollFirstEntry().getValue().values()) {
                weight -= 2
                        + counters.values().stream()
                                .mapToLong(CounterBook::weightOf)
                                .sum();
            }
        }
    }

    void put(Interval interval, int cell, CellCounters.Value value, Tally tally) {
        if (!interval.end().isAfter(crowdedOutUntil)) {
            return;
        }
        CellCounters counters = intervals
                .computeIfAbsent(interval, key -> new HashMap<>())
                .computeIfAbsent(cell, key -> {
                    weight += 2;
                    return new CellCounters();
                });
        counters.put(value)
                .ifPresentOrElse(
                        oddity -> tally.note(
                                oddity,
                                value.counter() + " of " + cells.get(cell).name()),
                        () -> weight += weightOf(value));
        while (weight > MAX_WEIGHT && !intervals.isEmpty()) {
            crowdedOutUntil = intervals.firstKey().end();
            tally.note(Finding.CROWDED_OUT, intervals.firstKey());
            forgetUntil(crowdedOutUntil);
        }
    }

    /** Empties the other book into this one, newest first, so that together they never hold much more than one does. */
    void take(CounterBook other, Tally tally) {
        while (!other.intervals.isEmpty()) {
            Map.Entry<Interval, Map<Integer, CellCounters>> entry = other.intervals.pollLastEntry();
            entry.getValue()
                    .forEach((cell, counters) ->
                            counters.values().forEach(value -> put(entry.getKey(), cell, value, tally)));
        }
    }

    private static long weightOf(CellCounters.Value value) {
        return 1 + value.numbers().length / 8;
    }
}
