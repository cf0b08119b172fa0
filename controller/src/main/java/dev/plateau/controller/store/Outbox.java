package dev.plateau.controller.store;

import java.time.Duration;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** Messages that wait to be sent, in order, by whichever replica claims them. */
public final class Outbox {
    private final Handle handle;
    private final Database database;

    Outbox(Handle handle, Database database) {
        this.handle = handle;
        this.database = database;
    }

    /** A message, and its place in the queue. */
    public record Claim<T>(long id, T message) {}

    public void add(Object message) {
        handle.execute("INSERT INTO outbox (claimed_by, claimed_until, content) VALUES ('', 0, ?)", (Object)
                Cbor.encode(message));
    }

    public int size() {
        return handle.createQuery("SELECT count(*) FROM outbox")
                .mapTo(int.class)
                .one();
    }

    /** The oldest message, unless another replica is sending it. A SQLite store has no other replica, only a dead predecessor. */
    public <T> Optional<Claim<T>> claimOldest(String holder, Duration length, Class<T> type) {
        return handle.select("""
                        UPDATE outbox SET claimed_by = ?, claimed_until = %1$s + ?
                        WHERE id = (SELECT min(id) FROM outbox) AND (claimed_by = ? OR claimed_until <= %1$s OR NOT ?)
                        RETURNING id, content""".formatted(database.nowMs()), holder, length.toMillis(), holder, database.shared())
                .map((row, context) -> new Claim<>(row.getLong("id"), Cbor.decode(row.getBytes("content"), type)))
                .findOne();
    }

    /** Says whether the message was still there. */
    public boolean remove(long id) {
        return handle.execute("DELETE FROM outbox WHERE id = ?", id) > 0;
    }
}
