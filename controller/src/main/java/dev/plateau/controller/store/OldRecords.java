package dev.plateau.controller.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.migration.Context;
import org.flywaydb.core.api.migration.JavaMigration;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Migration 7: brings all that schemas 1 to 5 stored into the present form, once, so that no other code knows the old ones.
 * It writes through today's records. A later change to one of those must first give this class a copy of it.
 */
final class OldRecords implements JavaMigration {
    @Override
    public MigrationVersion getVersion() {
        return MigrationVersion.fromVersion("7");
    }

    @Override
    public String getDescription() {
        return "old records";
    }

    @Override
    public @Nullable Integer getChecksum() {
        return null;
    }

    @Override
    public boolean canExecuteInTransaction() {
        return true;
    }

    @Override
    public void migrate(Context context) {
        Mapping.configured(Jdbi.create(context.getConnection())).useHandle(handle -> {
            new OldSettings(handle).move();
            rewrite(handle, "progress", "content", "domain", "TRUE", OldDocuments::progress);
            rewrite(handle, "memories", "content", "domain", "TRUE", OldDocuments::memory);
            rewrite(
                    handle,
                    "controls",
                    "restore_report",
                    "domain",
                    "restore_report IS NOT NULL",
                    OldDocuments::restoreReport);
            rewrite(handle, "calendar", "content", "id", "TRUE", OldDocuments::calendarEntry);
            rewrite(handle, "proposals", "changes", "domain, cycle", "TRUE", OldDocuments::changes);
            rewrite(handle, "replay_parts", "content", "domain, cycle, part", "part = 0", OldDocuments::replayHeader);
            handle.execute("UPDATE replay_parts SET size = length(content) WHERE part = 0");
            Stream.of("old_cells", "old_writes", "offsets", "offset_writes")
                    .forEach(table -> handle.execute("DROP TABLE " + table));
        });
    }

    /** One row at a time, as each can hold megabytes. A damaged one stays as it is, and must not cost the baselines. */
    private static void rewrite(
            Handle handle, String table, String column, String keys, String condition, Consumer<ObjectNode> change) {
        String match = " WHERE " + keys.replaceAll("\\w+", "$0 = :$0").replace(",", " AND");
        for (Map<String, Object> key : handle.createQuery("SELECT " + keys + " FROM " + table + " WHERE " + condition)
                .mapToMap()
                .list()) {
            byte[] content = handle.createQuery("SELECT " + column + " FROM " + table + match)
                    .bindMap(key)
                    .mapTo(byte[].class)
                    .one();
            try {
                ObjectNode document = Cbor.decode(content, ObjectNode.class);
                change.accept(document);
                handle.createUpdate("UPDATE " + table + " SET " + column + " = :changed" + match)
                        .bindMap(key)
                        .bind("changed", Cbor.encode(document))
                        .execute();
            } catch (StoreException.Damaged e) {
                LoggerFactory.getLogger(OldRecords.class)
                        .warn("The row {} of {} is left as it is: {}", key, table, e.getMessage());
            }
        }
    }
}
