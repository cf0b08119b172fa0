package dev.plateau.model;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A cell's antenna. Its electrical tilt is a lever, and is the cell's setting {@code tilt}. Angles are down from the horizon.
 *
 * @param name shared by the cells that tilt together; empty if the cell has it alone
 * @param fixedTiltDeg the tilt that no plan moves: the mechanical one, or one that is not known to be electrical
 * @param minTiltDeg like {@code maxTiltDeg}, the end of the electrical tilt's range
 */
public record Antenna(
        String name,
        OptionalDouble heightM,
        double fixedTiltDeg,
        double minTiltDeg,
        double maxTiltDeg,
        Optional<Beam> beam) {
    /** Nothing is known of it. Remote tilt units usually reach from 0 to 12 degrees, or a little further. */
    public static final Antenna UNKNOWN = new Antenna("", OptionalDouble.empty(), 0, 0, 15, Optional.empty());

    public Antenna {
        if (!(minTiltDeg <= maxTiltDeg
                && Double.isFinite(fixedTiltDeg + minTiltDeg + maxTiltDeg + heightM.orElse(0)))) {
            throw new IllegalArgumentException(
                    "an antenna needs finite values, and its least tilt not above its greatest");
        }
    }
}
