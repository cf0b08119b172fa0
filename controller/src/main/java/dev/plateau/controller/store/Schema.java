package dev.plateau.controller.store;

import java.sql.SQLException;
import java.util.List;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.StatementException;

/** Brings a database to the schema that this version of Plateau uses. */
final class Schema {
    /** The number of the newest migration. */
    static final int VERSION = 9;

    /** The tables that hold what is worth copying to another store. */
    static final List<String> TABLES = List.of(
            "leases",
            "controls",
            "progress",
            "memories",
            "cells",
            "sightings",
            "holds",
            "cycles",
            "frames",
            "writes",
            "settings",
            "proposals",
            "replay_parts",
            "measured_hours",
            "like_hours",
            "energy",
            "audit",
            "outbox",
            "calendar");

    /** Those whose rows the database numbers. */
    static final List<String> NUMBERED_TABLES = List.of("cells", "writes", "audit", "outbox", "calendar");

    private static final String UNDEFINED_TABLE = "42P01";

    private Schema() {}

    static void migrate(Database database, Jdbi jdbi, String where, boolean mayCreate) {
        // Flyway takes most of a second to find that it has nothing to do, which every short command would pay.
        int found = jdbi.withHandle(Schema::version);
        if (found == 0 && !mayCreate) {
            throw new StoreException(where
                    + " holds no Plateau store, and so no baselines; check that the configuration names the right one");
        }
        if (found > VERSION) {
            throw new StoreException(
                    where + " was written by a newer Plateau (schema " + found + "); upgrade this one");
        }
        if (found < VERSION) {
            try {
                Flyway.configure(Schema.class.getClassLoader())
                        .dataSource(database.readers())
                        .locations("classpath:dev/plateau/controller/schema")
                        .placeholders(database.types())
                        .javaMigrations(new OldRecords(), new OldPlaces())
                        .load()
                        .migrate();
            } catch (FlywayException e) {
                throw new StoreException(where + " cannot be set up as a store", e);
            }
        }
    }

    private static int version(Handle handle) {
        try {
            return handle.createQuery("SELECT max(CAST(version AS INTEGER)) FROM flyway_schema_history WHERE success")
                    .mapTo(int.class)
                    .one();
        } catch (StatementException e) {
            // Only a missing table means an empty store; a broken connection does not.
            if (e.getCause() instanceof SQLException cause
                    && (UNDEFINED_TABLE.equals(cause.getSQLState())
                            || String.valueOf(cause.getMessage()).contains("no such table"))) {
                return 0;
            }
            throw e;
        }
    }
}
