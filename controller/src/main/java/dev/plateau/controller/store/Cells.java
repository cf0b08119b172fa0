package dev.plateau.controller.store;

import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.OffsetState;
import dev.plateau.controller.domain.Purpose;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.StatementContext;

/** The cells of one domain, with their baselines. Retention never removes one. */
public final class Cells {
    /** In the order that {@link #cell} reads them: by name would cost more than the query, in a large domain. */
    private static final String COLUMNS =
            "name, slot, adapter, baseline_dbm, power_dbm, tolerance_db, yielded, changed_at,"
                    + " move_cycle, move_purpose, move_direction, move_reversals";

    private final Handle handle;
    private final String domain;

    Cells(Handle handle, String domain) {
        this.handle = handle;
        this.domain = domain;
    }

    /** By name, in the order in which they were first seen. */
    public Map<String, ManagedCell> all() {
        Map<String, ManagedCell> cells = new LinkedHashMap<>();
        handle.select("SELECT " + COLUMNS + " FROM cells WHERE domain = ? ORDER BY slot", domain)
                .map(Cells::cell)
                .forEach(cell -> cells.put(cell.name(), cell));
        return cells;
    }

    public Optional<ManagedCell> find(String name) {
        return handle.select(
                        "SELECT " + COLUMNS + " FROM cells WHERE domain = ? AND name = ?", domain, Columns.text(name))
                .map(Cells::cell)
                .findOne();
    }

    public int count() {
        return handle.select("SELECT count(*) FROM cells WHERE domain = ?", domain)
                .mapTo(int.class)
                .one();
    }

    /** How many cells the controller has left at another power or offset than their baseline, yielded ones aside. */
    public int countOffBaseline() {
        OffsetState offsets = new OffsetTables(handle, domain).state();
        Set<String> moved = new HashSet<>(offsets.cellsDb().keySet());
        offsets.relations().forEach(relation -> moved.add(relation.cell()));
        handle.select(
                        "SELECT name FROM cells WHERE domain = ? AND NOT yielded AND abs(power_dbm - baseline_dbm) > tolerance_db",
                        domain)
                .mapTo(String.class)
                .forEach(moved::add);
        return moved.size();
    }

    public void save(Collection<ManagedCell> cells) {
        Batch.run(
                handle,
                "INSERT INTO cells (domain, " + COLUMNS + ") VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) " + """
                ON CONFLICT (domain, name) DO UPDATE SET slot = excluded.slot, adapter = excluded.adapter,
                    baseline_dbm = excluded.baseline_dbm, power_dbm = excluded.power_dbm,
                    tolerance_db = excluded.tolerance_db, yielded = excluded.yielded, changed_at = excluded.changed_at,
                    move_cycle = excluded.move_cycle, move_purpose = excluded.move_purpose,
                    move_direction = excluded.move_direction, move_reversals = excluded.move_reversals""",
                cells,
                cell -> Arrays.asList(
                        domain,
                        cell.name(),
                        cell.slot(),
                        cell.adapter(),
                        cell.baselineDbm(),
                        cell.powerDbm(),
                        cell.toleranceDb(),
                        cell.yielded(),
                        cell.changedAt().toEpochMilli(),
                        cell.lastMove().cycle(),
                        cell.lastMove().purpose().name(),
                        cell.lastMove().direction(),
                        cell.lastMove().reversals()));
    }

    /**
     * Takes these cells of an adapter away from any other domain that has them, with their holds, and returns them as
     * they were. So a baseline survives when a domain is renamed or split.
     */
    public Map<String, ManagedCell> inherit(String adapter, Set<String> names) {
        Map<String, ManagedCell> inherited = new HashMap<>();
        List<List<String>> origins = new ArrayList<>();
        handle.select("SELECT " + COLUMNS + ", domain FROM cells WHERE domain <> ? AND adapter = ?", domain, adapter)
                .map((row, context) -> Map.entry(row.getString("domain"), cell(row, context)))
                .filter(found -> names.contains(found.getValue().name()))
                .forEach(found -> {
                    inherited.put(found.getValue().name(), found.getValue());
                    origins.add(List.of(found.getKey(), found.getValue().name()));
                });
        Batch.run(
                handle,
                "UPDATE holds SET domain = ? WHERE domain = ? AND cell = ?",
                origins,
                origin -> List.of(domain, origin.get(0), origin.get(1)));
        Batch.run(handle, "DELETE FROM cells WHERE domain = ? AND name = ?", origins, origin -> origin);
        return inherited;
    }

    private static ManagedCell cell(ResultSet row, StatementContext context) throws SQLException {
        return new ManagedCell(
                row.getString(1),
                row.getInt(2),
                row.getString(3),
                row.getDouble(4),
                row.getDouble(5),
                row.getDouble(6),
                row.getBoolean(7),
                Instant.ofEpochMilli(row.getLong(8)),
                new ManagedCell.LastMove(
                        row.getLong(9), Purpose.valueOf(row.getString(10)), row.getInt(11), row.getInt(12)));
    }
}
