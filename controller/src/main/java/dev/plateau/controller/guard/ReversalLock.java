package dev.plateau.controller.guard;

import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.PowerBound;
import dev.plateau.plugin.Snapshot;

/**
 * Stops a cell that hunts: after several changes of direction in a row, it rests. A cut cell that is filling up may still
 * take its power back, or the lock itself would overload it.
 */
record ReversalLock(double maxReversals, int cycles) implements Guard {
    /** A usual hour's growth takes a cell from here to full. */
    private static final double FILLING_LOAD = 0.9;

    @Override
    public PowerBound bound(CellSnapshot cell, Snapshot domain) {
        if (cell.reversals() < maxReversals || cell.cyclesSinceMove() > cycles) {
            return PowerBound.NONE;
        }
        double highestDbm = cell.measurement().load() >= FILLING_LOAD
                ? Math.max(cell.powerDbm(), cell.baselineDbm())
                : cell.powerDbm();
        return new PowerBound(
                cell.powerDbm(),
                highestDbm,
                "they changed direction " + (long) maxReversals + " times in a row (limits.max_reversals)");
    }
}
