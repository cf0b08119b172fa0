package dev.plateau.controller.guard;

import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.PowerBound;
import dev.plateau.plugin.Snapshot;

/** Lets a cell rest for some cycles after each move. */
record HoldDown(int cycles) implements Guard {
    @Override
    public PowerBound bound(CellSnapshot cell, Snapshot domain) {
        return cell.cyclesSinceMove() > cycles
                ? PowerBound.NONE
                : PowerBound.hold(cell, "they moved in the last " + cycles + " cycles (limits.hold_down_cycles)");
    }
}
