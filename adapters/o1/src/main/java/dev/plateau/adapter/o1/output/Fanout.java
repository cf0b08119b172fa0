package dev.plateau.adapter.o1.output;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** Talks to several servers or objects at once, so that a slow one does not hold up the rest. */
public final class Fanout {
    private Fanout() {}

    /** Runs {@code work} on each job, at most {@code width} at a time, and joins the results. */
    public static <J, V> Map<ObjectAddress, V> run(
            Collection<J> jobs, int width, Function<J, Map<ObjectAddress, V>> work) {
        ExecutorService pool = Executors.newFixedThreadPool(width);
        try {
            List<CompletableFuture<Map<ObjectAddress, V>>> running = jobs.stream()
                    .map(job -> CompletableFuture.supplyAsync(() -> work.apply(job), pool))
                    .toList();
            Map<ObjectAddress, V> results = new HashMap<>();
            running.forEach(result -> results.putAll(result.join()));
            return results;
        } finally {
            pool.shutdown();
        }
    }
}
