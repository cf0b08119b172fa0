package dev.plateau.solver.planning;

import dev.plateau.model.Network;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.LikePeriods;
import dev.plateau.model.evaluation.WeakHandovers;
import dev.plateau.solver.Status;
import dev.plateau.solver.method.CoverageLimit;
import dev.plateau.solver.method.EdgeLimit;
import dev.plateau.solver.method.Goal;
import dev.plateau.solver.method.Judge;
import dev.plateau.solver.method.Judge.Trial;
import dev.plateau.solver.method.Limit;
import dev.plateau.solver.method.LoadLimit;
import dev.plateau.solver.method.PeakGoal;
import dev.plateau.solver.method.RadioLimit;
import dev.plateau.solver.method.Search;
import dev.plateau.solver.method.Space;
import dev.plateau.solver.method.SumGoal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Puts a request to the general {@link Search}, as a goal, a space and limits. */
final class Searching {
    /** With blurred borders no gap proves anything, and a smaller one than this changes no plan that matters. */
    private static final double BLURRED_TOLERANCE = 1e-3;

    /** With blurred borders, loads are levelled to this share of the peak. One user's handover moves a load further. */
    private static final double BLURRED_LEVELLING = 0.007;

    /** With sharp ones, to this, which is under what a counter resolves. */
    private static final double SHARP_LEVELLING = 5e-4;

    /** Grouped periods mistake a cost's gap by about this much, so with sharp borders the periods take over there. */
    private static final double GROUPED_TOLERANCE = 1e-3;

    /**
     * A plan with offsets hands over the users whose reports happen to make that look harmless. In simulated towns the edge
     * then lost nearly twice its budget, so a model that was fitted to measurements may spend only this share.
     */
    private static final double FITTED_EDGE_SHARE = 0.4;

    private final Planning planning;
    private final PlanRequest request;
    private final OptionalDouble aim;
    private final Model model;
    private final Ranges ranges;
    private final boolean bordersMove;
    private final Forecast before;
    private final Judge judge;
    private final List<Limit> limits = new ArrayList<>();
    private final Evaluator sharp;

    /** With an aim, no load may pass it. */
    Searching(Planning planning, OptionalDouble aim) {
        this.planning = planning;
        this.aim = aim;
        request = planning.request;
        model = planning.model;
        ranges = planning.ranges;
        bordersMove = ranges.movesBorders();
        before = planning.before();
        sharp = planning.evaluator(model.demand).from(before.loads());
        addLimits();
        Space space = new Space(
                model.demand.network(),
                ranges.lowest(),
                ranges.highest(),
                planning.baseline,
                request.changePrice(),
                request.movePrice());
        judge = new Judge(sharp, space, goal(), limits);
    }

    /** The goal of a cost that is a sum, in which each period counts so many times. */
    static Goal sum(Cost cost, Demand demand, IntUnaryOperator counts, double[][] loadsBefore) {
        double total = cost.kind() == Cost.Kind.EXCESS
                ? (double) demand.periodCount() * demand.network().cellCount()
                : Math.abs(new SumGoal(demand, cost.terms(), counts, 1).of(loadsBefore));
        return new SumGoal(demand, cost.terms(), counts, total > 0 ? 1 / total : 1);
    }

    boolean allows(Forecast plan) {
        return trial(plan).breach() == 0;
    }

    /** Finds a plan that is no worse than these, nor than one with power alone. */
    Outcome run(List<Forecast> known) {
        double tolerance = Math.max(request.tolerance(), bordersMove ? BLURRED_TOLERANCE : 0);
        Search search = new Search(judge, trial(before), request.maxCells(), tolerance, planning.budget);
        known.forEach(forecast -> search.consider(trial(forecast)));
        if (ranges.movesOffsets()) {
            search.consider(withPowerAlone(known));
        }
        Search last = search;
        if (canGroupPeriods()) {
            last = searchGrouped(Math.max(tolerance, GROUPED_TOLERANCE));
            search.consider(judge.of(last.best().point()));
            if (!bordersMove) {
                search.run(search.best(), sharp, false);
                last = search;
            }
        } else if (aim.isEmpty() || search.best().cost() > 0 || search.best().breach() > 0) {
            search.run(search.start(), bordersMove ? planning.evaluator(model.demand) : sharp, bordersMove);
        }
        Trial best = search.best();
        boolean convex = !bordersMove
                && request.cost().kind() != Cost.Kind.PEAK
                && request.cost().kind() != Cost.Kind.OTHER;
        double bound = aim.isPresent() ? Math.max(0, search.bound()) : search.bound();
        boolean proven =
                best.breach() == 0 && (convex ? best.cost() - bound <= tolerance : aim.isPresent() && best.cost() == 0);
        Status status = proven
                ? Status.OPTIMAL
                : planning.budget.isSpent() || best.breach() > 0 ? Status.NOT_CONVERGED : Status.FEASIBLE;
        return new Outcome(
                best.settings().equals(before.settings()) ? before : model.forecast(best.settings(), best.loads()),
                status,
                OptionalDouble.empty(),
                request.solve().targetPeak(),
                convex && aim.isEmpty() && Double.isFinite(bound) ? OptionalDouble.of(bound) : OptionalDouble.empty(),
                binding(last));
    }

    /** That plan answers to its own limits, whose edge budget may be wider. */
    private Trial withPowerAlone(List<Forecast> known) {
        Planning alone = new Planning(planning, request.withPowerAlone());
        Outcome found = aim.isEmpty() ? alone.run() : new Searching(alone, aim).run(known);
        Trial trial = trial(found.after());
        return found.searched() == Status.NOT_CONVERGED ? trial : trial.excused();
    }

    /** Throughput treats all periods alike. A limit on loads does not, and a proof needs each limit's multipliers. */
    private boolean canGroupPeriods() {
        return request.cost().kind() == Cost.Kind.THROUGHPUT
                && model.demand.periodCount() > LikePeriods.MOST
                && limits.stream().noneMatch(limit -> !bordersMove || limit instanceof LoadLimit);
    }

    private Search searchGrouped(double tolerance) {
        LikePeriods few = LikePeriods.of(model.demand, before.loads());
        Evaluator evaluator = planning.evaluator(few.demand());
        double[][] loads = evaluator.loads(Judge.ACCURACY);
        Judge rough = judge.over(evaluator, sum(request.cost(), few.demand(), group -> few.counts()[group], loads));
        Search search =
                new Search(rough, rough.of(before.settings(), loads), request.maxCells(), tolerance, planning.budget);
        search.run(search.start(), bordersMove ? planning.evaluator(few.demand()) : evaluator, bordersMove);
        return search;
    }

    private Trial trial(Forecast forecast) {
        return judge.of(forecast.settings(), forecast.loads());
    }

    private Goal goal() {
        return request.cost().kind() == Cost.Kind.PEAK
                ? new PeakGoal(model.demand, before.loads(), bordersMove ? BLURRED_LEVELLING : SHARP_LEVELLING)
                : sum(request.cost(), model.demand, period -> 1, before.loads());
    }

    private void addLimits() {
        Network network = model.demand.network();
        RadioLimit radios = new RadioLimit(network);
        if (!radios.isEmpty()) {
            limits.add(radios);
        }
        int[] guarded = IntStream.range(0, network.cellCount())
                .filter(cell -> network.cell(cell).isProtected())
                .toArray();
        if (guarded.length > 0) {
            limits.add(new LoadLimit("protected", model.demand, guarded, before::load));
        }
        if (request.minSinrDb().isPresent()) {
            double share = model.isCalibrated() && ranges.movesOffsets() ? FITTED_EDGE_SHARE : 1;
            limits.add(new EdgeLimit(
                    sharp.at(planning.baseline, 0),
                    request.minSinrDb().getAsDouble(),
                    share * request.maxEdgeLossDb()));
        }
        if (model.options.minRsrpDbm.isPresent() && ranges.movesOffsets()) {
            double reachDb = 2 * request.maxOffsetDb() + request.maxCutDb();
            WeakHandovers loss = new WeakHandovers(
                    sharp,
                    model.options.minRsrpDbm.getAsDouble(),
                    ranges.lowest().powersDbm(),
                    reachDb);
            limits.add(new CoverageLimit(Coverage.RSRP_FLOOR, loss));
        }
        if (aim.isPresent()) {
            int[] all = IntStream.range(0, network.cellCount()).toArray();
            List<Demand.Period> periods = model.demand.periods();
            limits.add(new LoadLimit(
                    "",
                    model.demand,
                    all,
                    (row, cell) -> Math.max(aim.getAsDouble(), periods.get(row).standingLoads()[cell])));
        }
    }

    private List<BindingLimit> binding(Search search) {
        List<BindingLimit> binding = new ArrayList<>();
        for (int limit = 0; limit < limits.size(); limit++) {
            binding.add(new BindingLimit(limits.get(limit).name(), search.cellsBoundBy(limit)));
        }
        binding.removeIf(limit -> limit.name().isEmpty() || limit.cells().isEmpty());
        if (search.wasNarrowed()) {
            binding.add(new BindingLimit(
                    "the number of cells",
                    Plan.changedCells(before.settings(), search.best().settings())));
        }
        return binding;
    }
}
