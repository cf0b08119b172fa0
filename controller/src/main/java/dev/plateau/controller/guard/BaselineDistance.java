package dev.plateau.controller.guard;

import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.PowerBound;
import dev.plateau.plugin.Snapshot;

/** Bounds how far a cell gets from its baseline, either way. One that is further, as after an edit, is brought back. */
record BaselineDistance(double maxDb) implements Guard {
    @Override
    public PowerBound bound(CellSnapshot cell, Snapshot domain) {
        return PowerBound.within(
                cell.baselineDbm(),
                maxDb,
                "a cell stays within " + maxDb + " dB of its baseline (limits.max_from_baseline_db)");
    }
}
