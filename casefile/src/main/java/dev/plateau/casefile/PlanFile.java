package dev.plateau.casefile;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.casefile.table.TableWriter;
import dev.plateau.model.Cell;
import dev.plateau.model.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** {@code plan.csv}: each cell's power and load, before and after, and its offset. Arrays are in the order of the cells. */
public final class PlanFile {
    private static final List<String> HEADER = List.of(
            "cell", "power_before_dbm", "power_dbm", "load_before", "load", "change_db", "offset_db", "predicted");
    private static final int POWER_DECIMALS = 6;
    private static final int LOAD_DECIMALS = 8;
    private static final double ROUNDING_DB = 1e-3;

    private PlanFile() {}

    /** Writes a plan of powers alone, without the column of offsets. */
    public static void write(Path file, List<Cell> cells, double[] powersDbm, double[] loadsBefore, double[] loads) {
        write(file, HEADER.indexOf("offset_db"), cells, Settings.of(powersDbm), loadsBefore, loads);
    }

    /**
     * Writes a plan atomically. The power before is each cell's own. A plan made from predicted samples says so in a
     * column of its own.
     */
    public static void write(
            Path file, List<Cell> cells, Settings settings, double[] loadsBefore, double[] loads, boolean predicted) {
        write(file, predicted ? HEADER.size() : HEADER.indexOf("predicted"), cells, settings, loadsBefore, loads);
    }

    private static void write(
            Path file, int columns, List<Cell> cells, Settings settings, double[] loadsBefore, double[] loads) {
        List<String> header = HEADER.subList(0, columns);
        try (TableWriter table = TableWriter.create(file, header)) {
            for (int index = 0; index < cells.size(); index++) {
                Cell cell = cells.get(index);
                table.markedText(cell.name())
                        .number(cell.powerDbm(), POWER_DECIMALS)
                        .number(settings.powerDbm(index), POWER_DECIMALS)
                        .number(loadsBefore[index], LOAD_DECIMALS)
                        .number(loads[index], LOAD_DECIMALS)
                        .number(settings.powerDbm(index) - cell.powerDbm(), POWER_DECIMALS);
                if (header.contains("offset_db")) {
                    table.number(settings.offsetDb(index));
                }
                if (header.contains("predicted")) {
                    table.number(1);
                }
                table.endRow();
            }
            table.commit();
        }
    }

    /** The powers of {@link #readSettings}. */
    public static double[] readPowersDbm(Path file, List<Cell> cells, Consumer<String> notes) {
        return readSettings(file, cells, notes).powersDbm();
    }

    /**
     * Reads a plan's {@code cell}, with {@code power_dbm} or {@code offset_db} or both. A cell that it does not name
     * keeps its power, with a note.
     */
    public static Settings readSettings(Path file, List<Cell> cells, Consumer<String> notes) {
        CellIndex index = new CellIndex(cells);
        double[] powersDbm = cells.stream().mapToDouble(Cell::powerDbm).toArray();
        double[] offsetsDb = new double[cells.size()];
        long[] lines = new long[cells.size()];
        try (Table table = Table.open(file, HEADER)) {
            table.find("power_before_dbm");
            int offset = table.find("offset_db");
            int name = table.require("cell", "cell_name");
            // Where it has more than offsets, a plan without power_dbm has more likely misspelt it.
            boolean offsetsAlone = offset != Table.ABSENT && table.header().size() == 2;
            int power = offsetsAlone ? Table.ABSENT : table.require("power_dbm");
            table.noteTypos(notes);
            for (Row row = table.rows(); row.next(); ) {
                int cell = cellOf(row, row.requiredText(name), index);
                if (lines[cell] > 0) {
                    throw row.error("cell " + index.quotedName(cell) + " is already on line " + lines[cell]);
                }
                lines[cell] = row.line();
                powersDbm[cell] = offsetsAlone ? powersDbm[cell] : row.number(power);
                offsetsDb[cell] = row.optionalNumber(offset).orElse(0);
                if (Math.abs(powersDbm[cell]) > Cell.POWER_REACH_DBM) {
                    throw row.error("power_dbm is " + row.text(power) + ", which cannot be a power in dBm");
                } else if (Math.abs(offsetsDb[cell]) > RelationTable.MAX_OFFSET_DB) {
                    throw row.error("offset_db is " + row.text(offset) + ", but an offset runs from -24 to 24 dB");
                }
            }
        }
        noteOddities(file, cells, powersDbm, lines, notes);
        return Settings.of(powersDbm, offsetsDb);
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
