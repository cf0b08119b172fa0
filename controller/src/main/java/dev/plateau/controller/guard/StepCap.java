package dev.plateau.controller.guard;

import dev.plateau.controller.config.Policy;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Bound;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.Snapshot;

/** Bounds one cycle's move, since the model is only trusted near the settings at which it was calibrated. */
record StepCap(Policy.Reach reach) implements Guard {
    @Override
    public Bound bound(Lever lever, CellSnapshot cell, Snapshot domain) {
        return Bound.within(
                cell.lever(lever).value(),
                reach.step(),
                "a cell moves at most " + Guards.distance(reach.step(), lever) + " a cycle (" + reach.stepKey() + ")");
    }
}
