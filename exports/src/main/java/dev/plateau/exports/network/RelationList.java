package dev.plateau.exports.network;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Reads the operator's list of neighbour relations: a case's {@code relations.csv}, with each one's managed object. */
public final class RelationList {
    private RelationList() {}

    /**
     * One direction.
     *
     * @param object empty if its offset must never be written
     * @param offsetDb as listed; empty if the list marks it as unknown
     */
    public record Entry(
            ListedCell cell, String neighbour, DistinguishedName object, OptionalInt offsetDb, boolean barred) {}

    /** Rows of cells beyond the cell list are left out, with a note. A neighbour may be any cell. */
    public static List<Entry> read(Path file, List<ListedCell> cells, Consumer<String> notes) {
        Map<String, ListedCell> byName = cells.stream().collect(Collectors.toMap(ListedCell::name, cell -> cell));
        Map<List<String>, Long> lines = new HashMap<>();
        List<String> strangers = new ArrayList<>();
        List<Entry> entries = new ArrayList<>();
        try (Table table = Table.open(file, List.of("cell", "neighbour", "relation_dn", "offset_db", "barred"))) {
            int from = table.require("cell", "cell_name");
            int to = table.require("neighbour", "neighbor", "neighbour_cell", "neighbor_cell");
            int dn = table.require("relation_dn", "dn");
            int offset = table.find("offset_db", "cio_db", "cio", "cell_individual_offset");
            int barred = table.find("barred");
            table.noteTypos(notes);
            for (Row row = table.rows(); row.next(); ) {
                ListedCell cell = byName.get(row.requiredText(from));
                String neighbour = row.requiredText(to);
                if (cell == null) {
                    strangers.add(Spelling.quote(row.text(from)) + " on line " + row.line());
                    continue;
                } else if (neighbour.equals(cell.name())) {
                    throw row.error("cell " + Spelling.quote(neighbour) + " cannot be its own neighbour");
                }
                DistinguishedName object = DistinguishedName.parse(row.isMissing(dn) ? "" : row.text(dn));
                claim(row, "this relation", List.of(cell.name(), neighbour), lines);
                if (!object.isEmpty()) {
                    claim(row, "its " + row.columnName(dn), List.of("", cell.node(), object.toString()), lines);
                }
                entries.add(new Entry(cell, neighbour, object, offsetIn(row, offset), row.flag(barred)));
            }
        }
        if (entries.isEmpty()) {
            throw new BadInputException(file, "has no relation of a cell in the cell list");
        } else if (!strangers.isEmpty()) {
            notes.accept(file + ": " + strangers.size()
                    + " relations are of cells that are not in the cell list, such as " + strangers.get(0));
        }
        return entries;
    }

    private static void claim(Row row, String what, List<String> key, Map<List<String>, Long> lines) {
        Long earlier = lines.putIfAbsent(key, row.line());
        if (earlier != null) {
            throw row.error(what + " is already on line " + earlier);
        }
    }

    /** Exports leave the default of 0 empty. Without the column, or with a mark such as N/A, nothing is known. */
    private static OptionalInt offsetIn(Row row, int column) {
        if (column != Table.ABSENT && row.isEmpty(column)) {
            return OptionalInt.of(0);
        } else if (row.isMissing(column)) {
            return OptionalInt.empty();
        }
        String text = row.text(column);
        return OptionalInt.of(
                text.matches("(?i)db[+-]?\\d{1,2}") ? Integer.parseInt(text.substring(2)) : row.wholeNumber(column));
    }
}
