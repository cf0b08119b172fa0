package dev.plateau.controller.guard;

import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Bound;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.LeverState;
import dev.plateau.plugin.Snapshot;

/**
 * Stops a lever that hunts: after several changes of direction in a row, it rests. On a cell that is filling up it may
 * still go back to its baseline if that relieves the cell, or the lock itself would overload it.
 */
record ReversalLock(double maxReversals, int cycles) implements Guard {
    /** A usual hour's growth takes a cell from here to full. */
    private static final double FILLING_LOAD = 0.9;

    @Override
    public Bound bound(Lever lever, CellSnapshot cell, Snapshot domain) {
        LeverState state = cell.lever(lever);
        if (state.reversals() < maxReversals || state.cyclesSinceMove() > cycles) {
            return Bound.NONE;
        }
        double relief = (state.baseline() - state.value())
                * (lever.effect().dataDb() - lever.effect().pullDb());
        double end = cell.measurement().load() >= FILLING_LOAD && relief > 0 ? state.baseline() : state.value();
        return new Bound(
                Math.min(state.value(), end),
                Math.max(state.value(), end),
                "they changed direction " + (long) maxReversals + " times in a row (limits.max_reversals)");
    }
}
