package dev.plateau.controller.store;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;

/** Runs one statement for many rows, through plain JDBC: binding through Jdbi takes longer than the database does. */
final class Batch {
    private Batch() {}

    static <T> void run(Handle handle, String sql, Collection<T> rows, Function<T, List<?>> values) {
        if (rows.isEmpty()) {
            return;
        }
        try (PreparedStatement statement = handle.getConnection().prepareStatement(sql)) {
            for (T row : rows) {
                int position = 1;
                for (Object value : values.apply(row)) {
                    statement.setObject(position++, value);
                }
                statement.addBatch();
            }
            statement.executeBatch();
        } catch (SQLException e) {
            throw new StoreException("the store refused a change", e);
        }
    }
}
