package dev.plateau.adapter.o1.kafka;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * Reads every partition of some topics. It joins no consumer group and commits nothing: open periods live in memory, so
 * a new process must read their messages again, and it finds them by time.
 */
final class Topics implements AutoCloseable {
    private static final Duration ONE_FETCH = Duration.ofMillis(500);

    interface Handler {
        void handle(String name, byte[] message) throws IOException;
    }

    private final ClientSettings settings;
    private final List<String> names;
    private final Duration timeout;
    private final Duration backlog;
    private final KafkaMetrics metrics;
    private final Map<TopicPartition, Long> nextOffsets = new HashMap<>();
    private volatile @Nullable Consumer<byte[], byte[]> client;
    private volatile boolean closed;

    Topics(ClientSettings settings, List<String> names, Duration timeout, Duration backlog, KafkaMetrics metrics) {
        this.settings = settings;
        this.names = names;
        this.timeout = timeout;
        this.backlog = backlog;
        this.metrics = metrics;
    }

    /** Returns once all that the topics held at the call is handled, so that no partition is left behind another. */
    synchronized void catchUp(Handler handler) throws IOException {
        boolean caughtUp = false;
        try {
            Consumer<byte[], byte[]> consumer = client();
            readUntil(consumer, assign(consumer), handler);
            caughtUp = true;
        } catch (KafkaException e) {
            throw new IOException("Kafka at " + settings.brokers() + ": " + reason(e), e);
        } finally {
            metrics.reachable(caughtUp);
            if (!caughtUp) {
                disconnect();
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        Consumer<byte[], byte[]> busy = client;
        if (busy != null) {
            busy.wakeup();
        }
        disconnect();
    }

    private Consumer<byte[], byte[]> client() throws IOException {
        Consumer<byte[], byte[]> consumer = client;
        if (closed) {
            throw new IOException("the adapter is stopping");
        }
        if (consumer == null) {
            Map<String, Object> properties = settings.properties();
            properties.putAll(Map.of(
                    "client.id",
                    "plateau-o1",
                    "allow.auto.create.topics",
                    false,
                    "auto.offset.reset",
                    "earliest",
                    "isolation.level",
                    "read_committed",
                    "default.api.timeout.ms",
                    (int) Math.min(timeout.toMillis(), Integer.MAX_VALUE),
                    // A fetch that waits for more would hold up the next request on its connection.
                    "fetch.max.wait.ms",
                    50,
                    // How soon a new partition is noticed.
                    "metadata.max.age.ms",
                    10_000,
                    "enable.metrics.push",
                    false));
            consumer = new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
            client = consumer;
        }
        return consumer;
    }

    /** Returns the offset at which each partition now ends. */
    private Map<TopicPartition, Long> assign(Consumer<byte[], byte[]> consumer) throws IOException {
        List<TopicPartition> partitions = new ArrayList<>();
        for (String topic : names) {
            List<PartitionInfo> found = consumer.partitionsFor(topic);
            if (found.isEmpty()) {
                throw new IOException("Kafka at " + settings.brokers() + " has no topic " + topic);
            }
            found.forEach(partition -> partitions.add(new TopicPartition(topic, partition.partition())));
        }
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
        // A partition that ends before what was read of it has been made anew.
        nextOffsets.entrySet().removeIf(next -> next.getValue() > ends.getOrDefault(next.getKey(), 0L));
        if (consumer.assignment().isEmpty() || !nextOffsets.keySet().containsAll(partitions)) {
            long sinceEpochMillis = Math.max(0, System.currentTimeMillis() - backlog.toMillis());
            Map<TopicPartition, Long> unread = new HashMap<>();
            partitions.stream()
                    .filter(partition -> !nextOffsets.containsKey(partition))
                    .forEach(partition -> unread.put(partition, sinceEpochMillis));
            Map<TopicPartition, OffsetAndTimestamp> starts = consumer.offsetsForTimes(unread);
            for (TopicPartition partition : unread.keySet()) {
                OffsetAndTimestamp start = starts.get(partition);
                long end = ends.getOrDefault(partition, 0L);
                nextOffsets.put(partition, start == null ? end : Math.min(end, start.offset()));
            }
            consumer.assign(partitions);
            partitions.forEach(partition -> consumer.seek(partition, nextOffsets.getOrDefault(partition, 0L)));
        }
        return ends;
    }

    private void readUntil(Consumer<byte[], byte[]> consumer, Map<TopicPartition, Long> ends, Handler handler)
            throws IOException {
        long progressNanos = System.nanoTime();
        while (isBehind(consumer, ends)) {
            if (System.nanoTime() - progressNanos > timeout.toNanos()) {
                throw new TimeoutException();
            }
            for (ConsumerRecord<byte[], byte[]> message : consumer.poll(ONE_FETCH)) {
                if (message.value() != null) {
                    handler.handle(
                            message.topic() + "-" + message.partition() + "@" + message.offset(), message.value());
                }
                nextOffsets.put(new TopicPartition(message.topic(), message.partition()), message.offset() + 1);
                progressNanos = System.nanoTime();
            }
        }
    }

    private boolean isBehind(Consumer<byte[], byte[]> consumer, Map<TopicPartition, Long> ends) {
        boolean behind = false;
        for (Map.Entry<TopicPartition, Long> end : ends.entrySet()) {
            long left = end.getValue() - consumer.position(end.getKey());
            // The client also knows of what has come since, but only once it has fetched.
            metrics.lag(
                    end.getKey(),
                    Math.max(left, consumer.currentLag(end.getKey()).orElse(0)));
            behind |= left > 0;
        }
        return behind;
    }

    private synchronized void disconnect() {
        Consumer<byte[], byte[]> consumer = client;
        client = null;
        if (consumer != null) {
            // The client refuses to close on an interrupted thread.
            boolean interrupted = Thread.interrupted();
            consumer.close(CloseOptions.timeout(Duration.ZERO));
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private String reason(KafkaException failure) {
        if (failure instanceof TimeoutException) {
            return "no answer in " + timeout.toSeconds() + " s; check that it is up, and tls and sasl";
        }
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return cause.getMessage() == null ? cause.getClass().getSimpleName() : cause.getMessage();
    }
}
