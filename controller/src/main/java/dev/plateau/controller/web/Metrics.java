package dev.plateau.controller.web;

import dev.plateau.controller.api.ApiJson;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.operate.LiveConfig;
import dev.plateau.controller.operate.Operations;
import io.javalin.http.Context;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/**
 * What this replica has done, for Prometheus. Label values come from the configuration or from fixed lists, never
 * from a cell's name or a request.
 */
final class Metrics implements AutoCloseable {
    private static final String ROUTE_ATTRIBUTE = Route.class.getName();
    private static final Duration[] CYCLE_BUCKETS = LongStream.of(100, 300, 1000, 3000, 10_000, 30_000, 100_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final DomainGauges gauges;

    Metrics(LiveConfig config, Operations operations) {
        gauges = new DomainGauges(registry, config, operations);
        new JvmMemoryMetrics().bindTo(registry);
        new JvmThreadMetrics().bindTo(registry);
        new UptimeMetrics().bindTo(registry);
        startCounters(config.get().domains());
    }

    /** A counter that first appears at 1 shows no increase, so the first rollback would raise no alert. */
    void startCounters(List<DomainConfig> domains) {
        for (DomainConfig domain : domains) {
            for (CycleRecord.Result result : CycleRecord.Result.values()) {
                cycles(domain.name(), result);
            }
            setpoints(domain.name());
            rejectedValues(domain.name());
        }
    }

    /** Marks a request as having reached its route. */
    static void label(Context request, Route route) {
        request.attribute(ROUTE_ATTRIBUTE, route);
    }

    MeterRegistry registry() {
        return registry;
    }

    synchronized String scrape() {
        gauges.refresh();
        return registry.scrape();
    }

    void count(Event event) {
        CycleRecord cycle = event.cycle();
        if (event.kind() != Event.Kind.CYCLE || cycle == null) {
            return;
        }
        String domain = event.domain();
        cycles(domain, cycle.result()).increment();
        setpoints(domain).increment(cycle.writes());
        rejectedValues(domain).increment((double) cycle.rejectedValues());
        for (Ruling ruling : cycle.rulings()) {
            if (ruling.guard().equals(Ruling.VERIFIED)) {
                continue;
            }
            counter(
                            "plateau.guard.rulings",
                            "Moves that a guard shrank or vetoed.",
                            "domain",
                            domain,
                            "guard",
                            ruling.guard(),
                            "effect",
                            ruling.veto() ? "veto" : "shrink")
                    .increment();
        }
        if (cycle.periodEnd() != null) {
            Timer.builder("plateau.cycle.duration")
                    .description("From asking for measurements to the decision.")
                    .tag("domain", domain)
                    .serviceLevelObjectives(CYCLE_BUCKETS)
                    .register(registry)
                    .record(cycle.durationMs(), TimeUnit.MILLISECONDS);
        }
    }

    void time(Context request, Float milliseconds) {
        Route route = request.attribute(ROUTE_ATTRIBUTE);
        Timer.builder("plateau.http.requests")
                .description("HTTP requests; the route of one that was refused before any is \"none\".")
                .tag("route", route == null ? "none" : route.method() + " " + route.path())
                .tag("status", Integer.toString(request.statusCode()))
                .register(registry)
                .record(Math.round(milliseconds * 1e3), TimeUnit.MICROSECONDS);
    }

    @Override
    public void close() {
        registry.close();
    }

    private Counter cycles(String domain, CycleRecord.Result result) {
        return counter(
                "plateau.cycles", "Cycles, by how they ended.", "domain", domain, "result", ApiJson.word(result));
    }

    private Counter setpoints(String domain) {
        return counter(
                "plateau.setpoints", "Changes of one cell's power that were recorded for sending.", "domain", domain);
    }

    private Counter rejectedValues(String domain) {
        return counter(
                "plateau.rejected.values",
                "Implausible values and timestamps that were thrown away.",
                "domain",
                domain);
    }

    private Counter counter(String name, String description, String... labels) {
        return Counter.builder(name).description(description).tags(labels).register(registry);
    }
}
