package dev.plateau.controller.store;

import com.zaxxer.hikari.pool.HikariPool;
import dev.plateau.controller.config.StoreConfig;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;

/**
 * The store. Work runs against its {@link Tables}, and any failure is a {@link StoreException}. It connects and migrates
 * on first use, so a controller may start before its database does.
 */
public final class Store implements AutoCloseable {
    private static final int LONGEST_HOST = 32;

    private final boolean mayCreate;
    private final String holder;
    private final Database database;
    private final Jdbi writers;
    private final Jdbi readers;
    private volatile StoreConfig config;
    private volatile boolean migrated;

    /** A store that is created if it does not exist. */
    public Store(StoreConfig config) {
        this(config, true);
    }

    private Store(StoreConfig config, boolean mayCreate) {
        this.config = config;
        this.mayCreate = mayCreate;
        holder = newHolder();
        database = Database.of(config, holder);
        writers = Mapping.configured(Jdbi.create(database.writers()));
        readers = Mapping.configured(Jdbi.create(database.readers()));
    }

    /** For commands that only make sense once a controller has run: a missing or empty store is an error. */
    public static Store existing(StoreConfig config) {
        if (config.location() instanceof StoreConfig.Sqlite sqlite && !Files.isRegularFile(sqlite.file())) {
            throw new StoreException(sqlite + " does not exist; \"plateau run\" creates it");
        }
        return new Store(config, false);
    }

    public StoreConfig config() {
        return config;
    }

    /** Whether {@link #reconfigure} can take this: it is the same database, with the same lease. */
    public boolean accepts(StoreConfig next) {
        return next.lease().equals(config.lease())
                && withoutPassword(next.location()).equals(withoutPassword(config.location()));
    }

    /** Takes new amounts to keep, and a new password. */
    public void reconfigure(StoreConfig next) {
        config = next;
        if (next.location() instanceof StoreConfig.Postgres postgres) {
            database.usePassword(postgres.password());
        }
    }

    /** The name under which this store's process holds leases. No two are the same. */
    public String holder() {
        return holder;
    }

    /** Runs statements that need no transaction around them. */
    public <T> T read(Function<Tables, T> work) {
        return attempt(() -> readers.withHandle(handle -> work.apply(new Tables(handle, database, List.of()))));
    }

    /** Runs one transaction, which is durable when this returns. */
    public <T> T transact(Function<Tables, T> work) {
        List<Runnable> afterCommit = new ArrayList<>();
        T result =
                attempt(() -> writers.inTransaction(handle -> work.apply(new Tables(handle, database, afterCommit))));
        afterCommit.forEach(Runnable::run);
        return result;
    }

    /**
     * Runs one transaction, during which the lease cannot pass to another replica.
     *
     * @throws StoreException.LeaseLost with nothing changed
     */
    public <T> T transact(Lease lease, Function<Tables, T> work) {
        return transact(tables -> {
            tables.leases().pin(lease);
            return work.apply(tables);
        });
    }

    /** As {@link #transact(Lease, Function)}, with nothing to return. */
    public void write(Lease lease, Consumer<Tables> work) {
        transact(lease, tables -> {
            work.accept(tables);
            return lease;
        });
    }

    /** Runs statements that each commit at once, so that a replica frozen between two of them holds no lock. */
    public <T> T lease(Function<Leases, T> work) {
        return attempt(() -> writers.withHandle(handle -> work.apply(new Leases(handle, database))));
    }

    @Override
    public void close() {
        database.close();
    }

    private <T> T attempt(Supplier<T> work) {
        try {
            if (!migrated) {
                migrate();
            }
            return work.get();
        } catch (JdbiException | HikariPool.PoolInitializationException e) {
            throw new StoreException("the store at " + config.location() + " cannot be used", e);
        }
    }

    private synchronized void migrate() {
        if (!migrated) {
            if (config.location() instanceof StoreConfig.Sqlite sqlite) {
                Database.createPrivately(sqlite.file());
            }
            Schema.migrate(database, readers, config.location().toString(), mayCreate);
            migrated = true;
        }
    }

    private static StoreConfig.Location withoutPassword(StoreConfig.Location location) {
        return location instanceof StoreConfig.Postgres postgres
                ? new StoreConfig.Postgres(postgres.jdbcUrl(), postgres.user(), null)
                : location;
    }

    /** Short enough for PostgreSQL to show whole as a session's application name. */
    private static String newHolder() {
        String host =
                Objects.requireNonNullElse(System.getenv("HOSTNAME"), "plateau").replaceAll("[^\\w.-]", "");
        return "%s/%d/%08x"
                .formatted(
                        host.substring(0, Math.min(host.length(), LONGEST_HOST)),
                        ProcessHandle.current().pid(),
                        new Random().nextInt());
    }
}
