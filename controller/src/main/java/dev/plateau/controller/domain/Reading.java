package dev.plateau.controller.domain;

import dev.plateau.model.Grid;
import org.jspecify.annotations.Nullable;

/**
 * What an adapter shows at one address. What is not known is NaN.
 *
 * @param pending a value that was accepted, and is not in force yet
 * @param allowed null if the adapter cannot set it
 * @param barred it is of a relation over which nobody is handed over
 */
public record Reading(
        double value,
        double pending,
        double tolerance,
        @Nullable Grid allowed,
        boolean barred) {
    public static final Reading UNKNOWN = new Reading(Double.NaN, Double.NaN, Change.SAME, null, false);

    public boolean isKnown() {
        return !Double.isNaN(value);
    }

    public boolean allows(double other) {
        return allowed != null && Math.abs(allowed.nearest(other) - other) <= tolerance;
    }
}
