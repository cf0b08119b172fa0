package dev.plateau.casefile;

import dev.plateau.casefile.RelationColumns.Field;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.casefile.table.TableWriter;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A table of neighbour relations, with a row for each direction: a case's {@code relations.csv}, or a vendor's export. */
public final class RelationsFile {
    private static final List<String> HEADER = List.of("cell", "neighbour", "offset_db", "q_offset_db", "barred");

    /** Q-OffsetRange of TS 36.331 and TS 38.331. Raw dumps give an offset as its position here. */
    private static final int[] OFFSETS_DB = {
        -24, -22, -20, -18, -16, -14, -12, -10, -8, -6, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18,
        20, 22, 24
    };

    private static final int POSITION_OF_ZERO = OFFSETS_DB.length / 2;
    private static final Pattern DECIBELS = Pattern.compile("(?i)^db|\\h*(db|分贝)$");
    private static final Pattern SAYS_FORBIDDEN =
            Pattern.compile("(?i)(forbid|prohibit|barred|not.?allow|disallow|禁止|不允许).*");
    private static final Pattern SAYS_ALLOWED = Pattern.compile("(?i)(permit|allow|not.?barred|only.?s1|允许).*");

    /**
     * One direction. A cell that the caller does not know keeps the name that the row gives it.
     *
     * @param offsetDb NaN if it is marked as unknown; exports leave the default of 0 empty
     * @param idleOffsetDb NaN if it is marked as unknown; by default the opposite of the offset
     * @param object the relation's managed object; may be empty
     */
    public record Entry(
            String cell, String neighbour, double offsetDb, double idleOffsetDb, boolean barred, String object) {
        public boolean hasOffsets() {
            return !Double.isNaN(offsetDb + idleOffsetDb);
        }

        /** Whether it is known to have an offset other than 0. */
        public boolean isSet() {
            return hasOffsets() && (offsetDb != 0 || idleOffsetDb != 0);
        }
    }

    private final Table table;
    private final RelationColumns columns;
    private final Function<String, Optional<String>> cellNamed;

    /** {@code cellNamed} gives the cell that a name, an identity, {@code node-cell} or a managed object stands for. */
    public RelationsFile(Table table, Function<String, Optional<String>> cellNamed) {
        this.table = table;
        this.columns = new RelationColumns(table);
        this.cellNamed = cellNamed;
    }

    /** Opens a file that holds nothing else. */
    public static Table open(Path file) {
        return Table.open(file, HEADER, RelationsFile::isHeading);
    }

    public static boolean isHeading(String text) {
        return RelationColumns.knows(text);
    }

    /** Whether a table lists relations. One that is {@code timed}, and has no offsets, counts their handovers instead. */
    public static boolean fits(Table table, boolean timed) {
        RelationColumns columns = new RelationColumns(table);
        return columns.hasCell() && columns.hasNeighbour() && (!timed || columns.has(Field.OFFSET));
    }

    public static boolean namesNeighbours(Table table) {
        return new RelationColumns(table).hasNeighbour();
    }

    public boolean hasOffsets() {
        return columns.has(Field.OFFSET);
    }

    /** The headings of the columns that allow or forbid handovers. */
    List<String> banHeadings() {
        return Stream.of(Field.FORBIDS, Field.ALLOWS)
                .flatMap(field -> columns.all(field).stream())
                .map(table.header()::get)
                .toList();
    }

    /** By field, the heading that gives it. */
    public Map<String, String> mapping() {
        Map<String, String> mapping = new LinkedHashMap<>();
        for (Field field : Field.values()) {
            if (columns.has(field)) {
                mapping.put(
                        field.name().toLowerCase(Locale.ROOT),
                        Spelling.quote(table.header().get(columns.of(field))));
            }
        }
        mapping.putIfAbsent("offset", "none, so 0 dB is assumed");
        return mapping;
    }

    /** Gives each relation once, with its row. A row may be repeated, but not contradicted. */
    public void forEach(BiConsumer<Entry, Row> action) {
        if (!columns.hasCell() || !columns.hasNeighbour()) {
            throw table.missing(columns.hasCell() ? "neighbour" : "cell");
        }
        columns.requireNothingMissed();
        boolean numbered = holdsPositions(columns.of(Field.OFFSET));
        boolean idleNumbered = holdsPositions(columns.of(Field.IDLE_OFFSET));
        List<Integer> forbidding = columns.all(Field.FORBIDS);
        List<Integer> allowing = columns.all(Field.ALLOWS);
        Map<List<String>, Map.Entry<Entry, Long>> seen = new HashMap<>();
        for (Row row = table.rows(); row.next(); ) {
            if (row.isTotals()) {
                continue;
            }
            String object = text(row, Field.OBJECT);
            String cell = cell(
                    row,
                    "cell",
                    text(row, Field.CELL),
                    text(row, Field.CELL_IDENTITY),
                    pair(row, Field.CELL_NODE, Field.CELL_NUMBER),
                    ownerOf(object));
            String neighbour = cell(
                    row,
                    "neighbour",
                    text(row, Field.NEIGHBOUR),
                    text(row, Field.NEIGHBOUR_IDENTITY),
                    pair(row, Field.NEIGHBOUR_NODE, Field.NEIGHBOUR_NUMBER),
                    text(row, Field.RELATION),
                    columns.has(Field.NEIGHBOUR, Field.NEIGHBOUR_NUMBER)
                            ? ""
                            : object.substring(object.lastIndexOf('=') + 1));
            // A whole network's export has faults of its own, which matter only where they touch the caller's cells.
            boolean matters = cellNamed.apply(cell).isPresent();
            if (matters && cell.equals(neighbour)) {
                throw row.error("cell " + Spelling.quote(cell) + " cannot be its own neighbour");
            }
            double offsetDb = offsetDb(row, columns.of(Field.OFFSET), numbered, 0);
            double idleDb = offsetDb(row, columns.of(Field.IDLE_OFFSET), idleNumbered, 0 - offsetDb);
            boolean barred = forbids(row, forbidding, true) | forbids(row, allowing, false);
            Entry entry = new Entry(cell, neighbour, offsetDb, idleDb, barred, object);
            Map.Entry<Entry, Long> earlier = seen.putIfAbsent(List.of(cell, neighbour), Map.entry(entry, row.line()));
            if (earlier == null) {
                action.accept(entry, row);
            } else if (matters && !earlier.getKey().equals(entry)) {
                throw row.error("this relation is already on line " + earlier.getValue() + ", with other values");
            }
        }
    }

    /** Writes a case's file, atomically. */
    public static void write(Path file, Collection<Entry> entries) {
        try (TableWriter table = TableWriter.create(file, HEADER)) {
            for (Entry entry : entries) {
                table.text(entry.cell)
                        .text(entry.neighbour)
                        .number(entry.offsetDb)
                        .number(entry.idleOffsetDb);
                table.number(entry.barred ? 1 : 0).endRow();
            }
            table.commit();
        }
    }

    private String cell(Row row, String end, String... names) {
        String first = "";
        for (String name : names) {
            Optional<String> known = name.isEmpty() ? Optional.empty() : cellNamed.apply(name);
            if (known.isPresent()) {
                return known.get();
            }
            first = first.isEmpty() ? name : first;
        }
        if (first.isEmpty()) {
            throw row.error(end + " is empty");
        }
        return first;
    }

    private String text(Row row, Field field) {
        return row.isMissing(columns.of(field)) ? "" : row.text(columns.of(field));
    }

    private String pair(Row row, Field node, Field number) {
        return text(row, node).isEmpty() || text(row, number).isEmpty()
                ? text(row, number)
                : text(row, node) + "-" + text(row, number);
    }

    /** A relation's object lies under its cell's. */
    private static String ownerOf(String object) {
        return object.isEmpty() ? "" : object.replaceFirst("(?i)[,/]\\w*(relation=|lnrel-).*", "");
    }

    /** 15 dB is no offset that 3GPP has, so a column in which 15 is common holds positions, at their default. */
    private boolean holdsPositions(int column) {
        if (column == Table.ABSENT) {
            return false;
        }
        int defaults = 0;
        int others = 0;
        try (Table again = table.again()) {
            for (Row row = again.rows(); row.next(); ) {
                String text = row.text(column);
                if (text.startsWith("-") && !row.isMissing(column)) {
                    return false;
                }
                boolean isDefault = text.equals(Integer.toString(POSITION_OF_ZERO));
                defaults += isDefault ? 1 : 0;
                others += isDefault || row.isMissing(column) ? 0 : 1;
            }
        }
        return defaults > 0 && 3 * defaults >= others;
    }

    /** LTE spells −3 as dB-3. */
    private static double offsetDb(Row row, int column, boolean numbered, double defaultDb) {
        if (row.isMissing(column)) {
            return row.isEmpty(column) ? defaultDb : Double.NaN;
        }
        double number = row.number(column, DECIBELS.matcher(row.text(column)).replaceAll(""));
        double offsetDb = numbered && number == (int) number && number >= 0 && number < OFFSETS_DB.length
                ? OFFSETS_DB[(int) number]
                : number;
        if (Math.abs(offsetDb) > RelationTable.MAX_OFFSET_DB) {
            throw row.error(
                    row.columnName(column) + " is " + row.text(column) + ", but an offset runs from -24 to 24 dB");
        }
        return offsetDb + 0.0;
    }

    /** Words such as "Forbid Ho" speak for themselves. {@code when} is what a yes must be to forbid. */
    private boolean forbids(Row row, List<Integer> flags, boolean when) {
        boolean forbids = false;
        for (int column : flags) {
            String text = row.text(column);
            if (SAYS_FORBIDDEN.matcher(text).matches()) {
                forbids = true;
            } else if (text.matches("\\d")) {
                forbids |= !text.equals("0") == (when || columns.isAllowedAtZero());
            } else if (!row.isMissing(column) && !SAYS_ALLOWED.matcher(text).matches()) {
                forbids |= (text.equals("是") || (!text.equals("否") && row.flag(column))) == when;
            }
        }
        return forbids;
    }
}
