package dev.plateau.controller.config;

import dev.plateau.config.BadKey;
import dev.plateau.config.Range;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Where the store is, and how much it keeps.
 *
 * @param keepCycles cycles kept for each domain, with their writes
 * @param replayBytes room for each domain's newest measurements, which replay needs
 * @param lease how long a replica keeps a domain after it last reached the database
 * @param stuckAfter how long a domain may go without ending a step well before its replica gives it up
 */
public record StoreConfig(
        Location location,
        int keepCycles,
        int keepAuditEntries,
        long replayBytes,
        Duration lease,
        Duration stuckAfter) {
    private static final Duration SHORTEST_LEASE = Duration.ofSeconds(1);

    /** A database. */
    public sealed interface Location {}

    /** A SQLite file, for one controller. */
    public record Sqlite(Path file) implements Location {
        @Override
        public String toString() {
            return file.toString();
        }
    }

    /** A PostgreSQL database, for any number of replicas. */
    public record Postgres(
            String jdbcUrl, @Nullable String user, @Nullable Credential password) implements Location {
        @Override
        public String toString() {
            return jdbcUrl.replaceFirst("^jdbc:", "").replaceFirst("\\?.*", "");
        }
    }

    /** The same settings for another database. */
    public StoreConfig at(Location other) {
        return new StoreConfig(other, keepCycles, keepAuditEntries, replayBytes, lease, stuckAfter);
    }

    record Keys(
            @Nullable Path file,
            @Nullable String url,
            @Nullable String user,
            @Nullable Path passwordFile,
            @Nullable String passwordEnv,
            @Range(from = 10, to = 1e7) int keepCycles,
            @Range(from = 10, to = 1e8) int keepAuditEntries,
            @Range(from = 0, to = 1e6) double replayMegabytes,
            Duration lease,
            Duration stuckAfter) {
        StoreConfig toConfig(Path folder) {
            if (lease.compareTo(SHORTEST_LEASE) < 0) {
                throw new BadKey("lease", "must be at least 1s");
            }
            Location location =
                    url != null ? postgres(url) : new Sqlite(file != null ? file : folder.resolve("plateau.db"));
            return new StoreConfig(
                    location, keepCycles, keepAuditEntries, Math.round(replayMegabytes * 1e6), lease, stuckAfter);
        }

        private Postgres postgres(String written) {
            if (file != null) {
                throw new BadKey("file", "give either this, for SQLite, or url, for PostgreSQL");
            }
            String jdbcUrl = written.replaceFirst("^(jdbc:)?postgres(ql)?://", "jdbc:postgresql://");
            if (!jdbcUrl.matches("jdbc:postgresql://[^/]+/.+")) {
                throw new BadKey("url", "must look like postgresql://HOST:5432/DATABASE; for SQLite use \"file\"");
            }
            if (jdbcUrl.contains("@") || jdbcUrl.toLowerCase(Locale.ROOT).contains("password=")) {
                throw new BadKey("url", "must hold no credentials; use user, and password_file or password_env");
            }
            return new Postgres(jdbcUrl, user, Credential.of("password", passwordFile, passwordEnv));
        }
    }
}
