package dev.plateau.controller.guard;

import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.lever.Levers;
import dev.plateau.model.Settings;
import dev.plateau.model.lever.Address;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.planning.Bounds;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The settings that all guards together leave the modelled cells. Immutable. */
public final class GuardBounds {
    /** More would swell every stored cycle, and nobody would read them. */
    private static final int MOST_RULINGS = 30;

    private final DomainSnapshot domain;
    private final Levers levers;
    private final List<LeverBounds> byLever;

    GuardBounds(DomainSnapshot domain, Levers levers, List<LeverBounds> byLever) {
        this.domain = domain;
        this.levers = levers;
        this.byLever = byLever;
    }

    /** Each cell's settings brought within its bounds. */
    public Settings nearest(Settings wanted) {
        Settings bounded = levers.present();
        for (LeverBounds own : byLever) {
            double[] values = wanted.values(own.lever);
            Arrays.setAll(values, cell -> own.nearest(cell, values[cell]));
            bounded = bounded.with(own.lever, together(own.lever, values));
        }
        return bounded;
    }

    /** Cells that share a knob make the same move, or none. */
    private double[] together(Lever lever, double[] values) {
        Map<String, Double> moves = new HashMap<>();
        for (int cell = 0; cell < values.length; cell++) {
            moves.merge(
                    lever.sharedBy(domain.network().cell(cell)),
                    values[cell] - levers.present().value(lever, cell),
                    (one, other) -> Math.abs(one - other) <= Change.SAME ? one : 0);
        }
        moves.remove("");
        Arrays.setAll(
                values,
                cell -> moves.getOrDefault(lever.sharedBy(domain.network().cell(cell)), 1.0) == 0
                        ? levers.present().value(lever, cell)
                        : values[cell]);
        return values;
    }

    /** Whether some cell is outside its bounds, as after they were tightened. */
    public boolean forceAMove() {
        return !nearest(levers.present()).equals(levers.present());
    }

    /** Whether one of these guards holds any of a modelled cell's levers. */
    public boolean isHeldBy(List<String> guards, int cell) {
        return byLever.stream()
                .anyMatch(own -> own.holders[cell] != null && guards.contains(own.holders[cell].guard()));
    }

    public boolean holdAll() {
        return byLever.stream()
                .allMatch(own -> IntStream.range(0, own.floors.length).allMatch(cell -> {
                    double now = levers.present().value(own.lever, cell);
                    return own.lowest(cell) == now && own.highest(cell) == now;
                }));
    }

    /** A lever that has no bounds here stays as it is. */
    public Bounds forPlanner() {
        Bounds.Builder bounds = Bounds.builder("the guards");
        for (Lever lever : levers.present().levers()) {
            Optional<LeverBounds> own = of(lever.id());
            for (int cell = 0; cell < levers.present().cellCount(); cell++) {
                double now = levers.present().value(lever, cell);
                bounds.within(
                        lever,
                        cell,
                        own.isPresent() ? own.get().lowest(cell) : now,
                        own.isPresent() ? own.get().highest(cell) : now);
            }
        }
        return bounds.build();
    }

    /** Where many cycles could take the cells. */
    public GuardBounds inTheEnd() {
        return changed(LeverBounds::inTheEnd);
    }

    /** Where the cycles until the next plan could take the cells: the slow levers stay, or take one step. */
    public GuardBounds inTheEnd(boolean slowOnesStep) {
        List<Lever> slow = levers.slow();
        return changed(own -> !slow.contains(own.lever) ? own.inTheEnd() : slowOnesStep ? own : own.held());
    }

    /** Why changes that were planned earlier may no longer be made; empty if they may. */
    public Optional<String> objection(List<Change> changes) {
        for (Change change : changes) {
            LeverBounds own = of(change.lever()).orElse(null);
            ObservedCell cell = domain.cell(change.cell()).orElse(null);
            if (own == null) {
                return Optional.of("The policy no longer moves " + change.lever() + ".");
            }
            if (cell == null
                    || cell.index() >= own.floors.length
                    || domain.settings()
                            .stored(Address.of(own.lever.parameter(), cell.name()))
                            .filter(setting ->
                                    setting.same(cell.lever(own.lever).value(), change.from()))
                            .isEmpty()) {
                return Optional.of(change.cell() + " is no longer on air at the " + change.lever()
                        + " that the plan started from.");
            }
            boolean under = change.to() < own.lowest(cell.index()) - Change.SAME;
            if (under || change.to() > own.highest(cell.index()) + Change.SAME) {
                return Optional.of("Held because " + (under ? own.floors : own.ceilings)[cell.index()].reason() + ": "
                        + change.cell() + ".");
            }
        }
        return Optional.empty();
    }

    /** Which guards held cells, and which stopped those that a plan moves as far as they may go. */
    public List<Ruling> rulings(Settings planned) {
        Map<List<String>, Set<String>> groups = new LinkedHashMap<>();
        for (LeverBounds own : byLever) {
            for (ObservedCell cell : domain.modelledMembers()) {
                int index = cell.index();
                double value = planned.value(own.lever, index);
                double move = value - levers.present().value(own.lever, index);
                boolean held = own.holders[index] != null;
                LeverBounds.End end = held ? own.holders[index] : move < 0 ? own.floors[index] : own.ceilings[index];
                if (!end.guard().isEmpty() && (held || (move != 0 && Math.abs(value - end.value()) <= Change.SAME))) {
                    String why = (held ? "Held because " : "Cut short because ") + end.reason();
                    groups.computeIfAbsent(List.of(end.guard(), why), key -> new LinkedHashSet<>())
                            .add(cell.name());
                }
            }
        }
        // Reasons can name cells, and a cycle's record must stay small.
        return groups.entrySet().stream()
                .limit(MOST_RULINGS)
                .map(group -> new Ruling(
                        group.getKey().get(0),
                        false,
                        group.getKey().get(1) + ": " + CellLists.brief(List.copyOf(group.getValue())) + "."))
                .toList();
    }

    GuardBounds changed(UnaryOperator<LeverBounds> change) {
        return new GuardBounds(domain, levers, byLever.stream().map(change).toList());
    }

    Optional<LeverBounds> of(String lever) {
        return byLever.stream().filter(own -> own.lever.id().equals(lever)).findFirst();
    }
}
