package dev.plateau.controller.store;

import dev.plateau.controller.domain.Intent;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.SleepSetting;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.model.lever.Address;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;

/** Every setpoint of the cells that one domain has now, and of the cycles that it ran. */
public final class Writes {
    /** The condition of the partial index, word for word, so that both databases use it. */
    static final String OPEN = "status IN ('INTENDED', 'SENT', 'PENDING')";

    private final Handle handle;
    private final String domain;

    Writes(Handle handle, String domain) {
        this.handle = handle;
        this.domain = domain;
    }

    /** The writes that are still being worked on, oldest first: at most one for an address. */
    public List<WriteRecord> open() {
        return select("w.id IN (SELECT id FROM writes WHERE " + OPEN + ") AND c.domain = ? ORDER BY w.id", domain);
    }

    /** The writes to an address that were given up, and may still land, newest first. None has moved it since. */
    public List<WriteRecord> abandoned(Address address) {
        return select(
                        "c.domain = ? AND name = ? AND w.parameter = ? AND w.neighbour = ? ORDER BY w.id DESC",
                        domain,
                        address.cell(),
                        address.parameter(),
                        Objects.requireNonNullElse(address.neighbour(), ""))
                .stream()
                .takeWhile(write -> write.status() != WriteRecord.Status.APPLIED || write.from() == write.to())
                .filter(write ->
                        write.status() == WriteRecord.Status.FAILED || write.status() == WriteRecord.Status.CANCELLED)
                .toList();
    }

    /** Those of cells come first, then those of relations. */
    public List<WriteRecord> ofCycle(long cycle) {
        return ofCycle(cycle, Long.MAX_VALUE);
    }

    /** The first so many of those. */
    public List<WriteRecord> ofCycle(long cycle, long limit) {
        return select(
                "w.domain = ? AND cycle = ? AND NOT notional ORDER BY w.neighbour <> '', name, w.neighbour, w.id LIMIT ?",
                domain,
                cycle,
                limit);
    }

    /** A cell's writes with an id under {@code before}, newest first, whichever domain made them. */
    public List<WriteRecord> ofCell(String cell, long before, int limit) {
        return select(
                "c.domain = ? AND name = ? AND w.id < ? AND NOT notional ORDER BY w.id DESC LIMIT ?",
                domain,
                cell,
                before,
                limit);
    }

    /** The id of the first write of this cycle or a later one; the largest number if there is none. */
    public long firstIdFrom(long cycle) {
        return handle.select("SELECT min(id) FROM writes WHERE domain = ? AND cycle >= ?", domain, cycle)
                .mapTo(Long.class)
                .findOne()
                .orElse(Long.MAX_VALUE);
    }

    /** Records writes that have yet to be sent, and the baseline of each relation that is written for the first time. A wake waits for no earlier write, and replaces it. */
    public void add(List<Intent> intents, long cycle, Purpose purpose, long epoch, Instant at) {
        new StoredSettings(handle, domain)
                .addMissing(intents.stream()
                        .map(Intent::setting)
                        .filter(setting -> setting.isOfRelation() && setting.isAtRest())
                        .toList());
        if (intents.stream()
                .anyMatch(intent -> SleepSetting.wakes(intent.setting().address(), intent.to()))) {
            Set<Address> written =
                    intents.stream().map(intent -> intent.setting().address()).collect(Collectors.toSet());
            update(open().stream()
                    .filter(write -> SleepSetting.isAt(write.address()) && written.contains(write.address()))
                    .map(write -> write.closed(WriteRecord.Status.CANCELLED, "replaced by a wake"))
                    .toList());
        }
        insert(intents.stream()
                .map(intent -> WriteRecord.of(intent, cycle, purpose, epoch, at))
                .toList());
    }

    void insert(List<WriteRecord> writes) {
        Mapping.forEach(handle, domain, writes, """
                INSERT INTO writes (cell_id, parameter, neighbour, domain, cycle, group_number, purpose, from_value, to_value,
                    status, attempts, epoch, intended_at, deadline, detail)
                SELECT id, :address.parameter, coalesce(:address.neighbour, ''), domain, :cycle, :group, :purpose, :from, :to,
                    :status, :attempts, :epoch, :intendedAt, :deadline, :detail
                FROM cells WHERE domain = :domain AND name = :cell""");
    }

    /** A write whose cell has passed to another domain meanwhile is left to that one. */
    public void update(Collection<WriteRecord> writes) {
        Mapping.forEach(handle, domain, writes, """
                UPDATE writes SET status = :status, attempts = :attempts, deadline = :deadline, detail = :detail
                WHERE id = :id AND EXISTS (SELECT 1 FROM cells WHERE cells.id = cell_id AND cells.domain = :domain)""");
    }

    private List<WriteRecord> select(String condition, Object... values) {
        return handle.select("""
                        SELECT w.id, cycle, w.parameter, name AS cell, nullif(w.neighbour, '') AS neighbour, lever, unit, notional,
                            from_value AS "from", to_value AS "to", group_number AS "group", purpose, status, attempts, epoch,
                            intended_at, deadline, detail
                        FROM writes w JOIN cells c ON c.id = w.cell_id
                        JOIN settings s ON s.cell_id = w.cell_id AND s.parameter = w.parameter AND s.neighbour = w.neighbour
                        WHERE\s""" + condition, values).mapTo(WriteRecord.class).list();
    }
}
