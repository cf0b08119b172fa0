package dev.plateau.sim.radio;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Finds x = f(x) for a load map by Anderson acceleration: each step goes to the blend of recent values of f whose
 * residuals cancel best. If that has not worked soon, plain iteration takes over, which always converges.
 */
final class FixedPoint {
    private static final double TOLERANCE = 1e-6;
    private static final int MEMORY = 8;
    private static final int ACCELERATED_STEPS = 60;
    private static final int MAX_STEPS = 5_000;

    private record Step(double[] value, double[] residual) {
        Step less(double weight, Step other) {
            return new Step(
                    FixedPoint.less(value, weight, other.value), FixedPoint.less(residual, weight, other.residual));
        }
    }

    private FixedPoint() {}

    /** Returns the last value of the map, whose values lie from 0 to {@code ceiling}. */
    static double[] find(UnaryOperator<double[]> map, double[] start, double ceiling) {
        Deque<Step> history = new ArrayDeque<>();
        double[] point = start;
        for (int steps = 1; ; steps++) {
            double[] value = map.apply(point);
            Step step = new Step(value, less(value, 1, point));
            if (isSettled(step) || steps == MAX_STEPS) {
                return value;
            }
            point = steps < ACCELERATED_STEPS ? blend(step, history, ceiling) : value;
            history.addFirst(step);
            if (history.size() > MEMORY) {
                history.removeLast();
            }
        }
    }

    private static boolean isSettled(Step step) {
        for (int n = 0; n < step.value.length; n++) {
            if (Math.abs(step.residual[n]) > TOLERANCE * step.value[n]) {
                return false;
            }
        }
        return true;
    }

    /** Least squares by Gram-Schmidt, carrying the values along with the residuals. */
    private static double[] blend(Step latest, Deque<Step> history, double ceiling) {
        List<Step> basis = new ArrayList<>();
        Step best = latest;
        for (Step earlier : history) {
            Step direction = latest.less(1, earlier);
            double lengthBefore = dot(direction.residual, direction.residual);
            for (Step axis : basis) {
                direction = withoutComponent(direction, axis);
            }
            if (dot(direction.residual, direction.residual) > 1e-8 * lengthBefore) {
                basis.add(direction);
                best = withoutComponent(best, direction);
            }
        }
        // Far from the fixed point a blend can point the wrong way, so it stays near the plain step.
        double[] point = new double[latest.value.length];
        for (int n = 0; n < point.length; n++) {
            double plain = latest.value[n];
            point[n] = Math.max(plain / 2, Math.min(best.value[n], Math.min(2 * plain, ceiling)));
        }
        return point;
    }

    private static Step withoutComponent(Step step, Step axis) {
        return step.less(dot(step.residual, axis.residual) / dot(axis.residual, axis.residual), axis);
    }

    private static double[] less(double[] from, double weight, double[] other) {
        double[] difference = new double[from.length];
        for (int n = 0; n < from.length; n++) {
            difference[n] = from[n] - weight * other[n];
        }
        return difference;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int n = 0; n < one.length; n++) {
            sum += one[n] * other[n];
        }
        return sum;
    }
}
