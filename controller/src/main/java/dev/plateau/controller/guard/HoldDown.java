package dev.plateau.controller.guard;

import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Bound;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.Snapshot;

/** Lets a cell rest for some cycles after each move. */
record HoldDown(int cycles) implements Guard {
    @Override
    public Bound bound(Lever lever, CellSnapshot cell, Snapshot domain) {
        return cell.cyclesSinceMove() > cycles
                ? Bound.NONE
                : Bound.hold(lever, cell, "they moved in the last " + cycles + " cycles (limits.hold_down_cycles)");
    }
}
