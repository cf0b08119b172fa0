package dev.plateau.exports.period;

import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.format.TimeSpan;
import dev.plateau.exports.network.ListedCell;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Counters by interval and cell. When it is full, the oldest intervals make room. */
public final class CounterBook {
    /** A file's own book stands beside the main one until the file ends, and the samples need room too. */
    private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 4;

    private final List<ListedCell> cells;
    private final boolean ofOneFile;
    private final NavigableMap<TimeSpan, IntervalCounters> intervals = new TreeMap<>();
    private Instant crowdedOutUntil = Instant.MIN;
    private long bytes;
    private Map.@Nullable Entry<TimeSpan, IntervalCounters> lastUsed;

    /** Within one file, two values of a counter contradict each other. Otherwise the later is a correction. */
    CounterBook(List<ListedCell> cells, boolean ofOneFile) {
        this.cells = cells;
        this.ofOneFile = ofOneFile;
    }

    /** Oldest first. */
    public NavigableSet<TimeSpan> intervals() {
        return Collections.unmodifiableNavigableSet(intervals.navigableKeySet());
    }

    /** The cell's counters over the intervals that lie within a period. */
    public CellHistory history(int cell, TimeSpan period) {
        return histories(period).apply(cell);
    }

    /** As {@link #history}, for one cell after another. */
    public IntFunction<CellHistory> histories(TimeSpan period) {
        List<CellHistory.Part> parts = new ArrayList<>();
        TimeSpan after = new TimeSpan(period.start(), period.start());
        intervals
                .subMap(after, false, new TimeSpan(period.end(), period.end()), true)
                .forEach((interval, counters) -> {
                    if (period.contains(interval)) {
                        parts.add(new CellHistory.Part(interval.length().toSeconds(), counters));
                    }
                });
        parts.sort(Comparator.comparingLong(CellHistory.Part::seconds).reversed());
        long seconds = period.length().toSeconds();
        return cell -> new CellHistory(cells.get(cell), cell, seconds, parts);
    }

    /** In lower case, the counters that any cell has over just this interval. */
    public Set<String> namesIn(TimeSpan interval) {
        IntervalCounters counters = intervals.get(interval);
        return counters == null ? Set.of() : counters.names();
    }

    /** How many cells have counters over just this interval. */
    public long cellsIn(TimeSpan interval) {
        IntervalCounters counters = intervals.get(interval);
        return counters == null
                ? 0
                : IntStream.range(0, cells.size()).filter(counters::has).count();
    }

    /** Forgets the intervals that end at or before a time. */
    public void forgetUntil(Instant time) {
        lastUsed = null;
        while (!intervals.isEmpty() && !intervals.firstKey().end().isAfter(time)) {
            bytes -= intervals.pollFirstEntry().getValue().bytes();
        }
    }

    void put(TimeSpan interval, int cell, IntervalCounters.Value value, FindingCounts tally) {
        if (lastUsed == null || !lastUsed.getKey().equals(interval)) {
            if (!interval.end().isAfter(crowdedOutUntil)) {
                return;
            }
            lastUsed = Map.entry(interval, intervals.computeIfAbsent(interval, key -> {
                IntervalCounters added = new IntervalCounters(cells.size());
                bytes += added.bytes();
                return added;
            }));
        }
        IntervalCounters counters = lastUsed.getValue();
        long before = counters.bytes();
        Optional<InputFinding> oddity = counters.put(cell, value, ofOneFile);
        if (oddity.isPresent()) {
            tally.note(
                    oddity.get(),
                    () -> value.counter() + " of " + cells.get(cell).name() + " at " + interval.start());
        }
        bytes += counters.bytes() - before;
        makeRoom(tally);
    }

    /** Empties the other book into this one, newest first, so that together they never hold much more than one does. */
    void take(CounterBook other, FindingCounts tally) {
        other.lastUsed = null;
        other.bytes = 0;
        while (!other.intervals.isEmpty()) {
            Map.Entry<TimeSpan, IntervalCounters> entry = other.intervals.pollLastEntry();
            if (intervals.containsKey(entry.getKey())) {
                entry.getValue().forEach((cell, value) -> put(entry.getKey(), cell, value, tally));
            } else if (entry.getKey().end().isAfter(crowdedOutUntil)) {
                intervals.put(entry.getKey(), entry.getValue());
                bytes += entry.getValue().bytes();
                makeRoom(tally);
            } else {
                tally.note(InputFinding.CROWDED_OUT, entry.getKey());
            }
        }
    }

    private void makeRoom(FindingCounts tally) {
        while (bytes > MAX_BYTES && !intervals.isEmpty()) {
            crowdedOutUntil = intervals.firstKey().end();
            tally.note(InputFinding.CROWDED_OUT, intervals.firstKey());
            forgetUntil(crowdedOutUntil);
        }
    }
}
