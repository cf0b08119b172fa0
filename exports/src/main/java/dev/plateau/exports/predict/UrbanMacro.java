package dev.plateau.exports.predict;

import dev.plateau.exports.network.ListedAntenna;
import dev.plateau.model.Beam;
import dev.plateau.model.Decibels;
import java.util.Optional;

/** The urban macro model of 3GPP TR 38.901 without line of sight, for a handset 1.5 m above the ground. */
final class UrbanMacro {
    /** Table 7.4.1-1. */
    static final double SHADOWING_DB = 6;

    /** Table 7.2-1, as is the nearest that a user comes to a mast. */
    static final double INDOOR_SHARE = 0.8;

    static final double NEAREST_M = 35;

    private static final double HANDSET_M = 1.5;
    private static final double SECTOR_GAIN_DBI = 17;
    private static final double OMNI_GAIN_DBI = 11;

    private UrbanMacro() {}

    /** Table 7.4.1-1: 13.54 + 39.08 log d + 20 log f, with d in metres along the ray and f in GHz. */
    static double pathLossDb(ListedAntenna antenna, double groundM) {
        double rise = antenna.heightM() - HANDSET_M;
        return 13.54 + 19.54 * Math.log10(groundM * groundM + rise * rise) + 20 * Math.log10(antenna.frequencyGhz());
    }

    /** Table 7.4.3-2: the wall of a low-loss building, 30% glass and 70% concrete, and 0.5 dB a metre within it. */
    static double indoorLossDb(double frequencyGhz, double depthM) {
        double throughWall =
                0.3 * Decibels.toLinear(-2 - 0.2 * frequencyGhz) + 0.7 * Decibels.toLinear(-5 - 4 * frequencyGhz);
        return 5 - Decibels.fromLinear(throughWall) + 0.5 * depthM;
    }

    /**
     * The parabolic pattern of table 7.3-1, 65 degrees wide. That table is for one element; a whole panel's vertical
     * beam is 10 degrees, with side lobes 20 dB down (TR 36.814), unless another is listed.
     * {@code offAxisDeg} is NaN for an omnidirectional one.
     */
    static double antennaGainDb(ListedAntenna antenna, Optional<Beam> listed, double groundM, double offAxisDeg) {
        double belowBeamDeg = Math.toDegrees(Math.atan((antenna.heightM() - HANDSET_M) / groundM)) - antenna.tiltDeg();
        double verticalDb =
                listed.isPresent() ? -listed.get().gainDb(belowBeamDeg) : Math.min(12 * square(belowBeamDeg / 10), 20);
        return Double.isNaN(offAxisDeg)
                ? OMNI_GAIN_DBI - verticalDb
                : SECTOR_GAIN_DBI - Math.min(12 * square(offAxisDeg / 65) + verticalDb, 30);
    }

    private static double square(double value) {
        return value * value;
    }
}
