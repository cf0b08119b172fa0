package dev.plateau.adapter.o1.kafka;

import dev.plateau.casefile.table.BadInputException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Announced files that are still to be fetched. A server that keeps failing is left alone for a while, and holds up no other. */
final class Downloads implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Downloads.class);
    private static final int MAX_WAITING = 200_000;
    private static final int FAILURES_BEFORE_A_PAUSE = 3;
    private static final long FIRST_PAUSE_NANOS = Duration.ofSeconds(1).toNanos();
    private static final long LONGEST_PAUSE_NANOS = Duration.ofMinutes(2).toNanos();

    interface Receiver {
        /** The copy lasts only for the call. */
        void fetched(Location location, Path copy);

        void lost(String why);
    }

    private record Pause(long startNanos, long lengthNanos) {
        boolean isOver() {
            return System.nanoTime() - startNanos >= lengthNanos;
        }
    }

    private record Download(Location location, Path copy, Future<?> done) {}

    private final FileServers servers;
    private final Duration patience;
    private final ExecutorService threads;
    private final Map<Location, Long> waitingSinceNanos = new LinkedHashMap<>();
    private final Map<String, Integer> failuresInARow = new HashMap<>();
    private final Map<String, Pause> pauses = new HashMap<>();

    Downloads(FileServers servers, Duration patience) {
        this.servers = servers;
        this.patience = patience;
        threads = Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(task, "o1-download");
            thread.setDaemon(true);
            return thread;
        });
    }

    void add(Location location, Receiver receiver) {
        waitingSinceNanos.putIfAbsent(location, System.nanoTime());
        if (waitingSinceNanos.size() > MAX_WAITING) {
            giveUp(waitingSinceNanos.keySet().iterator().next(), "over " + MAX_WAITING + " files wait", receiver);
        }
    }

    int waiting() {
        return waitingSinceNanos.size();
    }

    /** Tries each file once, several at a time. The receiver is called on this thread. */
    void fetch(Receiver receiver) throws IOException {
        Iterator<Location> due = List.copyOf(waitingSinceNanos.keySet()).iterator();
        Deque<Download> running = new ArrayDeque<>();
        try {
            while (due.hasNext() || !running.isEmpty()) {
                if (due.hasNext() && running.size() < servers.parallel()) {
                    start(due.next(), running, receiver);
                } else {
                    finish(running.element(), receiver);
                    Files.deleteIfExists(running.remove().copy);
                }
            }
        } finally {
            for (Download unfinished : running) {
                unfinished.done.cancel(true);
                Files.deleteIfExists(unfinished.copy);
            }
        }
        if (waitingSinceNanos.isEmpty()) {
            pauses.clear();
            failuresInARow.clear();
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private void start(Location location, Deque<Download> running, Receiver receiver) throws IOException {
        Pause pause = pauses.get(location.server());
        if (System.nanoTime() - waitingSinceNanos.getOrDefault(location, 0L) > patience.toNanos()) {
            giveUp(location, "its server has failed for too long", receiver);
        } else if (pause == null || pause.isOver()) {
            // The server's name for the file never becomes a path here.
            Path copy = Files.createTempFile("plateau-download", "");
            running.add(new Download(location, copy, threads.submit(() -> {
                servers.download(location, copy);
                return copy;
            })));
        }
    }

    private void finish(Download download, Receiver receiver) throws InterruptedIOException {
        String server = download.location.server();
        Long sinceNanos = waitingSinceNanos.remove(download.location);
        try {
            download.done.get();
            pauses.remove(server);
            failuresInARow.remove(server);
            receiver.fetched(download.location, download.copy);
        } catch (ExecutionException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            if (cause instanceof BadInputException) {
                receiver.lost(String.valueOf(cause.getMessage()));
                return;
            }
            // To the back, in case the fault is this file's alone.
            waitingSinceNanos.put(download.location, sinceNanos);
            Pause last = pauses.get(server);
            if (failuresInARow.merge(server, 1, Integer::sum) < FAILURES_BEFORE_A_PAUSE) {
                LOG.info("{}; the file will be tried again", cause.getMessage());
            } else if (last == null || last.isOver()) {
                long nanos = last == null ? FIRST_PAUSE_NANOS : Math.min(2 * last.lengthNanos, LONGEST_PAUSE_NANOS);
                pauses.put(server, new Pause(System.nanoTime(), nanos));
                LOG.warn("{}; its files wait", cause.getMessage());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the adapter is stopping");
        }
    }

    private void giveUp(Location location, String why, Receiver receiver) {
        waitingSinceNanos.remove(location);
        receiver.lost(location + " is given up: " + why);
    }
}
