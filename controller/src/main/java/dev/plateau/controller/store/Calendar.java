package dev.plateau.controller.store;

import dev.plateau.controller.domain.CalendarEntry;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** One domain's calendar. An entry that has ended keeps its row, so that its number is never given to another. */
public final class Calendar {
    private final Handle handle;
    private final String domain;

    Calendar(Handle handle, String domain) {
        this.handle = handle;
        this.domain = domain;
    }

    /** Returns the entry with its number. */
    public CalendarEntry add(CalendarEntry entry) {
        return entry.withId(handle.select(
                        "INSERT INTO calendar (domain, ends_at, ended, content) VALUES (?, ?, FALSE, ?) RETURNING id",
                        domain,
                        entry.until().toEpochMilli(),
                        Cbor.encode(entry))
                .mapTo(long.class)
                .one());
    }

    public void update(CalendarEntry entry) {
        handle.execute(
                "UPDATE calendar SET content = ? WHERE domain = ? AND id = ?", Cbor.encode(entry), domain, entry.id());
    }

    /** Those in force and those to come, oldest first. */
    public List<CalendarEntry> unfinished(Instant now) {
        return select("ends_at > ?", now.toEpochMilli());
    }

    public List<CalendarEntry> inForce(Instant now) {
        return unfinished(now).stream().filter(entry -> entry.isInForceAt(now)).toList();
    }

    /** Those whose time is over, and that have not been marked as ended. */
    public List<CalendarEntry> overdue(Instant now) {
        return select("ends_at <= ?", now.toEpochMilli());
    }

    /** Returns the entry, unless it had ended already. */
    public Optional<CalendarEntry> end(long id) {
        Optional<CalendarEntry> entry = select("id = ?", id).stream().findFirst();
        return entry.filter(
                found -> 0 < handle.execute("UPDATE calendar SET ended = TRUE WHERE id = ? AND NOT ended", id));
    }

    private List<CalendarEntry> select(String condition, long value) {
        return handle.select(
                        "SELECT id, content FROM calendar WHERE domain = ? AND NOT ended AND " + condition
                                + " ORDER BY id",
                        domain,
                        value)
                .map((row, context) -> Cbor.decode(row.getBytes("content"), CalendarEntry.class)
                        .withId(row.getLong("id")))
                .list();
    }
}
