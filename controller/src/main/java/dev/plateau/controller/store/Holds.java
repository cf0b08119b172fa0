package dev.plateau.controller.store;

import dev.plateau.controller.domain.Hold;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jdbi.v3.core.Handle;

/** The holds on one domain's cells. */
public final class Holds {
    private final Handle handle;
    private final String domain;

    Holds(Handle handle, String domain) {
        this.handle = handle;
        this.domain = domain;
    }

    public List<Hold> all() {
        return handle.select("SELECT * FROM holds WHERE domain = ? ORDER BY since, cell, kind", domain)
                .mapTo(Hold.class)
                .list();
    }

    /** Adds holds, each replacing any of its kind on the same cell. */
    public void place(Collection<Hold> holds) {
        Mapping.forEach(handle, domain, holds, """
                INSERT INTO holds (domain, cell, kind, reason, actor, since, expires_at)
                VALUES (:domain, :cell, :kind, :reason, :actor, :since, :expiresAt)
                ON CONFLICT (domain, cell, kind) DO UPDATE SET reason = excluded.reason, actor = excluded.actor,
                    since = excluded.since, expires_at = excluded.expires_at""");
    }

    /** The cells that have a hold of this kind. */
    public Set<String> cells(Hold.Kind kind) {
        return handle.select("SELECT cell FROM holds WHERE domain = ? AND kind = ?", domain, kind)
                .mapTo(String.class)
                .set();
    }

    /** Ends every hold on the cell, and says whether it had any. */
    public boolean release(String cell) {
        return handle.execute("DELETE FROM holds WHERE domain = ? AND cell = ?", domain, cell) > 0;
    }

    /** Ends one hold on the cell, and says whether it had it. */
    public boolean release(String cell, Hold.Kind kind) {
        return handle.execute("DELETE FROM holds WHERE domain = ? AND cell = ? AND kind = ?", domain, cell, kind) > 0;
    }

    public void expire(Instant now) {
        handle.execute("DELETE FROM holds WHERE domain = ? AND expires_at <= ?", domain, now.toEpochMilli());
    }
}
