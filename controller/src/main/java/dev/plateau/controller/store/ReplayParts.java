package dev.plateau.controller.store;

import java.util.List;
import org.jdbi.v3.core.Handle;

/** The inputs of one domain's newest decisions, in parts, so that no row and no transaction is large. */
public final class ReplayParts {
    private final Handle handle;
    private final String domain;

    ReplayParts(Handle handle, String domain) {
        this.handle = handle;
        this.domain = domain;
    }

    /** Adds a part. Part 0 must come last, since it marks the cycle's parts as whole. */
    public void add(long cycle, int part, byte[] content) {
        handle.execute(
                "INSERT INTO replay_parts (domain, cycle, part, size, content) VALUES (?, ?, ?, ?, ?)",
                domain,
                cycle,
                part,
                content.length,
                content);
    }

    /** The cycles that can be replayed, oldest first. */
    public List<Long> cycles() {
        return handle.select("SELECT cycle FROM replay_parts WHERE domain = ? AND part = 0 ORDER BY cycle", domain)
                .mapTo(long.class)
                .list();
    }

    /** A cycle's parts in order; none unless they are whole. */
    public List<byte[]> of(long cycle) {
        return handle.select("""
                        SELECT content FROM replay_parts WHERE domain = ? AND cycle = ?
                        AND EXISTS (SELECT 1 FROM replay_parts WHERE domain = ? AND cycle = ? AND part = 0) ORDER BY part""", domain, cycle, domain, cycle)
                .mapTo(byte[].class)
                .list();
    }
}
