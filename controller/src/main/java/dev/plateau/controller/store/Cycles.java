package dev.plateau.controller.store;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Ruling;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** The cycles of one domain, and their frames. */
public final class Cycles {
    private final Handle handle;
    private final String domain;

    Cycles(Handle handle, String domain) {
        this.handle = handle;
        this.domain = domain;
    }

    /** One cell in one cycle. */
    public record CellPoint(long cycle, Instant periodEnd, Frame.Point point) {}

    public long nextNumber() {
        return 1
                + handle.select("SELECT coalesce(max(number), 0) FROM cycles WHERE domain = ?", domain)
                        .mapTo(long.class)
                        .one();
    }

    public void add(CycleRecord cycle) {
        Batch.run(
                handle,
                """
                INSERT INTO cycles (domain, number, recorded_at, period_start, period_end, mode, result, reason, measured_peak,
                    predicted_peak, changes, rejected_values, duration_ms, rulings, baseline_peak, config_version)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                List.of(cycle),
                row -> Arrays.asList(
                        domain,
                        row.number(),
                        row.recordedAt().toEpochMilli(),
                        Columns.millis(row.periodStart()),
                        Columns.millis(row.periodEnd()),
                        row.mode().name(),
                        row.result().name(),
                        Columns.text(row.reason()),
                        row.measuredPeak(),
                        row.predictedPeak(),
                        row.changes(),
                        row.rejectedValues(),
                        row.durationMs(),
                        Cbor.encode(row.rulings()),
                        row.baselinePeak(),
                        row.configVersion()));
    }

    public Optional<CycleRecord> find(long number) {
        return select("number = ?", domain, number).stream().findFirst();
    }

    /** The newest cycle that had a period. */
    public Optional<CycleRecord> lastOnAPeriod() {
        return select("period_end IS NOT NULL ORDER BY number DESC LIMIT 1", domain).stream()
                .findFirst();
    }

    /** The cycles numbered under {@code before}, newest first. */
    public List<CycleRecord> before(long before, int limit) {
        return select("number < ? ORDER BY number DESC LIMIT ?", domain, before, limit);
    }

    public void addFrame(long cycle, Frame frame) {
        handle.execute("INSERT INTO frames (domain, cycle, content) VALUES (?, ?, ?)", domain, cycle, frame.bytes());
    }

    /** The frame of this cycle or, if it has none, of the last before it that has; empty if there is none. */
    public Frame frameUpTo(long cycle) {
        return handle.select(
                        "SELECT content FROM frames WHERE domain = ? AND cycle <= ? ORDER BY cycle DESC LIMIT 1",
                        domain,
                        cycle)
                .mapTo(byte[].class)
                .findOne()
                .map(Frame::new)
                .orElse(new Frame(0));
    }

    /** One slot of the frames before cycle {@code before}, newest first. */
    public List<CellPoint> points(int slot, long before, int limit) {
        return handle.select("""
                        SELECT cycle, period_end, substr(content, ?, ?) AS point
                        FROM frames JOIN cycles ON cycles.domain = frames.domain AND number = cycle
                        WHERE frames.domain = ? AND cycle < ? ORDER BY cycle DESC LIMIT ?""", 1 + slot * Frame.SLOT_BYTES, Frame.SLOT_BYTES, domain, before, limit)
                .map((row, context) -> new CellPoint(
                        row.getLong("cycle"),
                        Columns.instant(row, "period_end"),
                        new Frame(Objects.requireNonNullElse(row.getBytes("point"), new byte[0])).get(0)))
                .list();
    }

    private List<CycleRecord> select(String condition, Object... values) {
        return handle.select("SELECT * FROM cycles WHERE domain = ? AND " + condition, values)
                .map((row, context) -> new CycleRecord(
                        domain,
                        row.getLong("number"),
                        Columns.instant(row, "recorded_at"),
                        Columns.instantOrNull(row, "period_start"),
                        Columns.instantOrNull(row, "period_end"),
                        Mode.valueOf(row.getString("mode")),
                        CycleRecord.Result.valueOf(row.getString("result")),
                        row.getString("reason"),
                        Columns.doubleOrNull(row, "measured_peak"),
                        Columns.doubleOrNull(row, "predicted_peak"),
                        Columns.doubleOrNull(row, "baseline_peak"),
                        row.getInt("changes"),
                        row.getLong("rejected_values"),
                        row.getLong("duration_ms"),
                        List.of(Cbor.decode(row.getBytes("rulings"), Ruling[].class)),
                        row.getString("config_version")))
                .list();
    }
}
