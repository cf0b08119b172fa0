package dev.plateau.bench.campaign;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits for what other processes do. */
final class Waiting {
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final long PAUSE_MS = 50;

    private Waiting() {}

    static void until(String what, BooleanSupplier condition) throws InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("gave up waiting until " + what);
            }
            Thread.sleep(PAUSE_MS);
        }
    }
}
