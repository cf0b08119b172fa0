package dev.plateau.controller.store;

import dev.plateau.controller.config.StoreConfig;
import org.jdbi.v3.core.Handle;

/** Deletes what is past the configured amounts. Both databases reuse the space, so their size levels off. */
public final class Retention {
    private final Handle handle;
    private final StoreConfig config;

    Retention(Handle handle, StoreConfig config) {
        this.handle = handle;
        this.config = config;
    }

    /** Baselines, holds, open writes and a live proposal stay however old they are. */
    public void trim(String domain, long newestCycle) {
        long lastDropped = newestCycle - config.keepCycles();
        if (lastDropped > 0) {
            handle.execute("DELETE FROM cycles WHERE domain = ? AND number <= ?", domain, lastDropped);

            handle.execute("DELETE FROM frames WHERE domain = ? AND cycle <= ?", domain, lastDropped);
            handle.execute(
                    "DELETE FROM writes WHERE domain = ? AND cycle <= ? AND NOT (" + Writes.OPEN + ")",
                    domain,
                    lastDropped);
            handle.execute(
                    "DELETE FROM proposals WHERE domain = ? AND cycle <= ? AND NOT " + Proposals.LIVE,
                    domain,
                    lastDropped);
        }
        long lastOverRoom = handle.select("""
                        SELECT coalesce(max(cycle), 0) FROM (
                            SELECT cycle, sum(size) OVER (ORDER BY cycle DESC) AS bytes FROM replay_parts WHERE domain = ?
                        ) AS newest_first WHERE bytes > ?""", domain, config.replayBytes())
                .mapTo(long.class)
                .one();
        handle.execute(
                "DELETE FROM replay_parts WHERE domain = ? AND cycle <= ?",
                domain,
                Math.max(lastDropped, lastOverRoom));
        handle.execute(
                "DELETE FROM audit WHERE domain = ? AND id <= (SELECT max(id) FROM audit) - ?",
                domain,
                config.keepAuditEntries());
    }
}
