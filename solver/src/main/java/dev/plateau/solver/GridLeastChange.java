package dev.plateau.solver;

import dev.plateau.model.Decibels;
import dev.plateau.model.algebra.SparseMatrix;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.kernel.Linearisation;
import dev.plateau.solver.method.Budget;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * A search for least change on step grids, with no proof that it finds the best.
 *
 * <p>It keeps a wish for each cell, at first the continuous answer rounded, and climbs from the wishes to the least
 * powers that meet the target. If a cell at its ceiling stays too busy, the cells most to blame wish for a step less. If
 * none does, cuts that the slack makes needless are taken back.
 */
final class GridLeastChange {
    /** Only a guard against cycling between blame and return. */
    private static final int MAX_ROUNDS = 80;

    /** Each plan starts from the last, and later ones seldom differ. */
    private static final int MAX_PLANS = 4;

    /** Feedback weakens at each hop, and by now it no longer changes who is most to blame. */
    private static final int BLAME_HOPS = 8;

    /** A cell with no grid gives way by less than the finest usual step. */
    private static final double CONTINUOUS_STEP = 0.25 * Decibels.NEPER_PER_DB;

    /** Each round of blame cuts the cells within this factor of the most to blame, and the factor widens. */
    private static final double FIRST_BLAME_SHARE = 0.6;

    /** Takes in every cell that has a tenth of the blame within a dozen rounds. */
    private static final double BLAME_SHARE_DECAY = 0.85;

    private final Problem problem;
    private final Budget budget;
    private final PartPlan start;
    private final PartPlan lowest;
    private final double highestPeak;
    private double level;

    GridLeastChange(Problem problem, Budget budget, PartPlan start, PartPlan lowest, double targetPeak) {
        this.problem = problem;
        this.budget = budget;
        this.start = start;
        this.lowest = lowest;
        level = Math.max(targetPeak * (1 - problem.tolerance / 10), lowest.peak() * (1 + problem.tolerance / 10));
        highestPeak = targetPeak * (1 + problem.tolerance / 2);
    }

    PartPlan solve(PartPlan smooth) {
        BooleanSupplier goOn = () -> budget.allowsStep(lowest.lowerBound(), lowest.peak());
        double[] wishes = new double[problem.size];
        for (int place = 0; place < wishes.length; place++) {
            wishes[place] = problem.roundNearest(place, Math.min(smooth.changes()[place], start.changes()[place]));
        }
        PartPlan best = lowest;
        double[] loads = smooth.loads();
        double blameShare = FIRST_BLAME_SHARE;
        int plans = 0;
        for (int round = 0; round < MAX_ROUNDS && plans < MAX_PLANS && goOn.getAsBoolean(); round++) {
            loads = problem.evaluate(wishes, loads).loads();
            GridClimb climb = new GridClimb(problem, wishes, Vectors.log(loads));
            if (climb.reach(level, true, goOn)) {
                PartPlan plan = climb.plan();
                if (plan.peak() > highestPeak) {
                    // Near infeasibility, feedback magnifies the climb's small error. Aim lower by twice the miss.
                    level *= Math.pow(level / plan.peak(), 2);
                    continue;
                }
                best = plan.totalChange() < best.totalChange() ? plan : best;
                plans++;
                blameShare = FIRST_BLAME_SHARE;
                wishes = new CutReturn(problem, plan, level).towards(start.changes());
                if (Arrays.equals(wishes, plan.changes())) {
                    break;
                }
            } else {
                cutTheBlamed(climb, wishes, blameShare);
                blameShare *= BLAME_SHARE_DECAY;
            }
        }
        return best.with(lowest.lowerBound(), budget.isSpent() ? Status.NOT_CONVERGED : Status.FEASIBLE);
    }

    private void cutTheBlamed(GridClimb climb, double[] wishes, double blameShare) {
        double[] blame = blame(climb, wishes);
        double most = 0;
        for (int place = 0; place < problem.size; place++) {
            if (!isPinned(climb, wishes, place)) {
                most = Math.max(most, blame[place]);
            }
        }
        for (int place = 0; place < problem.size; place++) {
            if (blame[place] > 0 && blame[place] >= blameShare * most) {
                wishes[place] = stepDown(place, wishes[place]);
            }
        }
    }

    /** How much each cell's radiation adds to the loads of the cells that are too busy, directly or through others. */
    private double[] blame(GridClimb climb, double[] wishes) {
        Linearisation tangent = problem.tangent();
        SparseMatrix coupling = tangent.coupling();
        double logLevel = Math.log(level) + GridClimb.MARGIN;
        double[] blame = new double[problem.size];
        double[] weights = new double[problem.size];
        for (int hop = 0; hop < BLAME_HOPS; hop++) {
            for (int place = 0; place < problem.size; place++) {
                // A cell that its own load holds up could follow its neighbours down, so it passes on more blame.
                double passedOn = isHeldUp(climb, wishes, place) ? 1 / tangent.ownSlope()[place] : 1;
                weights[place] = climb.logLoads[place] > logLevel ? 1 : Math.min(1, blame[place] * passedOn);
            }
            blame = coupling.transposeTimes(weights);
        }
        return blame;
    }

    private boolean isPinned(GridClimb climb, double[] wishes, int place) {
        return wishes[place] <= problem.floors[place] || isHeldUp(climb, wishes, place);
    }

    private boolean isHeldUp(GridClimb climb, double[] wishes, int place) {
        return climb.changes[place] > wishes[place] || climb.logLoads[place] > Math.log(level);
    }

    private double stepDown(int place, double change) {
        return problem.roundDown(place, change - (problem.isStepped(place) ? Problem.NUDGE : CONTINUOUS_STEP));
    }
}
