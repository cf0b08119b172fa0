package dev.plateau.adapter.o1.output.netconf;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/** Runs work after a delay, on a thread of its own: on the JVM's one timer thread, a blocked task would stop all. */
final class Timers {
    static final Executor OWN_THREAD = task -> {
        Thread thread = new Thread(task, "netconf-hang-up");
        thread.setDaemon(true);
        thread.start();
    };

    private Timers() {}

    static void after(Duration delay, Runnable task) {
        CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS, OWN_THREAD)
                .execute(task);
    }
}
