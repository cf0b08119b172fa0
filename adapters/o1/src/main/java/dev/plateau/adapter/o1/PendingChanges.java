package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.output.AttributeChange;
import dev.plateau.adapter.o1.output.AttributeValue;
import dev.plateau.adapter.o1.output.ObjectAddress;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Table;
import dev.plateau.casefile.table.TableWriter;
import dev.plateau.proto.Powers;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.SetpointResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleBiFunction;

/** Changes that were handed over and have not yet shown in read-back. They are kept on disk, to outlive a restart. */
final class PendingChanges {
    /** {@code from} is NaN in a file of the first release. */
    private record Pending(double from, double to, Instant deadline) {}

    private record Key(String cell, String neighbour) {
        static Key of(ObjectAddress target) {
            return new Key(target.cell(), target.neighbour());
        }
    }

    private final Path file;
    private final List<String> header;
    private final BiPredicate<Double, Double> isCarriedOutAs;
    private final Map<Key, Pending> byTarget = new LinkedHashMap<>();

    /** {@code isCarriedOutAs} says whether a value that was asked for may have been entered as another. */
    PendingChanges(Path file, String valueColumn, BiPredicate<Double, Double> isCarriedOutAs) {
        this.file = file;
        this.header = List.of("cell", valueColumn, "deadline", "neighbour", "from");
        this.isCarriedOutAs = isCarriedOutAs;
        if (Files.exists(file)) {
            try (Table table = Table.open(file, header)) {
                int cell = table.require("cell");
                int value = table.require(valueColumn);
                int deadline = table.require("deadline");
                int neighbour = table.find("neighbour");
                int from = table.find("from");
                for (Row row = table.rows(); row.next(); ) {
                    byTarget.put(
                            new Key(row.requiredText(cell), row.isEmpty(neighbour) ? "" : row.text(neighbour)),
                            new Pending(
                                    row.optionalNumber(from).orElse(Double.NaN),
                                    row.number(value),
                                    timeIn(row, deadline)));
                }
            }
        }
    }

    synchronized OptionalDouble value(ObjectAddress target) {
        Pending pending = byTarget.get(Key.of(target));
        return pending == null ? OptionalDouble.empty() : OptionalDouble.of(pending.to);
    }

    /** Remembers the changes that are pending, and forgets what those that were applied replace. */
    synchronized void note(
            List<AttributeChange> changes,
            List<SetpointResult> results,
            ToDoubleBiFunction<ObjectAddress, AttributeValue> amount) {
        boolean changed = false;
        for (int n = 0; n < changes.size(); n++) {
            AttributeChange change = changes.get(n);
            ObjectAddress target = change.target();
            if (results.get(n).getOutcome() == Outcome.OUTCOME_PENDING) {
                Instant deadline = WireTime.instant(results.get(n).getPendingDeadline());
                byTarget.put(
                        Key.of(target),
                        new Pending(
                                amount.applyAsDouble(target, change.from()),
                                amount.applyAsDouble(target, change.to()),
                                deadline));
                changed = true;
            } else if (results.get(n).getOutcome() == Outcome.OUTCOME_APPLIED) {
                changed |= byTarget.remove(Key.of(target)) != null;
            }
        }
        if (changed) {
            save();
        }
    }

    /** Forgets the changes that these readings show, and those whose time is up. */
    synchronized void settle(Map<ObjectAddress, Double> inForce, Instant now) {
        int before = byTarget.size();
        byTarget.values().removeIf(pending -> now.isAfter(pending.deadline));
        inForce.forEach((target, value) ->
                byTarget.computeIfPresent(Key.of(target), (key, pending) -> shows(pending, value) ? null : pending));
        if (byTarget.size() < before) {
            save();
        }
    }

    /** The old value is never taken for a rounding of the new. */
    private boolean shows(Pending pending, double value) {
        return Powers.same(pending.to, value)
                || !Powers.same(pending.from, value) && isCarriedOutAs.test(pending.to, value);
    }

    private void save() {
        try (TableWriter table = TableWriter.create(file, header)) {
            byTarget.forEach((key, pending) -> {
                table.text(key.cell)
                        .number(pending.to)
                        .text(pending.deadline.toString())
                        .text(key.neighbour);
                (Double.isNaN(pending.from) ? table.empty() : table.number(pending.from)).endRow();
            });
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
