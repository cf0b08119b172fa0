package dev.plateau.controller.guard;

import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Bound;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.Snapshot;
import java.util.Set;
import java.util.stream.Collectors;

/** Cells that share a knob, as an antenna, move only while the domain can move them all. */
final class SharedKnob implements Guard {
    private final DomainSnapshot domain;
    private final Set<String> stuck;

    SharedKnob(DomainSnapshot domain, Lever lever) {
        this.domain = domain;
        stuck = domain.cells().stream()
                .filter(cell -> cell.index() >= domain.network().cellCount()
                        || !cell.lever(lever).isKnown()
                        || !cell.isMember())
                .map(cell -> lever.sharedBy(domain.described().get(cell.index())))
                .filter(knob -> !knob.isEmpty())
                .collect(Collectors.toSet());
    }

    @Override
    public Bound bound(Lever lever, CellSnapshot cell, Snapshot all) {
        return stuck.contains(lever.sharedBy(domain.described().get(((ObservedCell) cell).index())))
                ? Bound.hold(lever, cell, "they share their " + lever.id() + " with a cell that cannot move")
                : Bound.NONE;
    }
}
