package dev.plateau.adapter.o1;

import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.format.TimeSpan;
import dev.plateau.exports.period.PeriodGrid;
import dev.plateau.exports.period.Scope;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;

/** The times for which a running adapter still takes data: after the last closed period, and not in the future. */
final class OpenPeriods implements Scope {
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

    private final PeriodGrid grid;
    private final InstantSource clock;
    private Instant closedUntil = Instant.MIN;

    OpenPeriods(PeriodGrid grid, InstantSource clock) {
        this.grid = grid;
        this.clock = clock;
    }

    void closeUntil(Instant time) {
        closedUntil = time;
    }

    @Override
    public Optional<InputFinding> objection(TimeSpan interval) {
        return objection(Optional.of(interval.start()))
                .or(() -> grid.periodOf(interval.start()).contains(interval)
                        ? Optional.empty()
                        : Optional.of(InputFinding.OFF_GRID));
    }

    @Override
    public Optional<InputFinding> objection(Optional<Instant> time) {
        if (time.isEmpty()) {
            return Optional.of(InputFinding.NO_TIME);
        }
        if (time.get().isBefore(closedUntil)) {
            return Optional.of(InputFinding.LATE);
        }
        return time.get().isAfter(clock.instant().plus(CLOCK_SKEW))
                ? Optional.of(InputFinding.FUTURE)
                : Optional.empty();
    }

    @Override
    public boolean wantsOtherCarriers() {
        return true;
    }

    @Override
    public TimeSpan periodOf(Optional<Instant> time) {
        return grid.periodOf(time.orElseThrow());
    }
}
