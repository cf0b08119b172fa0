package dev.plateau.model.calibration;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * What the measurements say of the share of its power that an idle cell radiates. It shows in how a cell's load per bit
 * grows as its neighbours fill, so one period says nothing.
 *
 * <p>The two are the ends of the values that fit about as well as the best. Figures are given for the lowest, at which
 * turning a quiet cell down gains least.
 */
public record IdleShares(double lowest, double highest) {

    /** From a cell that falls silent to one that interferes whatever its load. */
    private static final double[] TRIED = {0, 0.1, 0.2, 0.35, 0.55, 0.95};

    /** Two standard deviations in a likelihood ratio over 16 independent cells: exp(4 / 16). */
    private static final double ALIKE = 1.28;

    /** Closer values than this give the same plan. */
    private static final double SAME = 0.15;

    /** What one period leaves open. */
    static IdleShares from(double lowest) {
        return new IdleShares(lowest, Math.max(lowest, TRIED[TRIED.length - 1]));
    }

    static IdleShares known(double share) {
        return new IdleShares(share, share);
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
        return new IdleShares(lowest, highest);
    }

    /** Whether a plan must be tried at both ends. */
    public boolean isOpen() {
        return highest - lowest > SAME;
    }
}
