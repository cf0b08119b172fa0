package dev.plateau.solver;

import dev.plateau.model.algebra.Vectors;
import dev.plateau.solver.method.Budget;

/**
 * The exact lowest peak on step grids: bisects the level, and tests each by a {@link GridClimb}. A lower level needs no
 * less power anywhere, so every climb starts where the last successful one ended.
 */
final class GridSearch {
    /** Finer than this, a single-precision pass cannot tell two levels apart. */
    private static final double FINEST_TOLERANCE = 2e-6;

    private final Problem problem;
    private final Budget budget;
    private double low;
    private double high;

    GridSearch(Problem problem, Budget budget) {
        this.problem = problem;
        this.budget = budget;
    }

    /** Improves on an allowed plan, or returns it. No plan beats {@code lowerBound}. */
    PartPlan solve(PartPlan start, double lowerBound) {
        double tolerance = Math.max(problem.tolerance, FINEST_TOLERANCE);
        low = lowerBound;
        high = start.peak();
        GridClimb reached = GridClimb.fromSilence(problem, high);
        boolean improved = false;
        while (high - low > tolerance / 2 * high && budget.allowsStep(low, high)) {
            double level = (low + high) / 2;
            GridClimb climb = reached.copy();
            if (climb.reach(level, false, () -> budget.allowsStep(low, high))) {
                reached = climb;
                improved = true;
                high = Math.min(level, Math.exp(Vectors.max(climb.logLoads)));
            } else if (!budget.isSpent()) {
                low = level;
            }
        }
        PartPlan plan = improved ? reached.plan() : start;
        plan = plan.peak() < start.peak() * (1 - tolerance / 10) ? plan : start;
        boolean proven = plan.peak() - low <= tolerance * plan.peak();
        Status unproven = budget.isSpent() ? Status.NOT_CONVERGED : Status.FEASIBLE;
        return plan.with(Math.min(low, plan.peak()), proven ? Status.OPTIMAL : unproven);
    }
}
