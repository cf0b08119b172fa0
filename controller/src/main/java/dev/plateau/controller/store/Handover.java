package dev.plateau.controller.store;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.ManagedCell;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/**
 * Passes cells from one domain to another, as when a domain is renamed, split or merged. Their settings and writes follow
 * them by themselves. This brings along all else that protects them, and what their last move is to be verified against.
 */
public final class Handover {
    /** The tables in which a domain has one row. */
    private static final List<String> DOCUMENTS = List.of("controls", "progress", "memories", "sightings");

    private static final List<String> HISTORY = List.of(
            "cycles",
            "frames",
            "writes",
            "proposals",
            "replay_parts",
            "measured_hours",
            "like_hours",
            "energy",
            "audit",
            "calendar");

    private final Tables tables;
    private final Handle handle;
    private final String from;
    private final DomainConfig heir;
    private final String to;

    Handover(Tables tables, String from, DomainConfig heir) {
        this.tables = tables;
        this.from = from;
        this.heir = heir;
        handle = tables.handle;
        to = heir.name();
    }

    /**
     * Moves those of these cells that the old domain still has, and returns them.
     *
     * @param retired the old domain has left the configuration. If it is left with no cells, and the heir has neither
     *     cells nor a past, the heir takes its history too
     */
    public List<String> move(Set<String> names, boolean retired, Instant now) {
        // Both domains may try this at once. The second waits here, and then finds nothing left to move.
        handle.select("SELECT id FROM cells WHERE domain = ? ORDER BY id" + tables.database.locking("FOR UPDATE"), from)
                .mapTo(long.class)
                .list();
        Map<String, ManagedCell> had = tables.cells(from).all();
        Set<String> own = tables.cells(to).all().keySet();
        List<String> moved = had.keySet().stream()
                .filter(name -> names.contains(name) && !own.contains(name))
                .toList();
        if (moved.isEmpty()) {
            return moved;
        }
        boolean ends = retired && moved.size() == had.size();
        boolean renamed = ends && own.isEmpty() && hasNoPast();
        int firstSlot = tables.cells(to).nextSlot();
        long cyclesLater = renamed
                ? 0
                : tables.cycles(to).nextNumber() - tables.cycles(from).nextNumber();
        for (int place = 0; place < moved.size(); place++) {
            String name = moved.get(place);
            int slot = renamed ? Objects.requireNonNull(had.get(name)).slot() : firstSlot + place;
            handle.execute(
                    "UPDATE settings SET move_cycle = move_cycle + ? WHERE cell_id = (SELECT id FROM cells WHERE domain = ? AND name = ?)",
                    cyclesLater,
                    from,
                    name);
            handle.execute("UPDATE cells SET domain = ?, slot = ? WHERE domain = ? AND name = ?", to, slot, from, name);
            handle.execute("UPDATE holds SET domain = ? WHERE domain = ? AND cell = ?", to, from, name);
        }
        passControls();
        DomainDocuments documents = tables.documents(to);
        documents.saveProgress(
                documents.progress().joinedBy(tables.documents(from).progress()));
        documents.saveMemory(StoredMemory.encode(
                documents.remembered().joinedBy(tables.documents(from).remembered(), moved)));
        if (renamed) {
            passHistory();
        } else {
            copyCalendar(moved, own.isEmpty(), now);
            tables.proposals(from).withdraw("Cells have passed to " + to + ".");
        }
        if (ends) {
            Stream.concat(DOCUMENTS.stream(), Stream.of("like_hours", "energy"))
                    .forEach(table -> handle.execute("DELETE FROM " + table + " WHERE domain = ?", from));
            handle.execute("UPDATE calendar SET ended = TRUE WHERE domain = ?", from);
        }
        return moved;
    }

    private boolean hasNoPast() {
        return Stream.of("frames", "writes", "measured_hours")
                .allMatch(table -> handle.select("SELECT 1 FROM " + table + " WHERE domain = ? LIMIT 1", to)
                        .mapTo(int.class)
                        .findOne()
                        .isEmpty());
    }

    /** A pause, a restore under way and a stricter mode that an operator set all go on holding. */
    private void passControls() {
        Controls controls = tables.controls(heir);
        controls.register();
        Control before = controls.get();
        handle.select("SELECT mode FROM controls WHERE domain = ? AND mode <> configured_mode", from)
                .mapTo(Mode.class)
                .findOne()
                .filter(mode -> mode.compareTo(before.mode()) < 0)
                .ifPresent(controls::setMode);
        handle.execute("""
                UPDATE controls SET paused = TRUE, paused_by = old.paused_by, paused_at = old.paused_at, pause_reason = old.pause_reason
                FROM controls AS old WHERE controls.domain = ? AND NOT controls.paused AND old.domain = ? AND old.paused""", to, from);
        handle.select(
                        "SELECT restore_yielded FROM controls WHERE domain = ? AND paused AND restoration <> 'NONE'",
                        from)
                .mapTo(boolean.class)
                .findOne()
                .filter(yieldedToo -> before.restoration() == Control.Restoration.NONE)
                .ifPresent(controls::requestRestore);
    }

    /** The cycles in which the heir waited for its adapters come after the old domain's. */
    private void passHistory() {
        long last = tables.cycles(from).nextNumber() - 1;
        handle.execute("UPDATE cycles SET number = -number WHERE domain = ?", to);
        HISTORY.forEach(table -> handle.execute("UPDATE " + table + " SET domain = ? WHERE domain = ?", to, from));
        handle.execute("UPDATE cycles SET number = ? - number WHERE domain = ? AND number < 0", last, to);
    }

    /** A pattern must not catch cells that the heir had already, so there it gives way to the names that it covered. */
    private void copyCalendar(List<String> moved, boolean keepsPatterns, Instant now) {
        Calendar calendar = tables.calendar(to);
        List<CalendarEntry> known =
                calendar.unfinished(now).stream().map(entry -> entry.withId(0)).toList();
        for (CalendarEntry entry : tables.calendar(from).unfinished(now)) {
            List<String> covered = moved.stream().filter(entry.selector()).toList();
            CalendarEntry copy =
                    keepsPatterns ? entry.withId(0) : entry.withId(0).withCells(covered);
            if ((entry.kind() == CalendarEntry.Kind.FREEZE || !covered.isEmpty())
                    && !known.contains(copy)
                    && !known.contains(entry.withId(0))) {
                calendar.add(copy);
            }
        }
    }
}
