package dev.plateau.controller.decision;

import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.estimate.Estimate;
import dev.plateau.controller.estimate.Estimator;
import dev.plateau.controller.guard.DataChecks;
import dev.plateau.controller.guard.GuardBounds;
import dev.plateau.controller.guard.Guards;
import dev.plateau.controller.verify.Harm;
import dev.plateau.plugin.PluginException;
import java.util.List;
import java.util.Optional;

/** Decides one cycle. It is a pure function of the snapshot and the plug-ins' answers, so any cycle can be replayed. */
public final class Decider {
    /** Raised whenever the same snapshot may be decided differently, so that replay can say why. The first was 0. */
    public static final int VERSION = 1;

    private Decider() {}

    public static Decision decide(DomainSnapshot domain, PluginCalls plugins) {
        try {
            return DataChecks.fencing(domain)
                    .map(Decision::hold)
                    .or(() -> Undoing.coverOutage(domain))
                    .or(() -> DataChecks.owed(domain)
                            .or(() -> DataChecks.freshness(domain)
                                    .map(stale -> DataChecks.openOffsets(domain).orElse(stale)))
                            .map(Decision::hold))
                    .or(() -> Harm.find(domain, plugins).map(harm -> Undoing.rollBack(domain, harm))) // verify
                    .or(() -> DataChecks.openOffsets(domain)
                            .or(() -> DataChecks.completeness(domain))
                            .map(Decision::hold))
                    .orElseGet(() -> move(domain, plugins))
                    .with(domain.state().misnamed());
        } catch (PluginException failure) {
            return Decision.hold(new Ruling(failure.plugin(), true, String.valueOf(failure.getMessage())))
                    .with(domain.state().misnamed());
        }
    }

    private static Decision move(DomainSnapshot domain, PluginCalls plugins) {
        Estimate estimate = Estimator.estimate(domain); // estimate
        Review review = new Review(domain, estimate, plugins);
        return DataChecks.modelFit(domain, estimate)
                .map(misfit -> review.vetoed(List.of(), misfit))
                .orElseGet(() -> {
                    GuardBounds bounds = Guards.bound(domain, plugins); // bound
                    return review.withinEnvelopes(bounds).orElseGet(() -> {
                        PlannedMove move = review.planning.plan(bounds); // plan
                        return review.of(move, bounds); // review
                    });
                });
    }

    /** Why changes that were planned earlier may no longer be made; empty if they may. */
    public static Optional<String> objection(DomainSnapshot domain, PluginCalls plugins, List<PowerChange> changes) {
        try {
            return domain.state().misnamed().stream()
                    .filter(Ruling::veto)
                    .map(Ruling::reason)
                    .findFirst()
                    .or(() -> Guards.bound(domain, plugins).objection(changes));
        } catch (PluginException failure) {
            return Optional.of(String.valueOf(failure.getMessage()));
        }
    }
}
