package dev.plateau.controller.store;

import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.CycleRecord;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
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
        handle.createUpdate("""
                        INSERT INTO cycles (domain, number, recorded_at, period_start, period_end, mode, result, reason, measured_peak,
                            predicted_peak, changes, rejected_values, duration_ms, rulings, baseline_peak, config_version)
                        VALUES (:domain, :number, :recordedAt, :periodStart, :periodEnd, :mode, :result, :reason, :measuredPeak,
                            :predictedPeak, :changes, :rejectedValues, :durationMs, :encodedRulings, :baselinePeak, :configVersion)""")
                .bindMethods(cycle)
                .bind("encodedRulings", Cbor.encode(cycle.rulings()))
                .execute();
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

    /** Takes the changes that the cycle planned or proposed, and did not write. */
    public void addFrame(long cycle, Frame frame, List<Change> unwritten) {
        handle.execute(
                "INSERT INTO frames (domain, cycle, levers, slot_bytes, content, unwritten) VALUES (?, ?, ?, ?, ?, ?)",
                domain,
                cycle,
                String.join("\n", frame.levers),
                Frame.slotBytes(frame.levers),
                frame.bytes(),
                Cbor.encode(unwritten));
    }

    /** What the cycle planned or proposed, and did not write. */
    public List<Change> unwritten(long cycle) {
        return handle.select(
                        "SELECT unwritten FROM frames WHERE domain = ? AND cycle = ? AND unwritten IS NOT NULL",
                        domain,
                        cycle)
                .mapTo(byte[].class)
                .findOne()
                .map(content -> List.of(Cbor.decode(content, Change[].class)))
                .orElse(List.of());
    }

    /** The frame of this cycle or, if it has none, of the last before it that has; empty if there is none. */
    public Frame frameUpTo(long cycle) {
        return handle.select(
                        "SELECT levers, content FROM frames WHERE domain = ? AND cycle <= ? ORDER BY cycle DESC LIMIT 1",
                        domain,
                        cycle)
                .map((row, context) -> frame(row))
                .findOne()
                .orElse(new Frame(List.of(), 0));
    }

    /** One slot of the frames before cycle {@code before}, newest first. */
    public List<CellPoint> points(int slot, long before, int limit) {
        return handle.select("""
                        SELECT cycle, period_end, levers, substr(content, 1 + ? * slot_bytes, slot_bytes) AS content
                        FROM frames JOIN cycles ON cycles.domain = frames.domain AND number = cycle
                        WHERE frames.domain = ? AND cycle < ? ORDER BY cycle DESC LIMIT ?""", slot, domain, before, limit)
                .map((row, context) -> new CellPoint(
                        row.getLong("cycle"),
                        Instant.ofEpochMilli(row.getLong("period_end")),
                        frame(row).get(0)))
                .list();
    }

    private List<CycleRecord> select(String condition, Object... values) {
        return handle.select("SELECT * FROM cycles WHERE domain = ? AND " + condition, values)
                .mapTo(CycleRecord.class)
                .list();
    }

    private static Frame frame(ResultSet row) throws SQLException {
        return new Frame(
                row.getString("levers").lines().toList(),
                Objects.requireNonNullElse(row.getBytes("content"), new byte[0]));
    }
}
