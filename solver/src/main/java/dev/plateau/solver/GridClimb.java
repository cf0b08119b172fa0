package dev.plateau.solver;

import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.kernel.Linearisation;
import dev.plateau.model.kernel.PowerEquation;
import java.util.function.BooleanSupplier;

/**
 * Climbs from below to the least allowed powers whose loads are at most a level.
 *
 * <p>The state never radiates more than the answer does, so a cell that is too busy now is too busy there, and raising
 * it is never wasted. The tangent of the load map lies under the map, so raises that it calls for are as safe. Cheap
 * sweeps over the tangent therefore do most of the climbing, and passes over the links only refresh it.
 */
final class GridClimb {
    /** Single precision may overstate a log load by this much, which must not cost a step. */
    static final double MARGIN = 3e-7;

    /** By now the tangent is stale, and a new pass is worth more than another sweep. */
    private static final int MAX_SWEEPS_PER_PASS = 200;

    /** A load so low that no neighbour hears it, and yet finite. */
    private static final double SILENT_LOG_LOAD = -40;

    final double[] changes;
    final double[] logLoads;
    private final Problem problem;
    private boolean blocked;

    /** Starts at allowed changes, with loads that are no higher than their own. */
    GridClimb(Problem problem, double[] changes, double[] logLoads) {
        this.problem = problem;
        this.changes = changes.clone();
        this.logLoads = logLoads.clone();
    }

    /** A start that is safe for this level and every lower one: the powers that noise alone demands. */
    static GridClimb fromSilence(Problem problem, double level) {
        double[] changes =
                new PowerEquation(problem.part, Vectors.filled(problem.size, level)).map(new double[problem.size]);
        double[] presentMw = problem.powersMw(new double[problem.size]);
        for (int place = 0; place < problem.size; place++) {
            double needed = problem.roundUp(place, Math.log(changes[place] / presentMw[place]));
            changes[place] = Math.min(needed, problem.ceilings[place]);
        }
        return new GridClimb(problem, changes, Vectors.filled(problem.size, SILENT_LOG_LOAD));
    }

    GridClimb copy() {
        return new GridClimb(problem, changes, logLoads);
    }

    /**
     * Returns whether the level was reached: false when some cell would have to pass its ceiling, or {@code goOn}
     * refused. With {@code toTheEnd}, such a cell stays at its ceiling while the others finish climbing.
     */
    boolean reach(double level, boolean toTheEnd, BooleanSupplier goOn) {
        double logLevel = Math.log(level);
        double accuracy = Math.max(MARGIN, problem.tolerance / 20);
        blocked = false;
        while (goOn.getAsBoolean()) {
            problem.part.linearise(problem.powersMw(changes), Vectors.exp(logLoads), problem.tangent());
            double[] tangentChanges = changes.clone();
            double[] tangentRadiated = new double[problem.size];
            for (int place = 0; place < problem.size; place++) {
                tangentRadiated[place] = changes[place] + problem.logActivity(logLoads[place]);
            }
            double[] rises = new double[problem.size];
            for (int sweeps = 0; sweeps < MAX_SWEEPS_PER_PASS; sweeps++) {
                double move = sweep(logLevel, tangentChanges, tangentRadiated, rises);
                if (blocked && !toTheEnd) {
                    return false;
                }
                // The tangent is out by the square of the distance from its point, so finer sweeps would be wasted.
                double distance = Math.min(1, Vectors.maxAbs(rises));
                if (move < accuracy && distance * distance < accuracy) {
                    return !blocked;
                }
                if (move < Math.max(accuracy, distance * distance / 50)) {
                    break;
                }
            }
        }
        return false;
    }

    /** Updates every cell once, and returns the largest move in log radiated power. */
    private double sweep(double logLevel, double[] tangentChanges, double[] tangentRadiated, double[] rises) {
        Linearisation tangent = problem.tangent();
        double largest = 0;
        for (int place = 0; place < problem.size; place++) {
            double slope = tangent.ownSlope()[place];
            double logLoad = tangent.logLoad()[place]
                    - slope * (changes[place] - tangentChanges[place])
                    + tangent.coupling().rowTimes(place, rises);
            if (logLoad > logLevel + MARGIN) {
                double raised = problem.roundUp(place, changes[place] + (logLoad - logLevel - MARGIN) / slope);
                blocked |= raised == Double.POSITIVE_INFINITY;
                raised = Math.min(raised, problem.ceilings[place]);
                logLoad -= slope * (raised - changes[place]);
                largest = Math.max(largest, raised - changes[place]);
                changes[place] = raised;
            }
            logLoads[place] = logLoad;
            double rise = changes[place] + problem.logActivity(logLoad) - tangentRadiated[place];
            largest = Math.max(largest, Math.abs(rise - rises[place]));
            rises[place] = rise;
        }
        return largest;
    }

    /** The present state as a plan, with its own loads. */
    PartPlan plan() {
        return problem.evaluate(changes.clone(), Vectors.exp(logLoads));
    }
}
