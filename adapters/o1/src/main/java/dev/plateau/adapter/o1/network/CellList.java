package dev.plateau.adapter.o1.network;

import dev.plateau.casefile.CellsFile;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.model.Cell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the operator's cell list: a case's {@code cells.csv}, with more columns for the network's own names. */
public final class CellList {
    private CellList() {}

    public static List<ListedCell> read(Path file, Consumer<String> notes) {
        List<Cell> all = CellsFile.read(file, notes);
        Set<String> names = all.stream().map(Cell::name).collect(Collectors.toSet());
        Iterator<Cell> cells = all.iterator();
        List<ListedCell> listed = new ArrayList<>();
        try (Table table = Table.open(file, List.of("cell", "cell_name", "prbs", "prb_bandwidth_khz", "power_dbm"))) {
            int dn = table.find("dn");
            int cuDn = table.find("cu_dn");
            int knobDn = table.find("knob_dn");
            int node = table.find("node");
            int identity = table.find("eci", "nci");
            int arfcn = table.find("arfcn", "earfcn");
            int neighbours = table.find("neighbours", "neighbors");
            int ports = table.find("ports", "antenna_ports");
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
                        row.isMissing(neighbours) ? List.of() : neighboursIn(row.text(neighbours), names),
                        portsIn(row, ports)));
            }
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

    private static int portsIn(Row row, int column) {
        int ports = row.isMissing(column) ? 1 : row.wholeNumber(column);
        if (ports < 1 || ports > 64) {
            throw row.error(row.columnName(column) + " is " + ports + ", but a cell has 1 to 64 antenna ports");
        }
        return ports;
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
