package dev.plateau.cli.ran;

import dev.plateau.casefile.table.Spelling;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.Words;
import dev.plateau.model.Cell;
import dev.plateau.ran.v1.CellState;
import dev.plateau.sim.AdapterFault;
import dev.plateau.sim.CellFault;
import dev.plateau.sim.SimulatedAdapter;
import dev.plateau.sim.Simulator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One {@code --fault NAME[:CELL][@FIRST[-LAST]]}: something that goes wrong from one period to another. */
final class ScheduledFault {
    private static final Pattern FORM = Pattern.compile("([^:@]+)(?::(.+?))?(?:@(\\d{1,9})(?:-(\\d{1,9}))?)?");
    private static final double ENGINEER_CUT_DB = 3;

    /** How a fault begins and ends on a cell. A fault of the adapters ignores the cell. */
    private record Kind(boolean needsCell, IntConsumer begin, IntConsumer end) {}

    private final Kind kind;
    private final int cell;
    private final long firstPeriod;
    private final long lastPeriod;

    ScheduledFault(String text, Simulator simulator, List<SimulatedAdapter> adapters) {
        String flag = "--fault " + Spelling.printable(text) + ": ";
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new CommandException(flag + "write NAME[:CELL][@FIRST[-LAST]], such as outage:C7@3-6");
        }
        Map<String, Kind> kinds = kinds(simulator, adapters);
        Kind named = kinds.get(parts.group(1).toLowerCase(Locale.ROOT).replace('_', '-'));
        if (named == null) {
            throw new CommandException(flag + "the faults are " + String.join(", ", kinds.keySet()));
        }
        kind = named;
        String cellName = parts.group(2);
        if (kind.needsCell() == (cellName == null)) {
            throw new CommandException(flag + (cellName == null ? "name a cell after a colon" : "it takes no cell"));
        }
        List<String> names =
                simulator.network().cells().stream().map(Cell::name).toList();
        cell = cellName == null ? 0 : names.indexOf(cellName);
        if (cellName != null && cell < 0) {
            throw new CommandException(flag + "no such cell" + Spelling.didYouMean(cellName, names));
        }
        firstPeriod = parts.group(3) == null ? 1 : Long.parseLong(parts.group(3));
        lastPeriod = parts.group(4) == null ? Long.MAX_VALUE : Long.parseLong(parts.group(4));
        if (firstPeriod < 1 || lastPeriod < firstPeriod) {
            throw new CommandException(flag + "periods count from 1, and the last cannot come before the first");
        }
    }

    /** Begins or ends the fault, if it is due to as this period starts. */
    void startPeriod(long period) {
        if (period == firstPeriod) {
            kind.begin().accept(cell);
        } else if (period - 1 == lastPeriod) {
            kind.end().accept(cell);
        }
    }

    private static Map<String, Kind> kinds(Simulator simulator, List<SimulatedAdapter> adapters) {
        Map<String, Kind> kinds = new LinkedHashMap<>();
        kinds.put("outage", offAir(simulator, CellState.CELL_STATE_FAILED));
        kinds.put("locked", offAir(simulator, CellState.CELL_STATE_LOCKED));
        kinds.put("asleep", offAir(simulator, CellState.CELL_STATE_ASLEEP));
        kinds.put(
                "engineer",
                new Kind(
                        true,
                        cell -> simulator.setPower(cell, simulator.powersDbm()[cell] - ENGINEER_CUT_DB),
                        cell -> simulator.setPower(
                                cell, simulator.network().cell(cell).powerDbm())));
        for (CellFault fault : CellFault.values()) {
            kinds.put(
                    Words.of(fault),
                    new Kind(true, cell -> simulator.inject(cell, fault), cell -> simulator.clear(cell, fault)));
        }
        for (AdapterFault fault : AdapterFault.values()) {
            kinds.put(
                    Words.of(fault),
                    new Kind(
                            false,
                            noCell -> adapters.forEach(adapter -> adapter.inject(fault)),
                            noCell -> adapters.forEach(adapter -> adapter.clear(fault))));
        }
        return kinds;
    }

    private static Kind offAir(Simulator simulator, CellState state) {
        return new Kind(
                true,
                cell -> simulator.setState(cell, state),
                cell -> simulator.setState(cell, CellState.CELL_STATE_ON));
    }
}
