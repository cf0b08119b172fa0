package dev.plateau.sim.radio;

import java.util.Arrays;

/**
 * Everything that loads depend on and that can change. Nobody changes the arrays once they are here.
 *
 * @param users with the gains that the tilts in force give
 * @param powersDbm each cell's data power
 * @param referenceDbm each cell's reference signal in one resource element; negative infinity when it is off air
 * @param thresholdsDbm the level from which a user takes each cell rather than a lower carrier; NaN for any level
 * @param collapsed the cells that have lost most of their users
 * @param activity each user's demand, as a multiple of the network's own
 */
public record Conditions(
        Users users,
        double[] powersDbm,
        float[] referenceDbm,
        double[] thresholdsDbm,
        boolean[] collapsed,
        float[] activity,
        HandoverOffsets offsets) {
    public boolean isOnAir(int cell) {
        return referenceDbm[cell] != Float.NEGATIVE_INFINITY;
    }

    boolean sameAs(Conditions other) {
        return users == other.users
                && Arrays.equals(thresholdsDbm, other.thresholdsDbm)
                && Arrays.equals(powersDbm, other.powersDbm)
                && Arrays.equals(referenceDbm, other.referenceDbm)
                && Arrays.equals(collapsed, other.collapsed)
                && Arrays.equals(activity, other.activity)
                && offsets == other.offsets;
    }
}
