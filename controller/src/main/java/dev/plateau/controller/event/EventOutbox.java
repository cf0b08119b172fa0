package dev.plateau.controller.event;

import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.StoreException;
import dev.plateau.controller.store.Tables;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Events on their way to the webhook. They wait in the store, so they outlive a crash and any replica can send them. Only
 * those that the store refuses, such as the news that it is full, wait in memory.
 */
public final class EventOutbox {
    private static final Logger LOG = LoggerFactory.getLogger(EventOutbox.class);
    private static final int MAX_WAITING = 10_000;
    private static final int MAX_CELLS = 100;

    private final Store store;
    private final BlockingQueue<Message> unstored = new LinkedBlockingQueue<>(MAX_WAITING);
    private final Semaphore news = new Semaphore(0);
    private volatile Set<Event.Kind> wanted = Set.of();
    private volatile Runnable onOverflow = () -> {};

    /**
     * An event as it is stored.
     *
     * @param id the same for every attempt to send it
     * @param cells the first hundred
     */
    public record Message(
            String id,
            Event.Kind kind,
            String domain,
            Instant at,
            String text,
            @Nullable Long cycle,
            int cellCount,
            List<String> cells) {}

    /** The oldest message, and the action that takes it off the queue. */
    public record Turn(Message message, Runnable remove) {}

    public EventOutbox(Store store) {
        this.store = store;
    }

    /** From now on keeps events of these kinds, and calls {@code overflow} for each that finds the queue full. */
    public void keep(Set<Event.Kind> kinds, Runnable overflow) {
        onOverflow = overflow;
        wanted = kinds;
    }

    /**
     * The oldest message, which no other replica sends for as long as {@code claim}.
     *
     * @throws StoreException only if nothing waits in memory
     */
    public Optional<Turn> next(Duration claim) {
        Message inMemory = unstored.peek();
        if (inMemory != null) {
            return Optional.of(new Turn(inMemory, unstored::poll));
        }
        if (store.read(tables -> tables.outbox().size()) == 0) {
            return Optional.empty();
        }
        return store.transact(tables -> tables.outbox().claimOldest(store.holder(), claim, Message.class))
                .map(found -> new Turn(
                        found.message(),
                        () -> store.transact(tables -> tables.outbox().remove(found.id()))));
    }

    /** Returns when this replica adds an event, or after this long. */
    public void awaitNews(Duration longest) throws InterruptedException {
        if (news.tryAcquire(longest.toMillis(), TimeUnit.MILLISECONDS)) {
            news.drainPermits();
        }
    }

    /** Ends the wait of {@link #awaitNews}. */
    public void wake() {
        news.release();
    }

    void add(Tables tables, Event event) {
        if (wanted.contains(event.kind())) {
            if (tables.outbox().size() < MAX_WAITING) {
                tables.outbox().add(message(event));
                tables.afterCommit(news::release);
            } else {
                tables.afterCommit(onOverflow);
            }
        }
    }

    void add(Event event) {
        if (!wanted.contains(event.kind())) {
            return;
        }
        try {
            store.transact(tables -> {
                add(tables, event);
                return event;
            });
        } catch (StoreException e) {
            LOG.debug("An event waits in memory", e);
            if (!unstored.offer(message(event))) {
                onOverflow.run();
            }
            news.release();
        }
    }

    private static Message message(Event event) {
        List<String> cells = event.cells();
        return new Message(
                UUID.randomUUID().toString(),
                event.kind(),
                event.domain(),
                event.at(),
                event.message(),
                event.cycle() == null ? null : event.cycle().number(),
                cells.size(),
                List.copyOf(cells.subList(0, Math.min(cells.size(), MAX_CELLS))));
    }
}
