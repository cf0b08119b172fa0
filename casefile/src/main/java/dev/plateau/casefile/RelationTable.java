package dev.plateau.casefile;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.model.Network;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The neighbour relations between a case's cells, with the handover offsets that the operator has set on them. */
public final class RelationTable {
    /** The most that 3GPP allows, either way. */
    public static final int MAX_OFFSET_DB = 24;

    private static final Pattern NOT_LETTERS_OR_DIGITS = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final List<String> COLUMNS = List.of("cell", "neighbour", "offset_db", "barred");

    /**
     * One direction, between cells given by index. A barred relation hands nobody over.
     *
     * @param offsetDb the cell individual offset, which is added to the neighbour's level
     * @param idleOffsetDb q-OffsetCell, which an idle handset takes off the neighbour's level
     */
    public record Relation(int cell, int neighbour, double offsetDb, double idleOffsetDb, boolean barred) {}

    private final Map<Long, Relation> byPair;

    private RelationTable(Map<Long, Relation> byPair) {
        this.byPair = byPair;
    }

    /** What holds without {@code relations.csv}: every pair that samples join is related both ways, at 0 dB. */
    public static RelationTable joinedBySamples(Network network) {
        Map<Long, Relation> byPair = new TreeMap<>();
        for (int cell = 0; cell < network.cellCount(); cell++) {
            for (int neighbour : network.neighbours(cell)) {
                byPair.put(key(cell, neighbour), new Relation(cell, neighbour, 0, 0, false));
                byPair.put(key(neighbour, cell), new Relation(neighbour, cell, 0, 0, false));
            }
        }
        return new RelationTable(byPair);
    }

    /** By cell, then by neighbour. */
    public List<Relation> all() {
        return List.copyOf(byPair.values());
    }

    public Optional<Relation> find(int cell, int neighbour) {
        return Optional.ofNullable(byPair.get(key(cell, neighbour)));
    }

    /** Whether users may be handed from the cell to the neighbour: the relation is there, and is not barred. */
    public boolean carries(int cell, int neighbour) {
        Relation relation = byPair.get(key(cell, neighbour));
        return relation != null && !relation.barred();
    }

    /** An export lists relations to cells beyond the case too. Those are left out with a note, but a misspelling is refused. */
    static RelationTable read(Path file, CellIndex cells, Consumer<String> notes) {
        Map<Long, Relation> byPair = new TreeMap<>();
        Map<Long, Long> lines = new HashMap<>();
        List<String> strangers = new ArrayList<>();
        Set<String> spellings = cells.cells().stream()
                .map(cell -> lettersAndDigits(cell.name()))
                .collect(Collectors.toSet());
        try (Table table = Table.open(file, COLUMNS)) {
            int offset = table.find("offset_db", "cio_db", "cio", "cell_individual_offset");
            int idleOffset = table.find("q_offset_db", "q_offset_cell");
            int barred = table.find("barred");
            int to = table.require("neighbour", "neighbor", "neighbour_cell", "neighbor_cell");
            int from = table.require("cell", "cell_name");
            table.noteTypos(notes);
            for (Row row = table.rows(); row.next(); ) {
                int cell = cells.find(row, from);
                int neighbour = cells.find(row, to);
                if (cell < 0 || neighbour < 0) {
                    String name = row.requiredText(cell < 0 ? from : to);
                    if (spellings.contains(lettersAndDigits(name))) {
                        throw cells.unknown(row, name);
                    }
                    strangers.add(Spelling.quote(name) + " on line " + row.line());
                    continue;
                } else if (cell == neighbour) {
                    throw row.error("cell " + cells.quotedName(cell) + " cannot be its own neighbour");
                }
                double offsetDb = offsetDb(row, offset, 0);
                Relation relation = new Relation(
                        cell, neighbour, offsetDb, offsetDb(row, idleOffset, 0 - offsetDb), row.flag(barred));
                Relation earlier = byPair.put(key(cell, neighbour), relation);
                Long earlierLine = lines.put(key(cell, neighbour), row.line());
                if (earlier != null && !earlier.equals(relation)) {
                    throw row.error("this relation has other values on line " + earlierLine);
                }
            }
        }
        if (!strangers.isEmpty() && byPair.isEmpty()) {
            throw new BadInputException(file, "no row joins two cells of cells.csv, which lacks " + strangers.get(0));
        } else if (!strangers.isEmpty()) {
            notes.accept(file + ": relations left out because a cell is not in cells.csv: " + strangers.size()
                    + ", such as " + strangers.get(0));
        }
        return new RelationTable(byPair);
    }

    private static String lettersAndDigits(String name) {
        return NOT_LETTERS_OR_DIGITS
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
                .replaceAll("");
    }

    /** Exports leave a default empty; "N/A" is no default, and a backout must not guess it. LTE spells −3 as dB-3. */
    private static double offsetDb(Row row, int column, double defaultDb) {
        if (row.isEmpty(column)) {
            return defaultDb;
        }
        String text = row.text(column);
        boolean spelt = text.toLowerCase(Locale.ROOT).startsWith("db");
        double offsetDb = spelt ? row.number(column, text.substring(2)) : row.number(column);
        if (Math.abs(offsetDb) > MAX_OFFSET_DB) {
            throw row.error(row.columnName(column) + " is " + text + ", but an offset runs from -24 to 24 dB");
        }
        return offsetDb + 0.0;
    }

    private static long key(int cell, int neighbour) {
        return (long) cell * Network.MAX_CELLS + neighbour;
    }
}
