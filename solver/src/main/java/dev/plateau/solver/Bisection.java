package dev.plateau.solver;

import dev.plateau.solver.method.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The published bisection on the level c, ignoring step grids. It returns the fixed point of the power map at the upper
 * end of the last interval, with the lower end as its bound.
 */
final class Bisection {
    private final Problem problem;
    private final Budget budget;
    private final PartPlan start;
    private double low;
    private double high;

    /** Bisects from {@code low}, which no plan beats, to the peak of a plan that is within limits. */
    Bisection(Problem problem, Budget budget, PartPlan start, double low) {
        this.problem = problem;
        this.budget = budget;
        this.start = start;
        this.low = low;
        high = start.peak();
    }

    PartPlan solve() {
        PowerSequences reached = new PowerSequences(problem, high);
        // The plan's own loads may be a tenth of the tolerance out, so the interval leaves room for that.
        while (high - low > 0.8 * problem.tolerance * high) {
            double level = (low + high) / 2;
            PowerSequences probe = new PowerSequences(problem, level);
            Verdict verdict = judge(probe);
            if (verdict == null) {
                break;
            }
            if (verdict != Verdict.ABOVE) {
                low = level;
            }
            if (verdict != Verdict.BELOW) {
                high = level;
                reached = probe;
            }
        }
        double fall = 1;
        while (fall > problem.tolerance / 100 && budget.allowsStep(low, high)) {
            fall = reached.descend();
        }
        PartPlan plan = problem.evaluate(reached.upperChanges(), start.loads());
        plan = plan.peak() <= start.peak() * (1 + problem.tolerance / 10) ? plan : start;
        double bound = Math.min(plan.peak(), Math.max(low, plan.lowerBound()));
        boolean converged = plan.peak() - bound <= problem.tolerance * plan.peak();
        return plan.with(bound, converged ? Status.OPTIMAL : Status.NOT_CONVERGED);
    }

    /**
     * Returns null when stopped. The oracle's ε is a share of maximum power, which cannot resolve a cell 60 dB under its
     * maximum, so "about" has to hold at ε² before it ends the search.
     */
    private @Nullable Verdict judge(PowerSequences probe) {
        Verdict verdict = null;
        while (verdict == null && budget.allowsStep(low, high)) {
            verdict = probe.advance(Oracle.DEFAULT_EPSILON * Oracle.DEFAULT_EPSILON);
        }
        return verdict;
    }
}
