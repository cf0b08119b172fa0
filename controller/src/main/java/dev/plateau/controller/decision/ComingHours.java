package dev.plateau.controller.decision;

import dev.plateau.config.Durations;
import dev.plateau.controller.config.Outlook;
import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Course;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.estimate.Estimate;
import dev.plateau.controller.estimate.Estimator;
import dev.plateau.controller.guard.GuardBounds;
import dev.plateau.controller.lever.Levers;
import dev.plateau.controller.lever.ServiceBounds;
import dev.plateau.controller.week.Week;
import dev.plateau.model.Settings;
import dev.plateau.model.lever.Address;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.LeverState;
import dev.plateau.solver.planning.Bounds;
import dev.plateau.solver.planning.Cost;
import dev.plateau.solver.planning.Forecast;
import dev.plateau.solver.planning.Planner;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A horizon of the hours until the next plan, forecast from the usual week. A course holds until it is due again, or until
 * its forecast has been missed.
 */
final class ComingHours implements Horizon {
    /** A cell misses its forecast if it is within an hour's usual stray of full, and five counter errors too high. */
    private static final double BUSY_LOAD = 0.92;

    private static final double MISSED_BY = 0.05;

    /** A forecast is good to some percent, so a plan need not be finer than this share of its cost. */
    private static final double TOLERANCE = 0.005;

    /** How long a course lasts that rests on a plan which failed, or on a day that is not yet known. */
    private static final Duration PROVISIONAL = Duration.ofHours(1);

    /** Settings that are kept are planned for both the day's and the evening's crowds. Sixteen periods cost no more than one. */
    private static final Duration WAKING_HOURS = Duration.ofHours(16);

    /** The model lacks the cells that sleep, so a day is not planned on it while more than this share do. */
    private static final double MOST_ASLEEP = 0.15;

    private static final Duration DAY = Duration.ofDays(1);

    private final DomainSnapshot domain;
    private final Levers levers;
    private final GoalPlanner objective;
    private final Week week;
    private final Estimate estimate;
    private final Duration cadence;
    private final Instant now;
    private @Nullable CachingPlanner judge;
    private @Nullable Instant slowDue;

    /** Takes the estimate from the everyday part of the pool. */
    ComingHours(DomainSnapshot domain, Levers levers, GoalPlanner objective, Week week, Estimate estimate) {
        this.domain = domain;
        this.levers = levers;
        this.objective = objective;
        this.week = week;
        this.estimate = estimate;
        cadence = domain.policy().outlook().planEvery();
        now = domain.state().periodEnd();
        slowDue = domain.memory().course().slowDue();
    }

    @Override
    public Optional<Course> standing(GuardBounds bounds) {
        Course last = domain.memory().course();
        return now.isBefore(last.until()) && last.premises() == premises() && !isMissed(last, bounds)
                ? Optional.of(last)
                : lack().map(lack -> new Course(now, premises(), Purpose.PLAN, lack, Map.of(), slowDue));
    }

    @Override
    public CachingPlanner judge() {
        if (judge == null) {
            judge = predictor(estimate, cadence);
        }
        return judge;
    }

    @Override
    public Settings home() {
        return levers.withSlowOf(levers.present(), levers.baseline());
    }

    /** They are planned for the coming day, with all other levers free, and take their step alone, in a calm hour if one comes. */
    @Override
    public Optional<Course> slowMove(GuardBounds bounds, boolean calm) {
        Duration rest = levers.slow().stream()
                .map(lever -> levers.reachOf(lever).rest())
                .min(Duration::compareTo)
                .orElse(null);
        if (rest == null || !week.knowsTheDay()) {
            return Optional.empty();
        }
        slowDue = Objects.requireNonNullElse(slowDue, now);
        long asleep = domain.cells().stream()
                .filter(cell -> cell.is(ObservedCell.Mark.ASLEEP))
                .count();
        if (now.isBefore(calm ? slowDue : slowDue.plus(rest.dividedBy(2)))
                || asleep > MOST_ASLEEP * domain.cells().size()) {
            return Optional.empty();
        }
        // The write comes after the plan, and its rest must be over by the next.
        slowDue = now.plus(rest).plus(PROVISIONAL);

        Settings aim = levers.baseline();
        if (peak(predictor(estimate, DAY).at(aim)) >= objective.triggerLoad) {
            Scope scope = scope(bounds.inTheEnd(true), DAY);
            GoalPlanner.Found plan = objective.plan(scope);
            Settings without = levers.withSlowOf(levers.present(), plan.settings());
            aim = failsOnTheRest(plan.cost(), without, plan.settings(), scope.model(), rest(DAY))
                    ? without
                    : plan.settings();
        }
        Settings next = bounds.nearest(levers.withSlowOf(aim, levers.present()));
        return next.equals(levers.withSlowOf(levers.present(), next))
                ? Optional.empty()
                : Optional.of(course(
                        judge().at(next),
                        PROVISIONAL,
                        Purpose.PLAN,
                        "Following the plan for the coming day, for the objective "
                                + domain.policy().goal().objective() + "."));
    }

    /** How users spread over carriers is mostly wrong in the same way each day, so a cure is kept until it fails or is needless. */
    @Override
    public Optional<Course> keeping() {
        if (!levers.movesSites() || levers.present().equals(home())) {
            return Optional.empty();
        }
        Forecast present = judge().at(levers.present());
        return peak(present) < Forecast.CONGESTED_LOAD
                        && peak(predictor(estimate, DAY).at(home())) >= objective.triggerLoad
                ? Optional.of(course(
                        present,
                        cadence,
                        Purpose.PLAN,
                        String.format(
                                Locale.ROOT,
                                "The peak predicted is %.3f. Keeping the settings for busier hours.",
                                peak(present))))
                : Optional.empty();
    }

    /** Settings that the day will want again are not worth writing twice. Borders do go back, which clears their errors. */
    @Override
    public Course whenCalm(String reason) {
        boolean lull = !levers.bordersMove()
                && !levers.present().equals(levers.baseline())
                && peak(judge().at(levers.present())) < objective.triggerLoad
                && peak(predictor(estimate, DAY).at(levers.baseline())) >= objective.triggerLoad;
        return lull
                ? course(
                        judge().at(levers.present()),
                        cadence,
                        Purpose.PLAN,
                        reason + " Keeping the settings for busier hours.")
                : course(judge().at(home()), cadence, Purpose.RETURN, reason);
    }

    @Override
    public Scope scope(GuardBounds bounds) {
        return scope(bounds.inTheEnd(false), span());
    }

    private Scope scope(GuardBounds reach, Duration length) {
        Bounds.Builder unknown = Bounds.builder("the pooled reports");
        shortOfReports().forEach(cell -> unknown.hold(cell.index()));
        return new Scope(
                predictor(Estimator.estimate(domain, week.network(Week.Part.FITTED)), length),
                estimate,
                reach,
                unknown.build().and(ServiceBounds.of(domain, week)),
                Integer.MAX_VALUE,
                TOLERANCE);
    }

    @Override
    public Course follow(GoalPlanner.Found plan, Scope scope, GuardBounds bounds) {
        Settings planned = writable(plan.settings());
        CachingPlanner untilDue = span().equals(cadence) ? scope.model() : judge();
        if (failsOnTheRest(plan.cost(), levers.present(), planned, scope.model(), rest(span()))) {
            return course(
                    untilDue.at(levers.present()),
                    PROVISIONAL,
                    Purpose.PLAN,
                    "A new plan gains nothing on the reports that were left out of it, so it is not followed."
                            + (week.room() < domain.policy().outlook().minReports()
                                    ? " A domain this large pools only " + week.room() + " reports a cell, so split it."
                                    : ""));
        }
        Forecast after = untilDue.at(planned);
        return course(
                after,
                cadence,
                Purpose.PLAN,
                "Following the plan for the next " + Durations.describe(cadence) + ", for the objective "
                        + domain.policy().goal().objective() + ".");
    }

    /** Whether a move gains on the reports that it was planned on, and not on those that were left out. */
    private static boolean failsOnTheRest(
            Cost cost, Settings from, Settings to, CachingPlanner fitted, CachingPlanner rest) {
        ToDoubleFunction<CachingPlanner> gain = model -> cost.valueOf(model.at(from)) - cost.valueOf(model.at(to));
        return gain.applyAsDouble(fitted) > 0 && !(gain.applyAsDouble(rest) > 0);
    }

    /** Whether this cycle can take a step along the course. */
    boolean isUnderWay(Course course, GuardBounds bounds) {
        return levers.changesTo(bounds.nearest(course.settings(domain, levers.present()))).stream()
                .anyMatch(change -> Math.abs(change.to() - change.from())
                        > Math.max(
                                Change.SAME,
                                domain.policy().reachOf(change.lever()).deadBand() - Change.SAME));
    }

    /** Loads are foreseen for the course's settings, so they are compared only once those are in force. */
    private boolean isMissed(Course course, GuardBounds bounds) {
        double[] loads = estimate.loads();
        return !isUnderWay(course, bounds)
                && domain.modelledMembers().stream().anyMatch(cell -> {
                    Course.Aim aim = course.cells().get(cell.name());
                    return loads[cell.index()] > Math.max(BUSY_LOAD, aim == null ? 0 : aim.highestLoad() + MISSED_BY);
                });
    }

    /** What the pooled reports lack before anything can be planned. */
    private Optional<String> lack() {
        Outlook outlook = domain.policy().outlook();
        List<ObservedCell> unknown = shortOfReports();
        int members = domain.modelledMembers().size();
        if (unknown.size() > domain.policy().data().maxMissingShare() * members) {
            return Optional.of("Waiting for reports: " + unknown.size() + " of " + members + " cells have fewer than "
                    + outlook.minReports() + " (outlook.min_reports): " + CellLists.of(unknown) + ".");
        }
        int named = week.neighboursNamed();
        int needed = Math.min(outlook.minNeighbours(), domain.network().cellCount() - 1);
        return named < needed
                ? Optional.of("Waiting for better reports: they name up to " + named + " neighbours, and a plan needs "
                        + needed + " (outlook.min_neighbours).")
                : Optional.empty();
    }

    private List<ObservedCell> shortOfReports() {
        return domain.modelledMembers().stream()
                .filter(cell -> week.reportCount(cell.index())
                        < Math.min(domain.policy().outlook().minReports(), week.room()))
                .toList();
    }

    /** Without the last steps that would be too small to write. */
    private Settings writable(Settings planned) {
        Settings trimmed = planned;
        for (Lever lever : levers.all()) {
            Policy.Reach reach = levers.reachOf(lever);
            double[] values = planned.values(lever);
            for (ObservedCell cell : domain.modelledMembers()) {
                LeverState state = cell.lever(lever);
                double value = values[cell.index()];
                double lastStep = (value - state.value()) % reach.step();
                if (Math.abs(lastStep) < reach.deadBand()
                        && value != state.baseline()
                        && domain.settings()
                                .readings()
                                .at(Address.of(lever.parameter(), cell.name()))
                                .allows(value - lastStep)) {
                    values[cell.index()] -= lastStep;
                }
            }
            trimmed = trimmed.with(lever, values);
        }
        return trimmed;
    }

    /** How far a plan looks. */
    private Duration span() {
        return levers.movesSites() ? Collections.max(List.of(cadence, WAKING_HOURS)) : cadence;
    }

    /** On the reports that plans are not made on. */
    private CachingPlanner rest(Duration length) {
        if (week.everyday() != Week.Part.LEFT_OUT) {
            return predictor(Estimator.estimate(domain, week.network(Week.Part.LEFT_OUT)), length);
        }
        return length.equals(cadence) ? judge() : predictor(estimate, length);
    }

    private CachingPlanner predictor(Estimate estimate, Duration length) {
        return new CachingPlanner(Planner.of(
                estimate.network(),
                TrafficAhead.periods(domain, week, estimate, length),
                objective.options(estimate).build()));
    }

    private double peak(Forecast forecast) {
        return domain.peak(forecast.highestLoads());
    }

    private Course course(Forecast forecast, Duration lasts, Purpose purpose, String reason) {
        Duration most = Collections.min(List.of(lasts, cadence, week.knowsTheDay() ? cadence : PROVISIONAL));
        Settings settings = forecast.settings().including(levers.all(), domain.network());
        return new Course(
                now.plus(most),
                premises(),
                purpose,
                reason,
                Course.aims(domain, levers.all(), settings, forecast.highestLoads()),
                slowDue);
    }

    private int premises() {
        Policy policy = domain.policy();
        Policy.Limits limits = policy.limits();
        // An enum's hash differs between processes, so sections count by their text.
        List<Object> premises = new ArrayList<>(List.of(
                policy.goal().toString(),
                policy.outlook().toString(),
                limits.minRsrpDbm(),
                limits.minSinrDb(),
                limits.maxEdgeLossDb()));
        levers.all()
                .forEach(lever ->
                        premises.add(List.of(lever.id(), levers.reachOf(lever).fromBaseline())));
        levers.slow()
                .forEach(lever -> premises.add(Arrays.hashCode(levers.present().values(lever))));
        domain.state().inForce(CalendarEntry.Kind.EVENT).forEach(event -> premises.add(event.id()));
        domain.cells().stream()
                .filter(cell -> cell.isMember() && (cell.isHeld() || cell.isDisplaced()))
                .forEach(cell -> premises.add(cell.name()));
        return premises.hashCode();
    }
}
