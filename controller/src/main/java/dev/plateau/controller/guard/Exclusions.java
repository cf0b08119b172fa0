package dev.plateau.controller.guard;

import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.PowerBound;
import dev.plateau.plugin.Snapshot;

/** Keeps still the cells that are excluded, yielded or quarantined, or behind an adapter that cannot write. */
record Exclusions() implements Guard {
    @Override
    public PowerBound bound(CellSnapshot cell, Snapshot domain) {
        return cell.isHeld()
                ? PowerBound.hold(cell, "they are excluded, yielded, quarantined or read-only")
                : PowerBound.NONE;
    }
}
