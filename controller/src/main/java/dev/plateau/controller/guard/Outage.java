package dev.plateau.controller.guard;

import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.model.lever.Effect;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Bound;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.Snapshot;

/** The neighbours of a cell whose outage leaves a hole cover for it, so none may reach less far than at baseline until it is back. */
record Outage(DomainSnapshot domain) implements Guard {
    @Override
    public Bound bound(Lever lever, CellSnapshot cell, Snapshot all) {
        Effect effect = lever.effect();
        double reach = effect.dataDb() + effect.referenceDb() - effect.tiltDeg();
        double baseline = cell.lever(lever).baseline();
        return domain.neighbours(cell).stream()
                .filter(near -> reach != 0 && domain.leavesAHole(near))
                .findFirst()
                .map(off -> new Bound(
                        reach > 0 ? baseline : Double.NEGATIVE_INFINITY,
                        reach < 0 ? baseline : Double.POSITIVE_INFINITY,
                        "they cover for " + off.name() + ", which is off air"))
                .orElse(Bound.NONE);
    }
}
