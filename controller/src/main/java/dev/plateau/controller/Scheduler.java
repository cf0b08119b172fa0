package dev.plateau.controller;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.cycle.DomainLoop;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.StoreException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives each domain a thread of its own, so that a slow one delays no other, and keeps the leases on one more. */
final class Scheduler {
    private static final Logger LOG = LoggerFactory.getLogger(Scheduler.class);

    /** How soon a domain notices a new lease or an operator's request. */
    private static final Duration ALERTNESS = Duration.ofMillis(250);

    private final LeaseKeeper keeper;
    private final CountDownLatch stopWorking = new CountDownLatch(1);
    private final CountDownLatch stopBeating = new CountDownLatch(1);
    private final List<Thread> workers = new ArrayList<>();
    private final List<Thread> heart = new ArrayList<>();

    Scheduler(LeaseKeeper keeper) {
        this.keeper = keeper;
    }

    void start(Map<DomainConfig, DomainLoop> loops) {
        heart.add(repeat("leases", keeper.interval(), stopBeating, keeper::beat));
        loops.forEach((domain, loop) -> {
            Duration pause = domain.poll().compareTo(ALERTNESS) < 0 ? domain.poll() : ALERTNESS;
            workers.add(repeat("domain-" + domain.name(), pause, stopWorking, new Turn(domain, loop)));
        });
    }

    /** Lets the steps under way finish, for this long at most. Leases are kept alive meanwhile. */
    void stop(Duration grace) {
        stopWorking.countDown();
        join(workers, grace);
        stopBeating.countDown();
        join(heart, grace);
    }

    private static void join(List<Thread> threads, Duration grace) {
        long deadline = System.nanoTime() + grace.toNanos();
        try {
            for (Thread thread : threads) {
                TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** No failure ends the thread, and one that repeats is logged once. */
    private static Thread repeat(String name, Duration pause, CountDownLatch stop, Runnable task) {
        Thread thread = new Thread(
                () -> {
                    String lastFailure = "";
                    try {
                        do {
                            lastFailure = attempt(name, task, lastFailure);
                        } while (!stop.await(pause.toMillis(), TimeUnit.MILLISECONDS));
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                },
                "plateau-" + name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private static String attempt(String name, Runnable task, String lastFailure) {
        try {
            task.run();
            return "";
        } catch (RuntimeException | OutOfMemoryError e) {
            if (e.toString().equals(lastFailure)) {
                LOG.debug("{} failed again", name, e);
            } else if (e instanceof StoreException) {
                LOG.warn("{}: nothing is written while {}", name, e.getMessage());
            } else {
                LOG.error("{} failed, and will try again", name, e);
            }
            return e.toString();
        }
    }

    /** Steps a domain when its poll is due, its lease is new, or an operator has asked for something. */
    private final class Turn implements Runnable {
        private final DomainConfig domain;
        private final DomainLoop loop;
        private long epoch;
        private long dueNanos;

        Turn(DomainConfig domain, DomainLoop loop) {
            this.domain = domain;
            this.loop = loop;
        }

        @Override
        public void run() {
            Lease lease = keeper.forNextStep(domain).orElse(null);
            if (lease != null
                    && (lease.epoch() != epoch || System.nanoTime() - dueNanos >= 0 || loop.hasNewRequest())) {
                epoch = lease.epoch();
                dueNanos = System.nanoTime() + domain.poll().toNanos();
                loop.step(lease);
            }
        }
    }
}
