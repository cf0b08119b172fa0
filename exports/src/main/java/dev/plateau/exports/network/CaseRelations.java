package dev.plateau.exports.network;

import dev.plateau.casefile.RelationsFile;
import dev.plateau.casefile.RelationsFile.Entry;
import dev.plateau.casefile.table.Table;
import dev.plateau.exports.format.InputFinding;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** The relations between listed cells, gathered from any number of tables. Threads may share it. */
public final class CaseRelations {
    private final CellFinder finder;
    private final Map<List<Integer>, Entry> byPair = new TreeMap<>(
            Comparator.<List<Integer>, Integer>comparing(pair -> pair.get(0)).thenComparing(pair -> pair.get(1)));

    public CaseRelations(List<ListedCell> cells) {
        finder = new CellFinder(cells);
    }

    /** A table counts whole or not at all. Returns how it was read; {@code leftOut} hears of each row that is of no use. */
    public synchronized Map<String, String> add(Table table, BiConsumer<InputFinding, String> leftOut) {
        Map<List<Integer>, Entry> found = new HashMap<>();
        RelationsFile relations = new RelationsFile(table, finder::nameOf);
        relations.forEach((entry, row) -> {
            List<Integer> pair = List.of(finder.named(entry.cell()), finder.named(entry.neighbour()));
            String example = entry.cell() + " to " + entry.neighbour();
            if (pair.contains(CellFinder.NONE)) {
                leftOut.accept(InputFinding.UNKNOWN_RELATION, example);
            } else if (!entry.hasOffsets()) {
                leftOut.accept(InputFinding.UNKNOWN_OFFSET, example);
            } else if (!byPair.getOrDefault(pair, entry).equals(entry)) {
                throw row.error("this relation has other values in another table; choose one with --relations");
            } else {
                found.put(pair, entry);
            }
        });
        byPair.putAll(found);
        return relations.mapping();
    }

    /** By cell, then by neighbour. */
    public synchronized List<Entry> all() {
        return List.copyOf(byPair.values());
    }
}
