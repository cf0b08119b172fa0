package dev.plateau.controller.guard;

import dev.plateau.controller.config.Policy;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Bound;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.Snapshot;

/** Bounds how far a lever gets from its baseline, either way. One that is further, as after an edit, is brought back. */
record BaselineDistance(Policy.Reach reach) implements Guard {
    @Override
    public Bound bound(Lever lever, CellSnapshot cell, Snapshot domain) {
        return Bound.within(
                cell.lever(lever).baseline(),
                reach.fromBaseline(),
                "a cell stays within " + Guards.distance(reach.fromBaseline(), lever) + " of its baseline ("
                        + reach.fromBaselineKey() + ")");
    }
}
