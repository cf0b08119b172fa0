package dev.plateau.plugin;

import java.util.Objects;

/**
 * The powers that a cell may take. Either end may be infinite.
 *
 * @param reason completes "Held because ...", for several cells at once: "they serve a hospital"
 * @param holds the cell's other levers must stay as they are too
 */
public record PowerBound(double lowestDbm, double highestDbm, String reason, boolean holds) {
    public static final PowerBound NONE = new PowerBound(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, "");

    public PowerBound {
        Objects.requireNonNull(reason, "reason");
        if (!(lowestDbm <= highestDbm)) {
            throw new IllegalArgumentException("no power is from " + lowestDbm + " to " + highestDbm + " dBm");
        }
    }

    public PowerBound(double lowestDbm, double highestDbm, String reason) {
        this(lowestDbm, highestDbm, reason, false);
    }

    /** Keeps all of the cell's levers as they are. */
    public static PowerBound hold(CellSnapshot cell, String reason) {
        return new PowerBound(cell.powerDbm(), cell.powerDbm(), reason, true);
    }

    public static PowerBound atLeast(double lowestDbm, String reason) {
        return new PowerBound(lowestDbm, Double.POSITIVE_INFINITY, reason);
    }

    public static PowerBound within(double powerDbm, double reachDb, String reason) {
        return new PowerBound(powerDbm - reachDb, powerDbm + reachDb, reason);
    }
}
