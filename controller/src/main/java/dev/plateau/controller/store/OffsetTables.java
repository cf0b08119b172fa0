package dev.plateau.controller.store;

import dev.plateau.controller.domain.OffsetState;
import dev.plateau.controller.domain.OffsetWrite;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.PowerWrite;
import dev.plateau.controller.domain.Purpose;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;

/** The handover offsets of one domain, and their history. Retention removes only history. */
public final class OffsetTables {
    private final Handle handle;
    private final String domain;

    OffsetTables(Handle handle, String domain) {
        this.handle = handle;
        this.domain = domain;
    }

    public OffsetState state() {
        return select("").orElse(OffsetState.BASELINE);
    }

    /** The state if a move is open: cheap enough to ask at every poll. */
    public Optional<OffsetState> moving() {
        return select(" AND moving");
    }

    public void save(OffsetState state) {
        handle.execute("""
                INSERT INTO offsets (domain, moving, content) VALUES (?, ?, ?)
                ON CONFLICT (domain) DO UPDATE SET moving = excluded.moving, content = excluded.content""", domain, state.open() != null, Cbor.encode(state));
    }

    /** Records the offsets among a cycle's changes as the open move. A restore takes in every cell and relation. */
    public void intend(long cycle, Purpose purpose, List<PowerChange> changes) {
        if (purpose == Purpose.RESTORE || changes.stream().anyMatch(PowerChange::movesOffset)) {
            OffsetState state = state();
            Map<String, Integer> offsetsDb = new HashMap<>(purpose == Purpose.RESTORE ? Map.of() : state.cellsDb());
            changes.stream()
                    .filter(PowerChange::movesOffset)
                    .forEach(change -> offsetsDb.put(change.cell(), change.toOffsetDb()));
            if (!offsetsDb.equals(state.cellsDb()) || !state.relations().isEmpty()) {
                close(PowerWrite.Status.CANCELLED);
                save(state.intending(cycle, purpose, offsetsDb));
            }
        }
    }

    /** Undoing a failed move adds nothing to the writes that its cycle has. */
    public void addWrites(OffsetState.OpenMove move, List<OffsetState.Shifted> relations) {
        Batch.run(
                handle,
                """
                INSERT INTO offset_writes (domain, cycle, cell, neighbour, purpose, from_db, to_db, status)
                VALUES (?, ?, ?, ?, ?, ?, ?, 'INTENDED') ON CONFLICT DO NOTHING""",
                relations,
                relation -> List.of(
                        domain,
                        move.cycle(),
                        relation.cell(),
                        relation.neighbour(),
                        move.purpose().name(),
                        relation.fromDb(),
                        relation.toDb()));
    }

    /** Gives the open writes their result. */
    public void close(PowerWrite.Status status) {
        handle.execute("UPDATE offset_writes SET status = ? WHERE domain = ? AND status = 'INTENDED'", status, domain);
    }

    public List<OffsetWrite> ofCycle(long cycle) {
        return handle.select(
                        "SELECT * FROM offset_writes WHERE domain = ? AND cycle = ? ORDER BY cell, neighbour",
                        domain,
                        cycle)
                .map((row, context) -> new OffsetWrite(
                        cycle,
                        row.getString("cell"),
                        row.getString("neighbour"),
                        Purpose.valueOf(row.getString("purpose")),
                        row.getInt("from_db"),
                        row.getInt("to_db"),
                        PowerWrite.Status.valueOf(row.getString("status"))))
                .list();
    }

    /** By cell and neighbour: the offsets from which the newest move that was not owed took its relations. */
    public Map<List<String>, Integer> beforeLastPlannedMoveDb() {
        return handle
                .select(
                        "SELECT cycle FROM offset_writes WHERE domain = ? AND purpose IN ('PLAN', 'RETURN') ORDER BY cycle DESC LIMIT 1",
                        domain)
                .mapTo(long.class)
                .findOne()
                .stream()
                .flatMap(cycle -> ofCycle(cycle).stream())
                .filter(write -> !write.purpose().isOwed())
                .collect(Collectors.toMap(write -> List.of(write.cell(), write.neighbour()), OffsetWrite::fromDb));
    }

    private Optional<OffsetState> select(String condition) {
        return handle.select("SELECT content FROM offsets WHERE domain = ?" + condition, domain)
                .mapTo(byte[].class)
                .findOne()
                .map(content -> Cbor.decode(content, OffsetState.class));
    }
}
