package dev.plateau.controller.guard;

import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.PowerBound;
import dev.plateau.plugin.Snapshot;

/** A cell without data may be the busiest of all, so its neighbours stay as they are. */
record BesideGap() implements Guard {
    @Override
    public PowerBound bound(CellSnapshot cell, Snapshot domain) {
        return domain.neighbours(cell).stream()
                .filter(near -> near.gap().isPresent())
                .findFirst()
                .map(near -> PowerBound.hold(
                        cell,
                        "a neighbour has no usable data (" + near.name() + ": "
                                + near.gap().orElseThrow() + ")"))
                .orElse(PowerBound.NONE);
    }
}
