package dev.plateau.model.kernel;

/**
 * The constants of the load map, one entry a cell.
 *
 * @param blockShare the power of data in one resource block, as a share of the cell's total power
 * @param noiseMw the noise in one resource block
 * @param loadPerKbps the load that one kbit/s of demand causes at a rate of one nat per hertz
 * @param referenceSignalShare the share of its power that a cell radiates at zero load
 */
public record CellTerms(double[] blockShare, double[] noiseMw, double[] loadPerKbps, double referenceSignalShare) {
    /** The share of its power that a cell radiates at this load. */
    public double activity(double load) {
        return referenceSignalShare + (1 - referenceSignalShare) * load;
    }

    /** ∂log activity / ∂log load. */
    public double activitySlope(double load) {
        return referenceSignalShare == 0 ? 1 : (1 - referenceSignalShare) * load / activity(load);
    }
}
