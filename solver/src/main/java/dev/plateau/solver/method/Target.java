package dev.plateau.solver.method;

import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Status;

/**
 * The peak that least change is asked to reach, and the one that it aims at.
 *
 * @param aim the same, unless that is out of reach
 */
public record Target(double peak, double aim) {
    /** The default target gives up this share of the possible gain, whose last part takes most of the change. */
    private static final double GAIN_FORGONE = 0.1;

    /**
     * A target out of reach is replaced by one this many tolerances above the lowest peak. Only one plan has exactly that
     * peak, and it cuts every cell, however far from the congestion.
     */
    private static final double TOLERANCES_OF_MARGIN = 5;

    public static Target of(SolveOptions options, double baselinePeak, double lowestPeak) {
        double peak = options.targetPeak().orElse(lowestPeak + GAIN_FORGONE * Math.max(0, baselinePeak - lowestPeak));
        boolean outOfReach = peak * (1 + options.tolerance()) < lowestPeak;
        return new Target(
                peak,
                outOfReach
                        ? lowestPeak * (1 + TOLERANCES_OF_MARGIN * options.tolerance())
                        : Math.max(peak, lowestPeak));
    }

    /** The status of a plan with this peak, whose search ended as it did. */
    public static Status statusOf(SolveOptions options, Status searched, double peak) {
        if (peak > 1 + options.tolerance()) {
            return graver(searched, Status.OVERLOADED);
        }
        boolean missed = peak > options.targetPeak().orElse(1) * (1 + options.tolerance());
        return missed ? graver(searched, Status.TARGET_UNREACHABLE) : searched;
    }

    public static Status graver(Status one, Status other) {
        return one.compareTo(other) >= 0 ? one : other;
    }
}
