package dev.plateau.sim.radio;

/**
 * How the air departs from the controller's model.
 *
 * @param linkEfficiency the share of Shannon's rate that a link reaches
 * @param topBitsPerHz the rate that no link exceeds
 * @param saturates whether an overloaded cell radiates at load 1 and carries only what fits
 * @param refillShare the share of traffic that keeps its blocks, and so grows and shrinks with its link's rate
 * @param minLevelDbm a user whose data arrives weaker than this, in one resource element, has no service
 * @param hysteresisDb how much stronger a neighbour must be, with its offset, to take a user
 */
public record Physics(
        double linkEfficiency,
        double topBitsPerHz,
        boolean saturates,
        double refillShare,
        double minLevelDbm,
        double hysteresisDb) {
    private static final double LN_2 = Math.log(2);

    /** Under this SINR, log(1 + x) loses its digits and x is as good. */
    private static final double LINEAR_SINR = 1e-8;

    /** Keeps the loads of a network that no power can serve finite. */
    private static final double RUNAWAY_LOAD = 1_000;

    double bitsPerHz(double sinr) {
        double nats = sinr < LINEAR_SINR ? Math.max(sinr, Float.MIN_NORMAL) : Math.log(1 + sinr);
        return Math.min(linkEfficiency / LN_2 * nats, topBitsPerHz);
    }

    double highestRadiatedLoad() {
        return saturates ? 1 : RUNAWAY_LOAD;
    }
}
