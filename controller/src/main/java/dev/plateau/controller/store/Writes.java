package dev.plateau.controller.store;

import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.PowerWrite;
import dev.plateau.controller.domain.Purpose;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** Every setpoint of one domain. */
public final class Writes {
    /** Repeats the condition of the partial index, so that both databases use it. */
    private static final String UNAPPLIED = "status <> 'APPLIED' AND ";

    static final String OPEN = UNAPPLIED + "status IN ('INTENDED', 'SENT', 'PENDING')";

    private final Handle handle;
    private final String domain;

    Writes(Handle handle, String domain) {
        this.handle = handle;
        this.domain = domain;
    }

    /** The writes that are still being worked on: at most one for a cell. */
    public List<PowerWrite> open() {
        return select(OPEN, domain);
    }

    /** The writes that were given up, oldest first. One may still land. */
    public List<PowerWrite> abandoned() {
        return select(UNAPPLIED + "status IN ('FAILED', 'CANCELLED') ORDER BY cycle", domain);
    }

    public List<PowerWrite> ofCycle(long cycle) {
        return select("cycle = ? ORDER BY cell", domain, cycle);
    }

    /** A cell's writes in the cycles before {@code before}, newest first. */
    public List<PowerWrite> ofCell(String cell, long before, int limit) {
        // Naming the cycles turns a scan of the domain's writes into a look-up in each, with no index to maintain.
        return select(
                "cell = ? AND cycle IN (SELECT number FROM cycles WHERE domain = ? AND number < ? AND changes > 0)"
                        + " ORDER BY cycle DESC LIMIT ?",
                domain,
                cell,
                domain,
                before,
                limit);
    }

    public void add(Collection<PowerWrite> writes) {
        Batch.run(
                handle,
                """
                INSERT INTO writes (domain, cycle, cell, purpose, from_dbm, to_dbm, status, attempts, epoch, intended_at, detail)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, '')""",
                writes,
                write -> List.of(
                        domain,
                        write.cycle(),
                        write.cell(),
                        write.purpose().name(),
                        write.change().fromDbm(),
                        write.change().toDbm(),
                        write.status().name(),
                        write.attempts(),
                        write.epoch(),
                        write.intendedAt().toEpochMilli()));
    }

    public void update(Collection<PowerWrite> writes) {
        Batch.run(
                handle,
                "UPDATE writes SET status = ?, attempts = ?, deadline = ?, detail = ? WHERE domain = ? AND cycle = ? AND cell = ?",
                writes,
                write -> Arrays.asList(
                        write.status().name(),
                        write.attempts(),
                        Columns.millis(write.deadline()),
                        Columns.text(write.detail()),
                        domain,
                        write.cycle(),
                        write.cell()));
    }

    private List<PowerWrite> select(String condition, Object... values) {
        return handle.select("SELECT * FROM writes WHERE domain = ? AND " + condition, values)
                .map((row, context) -> new PowerWrite(
                        row.getLong("cycle"),
                        new PowerChange(row.getString("cell"), row.getDouble("from_dbm"), row.getDouble("to_dbm")),
                        Purpose.valueOf(row.getString("purpose")),
                        PowerWrite.Status.valueOf(row.getString("status")),
                        row.getInt("attempts"),
                        row.getLong("epoch"),
                        Columns.instant(row, "intended_at"),
                        Columns.instantOrNull(row, "deadline"),
                        row.getString("detail")))
                .list();
    }
}
