package dev.plateau.controller.store;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** The record of operators' actions, and of the controller's own where they change a cell's standing. */
public final class Audit {
    /** The actor of what the controller does by itself. */
    public static final String CONTROLLER = "plateau";

    private final Handle handle;

    Audit(Handle handle) {
        this.handle = handle;
    }

    public void add(Instant at, String actor, String domain, String action, @Nullable String cell, String detail) {
        handle.createUpdate(
                        "INSERT INTO audit (recorded_at, actor, domain, action, cell, detail) VALUES (?, ?, ?, ?, ?, ?)")
                .bind(0, at.toEpochMilli())
                .bind(1, Columns.text(actor))
                .bind(2, domain)
                .bind(3, action)
                .bind(4, cell)
                .bind(5, Columns.text(detail))
                .execute();
    }

    /** The entries with an id under {@code before}, newest first, of one domain or of all. */
    public List<AuditEntry> before(@Nullable String domain, long before, int limit) {
        return handle.select(
                        "SELECT * FROM audit WHERE id < ? AND ? IN ('', domain) ORDER BY id DESC LIMIT ?",
                        before,
                        Objects.requireNonNullElse(domain, ""),
                        limit)
                .map((row, context) -> new AuditEntry(
                        row.getLong("id"),
                        Columns.instant(row, "recorded_at"),
                        row.getString("actor"),
                        row.getString("domain"),
                        row.getString("action"),
                        row.getString("cell"),
                        row.getString("detail")))
                .list();
    }
}
