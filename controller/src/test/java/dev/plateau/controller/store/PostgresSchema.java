package dev.plateau.controller.store;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.UUID;
import org.jdbi.v3.core.Jdbi;

/** An empty schema of its own, in the PostgreSQL that {@code PLATEAU_TEST_POSTGRES_URL} names. */
public final class PostgresSchema implements AutoCloseable {
    private static final String URL = System.getenv("PLATEAU_TEST_POSTGRES_URL");

    private final String name = "test_" + UUID.randomUUID().toString().replace("-", "");

    public PostgresSchema() {
        String missing = "PostgreSQL is not available: set PLATEAU_TEST_POSTGRES_URL, as .ci/services/postgres.sh does";
        if (URL == null && Boolean.getBoolean("plateau.requireServices")) {
            throw new AssertionError(missing);
        }
        assumeTrue(URL != null, missing);
        execute("CREATE SCHEMA " + name);
    }

    public String url() {
        return URL + (URL.contains("?") ? "&" : "?") + "currentSchema=" + name;
    }

    /** Runs SQL in the schema, behind the store's back. */
    public void execute(String sql) {
        Jdbi.create("jdbc:" + url()).useHandle(handle -> handle.execute(sql));
    }

    @Override
    public void close() {
        execute("DROP SCHEMA " + name + " CASCADE");
    }
}
