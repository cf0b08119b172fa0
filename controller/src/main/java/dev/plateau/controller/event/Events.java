package dev.plateau.controller.event;

import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.store.Tables;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs events and hands them to listeners. A listener that fails never fails a cycle. */
public final class Events {
    private static final Logger LOG = LoggerFactory.getLogger(Events.class);

    private final List<Consumer<Event>> listeners = new CopyOnWriteArrayList<>();

    private final Map<String, Consumer<Event>> byDomain = new ConcurrentHashMap<>();
    private final EventOutbox outbox;

    public Events(EventOutbox outbox) {
        this.outbox = outbox;
    }

    public void listen(Consumer<Event> listener) {
        listeners.add(listener);
    }

    /** Replaces the listener that hears this domain alone. */
    void listenTo(String domain, Consumer<Event> listener) {
        byDomain.put(domain, listener);
    }

    /** For an event that no transaction stands behind. It needs no working store. */
    public void publish(Event event) {
        tell(event);
        outbox.add(event);
    }

    /** Stores the event with what caused it, so that a crash keeps both or neither. */
    void publish(Tables tables, Event event) {
        outbox.add(tables, event);
        tables.afterCommit(() -> tell(event));
    }

    private void tell(Event event) {
        CycleRecord cycle = event.cycle();
        if (event.kind() == Event.Kind.CYCLE && cycle != null) {
            LOG.info("{} cycle {} {}: {}", event.domain(), cycle.number(), cycle.result(), event.message());
        } else {
            LOG.warn("{} {}: {}", event.domain(), event.kind(), event.message());
        }
        byDomain.getOrDefault(event.domain(), unheard -> {}).accept(event);
        for (Consumer<Event> listener : listeners) {
            try {
                listener.accept(event);
            } catch (RuntimeException e) {
                LOG.error("A listener failed on {}", event.kind(), e);
            }
        }
    }
}
