package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.format.Finding;
import dev.plateau.adapter.o1.format.Interval;
import dev.plateau.adapter.o1.period.Scope;
import java.time.Instant;
import java.util.Optional;

/** The times that an import takes. Reports from all of them are pooled: where users are changes less than how busy. */
record ImportWindow(Interval times) implements Scope {
    @Override
    public Optional<Finding> objection(Interval interval) {
        return times.contains(interval) ? Optional.empty() : Optional.of(Finding.OUTSIDE_WINDOW);
    }

    @Override
    public Optional<Finding> objection(Optional<Instant> time) {
        return time.filter(known -> !times.contains(known)).map(known -> Finding.OUTSIDE_WINDOW);
    }

    @Override
    public Interval periodOf(Optional<Instant> time) {
        return times;
    }
}
