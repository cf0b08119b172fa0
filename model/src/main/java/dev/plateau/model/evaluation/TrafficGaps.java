package dev.plateau.model.evaluation;

import static dev.plateau.model.algebra.Vectors.dot;

import dev.plateau.model.Network;
import dev.plateau.model.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Estimates traffic that was not counted, from the neighbours whose traffic rises and falls most like the cell's own.
 * The network's general level stands in as one more neighbour, for when they are missing too.
 */
final class TrafficGaps {
    /** One neighbour's own noise would carry over; many would be less alike. */
    private static final int DONORS = 3;

    /** A fit of two terms needs about a day of hours, and terms that differ by more than a counter's noise. */
    private static final int FEWEST_FOR_A_FIT = 20;

    private static final double TOO_ALIKE = 1e-3;

    /** A fit that departs from the neighbours by more than this factor has left the hours that it knows. */
    private static final double MOST_DEPARTURE = 1.5;

    private final Network network;
    private final double[][] knownKbps;
    private final double[] levels;

    /** Takes a row for each period, with NaN where the traffic is not known. */
    TrafficGaps(Network network, double[][] knownKbps) {
        this.network = network;
        this.knownKbps = knownKbps;
        double[] sums = new double[network.cellCount()];
        int[] counts = new int[sums.length];
        for (double[] row : knownKbps) {
            for (int cell = 0; cell < sums.length; cell++) {
                sums[cell] += Double.isNaN(row[cell]) ? 0 : row[cell];
                counts[cell] += Double.isNaN(row[cell]) ? 0 : 1;
            }
        }
        levels = new double[knownKbps.length];
        for (int period = 0; period < levels.length; period++) {
            double seen = 0;
            double usual = 0;
            for (int cell = 0; cell < sums.length; cell++) {
                seen += Double.isNaN(knownKbps[period][cell]) ? 0 : knownKbps[period][cell];
                usual += Double.isNaN(knownKbps[period][cell]) ? 0 : sums[cell] / counts[cell];
            }
            levels[period] = usual > 0 ? seen / usual : 1;
        }
    }

    /** The cell's traffic in each period. One that was never counted has this much in the network's busiest. */
    double[] of(int cell, double busiestKbps) {
        double[] own = column(cell);
        if (Arrays.stream(own).allMatch(Double::isNaN)) {
            double highest =
                    Math.max(Double.MIN_NORMAL, Arrays.stream(levels).max().orElse(1));
            return Arrays.stream(levels)
                    .map(level -> busiestKbps * level / highest)
                    .toArray();
        }
        List<Donor> donors = new ArrayList<>(List.of(Donor.of(own, levels)));
        for (int neighbour : network.neighbours(cell)) {
            Donor donor = Donor.of(own, column(neighbour));
            if (donor.misfit < donors.get(0).misfit) {
                donors.add(donor);
            }
        }
        donors.sort(Comparator.comparingDouble(Donor::misfit));
        double[] alike = IntStream.range(0, own.length)
                .mapToDouble(period -> estimate(donors, period))
                .toArray();
        double[] fitted = fit(own, alike);
        return IntStream.range(0, own.length)
                .mapToDouble(period -> Double.isNaN(own[period])
                        ? Math.max(
                                alike[period] / MOST_DEPARTURE,
                                Math.min(MOST_DEPARTURE * alike[period], fitted[period]))
                        : own[period])
                .toArray();
    }

    /**
     * A hot cell departs from the general level in the same hours as its neighbours, but further. So its traffic is fitted
     * by least squares to theirs and to the level together, unless the two are too alike to tell apart.
     */
    private double[] fit(double[] own, double[] alike) {
        int[] known = IntStream.range(0, own.length)
                .filter(period -> !Double.isNaN(own[period]))
                .toArray();
        double[] y = Arrays.stream(known).mapToDouble(period -> own[period]).toArray();
        double[] a = Arrays.stream(known).mapToDouble(period -> alike[period]).toArray();
        double[] b = Arrays.stream(known).mapToDouble(period -> levels[period]).toArray();
        double determinant = dot(a, a) * dot(b, b) - dot(a, b) * dot(a, b);
        if (known.length < FEWEST_FOR_A_FIT || !(determinant > TOO_ALIKE * dot(a, a) * dot(b, b))) {
            return alike;
        }
        double[] fitted = alike.clone();
        Vectors.scale(fitted, (dot(y, a) * dot(b, b) - dot(y, b) * dot(a, b)) / determinant);
        Vectors.addScaled(fitted, (dot(y, b) * dot(a, a) - dot(y, a) * dot(a, b)) / determinant, levels);
        return fitted;
    }

    private static double estimate(List<Donor> donors, int period) {
        List<Donor> present = donors.stream()
                .filter(donor -> !Double.isNaN(donor.values[period]))
                .limit(DONORS)
                .toList();
        double weights = 0;
        double sum = 0;
        for (Donor donor : present) {
            double weight = 1 / (donor.misfit * donor.misfit + Float.MIN_NORMAL);
            weights += weight;
            sum += weight * donor.ratio * donor.values[period];
        }
        return sum / weights;
    }

    private double[] column(int cell) {
        return Arrays.stream(knownKbps).mapToDouble(row -> row[cell]).toArray();
    }

    /** The least-squares ratio, in which busy hours count most, and the share of the squares that it leaves. */
    private record Donor(double[] values, double ratio, double misfit) {
        static Donor of(double[] own, double[] other) {
            double owns = 0;
            double others = 0;
            double products = 0;
            int count = 0;
            for (int period = 0; period < own.length; period++) {
                if (!Double.isNaN(own[period] + other[period])) {
                    owns += own[period] * own[period];
                    others += other[period] * other[period];
                    products += own[period] * other[period];
                    count++;
                }
            }
            if (products == 0) {
                return new Donor(other, 0, 1);
            }
            // A few shared periods fit well by chance.
            return new Donor(other, products / others, 1 - products * products / (owns * others) + 1.0 / count / count);
        }
    }
}
