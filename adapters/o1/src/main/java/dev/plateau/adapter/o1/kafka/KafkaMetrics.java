package dev.plateau.adapter.o1.kafka;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The lag, and what became of messages and their files, for Prometheus. */
final class KafkaMetrics implements AutoCloseable {
    /** What became of a message, or of a file that one announced. */
    enum Fate {
        USED,
        REPEATED,
        /** Sound, but late, of other cells, or not about measurements. */
        UNUSED,
        BAD,
        /** Of a message: it announced files. */
        NOTICE,
        /** Of a file: its host is not listed. */
        REFUSED
    }

    private static final String MESSAGES = "plateau.o1.kafka.messages";
    private static final String FILES = "plateau.o1.kafka.files";

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<Object, AtomicLong> gauges = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newFixedThreadPool(4);
    private @Nullable HttpServer server;

    KafkaMetrics() {
        reachable(false);
        waitingFiles(0);
        // Prometheus sees no increase in a counter that begins at 1.
        for (Fate fate : Fate.values()) {
            count(fate == Fate.REFUSED ? FILES : MESSAGES, fate, 0);
            count(fate == Fate.NOTICE ? MESSAGES : FILES, fate, 0);
        }
    }

    void serve(InetSocketAddress address) throws IOException {
        HttpServer started = HttpServer.create(address, 0);
        started.createContext("/metrics", this::answer);
        started.setExecutor(threads);
        started.start();
        server = started;
    }

    void reachable(boolean value) {
        set("plateau.o1.kafka.up", Tags.empty(), value ? 1 : 0);
    }

    void lag(TopicPartition partition, long messages) {
        Tags tags = Tags.of("topic", partition.topic(), "partition", Integer.toString(partition.partition()));
        set("plateau.o1.kafka.lag.messages", tags, messages);
    }

    void waitingFiles(int count) {
        set("plateau.o1.kafka.waiting.files", Tags.empty(), count);
    }

    void message(Fate fate) {
        count(MESSAGES, fate, 1);
    }

    void file(Fate fate) {
        count(FILES, fate, 1);
    }

    @Override
    public void close() {
        if (server != null) {
            server.stop(0);
        }
        threads.shutdownNow();
        registry.close();
    }

    private void count(String name, Fate fate, int amount) {
        registry.counter(name, "result", fate.name().toLowerCase(Locale.ROOT)).increment(amount);
    }

    private void set(String name, Tags tags, long value) {
        gauges.computeIfAbsent(Map.entry(name, tags), key -> registry.gauge(name, tags, new AtomicLong()))
                .set(value);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            byte[] body = registry.scrape().getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
