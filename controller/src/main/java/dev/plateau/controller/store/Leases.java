package dev.plateau.controller.store;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;

/** Who runs which domain. Expiry is judged by the database's clock alone, so replicas' clocks do not matter. */
public final class Leases {
    private final Handle handle;
    private final Database database;

    Leases(Handle handle, Database database) {
        this.handle = handle;
        this.database = database;
    }

    /** Says that this replica is alive, and returns how many are. */
    public int announce(String holder, Duration length) {
        handle.execute(sql("DELETE FROM replicas WHERE expires_at < {now}"));
        handle.execute(sql("""
                INSERT INTO replicas (holder, expires_at) VALUES (?, {now} + ?)
                ON CONFLICT (holder) DO UPDATE SET expires_at = excluded.expires_at"""), holder, length.toMillis());
        return handle.createQuery("SELECT count(*) FROM replicas")
                .mapTo(int.class)
                .one();
    }

    /** Extends the holder's leases that nobody has taken since, and returns them. */
    public List<Lease> renew(String holder, Duration length) {
        return handle.select(
                        sql(
                                "UPDATE leases SET expires_at = {now} + ? WHERE holder = ? RETURNING domain, holder, epoch"),
                        length.toMillis(),
                        holder)
                .mapTo(Lease.class)
                .list();
    }

    /**
     * Takes a domain whose lease has been free for at least {@code freeFor}. An epoch is never below the time in
     * milliseconds, so a controller with a new or restored store still outranks the epochs that adapters remember.
     */
    public Optional<Lease> take(String domain, String holder, Duration length, Duration freeFor) {
        handle.execute(sql("""
                INSERT INTO leases (domain, holder, epoch, expires_at) SELECT ?, '', 0, {now}
                WHERE NOT EXISTS (SELECT 1 FROM leases WHERE domain = ?) ON CONFLICT (domain) DO NOTHING"""), domain, domain);
        endStuckSessions(domain, holder);
        String free = "SELECT domain FROM leases WHERE domain = ? AND expires_at + ? <= {now}"
                + database.locking("FOR UPDATE SKIP LOCKED");
        return handle.select(sql("""
                        UPDATE leases SET holder = ?, expires_at = {now} + ?,
                            epoch = CASE WHEN epoch < {now} THEN {now} ELSE epoch END + 1
                        WHERE domain = (%s) RETURNING domain, holder, epoch""".formatted(free)), holder, length.toMillis(), domain, freeFor.toMillis())
                .mapTo(Lease.class)
                .findOne();
    }

    /** Says whether the lease was still held. */
    public boolean release(Lease lease) {
        return 0
                < handle.execute(
                        sql("UPDATE leases SET holder = '', expires_at = {now} WHERE domain = ? AND epoch = ?"),
                        lease.domain(),
                        lease.epoch());
    }

    /** Gives up all that the holder has. */
    public void leave(String holder) {
        handle.execute("DELETE FROM replicas WHERE holder = ?", holder);
        handle.execute(sql("UPDATE leases SET holder = '', expires_at = {now} WHERE holder = ?"), holder);
    }

    /** Frees every lease, for a caller that knows that no other controller is alive. */
    public void clear() {
        handle.execute("DELETE FROM replicas");
        handle.execute("UPDATE leases SET holder = '', expires_at = 0");
    }

    /** The leases in force, by domain. */
    public Map<String, Lease> current() {
        return handle.createQuery(
                        sql("SELECT domain, holder, epoch FROM leases WHERE holder <> '' AND expires_at > {now}"))
                .mapTo(Lease.class)
                .collect(Collectors.toMap(Lease::domain, Function.identity()));
    }

    /** Throws {@link StoreException.LeaseLost} unless the lease is in force. */
    public void require(Lease lease) {
        require(lease, "");
    }

    /** As {@link #require}, and until the transaction ends the lease can be renewed but not taken. */
    void pin(Lease lease) {
        require(lease, database.locking("FOR KEY SHARE"));
    }

    private void require(Lease lease, String locking) {
        Optional<Long> held = handle.select(
                        sql(
                                        "SELECT epoch FROM leases WHERE domain = ? AND holder = ? AND epoch = ? AND expires_at > {now}")
                                + locking,
                        lease.domain(),
                        lease.holder(),
                        lease.epoch())
                .mapTo(long.class)
                .findOne();
        if (held.isEmpty()) {
            throw new StoreException.LeaseLost(lease);
        }
    }

    /** A replica that froze inside a transaction still pins its expired lease. Ending the session rolls that back. */
    private void endStuckSessions(String domain, String taker) {
        if (database.shared()) {
            handle.select(sql("""
                            SELECT pg_terminate_backend(pid) FROM pg_stat_activity JOIN leases ON application_name = holder
                            WHERE domain = ? AND holder NOT IN ('', ?) AND expires_at <= {now}
                                AND xact_start IS NOT NULL AND usename = current_user"""), domain, taker).mapTo(boolean.class).list();
        }
    }

    private String sql(String template) {
        return template.replace("{now}", database.nowMs());
    }
}
