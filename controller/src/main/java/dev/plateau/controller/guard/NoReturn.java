package dev.plateau.controller.guard;

import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.PowerBound;
import dev.plateau.plugin.Snapshot;

/** Moves no cell that could not be restored. */
record NoReturn() implements Guard {
    @Override
    public PowerBound bound(CellSnapshot cell, Snapshot domain) {
        return cell.allows(cell.baselineDbm())
                ? PowerBound.NONE
                : PowerBound.within(
                        cell.powerDbm(),
                        0,
                        cell.noKnobReason()
                                .map(why -> "the adapter withholds their knob (" + why + ")")
                                .orElse("their knob cannot be set to their baseline, so they could not return to it"));
    }
}
