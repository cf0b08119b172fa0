package dev.plateau.controller.guard;

import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Bound;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.Snapshot;

/** The neighbours of a cell that is off air cover for it, and so stay as they are until it is back. */
record Outage() implements Guard {
    @Override
    public Bound bound(Lever lever, CellSnapshot cell, Snapshot domain) {
        return domain.neighbours(cell).stream()
                .filter(CellSnapshot::isOffAir)
                .findFirst()
                .map(off -> Bound.hold(lever, cell, "they cover for " + off.name() + ", which is off air"))
                .orElse(Bound.NONE);
    }
}
