package dev.plateau.solver;

import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.kernel.Part;
import org.jspecify.annotations.Nullable;

/**
 * The two sequences of Cavalcante and Stańczak, for one component and one level c:
 *
 * <pre>
 * lower ← P(lower)            from 0
 * upper ← min(P(upper), 1)    from 1
 * </pre>
 *
 * Each entry s is a share of its own cell's maximum power. A cell radiates c s and transmits at max(s, its floor), so
 * that P(s) = max(s, floor) f / c, which is the paper's power map where there are no floors.
 */
final class PowerSequences {
    private final Problem problem;
    private final double level;
    private final double[] maximaMw;
    private final double[] floorShares;
    private double[] lower;
    private double[] upper;

    PowerSequences(Problem problem, double level) {
        this.problem = problem;
        this.level = level;
        maximaMw = problem.powersMw(problem.ceilings);
        floorShares = new double[problem.size];
        for (int place = 0; place < problem.size; place++) {
            double floor = Math.exp(problem.floors[place] - problem.ceilings[place]);
            floorShares[place] = Math.max(floor, Part.VANISHING_POWER_MW);
        }
        lower = new double[problem.size];
        upper = Vectors.filled(problem.size, 1);
    }

    /** Takes one step of both sequences, and returns the verdict if there is one yet. */
    @Nullable
    Verdict advance(double epsilon) {
        double[] nextLower = powerMap(lower);
        double[] nextUpper = cappedPowerMap(upper);
        double longestStep = Math.max(distance(nextLower, lower), distance(nextUpper, upper));
        lower = nextLower;
        upper = nextUpper;

        if (Vectors.max(upper) < 1) {
            return Verdict.ABOVE;
        }
        if (Vectors.max(lower) > Vectors.max(upper)) {
            return Verdict.BELOW;
        }
        return longestStep < epsilon && gap() < epsilon ? Verdict.ABOUT : null;
    }

    /** Takes one step of the upper sequence alone, and returns the largest relative fall. */
    double descend() {
        double[] next = cappedPowerMap(upper);
        double fall = 0;
        for (int place = 0; place < next.length; place++) {
            fall = Math.max(fall, 1 - next[place] / upper[place]);
        }
        upper = next;
        return fall;
    }

    /** The fixed point, if it is within limits, lies between the sequences, so this bounds the error of either. */
    double gap() {
        return distance(upper, lower);
    }

    double[] lower() {
        return lower;
    }

    double[] upper() {
        return upper;
    }

    /** The powers of the upper sequence. After the verdict {@code ABOVE}, their peak is at most the level. */
    double[] upperChanges() {
        double[] changes = new double[upper.length];
        for (int place = 0; place < changes.length; place++) {
            changes[place] = problem.clamp(place, problem.ceilings[place] + Math.log(upper[place]));
        }
        return changes;
    }

    private double[] cappedPowerMap(double[] shares) {
        double[] mapped = powerMap(shares);
        for (int place = 0; place < mapped.length; place++) {
            mapped[place] = Math.min(mapped[place], 1);
        }
        return mapped;
    }

    private double[] powerMap(double[] shares) {
        double[] powersMw = new double[shares.length];
        double[] loads = new double[shares.length];
        for (int place = 0; place < shares.length; place++) {
            double transmitted = Math.max(shares[place], floorShares[place]);
            powersMw[place] = transmitted * maximaMw[place];
            loads[place] = level * shares[place] / transmitted;
        }
        double[] mapped = problem.part.loadMap(powersMw, loads);
        for (int place = 0; place < shares.length; place++) {
            mapped[place] *= powersMw[place] / maximaMw[place] / level;
        }
        return mapped;
    }

    private static double distance(double[] one, double[] other) {
        double distance = 0;
        for (int place = 0; place < one.length; place++) {
            distance = Math.max(distance, Math.abs(one[place] - other[place]));
        }
        return distance;
    }
}
