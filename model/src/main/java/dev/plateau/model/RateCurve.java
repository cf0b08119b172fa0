package dev.plateau.model;

/**
 * What a link carries, and what a cell radiates:
 *
 * <pre>
 * rate     = min(efficiency × log2(1 + SINR), top rate)
 * activity = idle share + (1 - idle share) × load
 * </pre>
 *
 * @param efficiency the share of Shannon's rate that links reach; several layers can put it above 1
 * @param topBitsPerHz the rate of the highest modulation; infinite when there is no such limit
 * @param idleShare the share of its power that a cell radiates at zero load, as reference signals
 */
public record RateCurve(double efficiency, double topBitsPerHz, double idleShare) {
    public static final RateCurve SHANNON = new RateCurve(1, Double.POSITIVE_INFINITY, 0);

    private static final double LN_2 = Math.log(2);

    public RateCurve {
        if (!(efficiency > 0 && Double.isFinite(efficiency))) {
            throw new IllegalArgumentException("the link efficiency must be above 0, not " + efficiency);
        }
        if (!(topBitsPerHz > 0)) {
            throw new IllegalArgumentException("the top rate must be above 0, not " + topBitsPerHz);
        }
        if (!(idleShare >= 0 && idleShare < 1)) {
            throw new IllegalArgumentException(
                    "the reference signal share must be from 0 to under 1, not " + idleShare);
        }
    }

    /** The rate at a linear SINR. */
    public double bitsPerHz(double sinr) {
        // log1p is several times slower than log, and needed only for the faintest links.
        double nats = sinr < 1e-4 ? Math.log1p(sinr) : Math.log(1 + sinr);
        return Math.min(efficiency * nats / LN_2, topBitsPerHz);
    }

    /** The ln(1 + SINR) that carries one bit a second in one hertz. */
    public double natsPerBit() {
        return LN_2 / efficiency;
    }

    /** The ln(1 + SINR) from which a link has the top rate. */
    public double topNats() {
        return topBitsPerHz * natsPerBit();
    }

    /** The share of its power that a cell radiates at this load. */
    public double activity(double load) {
        return idleShare + (1 - idleShare) * load;
    }

    public RateCurve withEfficiency(double value) {
        return new RateCurve(value, topBitsPerHz, idleShare);
    }

    public RateCurve withTopBitsPerHz(double value) {
        return new RateCurve(efficiency, value, idleShare);
    }

    public RateCurve withIdleShare(double value) {
        return new RateCurve(efficiency, topBitsPerHz, value);
    }
}
