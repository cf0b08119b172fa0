package dev.plateau.adapter.o1.period;

import dev.plateau.adapter.o1.format.Finding;
import dev.plateau.adapter.o1.format.Interval;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Samples by period and serving cell. Only the newest few periods are kept. */
public final class SampleBook {
    private static final int MAX_PERIODS = 4;

    private final int samplesPerCell;
    private final NavigableMap<Interval, Map<Integer, SamplePool>> periods = new TreeMap<>();
    private Instant crowdedOutUntil = Instant.MIN;

    SampleBook(int samplesPerCell) {
        this.samplesPerCell = samplesPerCell;
    }

    /** The pools of a period by serving cell, in the order of the cell list. */
    public SortedMap<Integer, SamplePool> pools(Interval period) {
        return new TreeMap<>(periods.getOrDefault(period, Map.of()));
    }

    /** Forgets the periods that end at or before a time. */
    public void forgetUntil(Instant time) {
        periods.keySet().removeIf(period -> !period.end().isAfter(time));
    }

    void offer(Interval period, String file, Sample sample, Tally tally) {
        pool(period, sample.cells()[0], tally).ifPresent(pool -> pool.offer(file, sample));
    }

    void take(SampleBook other, Tally tally) {
        other.periods.forEach((period, pools) ->
                pools.forEach((cell, pool) -> pool(period, cell, tally).ifPresent(own -> own.take(pool))));
    }

    private Optional<SamplePool> pool(Interval period, int cell, Tally tally) {
        if (period.end().isAfter(crowdedOutUntil) && !periods.containsKey(period)) {
            periods.put(period, new HashMap<>());
            if (periods.size() > MAX_PERIODS) {
                Interval oldest = periods.pollFirstEntry().getKey();
                crowdedOutUntil = oldest.end();
                tally.note(Finding.CROWDED_OUT, oldest);
            }
        }
        return Optional.ofNullable(periods.get(period))
                .map(pools -> pools.computeIfAbsent(cell, key -> new SamplePool(samplesPerCell)));
    }
}
