package dev.plateau.model;

import java.util.List;

/**
 * The values that a setting may take: a range, steps, or a list, always within its limits.
 *
 * @param anchor a value from which steps are counted
 * @param step 0 when the setting moves freely
 * @param allowed the only values that it takes, ascending; empty when there is no such list. It overrides the step
 */
public record Grid(double min, double max, double anchor, double step, List<Double> allowed) {
    /** A value this close to an allowed one counts as that one, so that rounding noise never costs a step. */
    private static final double SLACK = 1e-7;

    /** The multiples of a step between two limits. */
    public static Grid of(double min, double max, double step) {
        if (!(min <= max && step >= 0 && Double.isFinite(step))) {
            throw new IllegalArgumentException("no grid runs from " + min + " to " + max + " in steps of " + step);
        }
        return new Grid(min, max, 0, step, List.of());
    }

    /** Whether every value between the limits is allowed. */
    public boolean isContinuous() {
        return step == 0 && allowed.isEmpty();
    }

    /** The lowest allowed value; negative infinity when there is no floor. */
    public double lowest() {
        return atOrAbove(min);
    }

    public double highest() {
        return atOrBelow(max);
    }

    /** The lowest allowed value that is not under the given one; positive infinity when there is none. */
    public double atOrAbove(double value) {
        double found = round(Math.max(value, min), 1);
        return found <= max + SLACK ? found : Double.POSITIVE_INFINITY;
    }

    /** The highest allowed value that is not over the given one; negative infinity when there is none. */
    public double atOrBelow(double value) {
        double found = round(Math.min(value, max), -1);
        return found >= min - SLACK ? found : Double.NEGATIVE_INFINITY;
    }

    /** The allowed value closest to the given one; the higher on a tie. */
    public double nearest(double value) {
        double above = atOrAbove(value);
        double below = atOrBelow(value);
        return above - value <= value - below ? above : below;
    }

    boolean isEmpty() {
        return highest() == Double.NEGATIVE_INFINITY;
    }

    /** Rounds up (direction 1) or down (-1) to the list or the step, ignoring the limits. */
    private double round(double value, int direction) {
        if (!allowed.isEmpty()) {
            for (int n = 0; n < allowed.size(); n++) {
                double candidate = allowed.get(direction > 0 ? n : allowed.size() - 1 - n);
                if (direction * (candidate - value) >= -SLACK) {
                    return candidate;
                }
            }
            return direction * Double.POSITIVE_INFINITY;
        }
        if (step == 0) {
            return value;
        }
        return anchor + direction * Math.ceil((direction * (value - anchor) - SLACK) / step) * step;
    }
}
