package dev.plateau.solver.planning;

import java.util.function.DoubleUnaryOperator;

/**
 * The factor by which all traffic can grow before the peak reaches 1. Under 1, traffic must shrink; without traffic it is
 * infinite.
 *
 * @param present at the present powers
 * @param optimised at the powers with the lowest peak
 */
public record Headroom(double present, double optimised) {
    private static final double TOLERANCE = 1e-4;
    private static final int MOST_PROBES = 40;

    /**
     * Finds the scale at which the peak is 1, from a guess. Load grows faster than demand, so the root lies between any
     * scale and that scale over its peak. The inverse of the peak is nearly linear in the inverse of the scale, which
     * suits secant steps.
     */
    static double scaleAtFullLoad(DoubleUnaryOperator peakAtScale, double guess) {
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double scale = guess;
        double lastInverseScale = 0;
        double lastInversePeak = 0;
        for (int probe = 0; probe < MOST_PROBES; probe++) {
            double peak = peakAtScale.applyAsDouble(scale);
            if (peak == 0) {
                return Double.POSITIVE_INFINITY;
            }
            if (Math.abs(peak - 1) < TOLERANCE) {
                return scale;
            }
            low = Math.max(low, Math.min(scale, scale / peak));
            high = Math.min(high, Math.max(scale, scale / peak));
            if (high - low < TOLERANCE * high) {
                break;
            }
            double slope = (1 / scale - lastInverseScale) / (1 / peak - lastInversePeak);
            double next = 1 / (1 / scale + (1 - 1 / peak) * slope);
            if (Double.isFinite(peak)) {
                lastInverseScale = 1 / scale;
                lastInversePeak = 1 / peak;
            }
            scale = next > low && next < high ? next : low > 0 ? Math.sqrt(low * high) : high / 4;
        }
        return low;
    }
}
