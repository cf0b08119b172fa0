package dev.plateau.plugin;

import dev.plateau.model.lever.Lever;
import java.util.Objects;

/**
 * The values that one lever of a cell may take. Either end may be infinite.
 *
 * @param reason completes "Held because ...", for several cells at once: "they serve a hospital"
 */
public record Bound(double lowest, double highest, String reason) {
    public static final Bound NONE = new Bound(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, "");

    public Bound {
        Objects.requireNonNull(reason, "reason");
        if (!(lowest <= highest)) {
            throw new IllegalArgumentException("no value is from " + lowest + " to " + highest);
        }
    }

    /** Keeps the lever where it is. */
    public static Bound hold(Lever lever, CellSnapshot cell, String reason) {
        return within(cell.lever(lever).value(), 0, reason);
    }

    public static Bound within(double value, double reach, String reason) {
        return new Bound(value - reach, value + reach, reason);
    }
}
