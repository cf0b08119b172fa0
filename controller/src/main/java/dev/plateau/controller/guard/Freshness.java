package dev.plateau.controller.guard;

import dev.plateau.controller.config.Durations;
import dev.plateau.controller.observe.Facts;
import dev.plateau.controller.observe.Situation;
import java.time.Duration;
import java.util.Optional;

/** Refuses a period that is too old, or that cannot show the last write. No period is offered twice in the first place. */
final class Freshness implements Veto<Facts> {
    @Override
    public String name() {
        return "freshness";
    }

    @Override
    public Optional<String> objection(Facts facts) {
        Situation situation = facts.situation();
        if (situation.periodPredatesWrite()) {
            return Optional.of("The period began before the last write; waiting for one that shows its effect.");
        }
        Duration age = Duration.between(situation.periodEnd(), situation.now());
        Duration limit = facts.policy().data().maxAge(Duration.between(situation.periodStart(), situation.periodEnd()));
        if (age.compareTo(limit) > 0) {
            return Optional.of("The newest period ended " + Durations.describe(age) + " ago; the limit is "
                    + Durations.describe(limit) + ".");
        }
        return Optional.empty();
    }
}
