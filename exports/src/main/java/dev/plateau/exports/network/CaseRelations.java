package dev.plateau.exports.network;

import dev.plateau.casefile.RelationsFile;
import dev.plateau.casefile.RelationsFile.Entry;
import dev.plateau.casefile.table.Table;
import dev.plateau.exports.format.InputFinding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The relations between listed cells, gathered from any number of tables. Threads may share it. */
public final class CaseRelations {
    private final CellFinder finder;
    private final Map<List<Integer>, Entry> byPair = new TreeMap<>(
            Comparator.<List<Integer>, Integer>comparing(pair -> pair.get(0)).thenComparing(pair -> pair.get(1)));

    /** Offsets in force towards unlisted cells, which count among the few that a cell can broadcast. */
    private final Set<Entry> setBeyond =
            new TreeSet<>(Comparator.comparing(Entry::cell).thenComparing(Entry::neighbour));

    public CaseRelations(List<ListedCell> cells) {
        finder = new CellFinder(cells);
    }

    /** A table counts whole or not at all. Returns how it was read; {@code leftOut} hears of each row that is of no use. */
    public synchronized Map<String, String> add(Table table, BiConsumer<InputFinding, String> leftOut) {
        Map<List<Integer>, Entry> found = new HashMap<>();
        List<Entry> beyond = new ArrayList<>();
        RelationsFile relations = new RelationsFile(table, finder::nameOf);
        relations.forEach((entry, row) -> {
            List<Integer> pair = List.of(finder.named(entry.cell()), finder.named(entry.neighbour()));
            String example = entry.cell() + " to " + entry.neighbour();
            if (pair.contains(CellFinder.NONE)) {
                leftOut.accept(InputFinding.UNKNOWN_RELATION, example);
                if (pair.get(0) != CellFinder.NONE && entry.isSet()) {
                    beyond.add(entry);
                }
            } else if (!entry.hasOffsets()) {
                leftOut.accept(InputFinding.UNKNOWN_OFFSET, example);
            } else if (!byPair.getOrDefault(pair, entry).equals(entry)) {
                throw row.error("this relation has other values in another table; choose one with --relations");
            } else {
                found.put(pair, entry);
            }
        });
        byPair.putAll(found);
        setBeyond.addAll(beyond);
        return relations.mapping();
    }

    /** By cell, then by neighbour. If there are any, the offsets in force towards unlisted cells follow. */
    public synchronized List<Entry> all() {
        return byPair.isEmpty()
                ? List.of()
                : Stream.concat(byPair.values().stream(), setBeyond.stream()).toList();
    }
}
