package dev.plateau.model.calibration;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What the measurements say of the share of its power that an idle cell radiates. It shows in how a cell's load per bit
 * grows as its neighbours fill, so one period says nothing.
 *
 * @param taken the value that figures are given for
 * @param lowest like {@code highest}, the end of the values that fit about as well as the best
 */
public record IdleShares(double taken, double lowest, double highest) {
    /** LTE's reference signals take about this share. */
    public static final double USUAL = 0.1;

    /** From a cell that falls silent to one that interferes whatever its load. */
    private static final double[] TRIED = {0, USUAL, 0.2, 0.35, 0.55, 0.95};

    /** Two standard deviations in a likelihood ratio over 16 independent cells: exp(4 / 16). */
    private static final double ALIKE = 1.28;

    /** Closer values than this give the same plan. */
    private static final double SAME = 0.15;

    static final IdleShares OPEN = new IdleShares(USUAL, TRIED[0], TRIED[TRIED.length - 1]);

    static IdleShares known(double share) {
        return new IdleShares(share, share, share);
    }

    /** Takes the mean squared error in load that each value leaves, and the least error that counters can show. */
    static IdleShares fit(DoubleUnaryOperator misfit, double leastMisfit) {
        double[] misfits = Arrays.stream(TRIED)
                .map(misfit)
                .map(error -> error + leastMisfit)
                .toArray();
        double least = Arrays.stream(misfits).min().orElseThrow();
        double[] likely = IntStream.range(0, TRIED.length)
                .filter(place -> misfits[place] <= ALIKE * least)
                .mapToDouble(place -> TRIED[place])
                .toArray();
        double lowest = likely[0];
        double highest = likely[likely.length - 1];
        return new IdleShares(Math.max(lowest, Math.min(highest, USUAL)), lowest, highest);
    }

    /** The other values under which a plan must gain too. */
    public double[] others() {
        return DoubleStream.of(lowest, highest)
                .filter(share -> Math.abs(share - taken) > SAME)
                .toArray();
    }
}
