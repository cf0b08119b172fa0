package dev.plateau.solver.assessment;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * How far an estimate may be off, found by making it again with each day left out. Each phase adds (n − 1)/n times the
 * squared deviations of its n estimates to the variance, and Welch's formula gives the degrees of freedom.
 */
record Jackknife(double variance, double degreesOfFreedom) {
    /** Student's t at 97.5%, for 1 to 10 degrees of freedom. */
    private static final double[] STUDENT = {12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228};

    /** Takes the days of each phase. */
    static Jackknife of(List<int[]> phases, IntToDoubleFunction estimateWithoutDay) {
        double variance = 0;
        double varianceOfVariance = 0;
        int freedom = 0;
        for (int[] days : phases) {
            double[] estimates =
                    Arrays.stream(days).mapToDouble(estimateWithoutDay).toArray();
            double mean = Arrays.stream(estimates).average().orElse(Double.NaN);
            if (days.length < 2 || !Double.isFinite(mean)) {
                return new Jackknife(Double.POSITIVE_INFINITY, 1);
            }
            double squares = Arrays.stream(estimates)
                    .map(estimate -> (estimate - mean) * (estimate - mean))
                    .sum();
            double share = squares * (days.length - 1) / days.length;
            variance += share;
            varianceOfVariance += share * share / (days.length - 1);
            freedom += days.length - 1;
        }
        return new Jackknife(variance, varianceOfVariance > 0 ? variance * variance / varianceOfVariance : freedom);
    }

    /** The number of standard errors that a 95% interval reaches each way. */
    double student() {
        int whole = Math.max(1, (int) (degreesOfFreedom + 1e-9));
        return whole <= STUDENT.length ? STUDENT[whole - 1] : 1.96 + 2.38 / whole + 3.0 / whole / whole;
    }
}
