package dev.plateau.controller.operate;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.store.Energy;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the API and the metrics both say of a domain.
 *
 * @param measured the newest cycle that measured a peak; one that carried out an operator's request did not
 */
public record DomainSummary(
        DomainConfig config,
        DomainStatus status,
        @Nullable CycleRecord measured,
        List<CalendarEntry> calendar,
        Optional<Energy.Total> energy,
        Instant now) {
    /** A peak from further back than this is not the present one. */
    private static final int RECENT_CYCLES = 5;

    public static DomainSummary of(Operations operations, DomainConfig domain) {
        DomainView view = operations.view(domain.name());
        return new DomainSummary(
                domain,
                view.status(),
                view.cycles(Page.NEWEST, RECENT_CYCLES).items().stream()
                        .filter(cycle -> cycle.measuredPeak() != null)
                        .findFirst()
                        .orElse(null),
                view.calendar(),
                view.energy(),
                view.now());
    }

    /** How long ago the loads that are shown were taken in. */
    public Optional<Duration> dataAge() {
        return Optional.ofNullable(measured).map(cycle -> Duration.between(cycle.recordedAt(), now));
    }

    public long holds(Hold.Kind kind) {
        return status.holds().stream().filter(hold -> hold.kind() == kind).count();
    }
}
