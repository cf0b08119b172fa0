package dev.plateau.controller.guard;

import dev.plateau.controller.domain.DomainSettings;
import dev.plateau.model.lever.Address;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Bound;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.Snapshot;

/** Moves no lever that could not be restored. */
record NoReturn(DomainSettings settings) implements Guard {
    @Override
    public Bound bound(Lever lever, CellSnapshot cell, Snapshot domain) {
        return settings.stored(Address.of(lever.parameter(), cell.name()))
                        .filter(setting ->
                                settings.allows(setting, cell.lever(lever).baseline()))
                        .isPresent()
                ? Bound.NONE
                : Bound.hold(
                        lever,
                        cell,
                        cell.noKnobReason()
                                .map(why -> "the adapter withholds their knob (" + why + ")")
                                .orElse("their knob cannot be set to their baseline, so they could not return to it"));
    }
}
