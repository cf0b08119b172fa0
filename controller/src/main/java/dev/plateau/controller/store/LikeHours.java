package dev.plateau.controller.store;

import dev.plateau.controller.verify.LikeHour;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** One domain's newest {@link LikeHour} for each hour of a weekday and of a weekend day. */
public final class LikeHours {
    private record Content(
            CellColumns cells, Map<String, Map<String, Double>> values, Map<String, Integer> harmedHours) {}

    private final Handle handle;
    private final String domain;

    LikeHours(Handle handle, String domain) {
        this.handle = handle;
        this.domain = domain;
    }

    /** Whether the hour has a period that began at this time or later. */
    public boolean hasSince(int hour, Instant time) {
        return handle.select(
                        "SELECT 1 FROM like_hours WHERE domain = ? AND hour = ? AND period_start >= ?",
                        domain,
                        hour,
                        time)
                .mapTo(int.class)
                .findOne()
                .isPresent();
    }

    /** Empty unless its period began at this time or later. */
    public Optional<LikeHour> find(int hour, Instant since) {
        return handle.select(
                        "SELECT * FROM like_hours WHERE domain = ? AND hour = ? AND period_start >= ?",
                        domain,
                        hour,
                        since)
                .map((row, context) -> {
                    Content content = Cbor.decode(row.getBytes("content"), Content.class);
                    return new LikeHour(
                            Instant.ofEpochMilli(row.getLong("period_start")),
                            content.cells.entries(),
                            content.values,
                            content.harmedHours);
                })
                .findOne();
    }

    public void save(int hour, LikeHour period) {
        handle.execute(
                "INSERT INTO like_hours (domain, hour, period_start, content) VALUES (?, ?, ?, ?)"
                        + " ON CONFLICT (domain, hour) DO UPDATE SET period_start = excluded.period_start, content = excluded.content",
                domain,
                hour,
                period.start(),
                Cbor.encode(new Content(CellColumns.of(period.cells()), period.values(), period.harmedHours())));
    }
}
