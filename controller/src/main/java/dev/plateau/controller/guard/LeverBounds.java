package dev.plateau.controller.guard;

import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.model.Grid;
import dev.plateau.model.Settings;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Bound;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The values of one lever that all guards together leave each modelled cell, and which guard set each end. Immutable. */
final class LeverBounds {
    /** A value is beyond a bound only by more than rounding noise. */
    private static final double SLACK = 1e-6;

    /** One end of a cell's range. The cell's own limits have no guard. */
    record End(double value, String guard, String reason) {}

    final Lever lever;
    final End[] floors;
    final End[] ceilings;

    /** For each cell that has no other allowed value, the guard that took the last one away; otherwise null. */
    final End[] holders;

    private final DomainSnapshot domain;
    private final Settings present;
    private final List<Map.Entry<String, Bound[]>> byGuard;

    /** Takes each guard's bounds, in the order of the domain's modelled members. */
    LeverBounds(DomainSnapshot domain, Lever lever, Settings present, List<Map.Entry<String, Bound[]>> byGuard) {
        this.domain = domain;
        this.lever = lever;
        this.present = present;
        this.byGuard = byGuard;
        floors = Arrays.stream(present.values(lever))
                .mapToObj(value -> new End(value, "", ""))
                .toArray(End[]::new);
        ceilings = floors.clone();
        holders = new End[floors.length];
        List<ObservedCell> members = domain.modelledMembers();
        for (int member = 0; member < members.size(); member++) {
            ObservedCell cell = members.get(member);
            if (cell.lever(lever).isKnown()) {
                Grid grid = lever.grid(domain.network().cell(cell.index()));
                floors[cell.index()] = new End(grid.lowest(), "", "");
                ceilings[cell.index()] = new End(grid.highest(), "", "");
                for (Map.Entry<String, Bound[]> guard : byGuard) {
                    if (holders[cell.index()] == null) {
                        narrow(cell, grid, guard.getKey(), guard.getValue()[member]);
                    }
                }
            }
        }
    }

    /** An allowed value. It is above the present one where a guard brings the cell back towards its baseline. */
    double lowest(int cell) {
        return floors[cell].value;
    }

    double highest(int cell) {
        return ceilings[cell].value;
    }

    /** A value that counts as the present one stays exactly that. */
    double nearest(int cell, double wanted) {
        double bounded = Math.max(lowest(cell), Math.min(highest(cell), wanted));
        return Math.abs(bounded - present.value(lever, cell)) < SLACK ? present.value(lever, cell) : bounded;
    }

    /** Where many cycles could take the cells. One that the step cap leaves no move stays where it is. */
    LeverBounds inTheEnd() {
        Bound[] held = domain.modelledMembers().stream()
                .map(cell -> holders[cell.index()] == null ? Bound.NONE : Bound.hold(lever, cell, ""))
                .toArray(Bound[]::new);
        return new LeverBounds(
                domain,
                lever,
                present,
                byGuard.stream()
                        .map(guard -> guard.getKey().equals(Guards.STEP_CAP) ? Map.entry("", held) : guard)
                        .toList());
    }

    LeverBounds held() {
        return within(
                "",
                domain.modelledMembers().stream()
                        .map(cell -> cell.lever(lever).isKnown() ? Bound.hold(lever, cell, "") : Bound.NONE)
                        .toArray(Bound[]::new));
    }

    /** These bounds within a further guard's, which wins where they conflict. */
    LeverBounds within(String guard, Bound[] bounds) {
        return new LeverBounds(
                domain,
                lever,
                present,
                Stream.concat(Stream.of(Map.entry(guard, bounds)), byGuard.stream())
                        .toList());
    }

    private void narrow(ObservedCell cell, Grid grid, String guard, Bound bound) {
        int index = cell.index();
        double now = cell.lever(lever).value();
        double baseline = cell.lever(lever).baseline();
        double lowest = grid.atOrAbove(Math.min(bound.lowest(), Math.max(now, baseline)));
        double highest = grid.atOrBelow(Math.max(bound.highest(), Math.min(now, baseline)));
        boolean narrows = lowest > lowest(index) || highest < highest(index);
        if (lowest > lowest(index)) {
            floors[index] = new End(Math.min(lowest, highest(index)), guard, bound.reason());
        }
        if (highest < highest(index)) {
            ceilings[index] = new End(Math.max(highest, lowest(index)), guard, bound.reason());
        }
        boolean stuck = narrows && lowest(index) > now - SLACK && highest(index) < now + SLACK;
        if (stuck || (bound.lowest() == now && bound.highest() == now)) {
            // A knob with steps can leave no move within a bound that is not itself a hold.
            String coarse = grid.isContinuous() || bound.lowest() == bound.highest()
                    ? ""
                    : ", and their knob's next step is further";
            holders[index] = new End(now, guard, bound.reason() + coarse);
            floors[index] = holders[index];
            ceilings[index] = holders[index];
        }
    }
}
