package dev.plateau.model.calibration;

import java.util.OptionalDouble;

/**
 * How well the model explains one cell.
 *
 * @param basis what the cell's measurement says
 * @param measuredLoad the load that was measured, if any
 * @param reportedLoad the load that the samples and the traffic counter give, with no fitted term
 * @param fittedLoad the load with the link efficiency and the unreported interference as well
 * @param unreportedShare the share of its interference that a typical sample does not report, from 0 to 1
 * @param demandScale the factor on the samples' demand, link efficiency aside: from the traffic counter, and from
 *     whatever still parts the fitted load from the measured one
 */
public record CellFit(
        Basis basis,
        OptionalDouble measuredLoad,
        double reportedLoad,
        double fittedLoad,
        double unreportedShare,
        double demandScale) {

    /** What a cell's measurement says. */
    public enum Basis {
        /** The model reproduces the measured load. */
        FITTED,
        /** The cell was full, so its demand is at least what was measured. The model may give it a load above 1. */
        SATURATED,
        /** The cell serves no demand in the samples. It interferes at its measured load, and keeps its power. */
        NO_SAMPLES,
        /** No load was measured. The cell takes the terms that all cells share. */
        NO_LOAD;

        static Basis of(OptionalDouble measuredLoad, double demandKbps, CalibrationOptions options) {
            if (demandKbps == 0) {
                return NO_SAMPLES;
            }
            if (measuredLoad.isEmpty()) {
                return NO_LOAD;
            }
            return options.isFull(measuredLoad.getAsDouble()) ? SATURATED : FITTED;
        }
    }
}
