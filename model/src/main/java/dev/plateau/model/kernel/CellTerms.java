package dev.plateau.model.kernel;

import dev.plateau.model.RateCurve;

/**
 * The constants of the load map, one entry a cell. Sweeps measure a link by ln(1 + SINR), in nats.
 *
 * @param blockShare the power of data in one resource block, as a share of the cell's total power
 * @param noiseMw the noise in one resource block
 * @param loadPerKbps the load that one kbit/s of demand causes on a link of one nat
 */
public record CellTerms(double[] blockShare, double[] noiseMw, double[] loadPerKbps, RateCurve curve) {
    /** The share of its power that a cell radiates at this load. */
    public double activity(double load) {
        return curve.activity(load);
    }

    /** ∂log activity / ∂log load. */
    public double activitySlope(double load) {
        return curve.idleShare() == 0 ? 1 : (1 - curve.idleShare()) * load / activity(load);
    }
}
