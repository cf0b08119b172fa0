package dev.plateau.sim;

import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Period;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The latest finished periods. */
final class FinishedPeriods {
    private static final int KEPT_PERIODS = 12;

    private final Map<Period, FinishedPeriod> oldestFirst = new LinkedHashMap<>();
    private @Nullable FinishedPeriod newest;

    synchronized FinishedPeriods copy() {
        FinishedPeriods copy = new FinishedPeriods();
        oldestFirst.values().forEach(copy::add);
        return copy;
    }

    synchronized void add(FinishedPeriod period) {
        newest = period;
        oldestFirst.put(WireTime.period(period.start(), period.end()), period);
        if (oldestFirst.size() > KEPT_PERIODS) {
            oldestFirst.remove(oldestFirst.keySet().iterator().next());
        }
    }

    synchronized void forgetEndingAfter(Instant time) {
        oldestFirst.values().removeIf(period -> period.end().isAfter(time));
    }

    synchronized Optional<FinishedPeriod> newest() {
        return Optional.ofNullable(newest);
    }

    synchronized List<Period> periods() {
        return List.copyOf(oldestFirst.keySet());
    }

    synchronized Optional<FinishedPeriod> find(Period period) {
        return Optional.ofNullable(oldestFirst.get(period));
    }
}
