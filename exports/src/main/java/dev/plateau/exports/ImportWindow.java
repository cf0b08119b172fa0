package dev.plateau.exports;

import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.format.TimeSpan;
import dev.plateau.exports.period.Scope;
import java.time.Instant;
import java.util.Optional;

/** The times that an import takes. Reports from all of them are pooled: where users are changes less than how busy. */
record ImportWindow(TimeSpan times) implements Scope {
    @Override
    public boolean wantsOtherCarriers() {
        return true;
    }

    @Override
    public Optional<InputFinding> objection(TimeSpan interval) {
        return times.contains(interval) ? Optional.empty() : Optional.of(InputFinding.OUTSIDE_WINDOW);
    }

    @Override
    public Optional<InputFinding> objection(Optional<Instant> time) {
        return time.filter(known -> !times.contains(known)).map(known -> InputFinding.OUTSIDE_WINDOW);
    }

    @Override
    public TimeSpan periodOf(Optional<Instant> time) {
        return times;
    }
}
