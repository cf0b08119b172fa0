package dev.plateau.cli.loop;

import dev.plateau.cli.Json;
import dev.plateau.cli.Words;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.OffsetState;
import dev.plateau.controller.domain.OffsetWrite;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.PowerWrite;
import dev.plateau.controller.operate.CellStatus;
import dev.plateau.controller.store.AuditEntry;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What {@code plateau history} found, as lines for people and as JSON. */
final class Listing {
    private final List<String> lines = new ArrayList<>();
    private final Json json = new Json();

    void cycles(List<CycleRecord> cycles) {
        json.put("cycles", cycles.stream().map(Listing::json).toList());
        line(
                "%-12s %6s  %-20s  %-11s %5s %9s %5s  %s",
                "domain", "cycle", "time", "result", "peak", "predicted", "cells", "why");
        for (CycleRecord cycle : cycles) {
            line(
                    "%-12s %6d  %-20s  %-11s %5s %9s %5d  %s",
                    cycle.domain(),
                    cycle.number(),
                    time(cycle.recordedAt()),
                    Words.of(cycle.result()),
                    load(cycle.measuredPeak()),
                    load(cycle.predictedPeak()),
                    cycle.changes(),
                    cycle.reason());
        }
    }

    void cycle(CycleRecord cycle, List<PowerWrite> writes) {
        cycles(List.of(cycle));
        if (!cycle.configVersion().isEmpty()) {
            line("  configuration: %s", cycle.configVersion());
        }
        cycle.rulings().forEach(ruling -> line("  %s: %s", ruling.guard(), ruling.reason()));
        writes(writes);
    }

    void offsetWrites(List<OffsetWrite> writes) {
        json.put(
                "offset_writes",
                writes.stream()
                        .map(write -> new Json()
                                .put("cell", write.cell())
                                .put("neighbour", write.neighbour())
                                .put("purpose", Words.of(write.purpose()))
                                .put("from_db", write.fromDb())
                                .put("to_db", write.toDb())
                                .put("status", Words.of(write.status())))
                        .toList());
        if (!writes.isEmpty()) {
            line("");
            line("%-16s %-16s %-8s %8s %8s  %s", "offset of", "towards", "purpose", "from dB", "to dB", "status");
        }
        writes.forEach(write -> line(
                "%-16s %-16s %-8s %8d %8d  %s",
                write.cell(),
                write.neighbour(),
                Words.of(write.purpose()),
                write.fromDb(),
                write.toDb(),
                Words.of(write.status())));
    }

    void unwritten(List<PowerChange> changes) {
        json.put(
                "planned",
                changes.stream()
                        .map(change -> new Json()
                                .put("cell", change.cell())
                                .put("from_dbm", (float) change.fromDbm())
                                .put("to_dbm", (float) change.toDbm()))
                        .toList());
        line("");
        line("%-16s %8s %8s", "planned for", "from dBm", "to dBm");
        changes.forEach(change -> line("%-16s %8.2f %8.2f", change.cell(), change.fromDbm(), change.toDbm()));
    }

    void cell(CellStatus cell, List<OffsetState.Shifted> relations, List<PowerWrite> writes) {
        json.put("cell", cell.name()).put("baseline_dbm", cell.baselineDbm()).put("power_dbm", cell.powerDbm());
        line("%s is at %.2f dBm; its baseline is %.2f dBm.", cell.name(), cell.powerDbm(), cell.baselineDbm());
        json.put("offset_db", cell.offsetDb())
                .put(
                        "relations",
                        relations.stream()
                                .map(relation -> new Json()
                                        .put("neighbour", relation.neighbour())
                                        .put("offset_db", relation.fromDb())
                                        .put("baseline_db", relation.baselineDb()))
                                .toList());
        relations.forEach(relation -> line(
                "  offset towards %s: %d dB, baseline %d dB",
                relation.neighbour(), relation.fromDb(), relation.baselineDb()));
        cell.holds().forEach(hold -> line("  %s by %s: %s", Words.of(hold.kind()), hold.actor(), hold.reason()));
        writes(writes);
    }

    void audit(List<AuditEntry> entries) {
        json.put(
                "audit",
                entries.stream()
                        .map(entry -> new Json()
                                .put("id", entry.id())
                                .put("at", entry.at())
                                .put("actor", entry.actor())
                                .put("domain", entry.domain())
                                .put("action", entry.action())
                                .put("cell", entry.cell())
                                .put("detail", entry.detail()))
                        .toList());
        line("%6s  %-20s  %-12s %-12s %-10s %-12s %s", "id", "time", "actor", "domain", "action", "cell", "detail");
        for (AuditEntry entry : entries) {
            line(
                    "%6d  %-20s  %-12s %-12s %-10s %-12s %s",
                    entry.id(),
                    time(entry.at()),
                    entry.actor(),
                    entry.domain(),
                    entry.action(),
                    Objects.toString(entry.cell(), "-"),
                    entry.detail());
        }
    }

    void print(PrintWriter out, boolean asJson) {
        (asJson ? List.of(json.toString()) : lines).forEach(out::println);
    }

    /** Text from adapters and operators, made safe for a terminal. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    private void writes(List<PowerWrite> writes) {
        json.put(
                "writes",
                writes.stream()
                        .map(write -> new Json()
                                .put("cycle", write.cycle())
                                .put("cell", write.cell())
                                .put("purpose", Words.of(write.purpose()))
                                .put("from_dbm", write.change().fromDbm())
                                .put("to_dbm", write.change().toDbm())
                                .put("status", Words.of(write.status()))
                                .put("attempts", write.attempts())
                                .put("epoch", write.epoch())
                                .put("detail", write.detail()))
                        .toList());
        if (!writes.isEmpty()) {
            line("");
            line("%6s  %-16s %-8s %8s %8s  %s", "cycle", "cell", "purpose", "from dBm", "to dBm", "status");
        }
        for (PowerWrite write : writes) {
            line(
                    "%6d  %-16s %-8s %8.2f %8.2f  %s %s",
                    write.cycle(),
                    write.cell(),
                    Words.of(write.purpose()),
                    write.change().fromDbm(),
                    write.change().toDbm(),
                    Words.of(write.status()),
                    write.detail());
        }
    }

    private static Json json(CycleRecord cycle) {
        return new Json()
                .put("domain", cycle.domain())
                .put("number", cycle.number())
                .put("recorded_at", cycle.recordedAt())
                .put("period_start", cycle.periodStart())
                .put("period_end", cycle.periodEnd())
                .put("mode", Words.of(cycle.mode()))
                .put("result", Words.of(cycle.result()))
                .put("reason", cycle.reason())
                .put("measured_peak", cycle.measuredPeak())
                .put("predicted_peak", cycle.predictedPeak())
                .put("baseline_peak", cycle.baselinePeak())
                .put("config_version", cycle.configVersion())
                .put("changes", cycle.changes())
                .put("rejected_values", cycle.rejectedValues())
                .put(
                        "rulings",
                        cycle.rulings().stream()
                                .map(ruling -> new Json()
                                        .put("guard", ruling.guard())
                                        .put("veto", ruling.veto())
                                        .put("reason", ruling.reason()))
                                .toList());
    }

    private void line(String format, Object... values) {
        lines.add(printable(String.format(Locale.ROOT, format, values)).stripTrailing());
    }

    private static Instant time(Instant instant) {
        return instant.truncatedTo(ChronoUnit.SECONDS);
    }

    private static String load(@Nullable Double load) {
        return load == null ? "-" : String.format(Locale.ROOT, "%.3f", load);
    }
}
