package dev.plateau.controller.store;

import dev.plateau.controller.domain.Placement;
import dev.plateau.plugin.Place;
import java.util.Map;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.migration.Context;
import org.flywaydb.core.api.migration.JavaMigration;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Migration 9: moves each domain's one document of positions into its cells' rows. */
final class OldPlaces implements JavaMigration {
    private record Places(Map<String, Place> byCell) {}

    @Override
    public MigrationVersion getVersion() {
        return MigrationVersion.fromVersion("9");
    }

    @Override
    public String getDescription() {
        return "old places";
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
            handle.createQuery("SELECT domain, content FROM places")
                    .map((row, statement) -> Map.entry(row.getString("domain"), row.getBytes("content")))
                    .list()
                    .forEach(document -> move(new Cells(handle, document.getKey()), document.getValue()));
            handle.execute("DROP TABLE places");
        });
    }

    /** A damaged document costs nothing for long, as the next survey has the positions again. */
    private static void move(Cells cells, byte[] document) {
        try {
            cells.place(Cbor.decode(document, Places.class).byCell().entrySet().stream()
                    .map(cell -> new Placement(cell.getKey(), "", "", "", cell.getValue()))
                    .toList());
        } catch (StoreException.Damaged e) {
            LoggerFactory.getLogger(OldPlaces.class).warn("Stored positions are dropped: {}", e.getMessage());
        }
    }
}
