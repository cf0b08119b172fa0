package dev.plateau.solver.planning;

import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.solver.Objective;
import dev.plateau.solver.Solution;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Solver;
import dev.plateau.solver.Status;
import dev.plateau.solver.method.Budget;
import dev.plateau.solver.method.BusyHours;
import dev.plateau.solver.method.Judge;
import dev.plateau.solver.method.PeakGoal;
import dev.plateau.solver.method.PeriodClimb;
import dev.plateau.solver.method.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Answers one request. An exact solver runs where one applies, and its plan stands if it keeps every limit. Everything
 * else is a {@link Searching}.
 */
final class Planning {
    final Model model;
    final PlanRequest request;
    final Settings baseline;
    final Ranges ranges;
    final Budget budget;
    private final Work work;
    private @Nullable Forecast before;

    Planning(Model model, PlanRequest request) {
        this.model = model;
        this.request = request;
        baseline = request.baseline().orElseGet(() -> Settings.present(model.demand.network()));
        if (baseline.cellCount() != model.demand.network().cellCount()) {
            throw new IllegalArgumentException("the baseline has " + baseline.cellCount()
                    + " cells, but the network has " + model.demand.network().cellCount());
        }
        ranges = new Ranges(model, request, baseline);
        work = new Work();
        budget = new Budget(request.solve(), this::passes);
    }

    /** A step towards another's answer, within its time and counted in its work. */
    Planning(Planning whole, PlanRequest part) {
        model = whole.model;
        request = part;
        baseline = whole.baseline;
        ranges = new Ranges(model, part, baseline);
        work = whole.work;
        budget = whole.budget;
        before = whole.before();
    }

    Outcome run() {
        return run(null);
    }

    /** Least change need not find the plan with the lowest peak again, if that is given. */
    Outcome run(@Nullable Outcome lowest) {
        Cost.Kind kind = request.cost().kind();
        Outcome exact = null;
        if (!request.cost().isSum() && !ranges.movesBorders() && model.isOnePeriod()) {
            exact = solve(kind == Cost.Kind.PEAK ? Objective.PEAK : Objective.LEAST_CHANGE);
            if (exact.searched() == Status.INFEASIBLE || keepsLimits(exact)) {
                return exact;
            }
        }
        if (!before().isFinite()) {
            return new Outcome(
                    before(),
                    Status.INFEASIBLE,
                    Double.POSITIVE_INFINITY,
                    request.solve().targetPeak());
        }
        return switch (kind) {
            case PEAK -> exact != null ? withinLimits(exact) : lowestPeak();
            case LEAST_CHANGE ->
                leastChange(lowest != null ? lowest : new Planning(this, request.withCost(Cost.peak())).run());
            default -> new Searching(this, OptionalDouble.empty()).run(List.of());
        };
    }

    /** The exact lowest peak within the bounds alone, if borders stood still. */
    Outcome lowestPeakWithFixedBorders() {
        return model.isOnePeriod() ? solve(Objective.PEAK) : levelPeriods();
    }

    /** The least change that reaches the request's target, given the plan with the lowest peak. */
    private Outcome leastChange(Outcome lowest) {
        Forecast atBaseline = baseline.equals(before().settings()) ? before() : model.forecast(baseline);
        Target target = Target.of(request.solve(), peakOf(atBaseline), peakOf(lowest.after()));
        Outcome least = new Searching(this, OptionalDouble.of(target.aim())).run(List.of(lowest.after()));
        // A target that was not given, or is out of reach, rests on the lowest peak and on what holds that up.
        boolean given = target.aim() == request.solve().targetPeak().orElse(0);
        Status searched = given ? least.searched() : Target.graver(least.searched(), lowest.searched());
        return (given ? least : least.boundLike(lowest))
                .withPeaks(lowest.lowerBound(), OptionalDouble.of(target.peak()))
                .ending(searched);
    }

    Forecast before() {
        if (before == null) {
            before = model.present();
        }
        return before;
    }

    /** The peak that targets and the status are about. */
    double peakOf(Forecast forecast) {
        return request.solve().ignoresUnsampledCells()
                ? PeakGoal.peakOf(model.demand.periods(), forecast.loads())
                : forecast.peak();
    }

    /** A new evaluator whose work is counted. */
    Evaluator evaluator(Demand demand) {
        Evaluator evaluator = model.evaluator(demand, request.solve().threads());
        work.evaluators.add(evaluator);
        return evaluator;
    }

    /** In passes over all links in all periods. */
    int passes() {
        long periodsSwept = work.solverPasses
                + work.evaluators.stream().mapToLong(Evaluator::periodsSwept).sum();
        return (int) Math.ceil((double) periodsSwept / model.demand.periodCount());
    }

    boolean isVectorised() {
        return work.vectorised || work.evaluators.stream().anyMatch(Evaluator::isVectorised);
    }

    private Outcome lowestPeak() {
        if (ranges.movesBorders()) {
            return new Searching(this, OptionalDouble.empty()).run(List.of());
        }
        Outcome exact = levelPeriods();
        return keepsLimits(exact) ? exact : withinLimits(exact);
    }

    /** The lowest peak under the limits that an exact plan breaks. That plan's bound still holds. */
    private Outcome withinLimits(Outcome exact) {
        Outcome limited = new Searching(this, OptionalDouble.empty()).run(List.of(exact.after()));
        boolean closes = peakOf(limited.after()) * (1 - request.tolerance())
                <= exact.lowerBound().orElse(0);
        return limited.withPeaks(exact.lowerBound(), request.solve().targetPeak())
                .ending(closes && limited.searched() == Status.FEASIBLE ? Status.OPTIMAL : limited.searched());
    }

    /** Whether an exact solver's plan keeps the limits that the solver does not know. */
    private boolean keepsLimits(Outcome exact) {
        Network network = model.demand.network();
        boolean unlimited = request.minSinrDb().isEmpty()
                && network.cells().stream()
                        .noneMatch(
                                cell -> cell.isProtected() || cell.radioMaxDbm().isPresent());
        long moved = IntStream.range(0, network.cellCount())
                .filter(cell -> exact.after().settings().powerDbm(cell)
                        != network.cell(cell).powerDbm())
                .count();
        return moved <= request.maxCells()
                && (unlimited || new Searching(this, OptionalDouble.empty()).allows(exact.after()));
    }

    private Outcome solve(Objective objective) {
        Settings present = Settings.present(model.demand.network());
        Settings standing =
                objective == Objective.PEAK || baseline.equals(present) ? present : ranges.nearest(baseline);
        Network bounded = ranges.applyTo(model.networkIn(model.demand.periods().get(0)), standing);
        Solution solution =
                Solver.solve(bounded, exactOptions().objective(objective).build());
        work.solverPasses += solution.passes();
        work.vectorised = solution.isVectorised();
        if (standing.equals(present)) {
            before = model.forecast(present, new double[][] {solution.loadsBefore()});
        }
        Status searched = solution.status() == Status.INFEASIBLE || solution.status() == Status.NOT_CONVERGED
                ? solution.status()
                : solution.isProven() ? Status.OPTIMAL : Status.FEASIBLE;
        Settings planned = searched == Status.INFEASIBLE ? present : present.withPowersDbm(solution.powersDbm());
        Forecast after = model.forecast(planned, new double[][] {solution.loads()});
        return new Outcome(after, searched, solution.lowerBound(), solution.targetPeak());
    }

    private Outcome levelPeriods() {
        Evaluator evaluator = evaluator(model.demand).from(before().loads());
        Network bounded = ranges.applyTo(model.busiestNetwork(), before().settings());
        Settings start = ranges.nearest(before().settings());
        double[][] loads = start.equals(before().settings())
                ? before().loads()
                : evaluator.at(start, 0).loads(Judge.ACCURACY);
        BusyHours busyHours = new BusyHours(evaluator, bounded, exactOptions().build(), budget);
        BusyHours.Result result = busyHours.solve(start, loads);
        work.solverPasses += busyHours.solverPasses();
        if (ranges.isStepped()) {
            result = new PeriodClimb(evaluator, bounded, request.solve().tolerance(), budget)
                    .solve(start, loads, result.lowerBound());
        }
        Forecast after = model.forecast(result.settings(), result.loads());
        double standingPeak = request.solve().ignoresUnsampledCells() ? 0 : standingPeak();
        Status unproven = result.gap() <= BusyHours.FINEST_TOLERANCE || ranges.isStepped() && !budget.isSpent()
                ? Status.FEASIBLE
                : Status.NOT_CONVERGED;
        return new Outcome(
                after,
                result.gap() <= request.solve().tolerance() ? Status.OPTIMAL : unproven,
                Math.min(peakOf(after), Math.max(standingPeak, result.lowerBound())),
                request.solve().targetPeak());
    }

    /** The highest load that no plan lowers. */
    double standingPeak() {
        return model.demand.periods().stream()
                .mapToDouble(period -> Vectors.maxAbs(period.standingLoads()))
                .max()
                .orElse(0);
    }

    /** The bounds are in the cells, so the solver must not apply the deepest cut again. */
    private SolveOptions.Builder exactOptions() {
        return budget.inner().maxCutDb(Double.POSITIVE_INFINITY);
    }

    private static final class Work {
        final List<Evaluator> evaluators = new ArrayList<>();
        long solverPasses;
        boolean vectorised;
    }
}
