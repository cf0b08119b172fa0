package dev.plateau.controller.store;

import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.Pause;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.WriteRecord;
import java.sql.Types;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.argument.AbstractArgumentFactory;
import org.jdbi.v3.core.argument.Argument;
import org.jdbi.v3.core.config.ConfigRegistry;
import org.jdbi.v3.core.generic.GenericType;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jdbi.v3.core.statement.PreparedBatch;

/** How records meet columns: by name, with times as milliseconds and text that both databases can hold. */
final class Mapping {
    private Mapping() {}

    static Jdbi configured(Jdbi jdbi) {
        jdbi.registerColumnMapper(Instant.class, (row, column, context) -> {
                    long millis = row.getLong(column);
                    return row.wasNull() ? null : Instant.ofEpochMilli(millis);
                })
                .registerColumnMapper(
                        new GenericType<List<Ruling>>() {},
                        (row, column, context) -> List.of(Cbor.decode(row.getBytes(column), Ruling[].class)))
                .registerArgument(new AbstractArgumentFactory<Instant>(Types.BIGINT) {
                    @Override
                    protected Argument build(Instant time, ConfigRegistry config) {
                        return (position, statement, context) -> statement.setLong(position, time.toEpochMilli());
                    }
                })
                .registerArgument(new AbstractArgumentFactory<String>(Types.VARCHAR) {
                    /** Text comes from outside, and PostgreSQL cannot store this one character. */
                    @Override
                    protected Argument build(String text, ConfigRegistry config) {
                        return (position, statement, context) -> statement.setString(position, text.replace('\0', ' '));
                    }
                });
        Stream.of(
                        AuditEntry.class,
                        Control.class,
                        CycleRecord.class,
                        Hold.class,
                        Lease.class,
                        ManagedCell.class,
                        Pause.class,
                        Setting.class,
                        WriteRecord.class)
                .forEach(type -> jdbi.registerRowMapper(ConstructorMapper.factory(type)));
        return jdbi;
    }

    /** Runs one statement for each of these records, whose components it names, as it may {@code :domain}. */
    static void forEach(Handle handle, String domain, Collection<?> records, String sql) {
        if (!records.isEmpty()) {
            PreparedBatch batch = handle.prepareBatch(sql);
            records.forEach(
                    record -> batch.bindMethods(record).bind("domain", domain).add());
            batch.execute();
        }
    }
}
