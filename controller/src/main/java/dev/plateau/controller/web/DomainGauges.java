package dev.plateau.controller.web;

import dev.plateau.controller.api.ApiJson;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.AdapterHealth;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.operate.Alert;
import dev.plateau.controller.operate.DomainStatus;
import dev.plateau.controller.operate.DomainSummary;
import dev.plateau.controller.operate.LiveConfig;
import dev.plateau.controller.operate.Operations;
import dev.plateau.controller.store.StoreException;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The domains' state as gauges. It comes from the store, so every replica gives the same. What is unknown is left out. */
final class DomainGauges {
    private final MeterRegistry registry;
    private final LiveConfig config;
    private final Operations operations;
    private final List<Meter> shown = new ArrayList<>();

    DomainGauges(MeterRegistry registry, LiveConfig config, Operations operations) {
        this.registry = registry;
        this.config = config;
        this.operations = operations;
    }

    void refresh() {
        shown.forEach(registry::remove);
        shown.clear();
        boolean storeUp = !operations.isStoreFailing();
        try {
            config.get().domains().forEach(domain -> show(DomainSummary.of(operations, domain)));
        } catch (StoreException e) {
            storeUp = false;
        }
        flag("store.up", "Whether the store answers, and takes what the loop writes.", storeUp);
        flag(
                "configuration",
                "1 for the version of the configuration that is in force.",
                true,
                "version",
                config.get().version());
    }

    private void show(DomainSummary summary) {
        DomainStatus status = summary.status();
        String name = status.name();
        flag(
                "domain.running",
                "Whether some replica holds the domain's lease.",
                status.replica() != null,
                "domain",
                name);
        flag("domain.paused", "Whether an operator has paused the domain.", status.paused(), "domain", name);
        flag(
                "domain.stalled",
                "Whether measurements have been missing for longer than the policy allows.",
                status.stalled(),
                "domain",
                name);
        flag(
                "proposal.open",
                "Whether a proposal waits to be approved or written.",
                status.proposal() != null,
                "domain",
                name);
        gauge("cells", "Cells in the domain.", status.cells(), "domain", name);
        gauge("cells.off.baseline", "Cells that the controller has moved.", status.cellsOffBaseline(), "domain", name);
        gauge("cells.asleep", "Cells that the controller has put to sleep.", status.cellsAsleep(), "domain", name);
        summary.energy()
                .ifPresent(energy -> gauge(
                        "energy.saved.kwh",
                        "The estimate of what sleep saved in the last day.",
                        energy.savedKwh(),
                        "domain",
                        name));
        gauge("open.writes", "Writes that read-back has not shown yet.", status.openWrites(), "domain", name);
        for (CalendarEntry.Kind kind : CalendarEntry.Kind.values()) {
            gauge(
                    "calendar.entries",
                    "Calendar entries in force.",
                    summary.calendar().stream()
                            .filter(entry -> entry.kind() == kind && entry.isInForceAt(summary.now()))
                            .count(),
                    "domain",
                    name,
                    "kind",
                    ApiJson.word(kind));
        }
        for (Alert.Kind kind : Alert.Kind.values()) {
            flag(
                    "alert",
                    "1 while the domain has an alert of this kind.",
                    status.alerts().stream().anyMatch(alert -> alert.kind() == kind),
                    "domain",
                    name,
                    "kind",
                    ApiJson.word(kind));
        }
        for (Mode mode : Mode.values()) {
            flag(
                    "domain.mode",
                    "1 for the domain's mode.",
                    status.mode() == mode,
                    "domain",
                    name,
                    "mode",
                    ApiJson.word(mode));
        }
        for (Hold.Kind kind : Hold.Kind.values()) {
            gauge(
                    "cells.held",
                    "Cells that are kept out of plans.",
                    summary.holds(kind),
                    "domain",
                    name,
                    "kind",
                    ApiJson.word(kind));
        }
        for (AdapterHealth adapter : status.adapters()) {
            flag(
                    "adapter.up",
                    "Whether the last call to the adapter succeeded.",
                    adapter.reachable(),
                    "domain",
                    name,
                    "adapter",
                    adapter.name());
        }
        CycleRecord measured = summary.measured();
        if (measured != null) {
            Instant end = measured.periodEnd();
            gauge(
                    "measured.peak.load",
                    "The busiest cell's load in the last period.",
                    measured.measuredPeak(),
                    "domain",
                    name);
            gauge(
                    "predicted.peak.load",
                    "The peak expected under the last period's plan.",
                    measured.predictedPeak(),
                    "domain",
                    name);
            gauge(
                    "last.period.timestamp.seconds",
                    "When the last measured period ended.",
                    end == null ? null : end.getEpochSecond(),
                    "domain",
                    name);
        }
    }

    private void flag(String name, String description, boolean value, String... labels) {
        gauge(name, description, value ? 1 : 0, labels);
    }

    private void gauge(String name, String description, @Nullable Number value, String... labels) {
        if (value != null) {
            shown.add(Gauge.builder("plateau." + name, () -> value)
                    .description(description)
                    .tags(labels)
                    .register(registry));
        }
    }
}
