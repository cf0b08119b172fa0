package dev.plateau.solver;

import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.kernel.Linearisation;
import dev.plateau.model.kernel.LoadEquation;
import dev.plateau.solver.method.Budget;
import org.jspecify.annotations.Nullable;

/** Chooses and chains the searches for one connected component. */
final class PartSolver {
    final Problem problem;

    /** The present powers, or the nearest that the limits allow. */
    final PartPlan start;

    /** The lowest-peak plan if there were no step grids. */
    final PartPlan relaxed;

    final PartPlan lowest;
    final WarmStart.Tangents tangents;
    private final Budget budget;

    /** Finds the lowest peak, which either objective needs. The problem's latest pass must be at the present loads. */
    PartSolver(Problem problem, double[] presentLoads, SolveOptions options, Budget budget, int maxNewtonSteps) {
        this.problem = problem;
        this.budget = budget;
        double[] nearest = new double[problem.size];
        for (int place = 0; place < nearest.length; place++) {
            nearest[place] = problem.roundNearest(place, 0);
        }
        start = Vectors.maxAbs(nearest) == 0
                ? problem.certify(nearest, presentLoads)
                : problem.evaluate(nearest, presentLoads);
        Linearisation atStart = problem.keepTangent();
        if (options.algorithm() == Algorithm.BISECTION) {
            relaxed = new Bisection(problem, budget, start, 0).solve();
        } else {
            relaxed = start.status() == Status.OPTIMAL
                    ? start
                    : safeguardedNewton(atStart, options.warmStart(), maxNewtonSteps);
        }
        tangents = new WarmStart.Tangents(
                atStart, relaxed == start ? atStart : problem.keepTangent(), problem.demandsKbps);
        lowest = problem.isStepped() ? new GridSearch(problem, budget).solve(start, relaxed.lowerBound()) : relaxed;
    }

    /** The loads at the present powers; null when they are not finite. */
    static double @Nullable [] presentLoads(Problem problem, @Nullable WarmStart warmStart) {
        double[] guess = new double[problem.size];
        if (warmStart != null) {
            guess = problem.part.gather(warmStart.loadsBefore());
            WarmStart.Tangents earlier = warmStart.tangentsFor(problem);
            if (earlier != null) {
                guess = new LoadEquation(problem.part, earlier.atPresent())
                        .predict(guess, earlier.demandRatios(problem));
            }
        }
        double[] unchanged = new double[problem.size];
        LoadEquation equation = new LoadEquation(problem.part, problem.tangent());
        double[] loads = equation.solve(problem.powersMw(unchanged), guess, problem.tolerance);
        // If the present powers are already the best, their loads are the certificate, and need double precision.
        return loads != null && problem.certify(unchanged, loads).status() == Status.OPTIMAL
                ? equation.refine(problem.powersMw(unchanged), loads, problem.tolerance / 10)
                : loads;
    }

    /** The target must be reachable: at least the lowest peak. */
    PartPlan leastChange(double targetPeak) {
        if (start.peak() <= targetPeak * (1 + problem.tolerance)) {
            return start.with(lowest.lowerBound(), lowest.status());
        }
        if (budget.isSpent()) {
            return lowest.with(lowest.lowerBound(), Status.NOT_CONVERGED);
        }
        PartPlan smooth = new LeastChange(problem, budget, start, relaxed, targetPeak).solve();
        return problem.isStepped()
                ? new GridLeastChange(problem, budget, start, lowest, targetPeak).solve(smooth)
                : smooth;
    }

    /** Newton from the warm start, then from a rough plan, then from the start, then bisection, until one is certified. */
    private PartPlan safeguardedNewton(Linearisation atStart, @Nullable WarmStart warmStart, int maxSteps) {
        PartPlan plan = warmStart == null ? start : resume(warmStart, maxSteps);
        if (isOpen(plan)) {
            RoughPlan rough = RoughPlan.around(problem, start, atStart);
            plan = rough.isFinite() ? new PeakNewton(problem, plan, rough).solve(budget, maxSteps) : plan;
        }
        if (isOpen(plan)) {
            plan = new PeakNewton(problem, plan, new RoughPlan(start.changes(), start.loads())).solve(budget, maxSteps);
        }
        return isOpen(plan) ? new Bisection(problem, budget, plan, plan.lowerBound()).solve() : plan;
    }

    private boolean isOpen(PartPlan plan) {
        return plan.status() != Status.OPTIMAL && !budget.isSpent();
    }

    private PartPlan resume(WarmStart warmStart, int maxSteps) {
        double[] changes = problem.part.gather(warmStart.powersDbm());
        for (int place = 0; place < changes.length; place++) {
            changes[place] = problem.change(place, changes[place]);
        }
        RoughPlan guess = new RoughPlan(changes, problem.part.gather(warmStart.loads()));
        if (!guess.isFinite()) {
            return start;
        }
        PeakNewton newton = new PeakNewton(problem, start, guess);
        WarmStart.Tangents earlier = warmStart.tangentsFor(problem);
        if (earlier != null) {
            newton.predict(earlier.atLowest(), earlier.demandRatios(problem));
        }
        return newton.solve(budget, maxSteps);
    }
}
