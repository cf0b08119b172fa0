package dev.plateau.exports.network;

import dev.plateau.casefile.RelationsFile;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;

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
        CellFinder finder = new CellFinder(cells);
        Map<List<String>, Long> lines = new HashMap<>();
        List<String> strangers = new ArrayList<>();
        List<Entry> entries = new ArrayList<>();
        try (Table table = RelationsFile.open(file)) {
            table.require("relation_dn", "dn", "mo", "fdn", "distName");
            RelationsFile relations = new RelationsFile(table, finder::nameOf);
            relations.forEach((relation, row) -> {
                int index = finder.named(relation.cell());
                if (index == CellFinder.NONE) {
                    strangers.add(Spelling.quote(relation.cell()) + " on line " + row.line());
                    return;
                }
                ListedCell cell = cells.get(index);
                DistinguishedName object = DistinguishedName.parse(relation.object());
                Long earlier = object.isEmpty()
                        ? null
                        : lines.putIfAbsent(List.of(cell.node(), object.toString()), row.line());
                if (earlier != null) {
                    throw row.error("its relation_dn is already on line " + earlier);
                } else if (relation.offsetDb() % 1 > 0 || relation.offsetDb() % 1 < 0) {
                    throw row.error("the offset must be a whole number of decibels");
                }
                boolean known = relations.hasOffsets() && !Double.isNaN(relation.offsetDb());
                entries.add(new Entry(
                        cell,
                        relation.neighbour(),
                        object,
                        known ? OptionalInt.of((int) relation.offsetDb()) : OptionalInt.empty(),
                        relation.barred()));
            });
        }
        if (entries.isEmpty()) {
            throw new BadInputException(file, "has no relation of a cell in the cell list");
        } else if (!strangers.isEmpty()) {
            notes.accept(file + ": " + strangers.size()
                    + " relations are of cells that are not in the cell list, such as " + strangers.get(0));
        }
        return entries;
    }
}
