package dev.plateau.controller.store;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;

/** What one domain's cells have drawn in the last day, and what their sleep saved. */
public final class Energy {
    private static final Duration DAY = Duration.ofDays(1);

    /** @param savedKwh an estimate: what each sleeping cell drew under the least that it has drawn awake */
    public record Total(double usedKwh, double savedKwh) {}

    /** The least that a cell has drawn while awake. */
    public record Idle(String cell, double watts) {}

    private final Handle handle;
    private final String domain;

    Energy(Handle handle, String domain) {
        this.handle = handle;
        this.domain = domain;
    }

    /** By name, for the cells that have had a reading. */
    public Map<String, Double> idleWatts() {
        return handle.select("SELECT name, idle_watts FROM cells WHERE domain = ? AND idle_watts IS NOT NULL", domain)
                .map((row, context) -> Map.entry(row.getString("name"), row.getDouble("idle_watts")))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    public void saveIdle(Collection<Idle> cells) {
        Mapping.forEach(
                handle, domain, cells, "UPDATE cells SET idle_watts = :watts WHERE domain = :domain AND name = :cell");
    }

    /** Adds a period, and forgets those that are a day older. */
    public void add(Instant periodEnd, Total total) {
        handle.execute(
                "DELETE FROM energy WHERE domain = ? AND (period_end <= ? OR period_end = ?)",
                domain,
                periodEnd.minus(DAY),
                periodEnd);
        handle.execute(
                "INSERT INTO energy (domain, period_end, used_kwh, saved_kwh) VALUES (?, ?, ?, ?)",
                domain,
                periodEnd,
                total.usedKwh,
                total.savedKwh);
    }

    /** Empty if no period of the day before this time had a reading. */
    public Optional<Total> lastDay(Instant end) {
        return handle.select(
                        "SELECT sum(used_kwh), sum(saved_kwh) FROM energy WHERE domain = ? AND period_end > ? GROUP BY domain",
                        domain,
                        end.minus(DAY))
                .map((row, context) -> new Total(row.getDouble(1), row.getDouble(2)))
                .findOne();
    }
}
