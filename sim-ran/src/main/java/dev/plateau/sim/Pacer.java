package dev.plateau.sim;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Moves a simulator's clock as real time passes. If the machine cannot keep up, simulated time runs slower. */
final class Pacer {
    private static final Logger LOG = LoggerFactory.getLogger(Pacer.class);
    private static final long TICK_MS = 10;

    private final Simulator simulator;
    private final double speed;
    private final boolean wallClock;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "simulator-clock");
        thread.setDaemon(true);
        return thread;
    });
    private long lastTickNanos = System.nanoTime();

    Pacer(Simulator simulator, double speed, boolean wallClock) {
        this.simulator = simulator;
        this.speed = speed;
        this.wallClock = wallClock;
        timer.scheduleWithFixedDelay(this::tick, 0, TICK_MS, TimeUnit.MILLISECONDS);
    }

    /** Lets the tick in progress finish, so that the clock stands still on return. */
    void stop() {
        timer.shutdown();
        try {
            timer.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void tick() {
        long nanos = System.nanoTime();
        Duration step = wallClock
                ? Duration.between(simulator.now(), Instant.now())
                : Duration.ofNanos((long) (speed * (nanos - lastTickNanos)));
        lastTickNanos = nanos;
        try {
            if (!step.isNegative()) {
                simulator.advance(step.compareTo(simulator.periodLength()) < 0 ? step : simulator.periodLength());
            }
        } catch (RuntimeException | Error e) {
            LOG.error("The simulator failed to finish a period", e);
        }
    }
}
