package dev.plateau.controller.store;

import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.SleepSetting;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;

/** The settings of the cells that one domain has now, with their baselines. Retention never removes one. */
public final class StoredSettings {
    static final String OF_DOMAIN = " FROM settings JOIN cells ON cells.id = cell_id WHERE cells.domain = ?";

    /** Lets both databases start from the few settings that are off their baseline. */
    static final String MOVED = "cells.id IN (SELECT cell_id FROM settings WHERE value <> baseline)";

    private static final String INSERT = """
            INSERT INTO settings (cell_id, parameter, neighbour, lever, unit, notional, baseline, value, tolerance, fallback, theirs,
                changed_at, move_cycle, move_direction, move_reversals)
            SELECT id, :address.parameter, coalesce(:address.neighbour, ''), :lever, :unit, :notional, :baseline, :value, :tolerance,
                :fallback, :theirs, :changedAt, :lastMove.cycle, :lastMove.direction, :lastMove.reversals
            FROM cells WHERE domain = :domain AND name = :cell
            ON CONFLICT (cell_id, parameter, neighbour) DO\s""";

    private final Handle handle;
    private final String domain;

    StoredSettings(Handle handle, String domain) {
        this.handle = handle;
        this.domain = domain;
    }

    /** By cell in the order first seen. A cell's own come before those of its relations. */
    public List<Setting> all() {
        return select("", domain);
    }

    /** Those of the cells from one slot to another, without those of their relations. */
    public List<Setting> levers(int firstSlot, int lastSlot) {
        return select(" AND slot BETWEEN ? AND ? AND settings.neighbour = ''", domain, firstSlot, lastSlot);
    }

    /** By lever id. */
    public Map<String, String> units() {
        return handle.select("SELECT DISTINCT lever, unit" + OF_DOMAIN, domain)
                .map((row, context) -> Map.entry(row.getString("lever"), row.getString("unit")))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (first, later) -> first));
    }

    public List<Setting> ofCell(String cell) {
        return select(" AND name = ?", domain, cell);
    }

    /** The sleeps that have begun, or are being written. */
    public List<Setting> sleeps() {
        String parameter = SleepSetting.LEVER.parameter();
        return select(
                " AND parameter = ? AND theirs IS NULL AND cells.id IN (SELECT cell_id FROM settings WHERE value <> baseline AND parameter = ?"
                        + " UNION SELECT cell_id FROM writes WHERE parameter = ? AND " + Writes.OPEN + ")",
                domain,
                parameter,
                parameter,
                parameter);
    }

    /** Those of the cells that have an open write. */
    public List<Setting> beingWritten() {
        return select(" AND cell_id IN (SELECT cell_id FROM writes WHERE " + Writes.OPEN + ")", domain);
    }

    /** The parameters that are off their baseline somewhere, or being written. */
    public Set<String> parametersInUse() {
        return handle.select(
                        "SELECT parameter" + OF_DOMAIN
                                + " AND (theirs IS NOT NULL OR value <> baseline) UNION SELECT parameter"
                                + " FROM writes JOIN cells ON cells.id = cell_id WHERE cells.domain = ? AND "
                                + Writes.OPEN,
                        domain,
                        domain)
                .mapTo(String.class)
                .set();
    }

    public void save(Collection<Setting> settings) {
        Mapping.forEach(handle, domain, settings, INSERT + """
                UPDATE SET baseline = excluded.baseline, value = excluded.value, tolerance = excluded.tolerance,
                    fallback = excluded.fallback, theirs = excluded.theirs, changed_at = excluded.changed_at,
                    move_cycle = excluded.move_cycle, move_direction = excluded.move_direction, move_reversals = excluded.move_reversals""");
    }

    /** Stores those that the store lacks. */
    void addMissing(Collection<Setting> settings) {
        Mapping.forEach(handle, domain, settings, INSERT + "NOTHING");
    }

    private List<Setting> select(String condition, Object... values) {
        return handle.select("""
                        SELECT parameter, name AS cell, nullif(neighbour, '') AS neighbour, lever, unit, notional, baseline, value, tolerance,
                            fallback, theirs, changed_at, move_cycle, move_direction, move_reversals""" + OF_DOMAIN + condition + " ORDER BY slot, settings.neighbour, lever DESC", values)
                .mapTo(Setting.class)
                .list();
    }
}
