package dev.plateau.controller.decision;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Course;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.estimate.Estimate;
import dev.plateau.controller.guard.GuardBounds;
import dev.plateau.controller.lever.Levers;
import dev.plateau.controller.lever.PowerFloors;
import dev.plateau.model.Settings;
import dev.plateau.plugin.CellCost;
import dev.plateau.plugin.Plugins;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.planning.Bounds;
import dev.plateau.solver.planning.Cost;
import dev.plateau.solver.planning.Forecast;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.PlanRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Puts a domain's objective to the planner, over any horizon. Change is measured from the baseline, or repeated cycles
 * would creep to the exact optimum.
 */
final class GoalPlanner {
    /** Loads are estimates, so a plan or a forecast need not be finer than this. */
    static final double TOLERANCE = 1e-4;

    /** A target at the lowest peak itself would leave least change no room to converge. */
    private static final double JUST_ABOVE = 1 + 10 * TOLERANCE;

    /** A default target leaves a reserve under full load, so that noise and growth do not tip cells into overload. */
    private static final double LEAST_RESERVE = 0.03;

    private static final double MOST_RESERVE = 0.1;

    /** Between those, it grows with the fastest change in traffic: 0.35% a period is enough to call for all of it. */
    private static final double RESERVE_PER_CHANGE = 20;

    /** The share of the possible gain that least change forgoes by default, as in {@code solve}. */
    private static final double GAIN_FORGONE = 0.1;

    /** Settings that do their job stay until they are this many times further from baseline than they need be. */
    private static final double NEEDLESS_CHANGE = 2;

    /** Settings that are kept from day to day would otherwise follow each change in the pooled reports. */
    private static final double LASTING_MOVE_PRICE = 8;

    /** The relief of a plan that needs no further test, as its gain has paid the price of its moves. */
    private static final double WORTH_IT = Double.POSITIVE_INFINITY;

    /**
     * A plan.
     *
     * @param cost what it lowers
     * @param relief the load that it takes off, to set against the noise in the counters
     */
    record Found(Settings settings, Cost cost, double relief, String whyMove, String whyStay) {}

    /** The peak at baseline under which cells return. It is lower once they have left, so that they do not hunt. */
    final double triggerLoad;

    private final DomainSnapshot domain;
    private final Levers levers;
    private final PluginCalls plugins;
    private final Policy.Goal goal;

    GoalPlanner(DomainSnapshot domain, Levers levers, PluginCalls plugins) {
        this.domain = domain;
        this.levers = levers;
        this.plugins = plugins;
        goal = domain.policy().goal();
        triggerLoad = goal.triggerLoad() - (domain.state().progress().engaged() ? goal.returnMargin() : 0);
    }

    /** For an estimate's network, which is calibrated already. */
    PlanOptions.Builder options(Estimate estimate) {
        PlanOptions.Builder options = PlanOptions.builder()
                .calibrate(false)
                .accuracy(TOLERANCE)
                .sightings(estimate.sightings())
                .expectedLoads(estimate.loads())
                .threads(domain.policy().model().threadsToUse());
        levers.describeBorders(options);
        return options;
    }

    /** The settings to head for. A cured network looks calm, so congestion is judged by what the baseline would bring back. */
    Course course(Horizon horizon, GuardBounds bounds) {
        return horizon.standing(bounds).orElseGet(() -> {
            double atBaseline = domain.peak(horizon.judge().loadsAt(horizon.home()));
            Optional<Course> kept =
                    horizon.slowMove(bounds, atBaseline < triggerLoad).or(horizon::keeping);
            if (kept.isPresent()) {
                return kept.get();
            }
            if (atBaseline < triggerLoad) {
                return horizon.whenCalm(
                        format("The peak predicted at baseline, %.3f, is under %.3f.", atBaseline, triggerLoad));
            }
            Horizon.Scope scope = horizon.scope(bounds);
            return horizon.follow(plan(scope), scope, bounds);
        });
    }

    Found plan(Horizon.Scope scope) {
        return switch (goal.objective()) {
            case "peak" -> lowestPeak(scope);
            case "least-change" -> leastChange(scope);
            case "throughput" ->
                priced(
                        Cost.throughput(),
                        scope.model().plan(request(scope, Cost.throughput()).build()));
            case "overload" ->
                priced(
                        Cost.overload(),
                        scope.model().plan(request(scope, Cost.overload()).build()));
            default -> priced(Cost.overload(), underPluginCost(scope));
        };
    }

    private Found lowestPeak(Horizon.Scope scope) {
        double now = peakAt(scope, levers.present());
        Forecast plan = scope.model().after(request(scope, Cost.peak()).build());
        double peak = scope.estimate().peakOf(plan.highestLoads());
        // Levelling above 1 would fill every cell, and blind every counter. Least change reaches the same peak.
        Settings settings =
                peak > 1 && !levers.bordersMove() ? reaching(scope, scope.reach(), peak * JUST_ABOVE) : plan.settings();
        return new Found(
                settings,
                Cost.peak(),
                now - peak,
                format("%s the peak of %.3f.", peak < now ? "Lowering" : "Keeping to the limits, which raises", now),
                format("The peak of %.3f is close enough to the lowest predicted, %.3f.", now, peak));
    }

    private Found leastChange(Horizon.Scope scope) {
        GuardBounds lasting = scope.reach().inTheEnd();
        double highest = 1
                - Math.min(
                        MOST_RESERVE,
                        LEAST_RESERVE + RESERVE_PER_CHANGE * scope.estimate().largestTrafficChange());
        double atBaseline = peakAt(scope, levers.baseline());
        double lowest = lowestWithin(scope, lasting);
        double forgone = GAIN_FORGONE * (Double.isFinite(atBaseline) ? Math.max(0, atBaseline - lowest) : 0);
        double target = goal.targetPeak() > 0 ? goal.targetPeak() : Math.min(highest, lowest + forgone);
        if (lowest > target + TOLERANCE) {
            target = Math.max(target, Math.min(highest, lowest * JUST_ABOVE));
        }
        if (lowest > target + TOLERANCE || levers.bordersMove()) {
            return leastExcess(scope, target);
        }
        double now = peakAt(scope, levers.present());
        Settings destination = reaching(scope, lasting, target);
        // The target moves with each period's samples, by a part of the possible gain. A move under way finishes
        // closer.
        double tolerated = Math.min(
                target + (scope.estimate().followsMove() ? GAIN_FORGONE : 1) * forgone, Math.max(target, highest));
        // Going straight there writes least, but one step of that can be worse than both ends.
        boolean straight = peakAt(scope, scope.reach().nearest(destination)) <= Math.max(now, target * JUST_ABOVE);
        return new Found(
                straight ? destination : reaching(scope, scope.reach(), target),
                Cost.leastChange(),
                isNeedless(destination) ? WORTH_IT : now - tolerated,
                format("Moving the peak from %.3f to the target of %.3f with the least change.", now, target),
                format("The peak of %.3f meets the target of %.3f closely enough.", now, target));
    }

    /** With moving borders a search ends at one low peak of many. A price on moves leads it to another, at times a lower one. */
    private double lowestWithin(Horizon.Scope scope, GuardBounds bounds) {
        PlanRequest.Builder request =
                request(scope, bounds, Cost.peak(), solve(scope)).maxCells(Integer.MAX_VALUE);
        ToDoubleFunction<PlanRequest> peak =
                each -> scope.estimate().peakOf(scope.model().after(each).highestLoads());
        double priced = levers.bordersMove() ? peak.applyAsDouble(request.build()) : Double.POSITIVE_INFINITY;
        return Math.min(priced, peak.applyAsDouble(request.movePrice(0).build()));
    }

    /** Levelling under a target that is out of reach would overload every cell, so this takes off what load it can. */
    private Found leastExcess(Horizon.Scope scope, double target) {
        double[] loads = scope.model().loadsAt(levers.present());
        Cost cost = Cost.excessOver(target);
        Bounds spared = PowerFloors.forOverloaded(domain, loads, target);
        Forecast plan = scope.model().after(request(scope, cost).bounds(spared).build());
        boolean forced = levers.changesTo(plan.settings()).stream()
                .anyMatch(change -> levers.all().stream()
                        .anyMatch(lever -> lever.id().equals(change.lever())
                                && change.from()
                                        < spared.lowest(
                                                lever,
                                                domain.cell(change.cell())
                                                        .orElseThrow()
                                                        .index())));
        return new Found(
                plan.settings(),
                cost,
                forced || isNeedless(plan.settings())
                        ? WORTH_IT
                        : excess(loads, target) - excess(plan.highestLoads(), target),
                format("Taking load off the cells above the target of %.3f.", target),
                format("No move was found that usefully lowers the load above the target of %.3f.", target));
    }

    private Found priced(Cost cost, Settings settings) {
        return new Found(
                settings,
                cost,
                levers.changesTo(settings).isEmpty() ? 0 : WORTH_IT,
                "Moving for the objective " + goal.objective() + ".",
                "No move is worth its price for the objective " + goal.objective() + ".");
    }

    /** A plug-in's cost is called on one thread, which its time limit covers. Its plan is judged by the risk of overload. */
    private Settings underPluginCost(Horizon.Scope scope) {
        String name = goal.objective();
        Change[] changes = plugins.ask(name, CellCost.class, "plan", Change[].class, given -> {
            Cost cost =
                    Cost.of(name, Plugins.costOf(name, given, domain.network().cells()));
            return levers.changesTo(scope.model()
                            .plan(request(
                                            scope,
                                            scope.reach(),
                                            cost,
                                            solve(scope).threads(1))
                                    .build()))
                    .toArray(Change[]::new);
        });
        return levers.after(List.of(changes));
    }

    private Settings reaching(Horizon.Scope scope, GuardBounds bounds, double target) {
        return scope.model()
                .after(request(scope, bounds, Cost.leastChange(), solve(scope).targetPeak(target))
                        .build())
                .settings();
    }

    private PlanRequest.Builder request(Horizon.Scope scope, Cost cost) {
        return request(scope, scope.reach(), cost, solve(scope));
    }

    private PlanRequest.Builder request(
            Horizon.Scope scope, GuardBounds bounds, Cost cost, SolveOptions.Builder solve) {
        Policy.Limits limits = domain.policy().limits();
        PlanRequest.Builder request = PlanRequest.builder()
                .solve(solve.build())
                .cost(cost)
                .bounds(bounds.forPlanner())
                .bounds(scope.further())
                .baseline(levers.baseline())
                .maxCells(scope.maxCells());
        levers.free(request);
        if (Double.isFinite(limits.minSinrDb())) {
            request.edgeBudget(limits.minSinrDb(), limits.maxEdgeLossDb());
        }
        // A move costs as much as being that far off baseline, so a cell is not sent back in every lull.
        return request.movePrice(request.build().changePrice() * (levers.movesSites() ? LASTING_MOVE_PRICE : 1));
    }

    private SolveOptions.Builder solve(Horizon.Scope scope) {
        return SolveOptions.builder()
                .ignoreUnsampledCells()
                .maxCutDb(Double.POSITIVE_INFINITY)
                .expectedLoads(scope.estimate().loads())
                .threads(domain.policy().model().threadsToUse())
                .tolerance(scope.tolerance());
    }

    private boolean isNeedless(Settings other) {
        return levers.distance(levers.present()) > NEEDLESS_CHANGE * levers.distance(other);
    }

    private static double peakAt(Horizon.Scope scope, Settings settings) {
        return scope.estimate().peakOf(scope.model().loadsAt(settings));
    }

    private static double excess(double[] loads, double target) {
        return Arrays.stream(loads).map(load -> Math.max(0, load - target)).sum();
    }

    private static String format(String text, Object... figures) {
        return String.format(Locale.ROOT, text, figures);
    }
}
