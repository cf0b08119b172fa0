package dev.plateau.controller.store;

import dev.plateau.controller.config.OnOffDays;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** What a domain's counters read in the hours of one draw of on and off days. Times are on that draw's clock. */
public final class MeasuredHours {
    /** 80 MB, which an assessment holds in memory. */
    private static final long MOST_CELL_HOURS = 4_000_000;

    private static final int SECONDS_AN_HOUR = 3_600;
    private static final String BETWEEN =
            " FROM measured_hours WHERE domain = ? AND draw = ? AND hour_number >= ? AND hour_number < ?";

    /** @param cellsOffBaseline summed over the periods */
    public record Hour(LocalDateTime start, boolean on, int periods, long cellsOffBaseline, CellMeans means) {}

    private final Handle handle;
    private final String domain;
    private final OnOffDays days;

    MeasuredHours(Handle handle, String domain, OnOffDays days) {
        this.handle = handle;
        this.domain = domain;
        this.days = days;
    }

    public Optional<Hour> find(LocalDateTime start) {
        return between(number(start), number(start) + 1).stream().findFirst();
    }

    public void save(Hour hour) {
        handle.execute(
                "INSERT INTO measured_hours (domain, draw, hour_number, is_on, periods, cells_off_baseline, content)"
                        + " VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (domain, draw, hour_number) DO UPDATE SET"
                        + " periods = excluded.periods, cells_off_baseline = excluded.cells_off_baseline,"
                        + " content = excluded.content",
                domain,
                days.draw(),
                number(hour.start()),
                hour.on(),
                hour.periods(),
                hour.cellsOffBaseline(),
                hour.means().bytes());
    }

    /** The hours of the days that are kept before this one, oldest first. */
    public List<Hour> before(LocalDate today) {
        return between(firstKept(today), number(today.atStartOfDay()));
    }

    /** How many periods are in {@link #before}, without reading them. */
    public long periodsBefore(LocalDate today) {
        return handle.select(
                        "SELECT coalesce(sum(periods), 0)" + BETWEEN,
                        domain,
                        days.draw(),
                        firstKept(today),
                        number(today.atStartOfDay()))
                .mapTo(long.class)
                .one();
    }

    /** Deletes the days that are too old, of any draw. */
    public void trim(LocalDate today) {
        handle.execute("DELETE FROM measured_hours WHERE domain = ? AND hour_number < ?", domain, firstKept(today));
    }

    private long firstKept(LocalDate today) {
        long roomDays = MOST_CELL_HOURS / 24 / Math.max(1, new Cells(handle, domain).count());
        return number(today.minusDays(Math.min(days.keepDays(), roomDays)).atStartOfDay());
    }

    private List<Hour> between(long first, long end) {
        return handle.select("SELECT *" + BETWEEN + " ORDER BY hour_number", domain, days.draw(), first, end)
                .map((row, context) -> new Hour(
                        LocalDateTime.ofEpochSecond(row.getLong("hour_number") * SECONDS_AN_HOUR, 0, ZoneOffset.UTC),
                        row.getBoolean("is_on"),
                        row.getInt("periods"),
                        row.getLong("cells_off_baseline"),
                        new CellMeans(row.getBytes("content"))))
                .list();
    }

    private static long number(LocalDateTime time) {
        return Math.floorDiv(time.toEpochSecond(ZoneOffset.UTC), SECONDS_AN_HOUR);
    }
}
