package dev.plateau.casefile;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.casefile.table.TableWriter;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Pairs;
import dev.plateau.model.Settings;
import dev.plateau.model.energy.SleepSchedule;
import dev.plateau.model.lever.Lever;
import dev.plateau.model.lever.Offset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code plan.csv}: each cell's power and load, before and after, and its other settings. Arrays are in the order of the cells. */
public final class PlanFile {
    private static final List<String> HEADER =
            List.of("cell", "power_before_dbm", "power_dbm", "load_before", "load", "change_db", "offset_db");
    private static final String PREDICTED = "predicted";

    /** The neighbours towards which a cell's offset is written. Without the column, it is written towards all. */
    private static final String PARTNERS = "offset_neighbours";

    private static final String BETWEEN_PARTNERS = " | ";

    private static final Pattern LEVER_COLUMN = Pattern.compile("[a-z0-9_]+_(db|dbm|deg)");

    /** The lowest that LTE has, which lets everyone in. A cell without a threshold stays as it is. */
    private static final double NO_THRESHOLD_DBM = -140;

    private static final int POWER_DECIMALS = 6;
    private static final int LOAD_DECIMALS = 8;
    private static final double ROUNDING_DB = 1e-3;

    private PlanFile() {}

    /** Writes a plan atomically. The power before is each cell's own. A plan made from predicted samples says so in a column of its own. */
    public static void write(
            Path file, List<Cell> cells, Settings settings, double[] loadsBefore, double[] loads, boolean predicted) {
        write(file, cells, IntStream.range(0, cells.size()).boxed().toList(), settings, loadsBefore, loads, predicted);
    }

    /** The same, with the cells' rows in this order. */
    public static void write(
            Path file,
            List<Cell> cells,
            List<Integer> order,
            Settings settings,
            double[] loadsBefore,
            double[] loads,
            boolean predicted) {
        List<Lever> others = settings.levers().stream()
                .filter(lever -> !HEADER.contains(lever.column()))
                .toList();
        List<String> header = new ArrayList<>(HEADER);
        if (predicted) {
            header.add(PREDICTED);
        }
        others.forEach(lever -> header.add(lever.column()));
        settings.asleep().ifPresent(schedule -> header.addAll(SleepColumns.HEADER));
        settings.pairs().ifPresent(pairs -> header.add(PARTNERS));
        try (TableWriter table = TableWriter.create(file, header)) {
            for (int index : order) {
                Cell cell = cells.get(index);
                table.markedText(cell.name())
                        .number(cell.powerDbm(), POWER_DECIMALS)
                        .number(settings.powerDbm(index), POWER_DECIMALS)
                        .number(loadsBefore[index], LOAD_DECIMALS)
                        .number(loads[index], LOAD_DECIMALS)
                        .number(settings.powerDbm(index) - cell.powerDbm(), POWER_DECIMALS)
                        .number(settings.offsetDb(index));
                if (predicted) {
                    table.number(1);
                }
                for (Lever lever : others) {
                    if (lever.present(cell).isPresent()) {
                        table.number(settings.value(lever, index));
                    } else {
                        table.empty();
                    }
                }
                settings.asleep().ifPresent(schedule -> SleepColumns.write(table, schedule, index));
                if (settings.pairs().isPresent()) {
                    table.markedText(Arrays.stream(settings.pairs().get().partners(index))
                            .mapToObj(other -> cells.get(other).name())
                            .collect(Collectors.joining(BETWEEN_PARTNERS)));
                }
                table.endRow();
            }
            table.commit();
        }
    }

    /**
     * Reads a plan's {@code cell}, and its column of each of these levers that has one, and any sleep. A value that is empty, or a cell that
     * the plan does not name, stays as it is.
     */
    public static Settings readSettings(Path file, Network network, List<Lever> levers, Consumer<String> notes) {
        List<Cell> cells = network.cells();
        CellIndex index = new CellIndex(cells);
        Settings settings = Settings.present(network);
        long[] lines = new long[cells.size()];
        try (Table table = Table.open(file, HEADER)) {
            if (table.find("power_before_dbm") != Table.ABSENT) {
                refuseUnknownLevers(table, levers);
            }
            int name = table.require("cell", "cell_name");
            int partners = table.find(PARTNERS);
            SleepColumns sleep = new SleepColumns(table);
            long[] slots = new long[cells.size()];
            List<Lever> given = levers.stream()
                    .filter(lever -> table.find(lever.column()) != Table.ABSENT)
                    .toList();
            // Where it has more than other levers, a plan without power_dbm has more likely misspelt it.
            int known = given.size() + sleep.count();
            if (known == 0 || table.header().size() > 1 + known + (partners == Table.ABSENT ? 0 : 1)) {
                table.require(Lever.POWER.column());
            }
            table.noteTypos(notes);
            int[] columns =
                    given.stream().mapToInt(lever -> table.find(lever.column())).toArray();
            double[][] values = given.stream()
                    .map(settings.including(given, network)::values)
                    .toArray(double[][]::new);
            List<int[]> pairs = new ArrayList<>();
            for (Row row = table.rows(); row.next(); ) {
                if (row.isTotals() && index.find(row, name) < 0) {
                    continue;
                }
                int cell = cellOf(row, row.requiredText(name), index);
                if (lines[cell] > 0) {
                    throw row.error("cell " + index.quotedName(cell) + " is already on line " + lines[cell]);
                }
                lines[cell] = row.line();
                slots[cell] = sleep.read(row);
                for (int lever = 0; lever < columns.length; lever++) {
                    if (!row.isEmpty(columns[lever])) {
                        values[lever][cell] = value(row, columns[lever], given.get(lever), cells.get(cell));
                    }
                }
                for (String partner : row.isEmpty(partners)
                        ? new String[0]
                        : row.text(partners).split(Pattern.quote(BETWEEN_PARTNERS))) {
                    pairs.add(new int[] {cell, cellOf(row, partner, index)});
                }
            }
            for (int lever = 0; lever < columns.length; lever++) {
                settings = settings.with(given.get(lever), values[lever]);
            }
            SleepSchedule schedule = SleepSchedule.of(slots);
            settings = schedule.isEmpty() ? settings : settings.withSleep(schedule);
            settings = partners == Table.ABSENT ? settings : settings.onlyOn(Pairs.of(pairs));
        }
        noteOddities(file, cells, settings.powersDbm(), lines, notes);
        return settings;
    }

    /** A plan that Plateau wrote gives other loads without one of its levers. */
    private static void refuseUnknownLevers(Table table, List<Lever> levers) {
        for (String column : table.header()) {
            if (LEVER_COLUMN.matcher(column).matches()
                    && !HEADER.contains(column)
                    && levers.stream().map(Lever::column).noneMatch(column::equals)) {
                throw table.error("the column " + Spelling.quote(column)
                        + " is of no known lever; name its plug-in with --levers, or delete the column");
            }
        }
    }

    private static double value(Row row, int column, Lever lever, Cell cell) {
        double value = row.number(column);
        String given = lever.column() + " is " + row.text(column);
        if (lever.present(cell).isEmpty() && lever == Lever.THRESHOLD && value <= NO_THRESHOLD_DBM) {
            return 0;
        } else if (lever.present(cell).isEmpty()) {
            throw row.error(
                    given + ", but the case does not say what it is now for cell " + Spelling.quote(cell.name()));
        } else if (lever == Lever.OFFSET && Math.abs(value) > Offset.MOST_DB) {
            throw row.error(given + ", but an offset runs from -24 to 24 dB");
        } else if (Math.abs(value) > Cell.POWER_REACH_DBM) {
            throw row.error(given + ", which cannot be a " + lever.id() + " in " + lever.unit());
        }
        return value;
    }

    /** A spreadsheet may have taken the apostrophe off already. */
    private static int cellOf(Row row, String written, CellIndex index) {
        String name = written.startsWith("'") ? written.substring(1) : written;
        int cell = index.find(name) >= 0 ? index.find(name) : index.find(written);
        if (cell < 0) {
            throw index.unknown(row, name);
        }
        return cell;
    }

    private static void noteOddities(
            Path file, List<Cell> cells, double[] powersDbm, long[] lines, Consumer<String> notes) {
        List<Cell> unnamed = new ArrayList<>();
        List<Cell> notAllowed = new ArrayList<>();
        for (int index = 0; index < cells.size(); index++) {
            Cell cell = cells.get(index);
            if (lines[index] == 0) {
                unnamed.add(cell);
            } else if (Math.abs(cell.powerGrid().nearest(powersDbm[index]) - powersDbm[index]) > ROUNDING_DB) {
                notAllowed.add(cell);
            }
        }
        if (unnamed.size() == cells.size()) {
            throw new BadInputException(file, "there are no cells under the header");
        }
        note(file, "cells that are not in the plan keep their power", unnamed, notes);
        note(file, "cells given a power outside their limits or off their steps", notAllowed, notes);
    }

    private static void note(Path file, String what, List<Cell> cells, Consumer<String> notes) {
        if (!cells.isEmpty()) {
            notes.accept(file + ": " + what + ": " + cells.size() + ", such as "
                    + Spelling.quote(cells.get(0).name()));
        }
    }
}
