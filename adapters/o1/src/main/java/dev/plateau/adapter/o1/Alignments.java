package dev.plateau.adapter.o1;

import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Table;
import dev.plateau.casefile.table.TableWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * For each cell with a {@link JointParameter} on the move, the value of each part when they were last in line. They are
 * kept on disk, so that a move that a crash cut short can be mended.
 */
final class Alignments {
    private static final List<String> HEADER = List.of("cell", "part", "value");

    private final Path file;
    private Map<String, Map<String, Double>> byCell = new TreeMap<>();

    Alignments(Path file) {
        this.file = file;
        if (Files.exists(file)) {
            try (Table table = Table.open(file, HEADER)) {
                int cell = table.require("cell");
                int part = table.require("part");
                int value = table.require("value");
                for (Row row = table.rows(); row.next(); ) {
                    byCell.computeIfAbsent(row.requiredText(cell), key -> new HashMap<>())
                            .put(row.requiredText(part), row.number(value));
                }
            }
        }
    }

    synchronized Optional<Map<String, Double>> of(String cell) {
        return Optional.ofNullable(byCell.get(cell));
    }

    synchronized Set<String> cells() {
        return Set.copyOf(byCell.keySet());
    }

    synchronized void keep(Map<String, Map<String, Double>> more) {
        Map<String, Map<String, Double>> all = new TreeMap<>(byCell);
        all.putAll(more);
        save(all);
    }

    synchronized void forget(Collection<String> cells) {
        Map<String, Map<String, Double>> rest = new TreeMap<>(byCell);
        cells.forEach(rest::remove);
        save(rest);
    }

    private void save(Map<String, Map<String, Double>> changed) {
        if (!changed.equals(byCell)) {
            try (TableWriter table = TableWriter.create(file, HEADER)) {
                changed.forEach((cell, parts) -> parts.forEach((part, value) ->
                        table.text(cell).text(part).number(value).endRow()));
                table.commit();
            }
            byCell = changed;
        }
    }
}
