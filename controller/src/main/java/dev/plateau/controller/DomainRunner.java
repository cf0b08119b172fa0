package dev.plateau.controller;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.cycle.DomainLoop;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.StoreException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Steps one domain, and keeps this replica's health true to it: the domain is well only while its steps end, and end
 * without a failure.
 */
final class DomainRunner {
    private static final Logger LOG = LoggerFactory.getLogger(DomainRunner.class);

    /** Equal to no membership. */
    private static final Object CHANGED = new Object();

    /**
     * A domain's loop under one configuration.
     *
     * @param membership equal for configurations that give each cell to the same domain
     */
    record Assignment(DomainConfig domain, DomainLoop loop, Object membership) {}

    private record Step(Assignment assignment, Thread thread, long startedNanos) {}

    private final String name;
    private final LeaseKeeper keeper;
    private final Troubles troubles;
    private @Nullable Assignment assignment;
    private @Nullable Step running;
    private @Nullable Long failingSinceNanos;
    private volatile @Nullable Object steppedMembership;
    private long epoch;
    private long dueNanos;

    DomainRunner(String name, LeaseKeeper keeper, Troubles troubles) {
        this.name = name;
        this.keeper = keeper;
        this.troubles = troubles;
    }

    /** Takes effect from the next step. Null once the domain has left the configuration. */
    synchronized void assign(@Nullable Assignment next) {
        // A change counts even if it is undone before the next step: another domain may have had the cells meanwhile.
        if (assignment != null && (next == null || !next.membership().equals(assignment.membership()))) {
            steppedMembership = CHANGED;
        }
        assignment = next;
    }

    synchronized Optional<Assignment> assignment() {
        return Optional.ofNullable(assignment);
    }

    /** Whether a step is under way that may count other cells as this domain's. */
    synchronized boolean disputes(Object membership) {
        return running != null && !running.assignment().membership().equals(membership);
    }

    /** Steps the domain if its poll is due, its lease is new, or an operator has asked for something. */
    void turn() {
        Assignment current = assignment().orElse(null);
        Lease lease = keeper.forNextStep(name, current != null).orElse(null);
        if (current == null || lease == null) {
            if (current == null || keeper.isElsewhere(name)) {
                recover();
            }
        } else if (lease.epoch() != epoch || System.nanoTime() - dueNanos >= 0 || hasNewRequest(current)) {
            epoch = lease.epoch();
            dueNanos = System.nanoTime() + current.domain().poll().toNanos();
            try {
                step(lease);
            } catch (RuntimeException | Error e) {
                LOG.debug("A step of {} failed", name, e);
            }
        }
    }

    Optional<CycleRecord> step(Lease lease) {
        Assignment current = begin();
        try {
            Optional<CycleRecord> cycle = current == null
                    ? Optional.empty()
                    : leaseFor(current, lease).flatMap(current.loop()::step);
            recover();
            return cycle;
        } catch (StoreException.LeaseLost e) {
            LOG.warn("{}", e.getMessage());
            throw e;
        } catch (RuntimeException | Error e) {
            fail(e);
            throw e;
        } finally {
            end();
        }
    }

    /** Cells that come from another domain bring its epoch, so a change of membership takes a new lease, which outranks it. */
    private Optional<Lease> leaseFor(Assignment current, Lease held) {
        boolean changed = steppedMembership != null && !steppedMembership.equals(current.membership());
        Optional<Lease> lease = changed ? keeper.takeAnew(name) : Optional.of(held);
        steppedMembership = current.membership();
        return lease;
    }

    /** Gives the lease up if no step has ended well for this long, so that another replica can try. */
    void giveUpIfStuck(Duration patience) {
        if (isHanging(patience)) {
            keeper.rest(name);
            troubles.stuck(name, patience);
        } else if (hasFailedFor(patience)) {
            keeper.rest(name);
        }
    }

    /** An interrupt ends most waits. Whatever the step does after it, it does without a lease. */
    private synchronized boolean isHanging(Duration patience) {
        if (running == null || System.nanoTime() - running.startedNanos() <= patience.toNanos()) {
            return false;
        }
        running.thread().interrupt();
        return true;
    }

    private synchronized boolean hasFailedFor(Duration patience) {
        boolean tooLong = failingSinceNanos != null && System.nanoTime() - failingSinceNanos > patience.toNanos();
        failingSinceNanos = tooLong ? null : failingSinceNanos;
        return tooLong;
    }

    /** If the store cannot say, the step that follows reports why. */
    private static boolean hasNewRequest(Assignment current) {
        try {
            return current.loop().hasNewRequest();
        } catch (StoreException e) {
            return true;
        }
    }

    private synchronized @Nullable Assignment begin() {
        running = assignment == null ? null : new Step(assignment, Thread.currentThread(), System.nanoTime());
        return assignment;
    }

    private synchronized void end() {
        running = null;
    }

    private void fail(Throwable failure) {
        synchronized (this) {
            failingSinceNanos = Objects.requireNonNullElse(failingSinceNanos, System.nanoTime());
        }
        troubles.failed(name, failure);
    }

    private void recover() {
        synchronized (this) {
            failingSinceNanos = null;
        }
        troubles.ended(name);
    }
}
