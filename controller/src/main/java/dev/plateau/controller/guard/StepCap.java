package dev.plateau.controller.guard;

import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.PowerBound;
import dev.plateau.plugin.Snapshot;

/** Bounds one cycle's move, since the model is only trusted near the powers at which it was calibrated. */
record StepCap(double maxStepDb) implements Guard {
    @Override
    public PowerBound bound(CellSnapshot cell, Snapshot domain) {
        return PowerBound.within(
                cell.powerDbm(), maxStepDb, "a cell moves at most " + maxStepDb + " dB a cycle (limits.max_step_db)");
    }
}
