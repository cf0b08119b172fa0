package dev.plateau.solver.planning;

import dev.plateau.model.Cell;
import dev.plateau.model.Grid;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.evaluation.HandoverRule;
import dev.plateau.model.lever.Lever;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** All the bounds of one request, intersected and put on the cells' grids. */
final class Ranges {

    /** Power, then offset, then any other that may move. */
    final List<Lever> levers;

    final Settings present;

    private final Network network;
    private final HandoverRule rule;
    private final Interval[][] intervals;
    private final Interval[] powers;

    /** Of one lever's bounds. */
    private record Names(String lowest, String highest, String reach) {}

    Ranges(Model model, PlanRequest request, Settings baseline) {
        network = model.demand.network();
        rule = model.rule;
        present = Settings.present(network).including(baseline.levers(), network);
        levers = present.levers();
        Bounds bounds = request.bounds().and(model.coverageBounds());
        intervals = new Interval[levers.size()][network.cellCount()];
        for (int row = 0; row < intervals.length; row++) {
            Lever lever = levers.get(row);
            Names names = new Names("min_" + lever.column(), "max_" + lever.column(), "the largest " + lever.id());
            Arrays.setAll(
                    intervals[row],
                    cell -> model.isPlannable(cell) || network.cell(cell).isProtected()
                            ? interval(lever, names, cell, bounds.of(lever, cell), request, baseline.value(lever, cell))
                            : Interval.at(present.value(lever, cell), ""));
            shareBounds(row);
        }
        powers = intervals[0];
    }

    /** Where two bounds conflict, the earlier wins. */
    private Interval interval(
            Lever lever, Names names, int index, Interval asked, PlanRequest request, double baseline) {
        Cell cell = network.cell(index);
        double now = present.value(lever, index);
        double reach = request.reach(lever);
        if (cell.isProtected() || reach == 0 || lever.present(cell).isEmpty() || !rule.knows(lever, index)) {
            return Interval.at(now, cell.isProtected() ? "protected" : "");
        }
        Grid grid = lever.grid(cell);
        double maxCut = lever == Lever.POWER ? request.maxCutDb() : Double.POSITIVE_INFINITY;
        return new Interval(grid.lowest(), names.lowest, grid.highest(), names.highest, false)
                .and(asked)
                .and(Interval.of("the deepest cut", baseline - maxCut, Double.POSITIVE_INFINITY))
                .and(Interval.of(names.reach, baseline - reach, baseline + reach))
                .onGrid(now, grid::atOrAbove, grid::atOrBelow);
    }

    /** Cells that move together can go only as far as all of them can. */
    private void shareBounds(int row) {
        Lever lever = levers.get(row);
        Map<String, Interval> moves = new HashMap<>();
        int[] sharing = IntStream.range(0, network.cellCount())
                .filter(cell -> !lever.sharedBy(network.cell(cell)).isEmpty())
                .toArray();
        for (int cell : sharing) {
            moves.merge(
                    lever.sharedBy(network.cell(cell)),
                    intervals[row][cell].shifted(-present.value(lever, cell)),
                    Interval::and);
        }
        for (int cell : sharing) {
            intervals[row][cell] = moves.getOrDefault(lever.sharedBy(network.cell(cell)), Interval.ANY)
                    .shifted(present.value(lever, cell));
        }
    }

    Settings lowest() {
        return ends(Interval::low);
    }

    Settings highest() {
        return ends(Interval::high);
    }

    boolean isPowerStepped() {
        return IntStream.range(0, powers.length)
                .anyMatch(cell -> powers[cell].low() < powers[cell].high()
                        && !network.cell(cell).powerGrid().isContinuous());
    }

    boolean movesMoreThanPower() {
        return IntStream.range(1, levers.size())
                .anyMatch(row -> IntStream.range(0, powers.length).anyMatch(cell -> allowsAMove(row, cell)));
    }

    boolean movesBorders() {
        return IntStream.range(0, powers.length).anyMatch(this::movesBorders);
    }

    boolean movesBorders(int cell) {
        for (int row = 0; row < levers.size(); row++) {
            if (rule.movesUsers(levers.get(row), cell) && allowsAMove(row, cell)) {
                return true;
            }
        }
        return false;
    }

    /** The allowed powers nearest to these, with all else as it is. */
    Settings nearest(Settings wanted) {
        double[] powersDbm = wanted.powersDbm();
        for (int cell = 0; cell < powersDbm.length; cell++) {
            double onGrid = network.cell(cell).powerGrid().nearest(powersDbm[cell]);
            powersDbm[cell] = Math.max(powers[cell].low(), Math.min(powers[cell].high(), onGrid));
        }
        return present.withPowersDbm(powersDbm);
    }

    /** The network whose cells have these bounds as their own, and stand at these powers. */
    Network applyTo(Network other, Settings standing) {
        List<Cell> cells = new ArrayList<>(other.cells());
        for (int index = 0; index < powers.length; index++) {
            Cell cell = cells.get(index);
            Interval power = powers[index];
            if (power.low() != cell.minPowerDbm()
                    || power.high() != cell.maxPowerDbm()
                    || standing.powerDbm(index) != cell.powerDbm()) {
                Cell.Builder bounded = cell.toBuilder()
                        .powerDbm(standing.powerDbm(index))
                        .minPowerDbm(power.low())
                        .maxPowerDbm(power.high());
                cells.set(
                        index,
                        (power.low() == power.high() ? bounded.stepDb(0).allowedPowersDbm(List.of()) : bounded)
                                .build());
            }
        }
        return cells.equals(other.cells()) ? other : other.withCells(cells);
    }

    /** The bounds that a plan has moved to, and the ceilings under which the cells that set its peak stay. */
    List<BindingLimit> binding(Settings plan, IntPredicate setsThePeak) {
        Map<String, List<Integer>> cellsByName = new LinkedHashMap<>();
        for (int cell = 0; cell < powers.length; cell++) {
            for (int row = 0; row < levers.size(); row++) {
                Lever lever = levers.get(row);
                String name = reached(
                        intervals[row][cell],
                        present.value(lever, cell),
                        plan.value(lever, cell),
                        row == 0 && setsThePeak.test(cell));
                if (!name.isEmpty()) {
                    cellsByName
                            .computeIfAbsent(name, absent -> new ArrayList<>())
                            .add(cell);
                }
            }
        }
        return cellsByName.entrySet().stream()
                .map(entry -> new BindingLimit(
                        entry.getKey(), entry.getValue().stream().distinct().toList()))
                .toList();
    }

    private static String reached(Interval interval, double before, double after, boolean wantsMore) {
        if (after <= interval.low() + Plan.UNCHANGED_DB && after < before) {
            return interval.lowSetBy();
        }
        return after >= interval.high() - Plan.UNCHANGED_DB && (after > before || wantsMore)
                ? interval.highSetBy()
                : "";
    }

    private boolean allowsAMove(int row, int cell) {
        double now = present.value(levers.get(row), cell);
        return intervals[row][cell].low() != now || intervals[row][cell].high() != now;
    }

    private Settings ends(ToDoubleFunction<Interval> end) {
        Settings ends = present;
        for (int row = 0; row < levers.size(); row++) {
            ends = ends.with(
                    levers.get(row),
                    Arrays.stream(intervals[row])
                            .mapToDouble(end)
                            .map(value -> value + 0.0)
                            .toArray());
        }
        return ends;
    }
}
