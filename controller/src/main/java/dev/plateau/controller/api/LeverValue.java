package dev.plateau.controller.api;

import dev.plateau.model.lever.Lever;

/**
 * Where a cell stands on one lever. What is not known is NaN.
 *
 * @param planned what the cycle wrote, proposed or planned
 */
public record LeverValue(String lever, String unit, double value, double baseline, double planned) {
    static LeverValue of(Lever lever, double value, double baseline, double planned) {
        return new LeverValue(lever.id(), lever.unit(), value, baseline, planned);
    }
}
