package dev.plateau.solver.method;

import dev.plateau.model.Decibels;
import dev.plateau.model.Grid;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.evaluation.Evaluator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The exact lowest peak over many periods on step grids. It bisects the level. To test one, it starts from low powers and
 * raises each cell that is too busy in any period, until none is, or one would pass its ceiling. No raise is wasted, as
 * the others can only get louder. A lower level needs no less power, so each climb starts where the last good one ended.
 */
public final class PeriodClimb {
    /** Cells without a floor start this far down, where they are far below the noise. */
    private static final double DEEPEST_CUT_DB = 100;

    /** Loads this rough are enough to raise the cells that are clearly too busy. */
    private static final double ROUGH = 1e-3;

    private final Evaluator evaluator;
    private final Network network;
    private final Budget budget;
    private final double tolerance;
    private double low;
    private double high;

    /** The network has the cells' bounds and grids. */
    public PeriodClimb(Evaluator evaluator, Network bounded, double tolerance, Budget budget) {
        this.evaluator = evaluator;
        this.budget = budget;
        this.tolerance = Math.max(tolerance, BusyHours.FINEST_TOLERANCE);
        network = bounded;
    }

    /** Improves on allowed settings and their loads. No plan beats {@code lowerBound}. */
    public BusyHours.Result solve(Settings start, double[][] startLoads, double lowerBound) {
        Settings best = start;
        double[][] bestLoads = startLoads;
        low = lowerBound;
        high = PeakGoal.peakOf(evaluator.demand().periods(), startLoads);
        double[] reachedDbm = start.powersDbm();
        Arrays.setAll(reachedDbm, cell -> grid(cell).atOrAbove(grid(cell).highest() - DEEPEST_CUT_DB));
        // Peaks on a grid are few, so after each failure it asks whether any plan beats the best one at all.
        for (boolean failed = false; high - low > tolerance * high && budget.allowsStep(low, high); ) {
            double level = failed ? high * (1 - tolerance * 0.9) : (low + high) / 2;
            double[] powersDbm = reachedDbm.clone();
            double[][] loads = climb(start, powersDbm, level);
            failed = loads == null;
            if (loads != null) {
                System.arraycopy(powersDbm, 0, reachedDbm, 0, powersDbm.length);
                best = start.withPowersDbm(powersDbm);
                bestLoads = loads;
                high = PeakGoal.peakOf(evaluator.demand().periods(), loads);
            } else if (!budget.isSpent()) {
                low = level;
            }
        }
        return new BusyHours.Result(best, bestLoads, Math.min(low, high), high > low ? 1 - low / high : 0);
    }

    /** Raises the powers until they reach the level, and returns their loads; null if they cannot. */
    private double @Nullable [][] climb(Settings start, double[] powersDbm, double level) {
        double accuracy = ROUGH;
        while (budget.allowsStep(low, high)) {
            double[][] loads = evaluator.at(start.withPowersDbm(powersDbm), 0).loads(accuracy);
            double[] highest = Loads.highest(loads);
            double surely = level * (1 + (accuracy == ROUGH ? 3 * ROUGH : tolerance / 4));
            boolean raised = false;
            for (int cell = 0; cell < highest.length; cell++) {
                if (highest[cell] > surely && network.demandKbps(cell) > 0) {
                    // A load falls no faster than its cell's power rises.
                    double neededDb = Decibels.fromLinear(highest[cell] / (accuracy == ROUGH ? surely : level));
                    powersDbm[cell] = grid(cell).atOrAbove(powersDbm[cell] + neededDb);
                    raised = true;
                    if (powersDbm[cell] == Double.POSITIVE_INFINITY) {
                        return null;
                    }
                }
            }
            if (!raised && accuracy < ROUGH) {
                return loads;
            }
            accuracy = raised ? ROUGH : Judge.ACCURACY;
        }
        return null;
    }

    private Grid grid(int cell) {
        return network.cell(cell).powerGrid();
    }
}
