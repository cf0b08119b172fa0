package dev.plateau.controller.estimate;

/**
 * The least fall in peak that is worth a move. The highest of many noisy loads always looks curable, so the band grows
 * with the noise and with the number of cells. It is narrow while moves are under way, so that they finish, and wide
 * once they have stopped, so that noise does not start them again.
 */
public final class NoiseBand {
    /** Without noise, a gain under half a percent is less than the model can promise. */
    private static final double MOVING_SHARE_OF_PEAK = 0.002;

    private static final double STILL_SHARE_OF_PEAK = 0.005;

    /** In units of the largest error expected among all cells' readings. */
    private static final double MOVING_SHARE_OF_NOISE = 0.2;

    private static final double STILL_SHARE_OF_NOISE = 0.7;

    /** About six readings' worth. Until then, further readings may still show a real gain. */
    private static final double SETTLED_DOUBT = 0.16;

    private NoiseBand() {}

    public static double of(Estimate estimate) {
        double largestError = estimate.loadNoise()
                * Math.sqrt(2 * Math.log(1 + estimate.network().cellCount()));
        boolean learning = estimate.followsMove() || estimate.doubt() > SETTLED_DOUBT;
        return Math.max(
                (estimate.followsMove() ? MOVING_SHARE_OF_PEAK : STILL_SHARE_OF_PEAK) * estimate.peak(),
                (learning ? MOVING_SHARE_OF_NOISE : STILL_SHARE_OF_NOISE) * largestError);
    }
}
