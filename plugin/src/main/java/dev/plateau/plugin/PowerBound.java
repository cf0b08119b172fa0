package dev.plateau.plugin;

import java.util.Objects;

/**
 * The powers that a cell may take. Either end may be infinite.
 *
 * @param reason completes "Held because ...", for several cells at once: "they serve a hospital"
 */
public record PowerBound(double lowestDbm, double highestDbm, String reason) {
    public static final PowerBound NONE = new PowerBound(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, "");

    public PowerBound {
        Objects.requireNonNull(reason, "reason");
        if (!(lowestDbm <= highestDbm)) {
            throw new IllegalArgumentException("no power is from " + lowestDbm + " to " + highestDbm + " dBm");
        }
    }

    /** Keeps the cell as it is. */
    public static PowerBound hold(CellSnapshot cell, String reason) {
        return within(cell.powerDbm(), 0, reason);
    }

    public static PowerBound atLeast(double lowestDbm, String reason) {
        return new PowerBound(lowestDbm, Double.POSITIVE_INFINITY, reason);
    }

    public static PowerBound within(double powerDbm, double reachDb, String reason) {
        return new PowerBound(powerDbm - reachDb, powerDbm + reachDb, reason);
    }
}
