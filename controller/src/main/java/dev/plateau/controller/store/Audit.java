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
                        "INSERT INTO audit (recorded_at, actor, domain, action, cell, detail) VALUES (:at, :actor, :domain, :action, :cell, :detail)")
                .bindMethods(new AuditEntry(0, at, actor, domain, action, cell, detail))
                .execute();
    }

    /** The entries with an id under {@code before}, newest first, of one domain or of all. */
    public List<AuditEntry> before(@Nullable String domain, long before, int limit) {
        return handle.select(
                        "SELECT *, recorded_at AS at FROM audit WHERE id < ? AND ? IN ('', domain) ORDER BY id DESC LIMIT ?",
                        before,
                        Objects.requireNonNullElse(domain, ""),
                        limit)
                .mapTo(AuditEntry.class)
                .list();
    }
}
