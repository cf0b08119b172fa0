package dev.plateau.controller.guard;

import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Bound;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.Snapshot;

/** Keeps still the cells that are excluded, yielded or quarantined, or behind an adapter that cannot write. */
record Exclusions() implements Guard {
    @Override
    public Bound bound(Lever lever, CellSnapshot cell, Snapshot domain) {
        return cell.isHeld()
                ? Bound.hold(lever, cell, "they are excluded, yielded, quarantined or read-only")
                : Bound.NONE;
    }
}
