package dev.plateau.controller;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.operate.LiveConfig;
import dev.plateau.controller.operate.ReplicaHealth;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.StoreException;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives each domain a thread of its own, so that a slow one delays no other. Three more keep the leases, watch for a
 * stuck domain, and watch the configuration's files.
 */
final class Scheduler {
    private static final Logger LOG = LoggerFactory.getLogger(Scheduler.class);

    /** How soon a domain notices a new lease or an operator's request. */
    private static final Duration ALERTNESS = Duration.ofMillis(250);

    private static final Duration FILE_WATCH = Duration.ofSeconds(1);

    private final LeaseKeeper keeper;
    private final Troubles troubles;
    private final LiveConfig config;
    private final Map<String, DomainRunner> runners = new ConcurrentHashMap<>();
    private final CountDownLatch stopWorking = new CountDownLatch(1);
    private final CountDownLatch stopBeating = new CountDownLatch(1);
    private final List<Thread> workers = new CopyOnWriteArrayList<>();
    private final List<Thread> heart = new CopyOnWriteArrayList<>();
    private boolean started;

    @Inject
    Scheduler(LeaseKeeper keeper, Troubles troubles, LiveConfig config) {
        this.keeper = keeper;
        this.troubles = troubles;
        this.config = config;
    }

    /** These are the domains from now on. One that is not among them finishes its step and frees its lease. */
    synchronized void assign(List<DomainRunner.Assignment> assignments) {
        Map<String, DomainRunner.Assignment> byName = new HashMap<>();
        assignments.forEach(assignment -> byName.put(assignment.domain().name(), assignment));
        runners.forEach((name, runner) -> runner.assign(byName.remove(name)));
        byName.forEach((name, assignment) -> {
            DomainRunner runner = new DomainRunner(name, keeper, troubles);
            runner.assign(assignment);
            runners.put(name, runner);
            if (started) {
                launch(name, runner);
            }
        });
    }

    synchronized void start() {
        started = true;
        heart.add(repeat("leases", keeper::interval, stopBeating, this::beat));
        workers.add(repeat("watchdog", () -> ALERTNESS, stopWorking, this::giveUpStuckDomains));
        workers.add(repeat("files", () -> FILE_WATCH, stopWorking, config::reloadIfChanged));
        runners.forEach(this::launch);
    }

    /** One step on the caller's thread, unless another replica has the domain. */
    Optional<CycleRecord> stepNow(String domain) {
        return claim(domain).flatMap(Objects.requireNonNull(runners.get(domain))::step);
    }

    /** Lets the steps under way finish, for this long at most. Leases are kept alive meanwhile. */
    void stop(Duration grace) {
        stopWorking.countDown();
        join(workers, grace);
        stopBeating.countDown();
        join(heart, grace);
    }

    private Optional<Lease> claim(String domain) {
        try {
            Optional<Lease> lease = keeper.claim(domain);
            troubles.ended(ReplicaHealth.ALL_DOMAINS);
            return lease;
        } catch (StoreException e) {
            troubles.failed(ReplicaHealth.ALL_DOMAINS, e);
            throw e;
        }
    }

    private void beat() {
        try {
            keeper.beat();
            troubles.ended(ReplicaHealth.ALL_DOMAINS);
        } catch (RuntimeException | Error e) {
            troubles.failed(ReplicaHealth.ALL_DOMAINS, e);
        }
    }

    private void giveUpStuckDomains() {
        runners.values()
                .forEach(runner -> runner.giveUpIfStuck(config.get().store().stuckAfter()));
    }

    private void launch(String name, DomainRunner runner) {
        Supplier<Duration> pause = () -> runner.assignment()
                .map(assignment -> assignment.domain().poll())
                .filter(poll -> poll.compareTo(ALERTNESS) < 0)
                .orElse(ALERTNESS);
        workers.add(repeat("domain-" + name, pause, stopWorking, () -> {
            if (!mustWait(runner)) {
                runner.turn();
            }
        }));
    }

    /** A cell that passes to another domain must first be let go by the step that has it. */
    private synchronized boolean mustWait(DomainRunner runner) {
        return runner.assignment()
                .filter(next -> runners.values().stream().anyMatch(other -> other.disputes(next.membership())))
                .isPresent();
    }

    private static void join(List<Thread> threads, Duration grace) {
        long deadline = System.nanoTime() + grace.toNanos();
        for (Thread thread : threads) {
            Uninterruptibles.joinUninterruptibly(thread, deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        }
    }

    /** Only {@code stop} ends the thread: no failure does, and no interrupt. */
    private static Thread repeat(String name, Supplier<Duration> pause, CountDownLatch stop, Runnable task) {
        Thread thread = new Thread(
                () -> {
                    do {
                        Thread.interrupted();
                        try {
                            task.run();
                        } catch (RuntimeException | Error e) {
                            LOG.error("{} failed, and will try again", name, e);
                        }
                    } while (!Uninterruptibles.awaitUninterruptibly(stop, pause.get()));
                },
                "plateau-" + name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
