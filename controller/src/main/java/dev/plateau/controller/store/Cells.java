package dev.plateau.controller.store;

import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.Placement;
import dev.plateau.plugin.Place;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** The cells of one domain. Retention never removes one. */
public final class Cells {
    private final Handle handle;
    private final String domain;

    Cells(Handle handle, String domain) {
        this.handle = handle;
        this.domain = domain;
    }

    /** By name, in the order in which they were first seen. */
    public Map<String, ManagedCell> all() {
        Map<String, ManagedCell> cells = new LinkedHashMap<>();
        handle.select("SELECT name, slot, adapter FROM cells WHERE domain = ? ORDER BY slot", domain)
                .mapTo(ManagedCell.class)
                .forEach(cell -> cells.put(cell.name(), cell));
        return cells;
    }

    /** So many of {@link #all}, from this slot on. */
    public List<ManagedCell> some(long firstSlot, int count) {
        return handle.select(
                        "SELECT name, slot, adapter FROM cells WHERE domain = ? AND slot >= ? ORDER BY slot LIMIT ?",
                        domain,
                        firstSlot,
                        count)
                .mapTo(ManagedCell.class)
                .list();
    }

    /** Of the cells from one slot to another, by name. */
    public Map<String, Placement> placements(int firstSlot, int lastSlot) {
        return handle.select(
                        "SELECT * FROM cells WHERE domain = ? AND slot BETWEEN ? AND ?", domain, firstSlot, lastSlot)
                .map((row, context) -> new Placement(
                        row.getString("name"),
                        row.getString("site"),
                        row.getString("sector"),
                        row.getString("carrier"),
                        new Place(
                                number(row, "east_m"),
                                number(row, "north_m"),
                                number(row, "latitude_deg"),
                                number(row, "longitude_deg"),
                                number(row, "azimuth_deg"))))
                .collect(Collectors.toMap(Placement::name, placement -> placement));
    }

    public Map<String, Placement> placements() {
        return placements(0, Integer.MAX_VALUE);
    }

    public void place(Collection<Placement> placements) {
        Mapping.forEach(handle, domain, placements, """
                UPDATE cells SET site = :site, sector = :sector, carrier = :carrier, east_m = :place.eastM, north_m = :place.northM,
                    latitude_deg = :place.latitudeDeg, longitude_deg = :place.longitudeDeg, azimuth_deg = :place.azimuthDeg
                WHERE domain = :domain AND name = :name""");
    }

    public Optional<ManagedCell> find(String name) {
        return handle.select("SELECT name, slot, adapter FROM cells WHERE domain = ? AND name = ?", domain, name)
                .mapTo(ManagedCell.class)
                .findOne();
    }

    /** Those of these names that are its cells. */
    public Set<String> among(Set<String> names) {
        return handle.createQuery("SELECT name FROM cells WHERE domain = :domain AND name IN (<names>)")
                .bind("domain", domain)
                .bindList("names", names)
                .mapTo(String.class)
                .set();
    }

    public int count() {
        return handle.select("SELECT count(*) FROM cells WHERE domain = ?", domain)
                .mapTo(int.class)
                .one();
    }

    /** How many have a setting that the controller has left off its baseline, yielded ones aside. */
    public int countOffBaseline() {
        return handle.select(
                        "SELECT count(DISTINCT cell_id)" + StoredSettings.OF_DOMAIN + " AND " + StoredSettings.MOVED
                                + " AND theirs IS NULL AND abs(value - baseline) > tolerance",
                        domain)
                .mapTo(int.class)
                .one();
    }

    /** The first slot that no cell has. */
    public int nextSlot() {
        return handle.select("SELECT coalesce(max(slot) + 1, 0) FROM cells WHERE domain = ?", domain)
                .mapTo(int.class)
                .one();
    }

    public void save(Collection<ManagedCell> cells) {
        Mapping.forEach(handle, domain, cells, """
                INSERT INTO cells (domain, name, slot, adapter) VALUES (:domain, :name, :slot, :adapter)
                ON CONFLICT (domain, name) DO UPDATE SET adapter = excluded.adapter""");
    }

    private static @Nullable Double number(ResultSet row, String column) throws SQLException {
        double value = row.getDouble(column);
        return row.wasNull() ? null : value;
    }
}
