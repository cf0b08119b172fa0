package dev.plateau.solver.planning;

import dev.plateau.model.Network;

/**
 * Turns rules about coverage into limits on power.
 *
 * @deprecated use {@link Bounds} and {@link Planner#coverageBounds}
 */
@Deprecated
public final class Limits {
    private Limits() {}

    /**
     * The lowest power of a cell at which the samples that it covers at {@code powerDbm} keep the minimum RSRP, all but
     * {@code shareAtRisk} of its samples. Samples already below the minimum set no floor.
     */
    public static double coverageFloorDbm(
            Network network, int cell, double powerDbm, double minRsrpDbm, double shareAtRisk) {
        return Coverage.floorDbm(network, cell, powerDbm, minRsrpDbm, shareAtRisk);
    }

    /** The network in which no cell may go further than this under its present power. */
    public static Network withMaxCut(Network network, double maxCutDb) {
        Bounds.Builder floors = Bounds.builder("the deepest cut");
        for (int cell = 0; cell < network.cellCount(); cell++) {
            floors.powerDbm(cell, network.cell(cell).powerDbm() - maxCutDb, Double.POSITIVE_INFINITY);
        }
        return Coverage.withFloors(network, floors.build());
    }
}
