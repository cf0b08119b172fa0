package dev.plateau.solver.planning;

import dev.plateau.model.Cell;
import dev.plateau.model.Grid;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.evaluation.HandoverRule;
import dev.plateau.model.lever.Lever;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** All the bounds of one request, intersected and put on the cells' grids. */
final class Ranges {
    private final Network network;
    private final HandoverRule rule;
    private final Interval[] powers;
    private final Interval[] offsets;

    Ranges(Model model, PlanRequest request, Settings baseline) {
        network = model.demand.network();
        rule = model.rule;
        powers = new Interval[network.cellCount()];
        offsets = new Interval[powers.length];
        Bounds bounds = request.bounds().and(model.coverageBounds());
        double maxCutDb = request.maxCutDb();
        for (int index = 0; index < powers.length; index++) {
            Cell cell = network.cell(index);
            Grid grid = cell.powerGrid();
            Interval hold = cell.isProtected()
                    ? Interval.hold("protected")
                    : model.isPlannable(index) ? Interval.ANY : Interval.hold("");
            powers[index] = hold.and(
                            new Interval(grid.lowest(), "min_power_dbm", grid.highest(), "max_power_dbm", false))
                    .and(bounds.of(Lever.POWER, index))
                    .and(Interval.of("the deepest cut", baseline.powerDbm(index) - maxCutDb, Interval.ANY.high()))
                    .onGrid(cell.powerDbm(), grid::atOrAbove, grid::atOrBelow);
            double reachDb = request.maxOffsetDb();
            offsets[index] = hold.and(reachDb >= 1 ? bounds.of(Lever.OFFSET, index) : Interval.hold(""))
                    .and(Interval.of(
                            "the largest offset",
                            baseline.offsetDb(index) - reachDb,
                            baseline.offsetDb(index) + reachDb))
                    .onGrid(cell.offsetDb(), Math::ceil, Math::floor);
        }
    }

    Settings lowest() {
        return ends(Interval::low);
    }

    Settings highest() {
        return ends(Interval::high);
    }

    boolean isStepped() {
        return IntStream.range(0, powers.length)
                .anyMatch(cell -> powers[cell].low() < powers[cell].high()
                        && !network.cell(cell).powerGrid().isContinuous());
    }

    boolean movesOffsets() {
        return IntStream.range(0, powers.length)
                .anyMatch(cell -> allowsAMove(offsets[cell], network.cell(cell).offsetDb()));
    }

    boolean movesBorders() {
        return movesOffsets()
                || IntStream.range(0, powers.length)
                        .anyMatch(cell -> rule.movesBorders(cell)
                                && allowsAMove(powers[cell], network.cell(cell).powerDbm()));
    }

    /** The allowed powers nearest to these, with the present offsets. */
    Settings nearest(Settings wanted) {
        double[] powersDbm = wanted.powersDbm();
        for (int cell = 0; cell < powersDbm.length; cell++) {
            double onGrid = network.cell(cell).powerGrid().nearest(powersDbm[cell]);
            powersDbm[cell] = Math.max(powers[cell].low(), Math.min(powers[cell].high(), onGrid));
        }
        return Settings.present(network).withPowersDbm(powersDbm);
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
            for (String name : List.of(
                    reached(powers[cell], network.cell(cell).powerDbm(), plan.powerDbm(cell), setsThePeak.test(cell)),
                    reached(offsets[cell], network.cell(cell).offsetDb(), plan.offsetDb(cell), false))) {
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

    private static boolean allowsAMove(Interval interval, double present) {
        return interval.low() != present || interval.high() != present;
    }

    private Settings ends(ToDoubleFunction<Interval> end) {
        return Settings.of(
                Arrays.stream(powers).mapToDouble(end).toArray(),
                Arrays.stream(offsets)
                        .mapToDouble(end)
                        .map(offsetDb -> offsetDb + 0.0)
                        .toArray());
    }
}
