package dev.plateau.casefile;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.model.Network;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The neighbour relations between a case's cells, with the handover offsets that the operator has set on them. */
public final class Relations {
    /** The most that 3GPP allows, either way. */
    public static final int MAX_OFFSET_DB = 24;

    private static final List<String> COLUMNS = List.of("cell", "neighbour", "offset_db", "barred");

    /** One direction, between cells given by index. A barred relation hands nobody over. */
    public record Relation(int cell, int neighbour, double offsetDb, boolean barred) {}

    private final Map<Long, Relation> byPair;

    private Relations(Map<Long, Relation> byPair) {
        this.byPair = byPair;
    }

    /** What holds without {@code relations.csv}: every pair that samples join is related both ways, at 0 dB. */
    public static Relations joinedBySamples(Network network) {
        Map<Long, Relation> byPair = new TreeMap<>();
        for (int cell = 0; cell < network.cellCount(); cell++) {
            for (int neighbour : network.neighbours(cell)) {
                byPair.put(key(cell, neighbour), new Relation(cell, neighbour, 0, false));
                byPair.put(key(neighbour, cell), new Relation(neighbour, cell, 0, false));
            }
        }
        return new Relations(byPair);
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

    /** An export lists relations to cells beyond the case too. Those are left out, with a note. */
    static Relations read(Path file, CellIndex cells, Consumer<String> notes) {
        Map<Long, Relation> byPair = new TreeMap<>();
        Map<Long, Long> lines = new HashMap<>();
        List<String> strangers = new ArrayList<>();
        try (Table table = Table.open(file, COLUMNS)) {
            int offset = table.find("offset_db", "cio_db", "cio", "cell_individual_offset");
            int barred = table.find("barred");
            int to = table.require("neighbour", "neighbor", "neighbour_cell", "neighbor_cell");
            int from = table.require("cell", "cell_name");
            table.noteTypos(notes);
            for (Row row = table.rows(); row.next(); ) {
                int cell = cells.find(row, from);
                int neighbour = cells.find(row, to);
                if (cell < 0 || neighbour < 0) {
                    strangers.add(Spelling.quote(row.requiredText(cell < 0 ? from : to)) + " on line " + row.line());
                    continue;
                } else if (cell == neighbour) {
                    throw row.error("cell " + cells.quotedName(cell) + " cannot be its own neighbour");
                }
                Relation relation = new Relation(cell, neighbour, offsetDb(row, offset), row.flag(barred));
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
        return new Relations(byPair);
    }

    /** LTE spells −3 dB as {@code dB-3}. */
    private static double offsetDb(Row row, int column) {
        if (row.isMissing(column)) {
            return 0;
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
