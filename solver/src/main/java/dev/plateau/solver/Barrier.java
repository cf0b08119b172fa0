package dev.plateau.solver;

/**
 * One variable a cell, each between 0 and a limit, as an interior-point method keeps them: strictly inside, with a price
 * on each bound. A variable whose limit is 0 stays at 0.
 *
 * <p>Given the gradient g that the rest of the problem will have after a step, Newton's step for a variable is {@code
 * yield × (push - g)}.
 */
final class Barrier {
    /** A limit this small differs from 0 only by rounding. */
    private static final double NO_ROOM = 1e-9;

    /** A step covers at most this share of the way to a bound. Nearer, and the next would have no room to turn back. */
    private static final double TO_BOUND = 0.8;

    final double[] values;
    private final double[] limits;
    private final double[] lowPrices;
    private final double[] highPrices;
    private final double[] steps;
    private final double[] lowPriceSteps;
    private final double[] highPriceSteps;
    private int boundCount;

    /** Starts each variable at its wish, or midway if that is nearer, on the central path of the given weight. */
    Barrier(double[] limits, double[] wishes, double weight) {
        int size = limits.length;
        this.limits = limits;
        values = new double[size];
        lowPrices = new double[size];
        highPrices = new double[size];
        steps = new double[size];
        lowPriceSteps = new double[size];
        highPriceSteps = new double[size];
        for (int at = 0; at < size; at++) {
            if (isFree(at)) {
                values[at] = Math.min(wishes[at], limits[at] / 2);
                lowPrices[at] = weight / values[at];
                highPrices[at] = weight / room(at);
                boundCount += Double.isFinite(limits[at]) ? 2 : 1;
            }
        }
    }

    int boundCount() {
        return boundCount;
    }

    /** The sum of each distance to a bound times its price, which is 0 at the optimum. */
    double gap() {
        double gap = 0;
        for (int at = 0; at < values.length; at++) {
            gap += values[at] * lowPrices[at] + (highPrices[at] > 0 ? room(at) * highPrices[at] : 0);
        }
        return gap;
    }

    double yield(int at) {
        return isFree(at) ? 1 / (lowPrices[at] / values[at] + highPrices[at] / room(at)) : 0;
    }

    double push(int at, double weight) {
        return isFree(at) ? weight / values[at] - weight / room(at) : 0;
    }

    /** Sets a variable's step, and those of its prices, and returns the first. */
    double aim(int at, double gradient, double weight) {
        if (isFree(at)) {
            double step = this.yield(at) * (push(at, weight) - gradient);
            steps[at] = step;
            lowPriceSteps[at] = (weight - lowPrices[at] * step) / values[at] - lowPrices[at];
            highPriceSteps[at] = (weight + highPrices[at] * step) / room(at) - highPrices[at];
        }
        return steps[at];
    }

    /** The share of the aimed steps at which the first variable would reach a bound. */
    double reach() {
        double reach = Double.POSITIVE_INFINITY;
        for (int at = 0; at < values.length; at++) {
            reach = Math.min(reach, Math.min(untilZero(values[at], steps[at]), untilZero(room(at), -steps[at])));
        }
        return reach;
    }

    /** The share of the aimed steps at which the first price would reach 0. */
    double priceReach() {
        double reach = Double.POSITIVE_INFINITY;
        for (int at = 0; at < values.length; at++) {
            reach = Math.min(reach, untilZero(lowPrices[at], lowPriceSteps[at]));
            reach = Math.min(reach, untilZero(highPrices[at], highPriceSteps[at]));
        }
        return reach;
    }

    /**
     * Takes a share of the aimed steps, and the whole of the prices'. Each stops short of its own bound. Were one variable
     * to hold back all, a target near the lowest peak would take a step for every cell that it cuts.
     */
    void move(double share) {
        for (int at = 0; at < values.length; at++) {
            values[at] += Math.max(-TO_BOUND * values[at], Math.min(TO_BOUND * room(at), share * steps[at]));
            lowPrices[at] += Math.max(-TO_BOUND * lowPrices[at], lowPriceSteps[at]);
            highPrices[at] += Math.max(-TO_BOUND * highPrices[at], highPriceSteps[at]);
        }
    }

    private boolean isFree(int at) {
        return limits[at] > NO_ROOM;
    }

    private double room(int at) {
        return limits[at] - values[at];
    }

    private static double untilZero(double value, double step) {
        return step < 0 ? value / -step : Double.POSITIVE_INFINITY;
    }
}
