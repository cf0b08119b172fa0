package dev.plateau.cli.loop;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.plateau.cli.Words;
import dev.plateau.cli.report.Aligned;
import dev.plateau.controller.api.ApiJson;
import dev.plateau.controller.api.CellDocument;
import dev.plateau.controller.api.ChangeDocument;
import dev.plateau.controller.api.CycleDocument;
import dev.plateau.controller.api.LeverValue;
import dev.plateau.controller.api.RelationDocument;
import dev.plateau.controller.api.WriteDocument;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.store.AuditEntry;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What {@code plateau history} found, as lines for people and as JSON. */
final class Listing {
    private final List<String> lines = new ArrayList<>();
    private final Map<String, Object> json = new LinkedHashMap<>();
    private @Nullable Object subject;

    void cycles(List<CycleRecord> cycles) {
        json.put("cycles", cycles.stream().map(CycleDocument::of).toList());
        Aligned table = new Aligned("LRLLRRRL", 2);
        table.row("domain", "cycle", "time", "result", "peak", "predicted", "cells", "why");
        for (CycleRecord cycle : cycles) {
            table.row(
                    cycle.domain(),
                    cycle.number(),
                    time(cycle.recordedAt()),
                    Words.of(cycle.result()),
                    load(cycle.measuredPeak()),
                    load(cycle.predictedPeak()),
                    cycle.changes(),
                    cycle.reason());
        }
        lines.addAll(table.lines());
    }

    void cycle(CycleRecord cycle, List<WriteDocument> writes) {
        cycles(List.of(cycle));
        if (!cycle.configVersion().isEmpty()) {
            line("  configuration: %s", cycle.configVersion());
        }
        cycle.rulings().forEach(ruling -> line("  %s: %s", ruling.guard(), ruling.reason()));
        writes(writes);
        json.put(
                "offset_writes",
                writes.stream().filter(write -> write.neighbour() != null).toList());
    }

    void unwritten(List<ChangeDocument> changes) {
        json.put("planned", changes);
        Aligned table = new Aligned("LLRRL", 2);
        line("");
        table.row("planned for", "lever", "from", "to", "");
        for (ChangeDocument change : changes) {
            change.levers().stream()
                    .filter(move -> move.from() != move.to())
                    .forEach(move -> table.row(
                            change.cell(),
                            move.lever(),
                            LeverValue.text(move.lever(), move.from()),
                            LeverValue.text(move.lever(), move.to()),
                            LeverValue.unitOfText(move.lever(), move.unit())));
        }
        lines.addAll(table.lines());
    }

    void cell(CellDocument cell, List<RelationDocument> relations, List<WriteDocument> writes) {
        record Named(String cell, @JsonUnwrapped CellDocument document, List<RelationDocument> relations) {}
        subject = new Named(cell.name(), cell, relations);
        cell.levers()
                .forEach(lever -> line(
                        "%s has %s %s; its baseline is %s.",
                        cell.name(),
                        lever.lever(),
                        LeverValue.withUnit(lever.lever(), lever.value(), lever.unit()),
                        LeverValue.withUnit(lever.lever(), lever.baseline(), lever.unit())));
        relations.forEach(relation -> line(
                "  %s towards %s: %s, baseline %s",
                relation.lever(),
                relation.neighbour(),
                LeverValue.withUnit(relation.lever(), relation.value(), relation.unit()),
                LeverValue.withUnit(relation.lever(), relation.baseline(), relation.unit())));
        cell.holds().forEach(hold -> line("  %s by %s: %s", Words.of(hold.kind()), hold.actor(), hold.reason()));
        writes(writes);
    }

    void audit(List<AuditEntry> entries) {
        json.put("audit", entries);
        Aligned table = new Aligned("RLLLLLL", 2);
        table.row("id", "time", "actor", "domain", "action", "cell", "detail");
        for (AuditEntry entry : entries) {
            table.row(
                    entry.id(),
                    time(entry.at()),
                    entry.actor(),
                    entry.domain(),
                    entry.action(),
                    Objects.toString(entry.cell(), "-"),
                    entry.detail());
        }
        lines.addAll(table.lines());
    }

    void print(PrintWriter out, boolean asJson) {
        record Whole(
                @JsonUnwrapped @Nullable Object subject,
                @JsonAnyGetter Map<String, Object> lists) {}
        (asJson ? List.of(ApiJson.of(new Whole(subject, json))) : lines).forEach(out::println);
    }

    /** Text from adapters and operators, made safe for a terminal. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    private void writes(List<WriteDocument> writes) {
        json.put("writes", writes);
        Aligned table = new Aligned("RLLLLRRLLL", 2);
        if (!writes.isEmpty()) {
            line("");
            table.row("cycle", "cell", "towards", "lever", "purpose", "from", "to", "", "status", "");
        }
        for (WriteDocument write : writes) {
            table.row(
                    write.cycle(),
                    write.cell(),
                    Objects.toString(write.neighbour(), "-"),
                    write.lever(),
                    Words.of(write.purpose()),
                    LeverValue.text(write.lever(), write.from()),
                    LeverValue.text(write.lever(), write.to()),
                    LeverValue.unitOfText(write.lever(), write.unit()),
                    Words.of(write.status()),
                    write.detail());
        }
        lines.addAll(table.lines());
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
