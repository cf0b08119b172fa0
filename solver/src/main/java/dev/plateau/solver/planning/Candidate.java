package dev.plateau.solver.planning;

import dev.plateau.model.algebra.Vectors;

/**
 * Allowed powers that a {@link LocalSearch} has judged on the exact model. Loads that are not finite are infinite.
 *
 * @param loads the loads after handovers with the expected hysteresis
 * @param worstLoads for each cell, the higher of that and its load if there were no hysteresis; 0 for a cell known
 *     only by its measured load, which no plan can lower, unless samples hand over to it
 * @deprecated use {@link Plan} and {@link Forecast}
 */
@Deprecated
public record Candidate(double[] powersDbm, double[] loads, double[] worstLoads) {
    public double worstPeak() {
        return Vectors.maxAbs(worstLoads);
    }

    /** The sum of the worst loads' excess over a target. */
    public double excessOver(double target) {
        double excess = 0;
        for (double load : worstLoads) {
            excess += Math.max(0, load - target);
        }
        return excess;
    }

    /** The sum of the distances from other powers. */
    public double changeFromDb(double[] otherDbm) {
        double[] changesDb = powersDbm.clone();
        Vectors.addScaled(changesDb, -1, otherDbm);
        return Vectors.sumAbs(changesDb);
    }
}
