package dev.plateau.adapter.o1;

import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Table;
import dev.plateau.casefile.table.TableWriter;
import dev.plateau.proto.Powers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;

/** Changes that were handed over and have not yet shown in read-back. They are kept on disk, to outlive a restart. */
final class PendingChanges {
    private static final List<String> HEADER = List.of("cell", "power_dbm", "deadline");

    private record Pending(double powerDbm, Instant deadline) {}

    private final Path file;
    private final Map<String, Pending> byCell = new TreeMap<>();

    PendingChanges(Path file) {
        this.file = file;
        if (Files.exists(file)) {
            try (Table table = Table.open(file, HEADER)) {
                int cell = table.require("cell");
                int power = table.require("power_dbm");
                int deadline = table.require("deadline");
                for (Row row = table.rows(); row.next(); ) {
                    byCell.put(row.requiredText(cell), new Pending(row.number(power), timeIn(row, deadline)));
                }
            }
        }
    }

    synchronized OptionalDouble powerDbm(String cell) {
        Pending pending = byCell.get(cell);
        return pending == null ? OptionalDouble.empty() : OptionalDouble.of(pending.powerDbm);
    }

    synchronized void add(Map<String, Double> powersDbm, Instant deadline) {
        powersDbm.forEach((cell, powerDbm) -> byCell.put(cell, new Pending(powerDbm, deadline)));
        if (!powersDbm.isEmpty()) {
            save();
        }
    }

    /** Forgets the changes that these readings show, and those whose time is up. */
    synchronized void settle(Map<String, Double> inForceDbm, Instant now) {
        if (byCell.entrySet()
                .removeIf(entry -> now.isAfter(entry.getValue().deadline)
                        || Powers.same(
                                entry.getValue().powerDbm, inForceDbm.getOrDefault(entry.getKey(), Double.NaN)))) {
            save();
        }
    }

    synchronized void forget(Collection<String> cells) {
        if (byCell.keySet().removeAll(Set.copyOf(cells))) {
            save();
        }
    }

    private void save() {
        try (TableWriter table = TableWriter.create(file, HEADER)) {
            byCell.forEach((cell, pending) -> table.text(cell)
                    .number(pending.powerDbm)
                    .text(pending.deadline.toString())
                    .endRow());
            table.commit();
        }
    }

    private static Instant timeIn(Row row, int column) {
        try {
            return Instant.parse(row.text(column));
        } catch (DateTimeException e) {
            throw row.error("the deadline is not a time such as 2025-03-31T12:00:00Z");
        }
    }
}
