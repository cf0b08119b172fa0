package dev.plateau.controller.store;

import dev.plateau.controller.Services;
import java.util.UUID;
import org.jdbi.v3.core.Jdbi;

/** An empty schema of its own, in the PostgreSQL that {@code PLATEAU_TEST_POSTGRES_URL} names. */
public final class PostgresSchema implements AutoCloseable {
    private static final String URL = System.getenv("PLATEAU_TEST_POSTGRES_URL");

    private final String name = "test_" + UUID.randomUUID().toString().replace("-", "");

    public PostgresSchema() {
        if (URL == null) {
            Services.missing("PLATEAU_TEST_POSTGRES_URL is not set; see .ci/services/postgres.sh");
        }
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
