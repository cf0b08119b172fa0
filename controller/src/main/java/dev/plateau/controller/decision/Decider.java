package dev.plateau.controller.decision;

import dev.plateau.controller.domain.Course;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.domain.WeekMemory;
import dev.plateau.controller.estimate.Estimate;
import dev.plateau.controller.estimate.Estimator;
import dev.plateau.controller.guard.DataChecks;
import dev.plateau.controller.guard.GuardBounds;
import dev.plateau.controller.guard.Guards;
import dev.plateau.controller.verify.Harm;
import dev.plateau.controller.week.Week;
import dev.plateau.plugin.PluginException;
import java.util.List;
import java.util.Optional;

/** Decides one cycle. It is a pure function of the snapshot and the plug-ins' answers, so any cycle can be replayed. */
public final class Decider {
    /** Raised whenever the same snapshot may be decided differently, so that replay can say why. The first was 0. */
    public static final int VERSION = 2;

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

    private static Decision move(DomainSnapshot period, PluginCalls plugins) {
        Week week = period.policy().outlook().enabled() ? new Week(period) : null; // remember
        DomainSnapshot domain = week == null ? period : period.withSamples(week.network(Week.Part.LEFT_OUT));
        Estimate estimate = Estimator.estimate(domain); // estimate
        WeekMemory learnt = week == null ? WeekMemory.EMPTY : week.learn(estimate.loads());
        Optional<Ruling> misfit = DataChecks.modelFit(domain, estimate);
        if (misfit.isPresent()) {
            return new Review(domain, estimate, learnt, Course.NONE, plugins).vetoed(List.of(), misfit.get());
        }
        GuardBounds bounds = Guards.bound(domain, plugins); // bound
        Course course = Course.NONE;
        if (week != null) {
            PlanAhead ahead = new PlanAhead(domain, week, estimate, plugins);
            course = ahead.course(bounds); // plan the coming hours
            if (ahead.isUnderWay(course, bounds)) {
                // A step is verified against its prediction, which therefore takes every report.
                estimate = Estimator.estimate(domain, week.network(Week.Part.ALL));
            }
        }
        Review review = new Review(domain, estimate, learnt, course, plugins);
        return review.withinEnvelopes(bounds)
                .orElseGet(() -> review.of(review.planning.plan(bounds), bounds)); // plan this step, and review it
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
