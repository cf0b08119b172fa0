package dev.plateau.solver.planning;

import dev.plateau.model.Settings;
import dev.plateau.model.algebra.Vectors;
import java.util.function.DoubleUnaryOperator;

/**
 * The factor by which all traffic can grow before the peak reaches 1. Under 1, traffic must shrink; without traffic it is
 * infinite.
 *
 * @param present at the present settings
 * @param optimised at the settings with the lowest peak
 */
public record Headroom(double present, double optimised) {
    /** Headroom is shown to three digits, which secant steps reach in a handful of probes. */
    private static final double TOLERANCE = 1e-4;

    /** Enough for halving alone to reach the tolerance from a guess that is out by a million. */
    private static final int MOST_PROBES = 40;

    /** A plan for traffic within this share of that which fills the network is as good there as a new search's. */
    private static final double LIKE_TRAFFIC = 0.1;

    /** Takes the plan with the lowest peak at today's traffic. */
    static Headroom of(Model model, PlanRequest peak, Plan lowest) {
        Settings now = Settings.present(model.demand.network());
        double present = scaleAtFullLoad(
                scale -> scale == 1
                        ? lowest.peakBefore()
                        : model.grown(scale).forecast(now).peak(),
                1);
        if (Double.isInfinite(present) || present == 0) {
            return new Headroom(present, present);
        } else if (model.isOnePeriod() && lowest.isProven()) {
            return new Headroom(present, scaleAtFullLoad(lowestPeaks(model, peak, lowest.after()), 1));
        }
        Settings best = Math.abs(present - 1) < LIKE_TRAFFIC
                ? lowest.settings()
                : Methods.answer(model.grown(present), peak).after().settings();
        return new Headroom(
                present,
                scaleAtFullLoad(scale -> model.grown(scale).forecast(best).peak(), present));
    }

    /** The exact lowest peak at any scale. Each solve starts from the last one's plan. */
    private static DoubleUnaryOperator lowestPeaks(Model model, PlanRequest peak, Forecast today) {
        Forecast[] last = {today};
        return scale -> {
            if (scale == 1) {
                return today.peak();
            }
            double[] loads = last[0].highestLoads();
            Vectors.scale(loads, 1 / last[0].peak());
            Forecast found = Methods.answer(
                            model.grown(scale),
                            peak.with(
                                    solve -> solve.warmStart(last[0].settings().powersDbm(), loads)))
                    .after();
            last[0] = found.isFinite() ? found : last[0];
            return found.peak();
        };
    }

    /**
     * Finds the scale at which the peak is 1, from a guess. Load grows faster than demand, so the root lies between any
     * scale and that scale over its peak. The inverse of the peak is nearly linear in the inverse of the scale, which
     * suits secant steps.
     */
    private static double scaleAtFullLoad(DoubleUnaryOperator peakAtScale, double guess) {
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
            // A secant step's error is under the product of the last two, which spares the probe that would confirm it.
            if (next > low && next < high && Math.abs((peak - 1) * (1 / lastInversePeak - 1)) < TOLERANCE) {
                return next;
            }
            if (Double.isFinite(peak)) {
                lastInverseScale = 1 / scale;
                lastInversePeak = 1 / peak;
            }
            scale = next > low && next < high ? next : low > 0 ? Math.sqrt(low * high) : high / 4;
        }
        return low;
    }
}
