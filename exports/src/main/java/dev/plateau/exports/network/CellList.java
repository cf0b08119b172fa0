package dev.plateau.exports.network;

import dev.plateau.casefile.CellsFile;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Sheets;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.exports.heading.Headings;
import dev.plateau.exports.heading.Layout;
import dev.plateau.model.Cell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the operator's cell list: a site list or a case's {@code cells.csv}, with the network's own names. */
public final class CellList {
    private CellList() {}

    public static List<ListedCell> read(Path file, Consumer<String> notes) {
        return read(file, Headings.usual().sites(), notes, mapping -> {});
    }

    /** {@code mappings} hears, for each sheet, which heading gave each field. */
    public static List<ListedCell> read(
            Path file, Layout layout, Consumer<String> notes, Consumer<Map<String, String>> mappings) {
        List<ListedCell> listed = new ArrayList<>();
        Set<String> names = new HashSet<>();
        try (Sheets sheets = open(file, layout)) {
            for (Table sheet : sheets.fitting(table -> SiteTable.fits(table, layout))) {
                SiteTable sites = new SiteTable(sheet, layout);
                try (Table table = sites.translated();
                        Table again = table.again()) {
                    for (ListedCell cell : read(CellsFile.read(again, notes), table, notes)) {
                        if (!names.add(cell.name())) {
                            throw new BadInputException(
                                    sheet.file(),
                                    "cell " + Spelling.quote(cell.name()) + " is on an earlier sheet too");
                        }
                        listed.add(cell);
                    }
                }
                mappings.accept(sites.mapping());
            }
        }
        return listed;
    }

    static Sheets open(Path file, Layout layout) {
        return Sheets.open(file, List.of("cell", "cell_name", "prbs", "prb_bandwidth_khz", "power_dbm"), layout::knows);
    }

    private static List<ListedCell> read(List<Cell> all, Table table, Consumer<String> notes) {
        Set<String> names = all.stream().map(Cell::name).collect(Collectors.toSet());
        Iterator<Cell> cells = all.iterator();
        List<ListedCell> listed = new ArrayList<>();

        int dn = table.find("dn");
        int cuDn = table.find("cu_dn");
        int knobDn = table.find("knob_dn");
        int node = table.find("node");
        int identity = table.find("eci", "nci");
        int arfcn = table.find("arfcn", "earfcn");
        int neighbours = table.find("neighbours", "neighbors");
        table.noteTypos(notes);
        Map<String, Long> claimedOnLine = new HashMap<>();
        for (Row row = table.rows(); cells.hasNext() && row.next(); ) {
            for (int column : new int[] {dn, cuDn, knobDn, identity}) {
                claim(row, column, column == knobDn ? row.text(node) : "", claimedOnLine);
            }
            List<DistinguishedName> objects = new ArrayList<>(List.of(nameIn(row, dn), nameIn(row, cuDn)));
            objects.removeIf(DistinguishedName::isEmpty);
            listed.add(new ListedCell(
                    cells.next(),
                    objects,
                    nameIn(row, knobDn),
                    row.isMissing(node) ? "" : row.text(node),
                    identityIn(row, identity),
                    row.isMissing(arfcn) ? OptionalInt.empty() : OptionalInt.of(row.wholeNumber(arfcn)),
                    row.isMissing(neighbours) ? List.of() : neighboursIn(row.text(neighbours), names)));
        }
        return listed;
    }

    /** Two cells with one knob would undo each other's changes, and two with one name would share their counters. */
    private static void claim(Row row, int column, String scope, Map<String, Long> claimedOnLine) {
        if (!row.isMissing(column)) {
            Long earlier = claimedOnLine.putIfAbsent(column + "\n" + scope + "\n" + nameIn(row, column), row.line());
            if (earlier != null) {
                throw row.error(row.columnName(column) + " " + Spelling.quote(row.text(column)) + " is already on line "
                        + earlier);
            }
        }
    }

    /** Bars always separate names. Commas and semicolons do unless they are part of a listed cell's name. */
    private static List<String> neighboursIn(String text, Set<String> cellNames) {
        return Stream.of(text.split("\\|"))
                .map(String::strip)
                .flatMap(part -> cellNames.contains(part) ? Stream.of(part) : Stream.of(part.split("[,;]")))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private static DistinguishedName nameIn(Row row, int column) {
        return DistinguishedName.parse(row.isMissing(column) ? "" : row.text(column));
    }

    /** A number, or {@code node-cell} for reports that give the two apart. */
    private static String identityIn(Row row, int column) {
        if (row.isMissing(column) || row.text(column).matches("\\d+-\\d+")) {
            return row.isMissing(column) ? "" : row.text(column);
        }
        double number = row.number(column);
        if (number != (long) number || number < 0 || row.text(column).matches(".*[eE].*")) {
            throw row.error(row.columnName(column) + " is " + Spelling.quote(row.text(column))
                    + "; write the identity with all its digits");
        }
        return Long.toString((long) number);
    }
}
