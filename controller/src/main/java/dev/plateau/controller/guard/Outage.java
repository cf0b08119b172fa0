package dev.plateau.controller.guard;

import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.PowerBound;
import dev.plateau.plugin.Snapshot;

/** The neighbours of a cell that is off air cover for it, and so stay as they are until it is back. */
record Outage() implements Guard {
    @Override
    public PowerBound bound(CellSnapshot cell, Snapshot domain) {
        return domain.neighbours(cell).stream()
                .filter(CellSnapshot::isOffAir)
                .findFirst()
                .map(off -> PowerBound.hold(cell, "they cover for " + off.name() + ", which is off air"))
                .orElse(PowerBound.NONE);
    }
}
