package dev.plateau.controller.store;

import dev.plateau.controller.config.StoreConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** Copies one store into an empty one, of either kind. A backup is a copy into a new SQLite file. */
public final class StoreCopy {
    /** Few, because a row can hold megabytes. */
    private static final int ROWS_AT_A_TIME = 64;

    private StoreCopy() {}

    /**
     * Copies the source as it is at one moment, even while controllers run on it. The target gets all of it or nothing.
     *
     * @return the rows copied, by table
     */
    private static Map<String, Long> copy(Store source, Store target) {
        return target.transact(to -> {
            for (String table : Schema.TABLES) {
                if (to.handle
                        .createQuery("SELECT 1 FROM " + table + " LIMIT 1")
                        .mapTo(int.class)
                        .findOne()
                        .isPresent()) {
                    throw new StoreException(
                            target.config().location() + " already holds data; copy only into an empty store");
                }
            }
            allowLongPauses(to);
            Map<String, Long> rows = source.read(from -> from.handle.inTransaction(snapshot -> copyTables(from, to)));
            to.leases().clear();
            if (to.database.shared()) {
                for (String table : Schema.NUMBERED_TABLES) {
                    to.handle
                            .createQuery(
                                    "SELECT setval(pg_get_serial_sequence('%1$s', 'id'), coalesce(max(id), 1)) FROM %1$s"
                                            .formatted(table))
                            .mapTo(long.class)
                            .one();
                }
            }
            return rows;
        });
    }

    /** Copies a store that is to be retired, so no controller may be running on it: its later writes would be left behind. */
    public static Map<String, Long> move(Store source, Store target) {
        Optional<ControllerLock> lock = ControllerLock.take(source.config());
        try {
            if (lock.isEmpty() && !source.lease(Leases::current).isEmpty()) {
                throw new StoreException(
                        "controllers are running on " + source.config().location() + "; stop them first");
            }
            return copy(source, target);
        } finally {
            lock.ifPresent(ControllerLock::close);
        }
    }

    /** Copies the source into a new SQLite file, which appears only when it is whole. */
    public static Map<String, Long> backUp(Store source, Path file) throws IOException {
        if (Files.exists(file)) {
            throw new StoreException(file + " exists; a backup never replaces a file");
        }
        Path folder = Files.createTempDirectory(
                Files.createDirectories(file.toAbsolutePath().resolveSibling("")), ".backup");
        Path partial = folder.resolve("partial.db");
        try {
            Map<String, Long> rows;
            try (Store target = new Store(source.config().at(new StoreConfig.Sqlite(partial)))) {
                rows = copy(source, target);
                target.read(tables -> tables.handle
                        .createQuery("PRAGMA wal_checkpoint(TRUNCATE)")
                        .mapTo(int.class)
                        .one());
            }
            Files.move(partial, file);
            return rows;
        } finally {
            for (String suffix : List.of("", "-wal", "-shm")) {
                Files.deleteIfExists(Path.of(partial + suffix));
            }
            Files.deleteIfExists(folder);
        }
    }

    private static Map<String, Long> copyTables(Tables from, Tables to) {
        if (from.database.shared()) {
            from.handle.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
        }
        allowLongPauses(from);
        Map<String, Long> rows = new LinkedHashMap<>();
        for (String table : Schema.TABLES) {
            rows.put(
                    table,
                    from.handle
                            .createQuery("SELECT * FROM " + table)
                            .setFetchSize(ROWS_AT_A_TIME)
                            .scanResultSet((results, context) -> copyRows(results.get(), table, to.handle)));
        }
        return rows;
    }

    private static long copyRows(ResultSet results, String table, Handle target) throws SQLException {
        ResultSetMetaData columns = results.getMetaData();
        boolean[] flags = new boolean[columns.getColumnCount()];
        List<String> names = new ArrayList<>();
        for (int column = 0; column < flags.length; column++) {
            names.add(columns.getColumnName(column + 1));
            flags[column] = columns.getColumnTypeName(column + 1)
                    .toLowerCase(Locale.ROOT)
                    .startsWith("bool");
        }
        String insert = "INSERT INTO %s (%s) VALUES (%s)"
                .formatted(table, String.join(", ", names), String.join(", ", Collections.nCopies(flags.length, "?")));
        long count = 0;
        // Plain JDBC, which takes each value as the other database gave it.
        try (PreparedStatement statement = target.getConnection().prepareStatement(insert)) {
            while (results.next()) {
                for (int column = 1; column <= flags.length; column++) {
                    statement.setObject(
                            column,
                            flags[column - 1] ? (Object) results.getBoolean(column) : results.getObject(column));
                }
                statement.addBatch();
                if (++count % ROWS_AT_A_TIME == 0) {
                    statement.executeBatch();
                }
            }
            statement.executeBatch();
        }
        return count;
    }

    private static void allowLongPauses(Tables tables) {
        if (tables.database.shared()) {
            tables.handle.execute("SET LOCAL idle_in_transaction_session_timeout = 0");
        }
    }
}
