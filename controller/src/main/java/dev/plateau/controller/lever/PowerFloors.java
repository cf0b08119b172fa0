package dev.plateau.controller.lever;

import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.Setting;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.planning.Bounds;

/** What is particular to power: a cut costs the cell's own users their speed. */
public final class PowerFloors {
    private PowerFloors() {}

    /** No cell is sacrificed for its neighbours: one above the target is cut no further, and a full one regains its power. */
    public static Bounds forOverloaded(DomainSnapshot domain, double[] loads, double target) {
        Bounds.Builder bounds = Bounds.builder("overload");
        for (ObservedCell cell : domain.modelledMembers()) {
            if (loads[cell.index()] > target && !cell.movesBorders()) {
                double lowestDbm =
                        loads[cell.index()] >= 1 ? cell.baselineDbm() : Math.min(cell.baselineDbm(), cell.powerDbm());
                bounds.within(Lever.POWER, cell.index(), lowestDbm, Double.POSITIVE_INFINITY);
            }
        }
        return bounds.build();
    }

    /** Whether the setting helps to cover for a neighbour that is off air where it is, and so should not go back. */
    public static boolean coversAnOutage(Setting setting) {
        return setting.lever().equals(Lever.POWER.id()) && setting.value() > setting.baseline();
    }
}
