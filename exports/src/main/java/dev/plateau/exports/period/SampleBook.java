package dev.plateau.exports.period;

import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.format.TimeSpan;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Samples by period and serving cell. Only the newest few periods are kept. */
public final class SampleBook {
    private static final int MAX_PERIODS = 4;

    private final int samplesPerCell;
    private final NavigableMap<TimeSpan, Map<Integer, SamplePool>> periods = new TreeMap<>();
    private Instant crowdedOutUntil = Instant.MIN;

    SampleBook(int samplesPerCell) {
        this.samplesPerCell = samplesPerCell;
    }

    /** The pools of a period by serving cell, in the order of the cell list. */
    public SortedMap<Integer, SamplePool> pools(TimeSpan period) {
        return new TreeMap<>(periods.getOrDefault(period, Map.of()));
    }

    /** Forgets the periods that end at or before a time. */
    public void forgetUntil(Instant time) {
        periods.keySet().removeIf(period -> !period.end().isAfter(time));
    }

    void offer(TimeSpan period, String file, Sample sample, FindingCounts tally) {
        poolsOf(period, tally)
                .ifPresent(pools -> pools.computeIfAbsent(sample.cells()[0], cell -> new SamplePool(samplesPerCell))
                        .offer(file, sample));
    }

    void take(SampleBook other, FindingCounts tally) {
        other.periods.forEach((period, pools) -> {
            // Each pool is let go as it is taken, so that two full books never stand side by side for long.
            for (Integer cell : List.copyOf(pools.keySet())) {
                SamplePool pool = Objects.requireNonNull(pools.remove(cell));
                poolsOf(period, tally).ifPresent(own -> own.merge(cell, pool, SamplePool::take));
            }
        });
    }

    private Optional<Map<Integer, SamplePool>> poolsOf(TimeSpan period, FindingCounts tally) {
        if (period.end().isAfter(crowdedOutUntil) && !periods.containsKey(period)) {
            periods.put(period, new HashMap<>());
            if (periods.size() > MAX_PERIODS) {
                TimeSpan oldest = periods.pollFirstEntry().getKey();
                crowdedOutUntil = oldest.end();
                tally.note(InputFinding.CROWDED_OUT, oldest);
            }
        }
        return Optional.ofNullable(periods.get(period));
    }
}
