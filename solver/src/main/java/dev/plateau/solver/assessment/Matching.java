package dev.plateau.solver.assessment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sets each slot's periods with the change against those without, at like traffic. Where a slot's traffic has grown by a
 * factor g, its figures without the change are raised by g^β. The elasticity β comes from how the figure followed
 * traffic from day to day, before the change.
 */
final class Matching {
    static final int NO_DAY = -1;

    /** Traffic that differs between days by less than this shows no slope, and the slope over the hours of a day is taken. */
    private static final double LEAST_TRAFFIC_SPREAD = 0.005;

    /** @param growth of the slot's traffic */
    record Pair(int[] without, int[] with, double growth) {
        /** The sum of a figure over as many periods without the change as there are with it. */
        double expected(IntToDoubleFunction figure) {
            return with.length * mean(without, figure);
        }
    }

    final List<Pair> pairs = new ArrayList<>();

    private final Series traffic;
    private final Series figure;
    private final double elasticity;

    /** Of all slots' traffic together. */
    private final double growth;

    /** The share of the differences between slots' growths that is more than chance. */
    private final double steadyShare;

    Matching(LikeHours hours, Series traffic, Series figure, int leftOutDay) {
        this.traffic = traffic;
        this.figure = figure;
        for (int[] slot : hours.slots) {
            int[] known = Arrays.stream(slot)
                    .filter(period -> hours.dayOf(period) != leftOutDay && traffic.has(period) && figure.has(period))
                    .toArray();
            int[] without =
                    Arrays.stream(known).filter(period -> !hours.isWith(period)).toArray();
            int[] with = Arrays.stream(known).filter(hours::isWith).toArray();
            if (without.length > 0 && with.length > 0) {
                pairs.add(new Pair(without, with, ratio(mean(with, traffic::total), mean(without, traffic::total))));
            }
        }
        elasticity = fitElasticity();
        growth = ratio(measured(traffic::total), atOldTraffic(traffic));
        steadyShare = steadyShare();
    }

    double growth() {
        return growth;
    }

    /**
     * What brings a slot's single readings without the change to the traffic that it had with it. Chance is left out of
     * the slot's growth: a burst would lower its own slot's factor, and so be taken out of the peak.
     */
    double factor(Pair pair) {
        return Math.pow(growth * Math.pow(pair.growth() / growth, steadyShare), elasticity);
    }

    /** The sum of a figure over the periods with the change. */
    double measured(IntToDoubleFunction value) {
        return pairs.stream()
                .mapToDouble(pair -> pair.with().length * mean(pair.with(), value))
                .sum();
    }

    double measured() {
        return measured(figure::total);
    }

    double expected() {
        return expected(figure, elasticity);
    }

    /** The sum that a series would have had without the change, if it follows traffic with this elasticity. */
    double expected(Series series, double exponent) {
        return pairs.stream()
                .mapToDouble(pair -> Math.pow(pair.growth(), exponent) * pair.expected(series::total))
                .sum();
    }

    double atOldTraffic(Series series) {
        return expected(series, 0);
    }

    /** By period, in logs so that a few busy ones hide nothing: its figure, less what the like periods of its phase and its own traffic suggest. */
    double[] residuals(int periodCount) {
        double[] residuals = new double[periodCount];
        for (Pair pair : pairs) {
            for (int[] like : List.of(pair.without(), pair.with())) {
                int[] positive = Arrays.stream(like)
                        .filter(period -> Double.isFinite(logLevel(period)))
                        .toArray();
                double usual = mean(positive, this::logLevel);
                for (int period : positive) {
                    residuals[period] = logLevel(period) - usual;
                }
            }
        }
        return residuals;
    }

    private double logLevel(int period) {
        return Math.log(figure.total(period)) - elasticity * Math.log(traffic.total(period));
    }

    /** What is more than chance shows in both the odd and the even days. */
    private double steadyShare() {
        double seen = 0;
        double inBoth = 0;
        for (Pair pair : pairs) {
            if (pair.without().length > 1 && pair.with().length > 1) {
                double weight = pair.expected(traffic::total);
                seen += weight * Math.pow(Math.log(pair.growth() / growth), 2);
                inBoth += weight * logExcessGrowth(pair, 0) * logExcessGrowth(pair, 1);
            }
        }
        return inBoth > 0 ? Math.min(1, inBoth / seen) : 0;
    }

    private double logExcessGrowth(Pair pair, int first) {
        double with = mean(everyOther(pair.with(), first), traffic::total);
        return Math.log(ratio(with, mean(everyOther(pair.without(), first), traffic::total)) / growth);
    }

    private static int[] everyOther(int[] periods, int first) {
        return IntStream.iterate(first, at -> at < periods.length, at -> at + 2)
                .map(at -> periods[at])
                .toArray();
    }

    /** 1 where there is no traffic to compare. */
    private static double ratio(double kbps, double otherKbps) {
        return kbps > 0 && otherKbps > 0 ? kbps / otherKbps : 1;
    }

    /** Least squares in logs. A period counts by the size of figure that its traffic suggests, as it does in the sums. */
    private double fitElasticity() {
        Slope withinSlots = new Slope();
        Slope overall = new Slope();
        for (Pair pair : pairs) {
            double perKbps = mean(pair.without(), figure::total) / mean(pair.without(), traffic::total);
            Slope slot = new Slope();
            for (int period : pair.without()) {
                if (traffic.total(period) > 0 && figure.total(period) > 0) {
                    double weight = perKbps * traffic.total(period);
                    slot.add(Math.log(traffic.total(period)), Math.log(figure.total(period)), weight);
                    overall.add(Math.log(traffic.total(period)), Math.log(figure.total(period)), weight);
                }
            }
            withinSlots.pool(slot);
        }
        return Math.max(0, withinSlots.leaningTo(overall.leaningTo(1)));
    }

    private static double mean(int[] periods, IntToDoubleFunction value) {
        double sum = 0;
        for (int period : periods) {
            sum += value.applyAsDouble(period);
        }
        return sum / periods.length;
    }

    /** A weighted regression's sums about its running means. */
    private static final class Slope {
        private double weights;
        private double meanX;
        private double meanY;
        private double squares;
        private double products;

        void add(double x, double y, double weight) {
            weights += weight;
            double dx = x - meanX;
            meanX += dx * weight / weights;
            meanY += (y - meanY) * weight / weights;
            squares += weight * dx * (x - meanX);
            products += weight * dx * (y - meanY);
        }

        /** Adds a group that has means of its own. */
        void pool(Slope group) {
            weights += group.weights;
            squares += group.squares;
            products += group.products;
        }

        double leaningTo(double fallback) {
            double ridge = weights * LEAST_TRAFFIC_SPREAD * LEAST_TRAFFIC_SPREAD;
            return weights > 0 ? (products + ridge * fallback) / (squares + ridge) : fallback;
        }
    }
}
