package dev.plateau.casefile;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns the names and levels in other files into the indices and gains of a case's cells. */
final class CellIndex {
    private final List<Cell> cells;
    private final Map<String, Integer> indices = new HashMap<>();
    private final char[][] names;

    /** By the hash of a field, the cell that it last named. A case has millions of such fields, and most need no string. */
    private final int[] likely;

    private final double[] referenceSignalDbm;
    private final double[] referenceSignalMw;

    CellIndex(List<Cell> cells) {
        this.cells = cells;
        names = cells.stream().map(cell -> cell.name().toCharArray()).toArray(char[][]::new);
        likely = new int[8 * Integer.highestOneBit(cells.size() + 1)];
        referenceSignalDbm = new double[cells.size()];
        referenceSignalMw = new double[cells.size()];
        for (int index = 0; index < cells.size(); index++) {
            Cell cell = cells.get(index);
            indices.put(cell.name(), index);
            referenceSignalDbm[index] = Decibels.referenceSignalDbm(cell.powerDbm(), cell.prbs());
            referenceSignalMw[index] = Decibels.toLinear(referenceSignalDbm[index]);
        }
    }

    List<Cell> cells() {
        return cells;
    }

    /** The cell that the field names, or -1. */
    int find(Row row, int column) {
        int slot = row.hash(column) & (likely.length - 1);
        int cell = likely[slot];
        if (cell >= names.length || !row.spells(column, names[cell])) {
            cell = find(row.text(column));
            likely[slot] = Math.max(cell, 0);
        }
        return cell;
    }

    /** The cell that the field must name. */
    int require(Row row, int column) {
        int cell = find(row, column);
        if (cell < 0) {
            throw unknown(row, row.requiredText(column));
        }
        return cell;
    }

    int find(String name) {
        return indices.getOrDefault(name, -1);
    }

    double gainDb(int cell, double rsrpDbm) {
        return rsrpDbm - referenceSignalDbm[cell];
    }

    double referenceSignalMw(int cell) {
        return referenceSignalMw[cell];
    }

    String quotedName(int cell) {
        return Spelling.quote(cells.get(cell).name());
    }

    BadInputException unknown(Row row, String name) {
        List<String> known = new ArrayList<>();
        String hint = "";
        for (Cell cell : cells) {
            known.add(cell.name());
            if (asSpreadsheetNumber(cell.name()).equals(asSpreadsheetNumber(name))) {
                hint = "; did you mean " + Spelling.quote(cell.name()) + "? A spreadsheet may have read it as a number";
            }
        }
        return row.error("cell " + Spelling.quote(name) + " is not in cells.csv"
                + (hint.isEmpty() ? Spelling.didYouMean(name, known) : hint));
    }

    /** Spreadsheets turn 007 into 7, and data frames turn 7 into 7.0. */
    private static String asSpreadsheetNumber(String name) {
        int start = 0;
        while (start < name.length() - 1 && name.charAt(start) == '0') {
            start++;
        }
        return name.substring(start, Math.max(start, name.length() - (name.endsWith(".0") ? 2 : 0)));
    }
}
