package dev.plateau.model.evaluation;

import dev.plateau.model.Network;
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
        return IntStream.range(0, own.length)
                .mapToDouble(period -> Double.isNaN(own[period]) ? estimate(donors, period) : own[period])
                .toArray();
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
