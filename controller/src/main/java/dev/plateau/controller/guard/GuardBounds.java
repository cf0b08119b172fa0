package dev.plateau.controller.guard;

import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.model.PowerGrid;
import dev.plateau.plugin.PowerBound;
import dev.plateau.solver.planning.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The powers that all guards together leave each modelled cell, and which guard set each end. Immutable. */
public final class GuardBounds {
    /** A power is beyond a bound only by more than rounding noise. */
    private static final double SLACK_DB = 1e-6;

    private static final int MOST_RULINGS = 30;

    /** One end of a cell's range. The cell's own limits have no guard. */
    private record End(double powerDbm, String guard, String reason) {}

    private final DomainSnapshot domain;
    private final List<Map.Entry<String, PowerBound[]>> byGuard;
    private final End[] floors;
    private final End[] ceilings;

    /** For each cell that has no other allowed power, the guard that took the last one away; otherwise null. */
    private final End[] holders;

    GuardBounds(DomainSnapshot domain, List<Map.Entry<String, PowerBound[]>> byGuard) {
        this.domain = domain;
        this.byGuard = byGuard;
        floors = domain.network().cells().stream()
                .map(cell -> new End(PowerGrid.of(cell).lowestDbm(), "", ""))
                .toArray(End[]::new);
        ceilings = domain.network().cells().stream()
                .map(cell -> new End(PowerGrid.of(cell).highestDbm(), "", ""))
                .toArray(End[]::new);
        holders = new End[floors.length];
        List<ObservedCell> members = domain.modelledMembers();
        for (Map.Entry<String, PowerBound[]> guard : byGuard) {
            PowerBound[] bounds = guard.getValue();
            for (int member = 0; member < bounds.length; member++) {
                if (holders[members.get(member).index()] == null) {
                    narrow(members.get(member), guard.getKey(), bounds[member]);
                }
            }
        }
    }

    /** An allowed power. It is above the present one where a guard brings the cell back towards its baseline. */
    public double lowestDbm(int cell) {
        return floors[cell].powerDbm;
    }

    public double highestDbm(int cell) {
        return ceilings[cell].powerDbm;
    }

    /** Each cell's power brought within its bounds. One that counts as the present power stays exactly that. */
    public double[] nearest(double[] powersDbm) {
        double[] within = domain.network().powersDbm();
        Arrays.setAll(within, cell -> {
            double boundedDbm = Math.max(lowestDbm(cell), Math.min(highestDbm(cell), powersDbm[cell]));
            return Math.abs(boundedDbm - within[cell]) < SLACK_DB ? within[cell] : boundedDbm;
        });
        return within;
    }

    public boolean holdAll() {
        return domain.modelledMembers().stream()
                .allMatch(cell ->
                        lowestDbm(cell.index()) == cell.powerDbm() && highestDbm(cell.index()) == cell.powerDbm());
    }

    public Bounds forPlanner() {
        Bounds.Builder bounds = Bounds.builder("the guards");
        for (int cell = 0; cell < floors.length; cell++) {
            if (holders[cell] != null) {
                bounds.hold(cell);
            } else {
                bounds.powerDbm(cell, lowestDbm(cell), highestDbm(cell));
            }
        }
        return bounds.build();
    }

    /** Where many cycles could take the cells. One that the step cap leaves no move stays where it is. */
    public GuardBounds inTheEnd() {
        PowerBound[] held = domain.modelledMembers().stream()
                .map(cell -> holders[cell.index()] == null ? PowerBound.NONE : PowerBound.hold(cell, ""))
                .toArray(PowerBound[]::new);
        return new GuardBounds(
                domain,
                byGuard.stream()
                        .map(guard -> guard.getKey().equals(Guards.STEP_CAP) ? Map.entry("", held) : guard)
                        .toList());
    }

    /** These bounds within a further guard's, which wins where they conflict. */
    GuardBounds within(String guard, PowerBound[] bounds) {
        return new GuardBounds(
                domain,
                Stream.concat(Stream.of(Map.entry(guard, bounds)), byGuard.stream())
                        .toList());
    }

    /** Why the cell may not take this power; empty if it may. */
    public Optional<String> objection(int cell, double powerDbm) {
        return powerDbm < lowestDbm(cell) - PowerChange.SAME_DB
                ? Optional.of(floors[cell].reason)
                : powerDbm > highestDbm(cell) + PowerChange.SAME_DB
                        ? Optional.of(ceilings[cell].reason)
                        : Optional.empty();
    }

    /** Which guards held cells, and which stopped those that a plan moves as far as they may go. */
    public List<Ruling> rulings(double[] powersDbm) {
        Map<List<String>, List<ObservedCell>> groups = new LinkedHashMap<>();
        for (ObservedCell cell : domain.modelledMembers()) {
            int index = cell.index();
            double moveDb = powersDbm[index] - cell.powerDbm();
            End end = holders[index] != null ? holders[index] : moveDb < 0 ? floors[index] : ceilings[index];
            if (!end.guard.isEmpty()
                    && (holders[index] != null
                            || (moveDb != 0 && Math.abs(powersDbm[index] - end.powerDbm) <= PowerChange.SAME_DB))) {
                String why = (holders[index] != null ? "Held because " : "Cut short because ") + end.reason;
                groups.computeIfAbsent(List.of(end.guard, why), key -> new ArrayList<>())
                        .add(cell);
            }
        }
        // Reasons can name cells, and a cycle's record must stay small.
        return groups.entrySet().stream()
                .limit(MOST_RULINGS)
                .map(group -> new Ruling(
                        group.getKey().get(0),
                        false,
                        group.getKey().get(1) + ": " + CellLists.of(group.getValue()) + "."))
                .toList();
    }

    private void narrow(ObservedCell cell, String guard, PowerBound bound) {
        int index = cell.index();
        double presentDbm = cell.powerDbm();
        PowerGrid grid = PowerGrid.of(domain.network().cell(index));
        double lowestDbm = grid.atOrAboveDbm(Math.min(bound.lowestDbm(), Math.max(presentDbm, cell.baselineDbm())));
        double highestDbm = grid.atOrBelowDbm(Math.max(bound.highestDbm(), Math.min(presentDbm, cell.baselineDbm())));
        boolean narrows = lowestDbm > lowestDbm(index) || highestDbm < highestDbm(index);
        if (lowestDbm > lowestDbm(index)) {
            floors[index] = new End(Math.min(lowestDbm, highestDbm(index)), guard, bound.reason());
        }
        if (highestDbm < highestDbm(index)) {
            ceilings[index] = new End(Math.max(highestDbm, lowestDbm(index)), guard, bound.reason());
        }
        boolean stuck =
                narrows && lowestDbm(index) > presentDbm - SLACK_DB && highestDbm(index) < presentDbm + SLACK_DB;
        if (stuck || (bound.lowestDbm() == presentDbm && bound.highestDbm() == presentDbm)) {
            // A knob with steps can leave no move within a bound that is not itself a hold.
            String coarse = grid.isContinuous() || bound.lowestDbm() == bound.highestDbm()
                    ? ""
                    : ", and their knob's next step is further";
            holders[index] = new End(presentDbm, guard, bound.reason() + coarse);
            floors[index] = holders[index];
            ceilings[index] = holders[index];
        }
    }
}
