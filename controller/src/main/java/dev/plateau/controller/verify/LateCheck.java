package dev.plateau.controller.verify;

import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.SleepSetting;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A move whose check has waited, as through a stalled feed, while traffic grew enough to hide a loss. It cannot be cleared. */
final class LateCheck {
    private static final double MOST_GROWTH = 1.5;

    private LateCheck() {}

    /** No cell is suspected. */
    static Optional<Harm> of(DomainSnapshot domain) {
        DomainState state = domain.state();
        Instant recent = state.periodStart()
                .minus(state.policy().data().maxAge(Duration.between(state.periodStart(), state.periodEnd())));
        boolean stalled = state.progress().lastPeriodEnd().isBefore(recent);
        boolean late = domain.settings()
                .free()
                .filter(Setting::isUnverified)
                .anyMatch(setting -> !SleepSetting.isAt(setting.address())
                        && (stalled || setting.changedAt().isBefore(recent)));
        double growth = late ? DomainSnapshot.trafficGrowth(domain.cells()) : 1;
        if (!(growth > MOST_GROWTH)) {
            return Optional.empty();
        }
        String reason = String.format(
                Locale.ROOT,
                "The last move cannot be checked, as traffic has grown %.1f times since. It is undone.",
                growth);
        return Optional.of(new Harm(new Ruling("late-check", false, reason), List.of()));
    }
}
