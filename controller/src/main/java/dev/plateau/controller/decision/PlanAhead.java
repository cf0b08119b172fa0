package dev.plateau.controller.decision;

import dev.plateau.config.Durations;
import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.Course;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.estimate.Estimate;
import dev.plateau.controller.estimate.Estimator;
import dev.plateau.controller.guard.GuardBounds;
import dev.plateau.controller.week.Week;
import dev.plateau.model.Settings;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.planning.Bounds;
import dev.plateau.solver.planning.Cost;
import dev.plateau.solver.planning.Forecast;
import dev.plateau.solver.planning.PlanRequest;
import dev.plateau.solver.planning.Planner;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Sets a course for the coming hours when one is due, or when the last one's forecast has been missed. */
final class PlanAhead {
    /** A cell misses its forecast if it is within an hour's usual stray of full, and five counter errors too high. */
    private static final double BUSY_LOAD = 0.92;

    private static final double MISSED_BY = 0.05;

    /** A forecast is good to some percent, so a plan need not be finer than this share of its cost. */
    private static final double TOLERANCE = 0.005;

    /** How long a course lasts that rests on a plan which failed, or on a day that is not yet known. */
    private static final Duration PROVISIONAL = Duration.ofHours(1);

    private final DomainSnapshot domain;
    private final Week week;
    private final Estimate leftOut;
    private final Requests requests;
    private final Duration cadence;
    private final Instant now;

    /** Takes the estimate from the reports that plans are not made on. */
    PlanAhead(DomainSnapshot domain, Week week, Estimate leftOut, PluginCalls plugins) {
        this.domain = domain;
        this.week = week;
        this.leftOut = leftOut;
        requests = new Requests(domain, plugins);
        cadence = domain.policy().outlook().planEvery();
        now = domain.state().periodEnd();
    }

    Course course(GuardBounds bounds) {
        Course last = domain.memory().course();
        if (now.isBefore(last.until()) && last.premises() == premises() && !isMissed(last, bounds)) {
            return last;
        }
        Evidence evidence = new Evidence(domain, week);
        return evidence.lack()
                .map(lack -> new Course(now, premises(), Purpose.PLAN, lack, Map.of()))
                .orElseGet(() -> plan(bounds.inTheEnd(), evidence.bounds()));
    }

    /** Whether this cycle can take a step along the course. */
    boolean isUnderWay(Course course, GuardBounds bounds) {
        Settings next = bounds.nearest(course.settings(domain));
        double leastDb = Math.max(PowerChange.SAME_DB, domain.policy().limits().deadBandDb() - PowerChange.SAME_DB);
        return domain.modelledMembers().stream()
                .anyMatch(cell -> next.offsetDb(cell.index()) != cell.offsetDb()
                        || Math.abs(next.powerDbm(cell.index()) - cell.powerDbm()) > leastDb);
    }

    /** Loads are foreseen for the course's settings, so they are compared only once those are in force. */
    private boolean isMissed(Course course, GuardBounds bounds) {
        double[] loads = leftOut.loads();
        return !isUnderWay(course, bounds)
                && domain.modelledMembers().stream().anyMatch(cell -> {
                    Course.Aim aim = course.cells().get(cell.name());
                    return loads[cell.index()] > Math.max(BUSY_LOAD, aim == null ? 0 : aim.highestLoad() + MISSED_BY);
                });
    }

    private Course plan(GuardBounds lasting, Bounds supported) {
        Policy.Goal goal = domain.policy().goal();
        Planner judge = planner(leftOut, cadence);
        Forecast atBaseline = judge.forecast(requests.baseline);
        if (peak(atBaseline) < requests.triggerLoad) {
            String calm = format(
                    "The peak predicted at baseline, %.3f, is under %.3f.", peak(atBaseline), requests.triggerLoad);
            return isLull(judge)
                    ? course(judge.present(), cadence, Purpose.PLAN, calm + " Keeping the powers for busier hours.")
                    : course(atBaseline, cadence, Purpose.RETURN, calm);
        }
        Planner fitted = planner(Estimator.estimate(domain, week.network(Week.Part.FITTED)), cadence);
        SolveOptions.Builder solve = requests.solve(leftOut.loads()).tolerance(TOLERANCE);
        if (goal.targetPeak() > 0) {
            solve.targetPeak(goal.targetPeak());
        }
        Settings planned = writable(requests.plan(fitted, solve, cost -> {
            PlanRequest.Builder request =
                    requests.of(lasting, cost, solve).bounds(supported).maxCells(Integer.MAX_VALUE);
            // A move costs as much as being that far off baseline, so a cell is not sent back in every lull.
            return request.movePrice(request.build().changePrice());
        }));
        Forecast after = fitted.forecast(planned);
        if (gain(fitted.present(), after) > 0 && !(gain(judge.present(), judge.forecast(planned)) > 0)) {
            return course(
                    fitted.present(),
                    PROVISIONAL,
                    Purpose.PLAN,
                    "A new plan gains nothing on the reports that were left out of it, so it is not followed.");
        }
        return course(
                after,
                cadence,
                Purpose.PLAN,
                format(
                        "Following the plan for the next %s, for the objective %s. The predicted peak is %.3f, and %.3f at baseline.",
                        Durations.describe(cadence), goal.objective(), peak(after), peak(atBaseline)));
    }

    /** Powers that the day will want again are not worth writing twice. Borders do go back, which clears their errors. */
    private boolean isLull(Planner soon) {
        return !requests.bordersMove
                && !requests.present.equals(requests.baseline)
                && peak(soon.present()) < requests.triggerLoad
                && peak(planner(leftOut, Duration.ofDays(1)).forecast(requests.baseline)) >= requests.triggerLoad;
    }

    /** Without the last steps that would be too small to write. */
    private Settings writable(Settings planned) {
        Policy.Limits limits = domain.policy().limits();
        double[] powersDbm = planned.powersDbm();
        for (ObservedCell cell : domain.modelledMembers()) {
            double powerDbm = powersDbm[cell.index()];
            double lastStepDb = (powerDbm - cell.powerDbm()) % limits.maxStepDb();
            if (Math.abs(lastStepDb) < limits.deadBandDb()
                    && powerDbm != cell.baselineDbm()
                    && cell.allows(powerDbm - lastStepDb)) {
                powersDbm[cell.index()] -= lastStepDb;
            }
        }
        return planned.withPowersDbm(powersDbm);
    }

    private Planner planner(Estimate estimate, Duration length) {
        return Planner.of(
                estimate.network(),
                Horizon.periods(domain, week, estimate, length),
                requests.options(estimate.loads()));
    }

    /** A plan for a plug-in's cost is judged by the risk of overload. */
    private double gain(Forecast before, Forecast after) {
        Cost cost = requests.ownCost().orElseGet(Cost::overload);
        return cost.valueOf(before) - cost.valueOf(after);
    }

    private double peak(Forecast forecast) {
        return domain.peak(forecast.highestLoads());
    }

    private Course course(Forecast forecast, Duration lasts, Purpose purpose, String reason) {
        Settings settings = forecast.settings();
        double[] loads = forecast.highestLoads();
        Map<String, Course.Aim> aims = new LinkedHashMap<>();
        for (ObservedCell cell : domain.modelledMembers()) {
            int index = cell.index();
            aims.put(cell.name(), new Course.Aim(settings.powerDbm(index), (int) settings.offsetDb(index), (float)
                    loads[index]));
        }
        Duration most = Collections.min(List.of(lasts, cadence, week.knowsTheDay() ? cadence : PROVISIONAL));
        return new Course(now.plus(most), premises(), purpose, reason, aims);
    }

    private int premises() {
        Policy policy = domain.policy();
        Policy.Limits limits = policy.limits();
        // An enum's hash differs between processes, so sections count by their text.
        List<Object> premises = new ArrayList<>(List.of(
                policy.goal().toString(),
                policy.outlook().toString(),
                limits.maxFromBaselineDb(),
                limits.maxOffsetDb(),
                limits.minRsrpDbm(),
                limits.minSinrDb(),
                limits.maxEdgeLossDb()));
        domain.state().inForce(CalendarEntry.Kind.EVENT).forEach(event -> premises.add(event.id()));
        domain.cells().stream()
                .filter(cell -> cell.isMember() && (cell.isHeld() || cell.isOffAir()))
                .forEach(cell -> premises.add(cell.name()));
        return premises.hashCode();
    }

    private static String format(String text, Object... figures) {
        return String.format(Locale.ROOT, text, figures);
    }
}
