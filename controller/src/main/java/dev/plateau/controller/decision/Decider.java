package dev.plateau.controller.decision;

import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Course;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.domain.WeekMemory;
import dev.plateau.controller.estimate.Estimate;
import dev.plateau.controller.estimate.Estimator;
import dev.plateau.controller.guard.DataChecks;
import dev.plateau.controller.guard.GuardBounds;
import dev.plateau.controller.guard.Guards;
import dev.plateau.controller.lever.Levers;
import dev.plateau.controller.verify.Harm;
import dev.plateau.controller.week.Week;
import dev.plateau.plugin.PluginException;
import java.util.List;
import java.util.Optional;

/** Decides one cycle. It is a pure function of the snapshot and the plug-ins' answers, so any cycle can be replayed. */
public final class Decider {
    /** Raised whenever the same snapshot may be decided differently, so that replay can say why. The first was 0. */
    public static final int VERSION = 4;

    private Decider() {}

    public static Decision decide(DomainSnapshot domain, PluginCalls plugins) {
        try {
            return DataChecks.fencing(domain)
                    .map(Decision::hold)
                    .or(() -> Waking.atOnce(domain))
                    .or(() -> Undoing.coverOutage(domain))
                    .or(() -> DataChecks.freshness(domain)
                            .map(stale -> DataChecks.openWrites(domain).orElse(stale))
                            .map(Decision::hold))
                    .or(() -> Harm.find(domain, plugins).map(harm -> Undoing.rollBack(domain, harm))) // verify
                    .or(() -> DataChecks.openWrites(domain)
                            .or(() -> DataChecks.completeness(domain))
                            .map(Decision::hold))
                    .or(() -> Undoing.returnStrays(domain))
                    .orElseGet(() -> move(domain, plugins))
                    .with(domain.state().misnamed());
        } catch (PluginException failure) {
            return Decision.hold(new Ruling(failure.plugin(), true, String.valueOf(failure.getMessage())))
                    .with(domain.state().misnamed());
        }
    }

    private static Decision move(DomainSnapshot period, PluginCalls plugins) {
        Week week = period.policy().outlook().enabled() ? new Week(period) : null; // remember
        DomainSnapshot domain = week == null ? period : period.withSamples(week.network(week.everyday()));
        Estimate estimate = Estimator.estimate(domain); // estimate
        WeekMemory learnt = week == null ? WeekMemory.EMPTY : week.learn(estimate.loads());
        Levers levers = new Levers(domain, plugins);
        GoalPlanner objective = new GoalPlanner(domain, levers, plugins);
        Review review = new Review(domain, levers, objective, estimate, learnt, plugins);
        Sleeping sleeping = week == null ? null : new Sleeping(domain, week, estimate);
        Optional<Decision> wake = sleeping == null ? Optional.empty() : sleeping.wakes();
        if (wake.isPresent()) {
            return review.staying(domain.memory().course()).making(wake.get());
        }
        Optional<Ruling> misfit = DataChecks.modelFit(domain, estimate);
        if (misfit.isPresent()) {
            return review.misfit(misfit.get());
        }
        GuardBounds bounds = Guards.bound(domain, levers, plugins); // bound
        Horizon horizon = week == null
                ? new LastPeriod(domain, levers, review.planning.estimate, review.planning.predictor)
                : new ComingHours(domain, levers, objective, week, estimate);
        Course course = objective.course(horizon, bounds); // plan
        if (week != null
                && week.everyday() != Week.Part.ALL
                && horizon instanceof ComingHours hours
                && hours.isUnderWay(course, bounds)) {
            // A step is verified against its prediction, which therefore takes every report.
            review = new Review(
                    domain,
                    levers,
                    objective,
                    Estimator.estimate(domain, week.network(Week.Part.ALL)),
                    learnt,
                    plugins);
        }
        Decision step = review.ofNextStep(course, bounds); // review
        // Sleep has the cycles that no lever needs, so that harm can be laid to one or the other.
        return sleeping == null || !step.changes().isEmpty()
                ? step
                : sleeping.sleeps(levers, objective, bounds, plugins)
                        .map(step::making)
                        .orElse(step);
    }

    /** Why changes that were planned earlier may no longer be made; empty if they may. */
    public static Optional<String> objection(DomainSnapshot domain, PluginCalls plugins, List<Change> changes) {
        try {
            return domain.state().misnamed().stream()
                    .filter(Ruling::veto)
                    .map(Ruling::reason)
                    .findFirst()
                    .or(() -> Guards.bound(domain, new Levers(domain, plugins), plugins)
                            .objection(changes));
        } catch (PluginException failure) {
            return Optional.of(String.valueOf(failure.getMessage()));
        }
    }
}
