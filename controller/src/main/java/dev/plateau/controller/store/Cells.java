package dev.plateau.controller.store;

import dev.plateau.controller.domain.ManagedCell;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;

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
                        "SELECT count(DISTINCT cell_id)" + StoredSettings.OF_DOMAIN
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
}
