package dev.plateau.controller.guard;

import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.model.Grid;
import dev.plateau.model.Settings;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.PowerBound;
import dev.plateau.solver.planning.Bounds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The powers that all guards together leave each modelled cell, and which guard set each end. Immutable. */
public final class GuardBounds {
    /** A power is beyond a bound only by more than rounding noise. */
    private static final double SLACK_DB = 1e-6;

    /** More would swell every stored cycle, and nobody would read them. */
    private static final int MOST_RULINGS = 30;

    /** One end of a cell's range. The cell's own limits have no guard. */
    private record End(double powerDbm, String guard, String reason) {}

    private final DomainSnapshot domain;
    private final List<Map.Entry<String, PowerBound[]>> byGuard;
    private final End[] floors;
    private final End[] ceilings;

    /** For each cell that has no other allowed power, the guard that took the last one away; otherwise null. */
    private final End[] holders;

    private final OffsetBounds offsets;
    private final double offsetStepDb;

    /** An offset step of 0 holds every offset. */
    GuardBounds(DomainSnapshot domain, List<Map.Entry<String, PowerBound[]>> byGuard, double offsetStepDb) {
        BitSet held = new BitSet();
        this.domain = domain;
        this.byGuard = byGuard;
        floors = domain.network().cells().stream()
                .map(cell -> new End(cell.powerGrid().lowest(), "", ""))
                .toArray(End[]::new);
        ceilings = domain.network().cells().stream()
                .map(cell -> new End(cell.powerGrid().highest(), "", ""))
                .toArray(End[]::new);
        holders = new End[floors.length];
        List<ObservedCell> members = domain.modelledMembers();
        for (Map.Entry<String, PowerBound[]> guard : byGuard) {
            PowerBound[] bounds = guard.getValue();
            for (int member = 0; member < bounds.length; member++) {
                if (bounds[member].holds()) {
                    held.set(members.get(member).index());
                }
                if (holders[members.get(member).index()] == null) {
                    narrow(members.get(member), guard.getKey(), bounds[member]);
                }
            }
        }
        offsets = new OffsetBounds(domain, cell -> offsetStepDb == 0 || held.get(cell.index()), offsetStepDb);
        this.offsetStepDb = offsetStepDb;
    }

    /** An allowed power. It is above the present one where a guard brings the cell back towards its baseline. */
    public double lowestDbm(int cell) {
        return floors[cell].powerDbm;
    }

    public double highestDbm(int cell) {
        return ceilings[cell].powerDbm;
    }

    /** Each cell's settings brought within its bounds. A power that counts as the present one stays exactly that. */
    public Settings nearest(Settings wanted) {
        double[] powersDbm = domain.network().powersDbm();
        double[] offsetsDb = new double[powersDbm.length];
        for (int cell = 0; cell < powersDbm.length; cell++) {
            double boundedDbm = Math.max(lowestDbm(cell), Math.min(highestDbm(cell), wanted.powerDbm(cell)));
            powersDbm[cell] = Math.abs(boundedDbm - powersDbm[cell]) < SLACK_DB ? powersDbm[cell] : boundedDbm;
            offsetsDb[cell] =
                    Math.max(offsets.lowestDb[cell], Math.min(offsets.highestDb[cell], (int) wanted.offsetDb(cell)));
        }
        return Settings.of(powersDbm, offsetsDb);
    }

    public boolean holdAll() {
        return domain.modelledMembers().stream()
                .allMatch(cell -> lowestDbm(cell.index()) == cell.powerDbm()
                        && highestDbm(cell.index()) == cell.powerDbm()
                        && offsets.lowestDb[cell.index()] == cell.offsetDb()
                        && offsets.highestDb[cell.index()] == cell.offsetDb());
    }

    public Bounds forPlanner() {
        Bounds.Builder bounds = Bounds.builder("the guards");
        for (int cell = 0; cell < floors.length; cell++) {
            bounds.within(Lever.POWER, cell, lowestDbm(cell), highestDbm(cell))
                    .within(Lever.OFFSET, cell, offsets.lowestDb[cell], offsets.highestDb[cell]);
        }
        return bounds.build();
    }

    /** Where many cycles could take the cells. One that the step cap leaves no move stays where it is. */
    public GuardBounds inTheEnd() {
        PowerBound[] held = domain.modelledMembers().stream()
                .map(cell ->
                        holders[cell.index()] == null ? PowerBound.NONE : PowerBound.within(cell.powerDbm(), 0, ""))
                .toArray(PowerBound[]::new);
        return new GuardBounds(
                domain,
                byGuard.stream()
                        .map(guard -> guard.getKey().equals(Guards.STEP_CAP) ? Map.entry("", held) : guard)
                        .toList(),
                offsetStepDb == 0 ? 0 : Double.POSITIVE_INFINITY);
    }

    /** These bounds within a further guard's, which wins where they conflict, and approves no offset. */
    GuardBounds within(String guard, PowerBound[] bounds) {
        return new GuardBounds(
                domain,
                Stream.concat(Stream.of(Map.entry(guard, bounds)), byGuard.stream())
                        .toList(),
                0);
    }

    /** Why changes that were planned earlier may no longer be made; empty if they may. */
    public Optional<String> objection(List<PowerChange> changes) {
        for (PowerChange change : changes) {
            ObservedCell cell = domain.cell(change.cell()).orElse(null);
            ManagedCell managed = cell == null ? null : cell.managed();
            if (cell == null
                    || managed == null
                    || cell.index() >= floors.length
                    || !managed.same(cell.powerDbm(), change.fromDbm())) {
                return Optional.of(change.cell() + " is no longer on air at the power that the plan started from.");
            }
            int index = cell.index();
            if (change.movesOffset()
                    && (change.fromOffsetDb() != cell.offsetDb()
                            || change.toOffsetDb() < offsets.lowestDb[index]
                            || change.toOffsetDb() > offsets.highestDb[index])) {
                return Optional.of(
                        "The offset of " + change.cell() + " may no longer go to " + change.toOffsetDb() + " dB.");
            }
            boolean under = change.toDbm() < lowestDbm(index) - PowerChange.SAME_DB;
            if (under || change.toDbm() > highestDbm(index) + PowerChange.SAME_DB) {
                return Optional.of(
                        "Held because " + (under ? floors : ceilings)[index].reason + ": " + change.cell() + ".");
            }
        }
        return Optional.empty();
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
        Grid grid = domain.network().cell(index).powerGrid();
        double lowestDbm = grid.atOrAbove(Math.min(bound.lowestDbm(), Math.max(presentDbm, cell.baselineDbm())));
        double highestDbm = grid.atOrBelow(Math.max(bound.highestDbm(), Math.min(presentDbm, cell.baselineDbm())));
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
