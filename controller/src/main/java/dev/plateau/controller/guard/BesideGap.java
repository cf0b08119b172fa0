package dev.plateau.controller.guard;

import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Bound;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.Snapshot;

/** A cell without data may be the busiest of all, so its neighbours stay as they are. */
record BesideGap() implements Guard {
    @Override
    public Bound bound(Lever lever, CellSnapshot cell, Snapshot domain) {
        return domain.neighbours(cell).stream()
                .filter(near -> near.gap().isPresent())
                .findFirst()
                .map(near -> Bound.hold(
                        lever,
                        cell,
                        "a neighbour has no usable data (" + near.name() + ": "
                                + near.gap().orElseThrow() + ")"))
                .orElse(Bound.NONE);
    }
}
