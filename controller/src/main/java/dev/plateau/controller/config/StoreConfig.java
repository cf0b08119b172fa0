package dev.plateau.controller.config;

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
 */
public record StoreConfig(Location location, int keepCycles, int keepAuditEntries, long replayBytes, Duration lease) {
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
        return new StoreConfig(other, keepCycles, keepAuditEntries, replayBytes, lease);
    }

    static StoreConfig read(Section section) {
        section.allow(
                "file",
                "url",
                "user",
                "password_file",
                "password_env",
                "keep_cycles",
                "keep_audit_entries",
                "replay_megabytes",
                "lease");
        Duration lease = section.duration("lease", Duration.ofSeconds(30));
        if (lease.compareTo(SHORTEST_LEASE) < 0) {
            throw section.error("lease", "must be at least 1s");
        }
        return new StoreConfig(
                section.has("url") ? postgres(section) : new Sqlite(section.path("file", "plateau.db")),
                section.integer("keep_cycles", 3000, 10, 10_000_000),
                section.integer("keep_audit_entries", 100_000, 10, 100_000_000),
                Math.round(section.number("replay_megabytes", 256, 0, 1e6) * 1e6),
                lease);
    }

    private static Postgres postgres(Section section) {
        if (section.has("file")) {
            throw section.error("file", "give either this, for SQLite, or url, for PostgreSQL");
        }
        String url = section.text("url").orElseThrow().replaceFirst("^(jdbc:)?postgres(ql)?://", "jdbc:postgresql://");
        if (!url.matches("jdbc:postgresql://[^/]+/.+")) {
            throw section.error("url", "must look like postgresql://HOST:5432/DATABASE; for SQLite use \"file\"");
        }
        if (url.contains("@") || url.toLowerCase(Locale.ROOT).contains("password=")) {
            throw section.error("url", "must hold no credentials; use user, and password_file or password_env");
        }
        return new Postgres(
                url,
                section.text("user").orElse(null),
                section.secret("password").orElse(null));
    }
}
