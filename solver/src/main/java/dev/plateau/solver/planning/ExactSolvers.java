package dev.plateau.solver.planning;

import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.solver.Objective;
import dev.plateau.solver.Solution;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Solver;
import dev.plateau.solver.Status;
import dev.plateau.solver.method.BusyHours;
import dev.plateau.solver.method.Judge;
import dev.plateau.solver.method.PeriodClimb;

/** Puts a job to the solvers that prove their plans. They move power alone, within its bounds, while borders stand still. */
final class ExactSolvers {
    private ExactSolvers() {}

    static boolean apply(Job job) {
        Cost.Kind kind = job.request.cost().kind();
        return job.request.sleep().isEmpty()
                && Double.isInfinite(job.model.rule.mostRadiatedLoad())
                && !job.ranges.movesBorders()
                && !job.ranges.movesMoreThanPower()
                && (kind == Cost.Kind.PEAK || (kind == Cost.Kind.LEAST_CHANGE && job.model.isOnePeriod()));
    }

    static Outcome solve(Job job) {
        if (job.model.isOnePeriod()) {
            return onePeriod(job);
        }
        return job.before().isFinite() ? levelPeriods(job) : Outcome.infeasible(job);
    }

    private static Outcome onePeriod(Job job) {
        Model model = job.model;
        Objective objective = job.request.cost().kind() == Cost.Kind.PEAK ? Objective.PEAK : Objective.LEAST_CHANGE;
        Settings present = job.ranges.present;
        Settings standing = objective == Objective.PEAK || job.baseline.equals(present)
                ? present
                : job.ranges.nearest(job.baseline);
        Network bounded =
                job.ranges.applyTo(model.networkIn(model.demand.periods().get(0)), standing);
        Solution solution =
                Solver.solve(bounded, options(job).objective(objective).build());
        job.countSolver(solution.passes(), solution.isVectorised());
        if (standing.equals(present)) {
            job.knowBefore(new double[][] {solution.loadsBefore()});
        }
        Status searched = solution.status() == Status.INFEASIBLE || solution.status() == Status.NOT_CONVERGED
                ? solution.status()
                : solution.isProven() ? Status.OPTIMAL : Status.FEASIBLE;
        Settings planned = searched == Status.INFEASIBLE ? present : present.withPowersDbm(solution.powersDbm());
        Forecast after = model.forecast(planned, new double[][] {solution.loads()});
        return new Outcome(after, searched, solution.lowerBound(), solution.targetPeak());
    }

    private static Outcome levelPeriods(Job job) {
        Model model = job.model;
        Ranges ranges = job.ranges;
        SolveOptions options = job.request.solve();
        Evaluator evaluator = job.counted(model.evaluator(options.threads()))
                .from(job.before().loads());
        Network bounded = ranges.applyTo(model.busiestNetwork(), ranges.present);
        Settings start = ranges.nearest(ranges.present);
        double[][] loads = start.equals(ranges.present)
                ? job.before().loads()
                : evaluator.at(start, 0).loads(Judge.ACCURACY);
        BusyHours busyHours = new BusyHours(evaluator, bounded, options(job).build(), job.budget);
        BusyHours.Result result = busyHours.solve(start, loads);
        job.countSolver(busyHours.solverPasses(), false);
        if (ranges.isPowerStepped()) {
            result = new PeriodClimb(evaluator, bounded, options.tolerance(), job.budget)
                    .solve(start, loads, result.lowerBound());
        }
        Forecast after = model.forecast(result.settings(), result.loads());
        Status unproven =
                result.gap() <= BusyHours.FINEST_TOLERANCE || (ranges.isPowerStepped() && !job.budget.isSpent())
                        ? Status.FEASIBLE
                        : Status.NOT_CONVERGED;
        return new Outcome(
                after,
                result.gap() <= options.tolerance() ? Status.OPTIMAL : unproven,
                Math.min(job.peakOf(after), Math.max(job.standingPeak(), result.lowerBound())),
                options.targetPeak());
    }

    /** The bounds are in the cells, so the solver must not apply the deepest cut again. */
    private static SolveOptions.Builder options(Job job) {
        return job.budget.inner().maxCutDb(Double.POSITIVE_INFINITY);
    }
}
