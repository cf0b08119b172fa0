package dev.plateau.solver.planning;

import java.util.function.DoubleUnaryOperator;

/** The bounds of one setting, and who set each. A hold stands for the present value. */
record Interval(double low, String lowSetBy, double high, String highSetBy, boolean isHold) {
    static final Interval ANY = new Interval(Double.NEGATIVE_INFINITY, "", Double.POSITIVE_INFINITY, "", false);

    static Interval of(String setBy, double low, double high) {
        if (!(low <= high && low < Double.POSITIVE_INFINITY && high > Double.NEGATIVE_INFINITY)) {
            throw new IllegalArgumentException(setBy + " allows nothing: from " + low + " to " + high);
        }
        return new Interval(low, Double.isFinite(low) ? setBy : "", high, Double.isFinite(high) ? setBy : "", false);
    }

    static Interval at(double value, String setBy) {
        return new Interval(value, setBy, value, setBy, true);
    }

    static Interval hold(String setBy) {
        return new Interval(ANY.low, setBy, ANY.high, setBy, true);
    }

    Interval shifted(double by) {
        return new Interval(low + by, lowSetBy, high + by, highSetBy, isHold);
    }

    /** The values in both. Where there is none, this one's nearest to the other's. */
    Interval and(Interval other) {
        if (isHold || other.isHold) {
            return isHold ? this : other;
        }
        return new Interval(
                Math.min(high, Math.max(low, other.low)),
                other.low > low ? other.lowSetBy : lowSetBy,
                Math.max(low, Math.min(high, other.high)),
                other.high < high ? other.highSetBy : highSetBy,
                false);
    }

    /** With its ends on a grid. Where no value of the grid lies between them, the neighbour nearer to the present value. */
    Interval onGrid(double present, DoubleUnaryOperator up, DoubleUnaryOperator down) {
        double first = isHold ? present : up.applyAsDouble(low);
        double last = isHold ? present : down.applyAsDouble(high);
        if (first > last) {
            first = first - present <= present - last ? first : last;
            last = first;
        }
        return new Interval(first, lowSetBy, last, highSetBy, isHold);
    }
}
