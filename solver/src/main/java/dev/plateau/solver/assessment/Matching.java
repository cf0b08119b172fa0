package dev.plateau.solver.assessment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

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
                double growth = mean(with, traffic::total) / mean(without, traffic::total);
                pairs.add(new Pair(without, with, growth > 0 && Double.isFinite(growth) ? growth : 1));
            }
        }
        elasticity = fitElasticity();
    }

    /** What brings the slot's figures without the change to the traffic that it had with it. */
    double factor(Pair pair) {
        return Math.pow(pair.growth(), elasticity);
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
        return pairs.stream()
                .mapToDouble(pair -> factor(pair) * pair.expected(figure::total))
                .sum();
    }

    double expectedAtOldTraffic() {
        return pairs.stream().mapToDouble(pair -> pair.expected(figure::total)).sum();
    }

    /** Least squares in logs. A slot counts by the size of its figure, as it does in the sums. */
    private double fitElasticity() {
        Slope withinSlots = new Slope();
        Slope overall = new Slope();
        for (Pair pair : pairs) {
            double weight = mean(pair.without(), figure::total);
            Slope slot = new Slope();
            for (int period : pair.without()) {
                if (traffic.total(period) > 0 && figure.total(period) > 0) {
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
