package dev.plateau.controller.cycle;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.decision.Decider;
import dev.plateau.controller.decision.Decision;
import dev.plateau.controller.domain.AdapterHealth;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Control.Restoration;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.LoopProgress;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.event.DomainClock;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.event.Notices;
import dev.plateau.controller.plugins.PluginHost;
import dev.plateau.controller.ran.AdapterException;
import dev.plateau.controller.ran.Adapters;
import dev.plateau.controller.store.DomainDocuments;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.StoreException;
import dev.plateau.controller.write.Actuator;
import dev.plateau.ran.v1.Period;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Does whatever one domain has to do next. One thread at a time may use it. */
public final class DomainLoop {
    private final DomainConfig domain;
    private final Adapters adapters;
    private final Store store;
    private final PeriodFinder periods;
    private final Cycle cycle;
    private final DomainCells cells;
    private final Observer observer;
    private final Actuator actuator;
    private final Approvals approvals;
    private final Restorer restorer;
    private final Waker waker;
    private final Recorder recorder;
    private final Notices notices;
    private final PluginHost plugins;
    private final DomainClock clock;
    private @Nullable Instant blockedSince;
    private long lastApprovalSeen;
    private long registeredEpoch;

    @Inject
    DomainLoop(
            DomainConfig domain,
            Adapters adapters,
            Store store,
            PeriodFinder periods,
            Cycle cycle,
            DomainCells cells,
            Observer observer,
            Actuator actuator,
            Approvals approvals,
            Restorer restorer,
            Waker waker,
            Recorder recorder,
            Notices notices,
            PluginHost plugins,
            DomainClock clock) {
        this.domain = domain;
        this.adapters = adapters;
        this.store = store;
        this.periods = periods;
        this.cycle = cycle;
        this.cells = cells;
        this.observer = observer;
        this.actuator = actuator;
        this.approvals = approvals;
        this.restorer = restorer;
        this.waker = waker;
        this.recorder = recorder;
        this.notices = notices;
        this.plugins = plugins;
        this.clock = clock;
    }

    /** As {@link PluginHost#check}. */
    public void checkPlugins(boolean failuresToo) {
        plugins.check(failuresToo);
    }

    /** Whether an operator has left a request that should not wait for the next poll. */
    public boolean hasNewRequest() {
        return store.read(tables -> {
            long approved = tables.proposals(domain.name()).approvedNumber();
            boolean newApproval = approved > lastApprovalSeen;
            lastApprovalSeen = approved;
            return newApproval || tables.controls(domain).get().restoration() == Restoration.REQUESTED;
        });
    }

    /**
     * Finishes open writes, and carries on with any restore. Then it runs a cycle if there is a new period, and writes a
     * proposal if one is approved. Last, it wakes the radios that must not sleep on. A failure of its own goes into history before it is thrown on.
     *
     * @return the last cycle that it recorded, if any
     */
    public Optional<CycleRecord> step(Lease lease) {
        try {
            register(lease);
            clock.follow(progress().simulatedTime());
            endCalendarEntries(lease);
            cells.settleIn(lease);
            actuator.reconcile(lease, periods.patience(), changes -> objection(lease, changes));
            Optional<CycleRecord> worked =
                    restorer.advance(lease).map(this::announce).or(() -> work(lease));
            Optional<CycleRecord> last = wake(lease).or(() -> worked);
            List<AdapterHealth> health = adapters.health();
            List<String> problems = plugins.problems();
            LoopProgress known = progress();
            if (!known.adapters().equals(health) || !known.pluginProblems().equals(problems)) {
                update(lease, progress -> progress.withHealth(health, problems));
            }
            return last;
        } catch (StoreException.LeaseLost e) {
            throw e;
        } catch (RuntimeException | Error e) {
            recordFailure(lease, e);
            throw e;
        }
    }

    private void register(Lease lease) {
        if (registeredEpoch != lease.epoch()) {
            notices.forwardTo(plugins::tell);
            store.write(lease, tables -> tables.controls(domain).register());
            registeredEpoch = lease.epoch();
        }
    }

    /** Puts the rest of a plan before the guards again, on the network as it is now. */
    private Optional<String> objection(Lease lease, List<Change> changes) {
        try {
            return observer.observeAgain(lease)
                    .map(fresh -> Decider.objection(fresh, plugins.newAnswers(), changes))
                    .orElse(Optional.of("another domain planned it"));
        } catch (AdapterException | Obstacle e) {
            return Optional.of("the guards cannot be asked again: " + e.getMessage());
        }
    }

    /** An entry stops counting at its time whatever happens. This only puts its end on the record. */
    private void endCalendarEntries(Lease lease) {
        for (CalendarEntry over :
                store.read(tables -> tables.calendar(domain.name()).overdue(clock.instant()))) {
            store.write(
                    lease,
                    tables -> tables.calendar(domain.name())
                            .end(over.id())
                            .ifPresent(entry -> notices.audit(tables, "end", null, entry.describe())));
        }
    }

    private void recordFailure(Lease lease, Throwable failure) {
        // A store that has just failed would only make the alert wait for a second timeout.
        if (!(failure instanceof StoreException) || failure instanceof StoreException.Damaged) {
            try {
                blocked(lease, Obstacle.failure(failure));
                wake(lease);
            } catch (RuntimeException e) {
                failure.addSuppressed(e);
            }
        }
    }

    private Optional<CycleRecord> wake(Lease lease) {
        return waker.wake(lease).map(this::announce);
    }

    private Optional<CycleRecord> work(Lease lease) {
        try {
            approvals.expire(lease);
            boolean wasStalled = progress().stalled();
            Optional<CycleRecord> onPeriod = nextPeriod(lease).map(period -> announce(cycle.run(lease, period)));
            blockedSince = null;
            if (isBehind(progress())) {
                // A period that came too late to use ends no stall.
                stall(
                        lease,
                        onPeriod.map(CycleRecord::reason).orElse("The newest period is too old to act on."),
                        wasStalled);
            } else if (!progress().obstacle().isEmpty()) {
                update(lease, progress -> progress.blockedBy("", false));
            }
            return approvals.writeApproved(lease).map(this::announce).or(() -> onPeriod);
        } catch (AdapterException e) {
            return blocked(lease, Obstacle.unreachable(e));
        } catch (Obstacle obstacle) {
            return blocked(lease, obstacle);
        }
    }

    private Optional<Period> nextPeriod(Lease lease) {
        LoopProgress known = progress();
        try {
            return periods.next(known.lastPeriodEnd());
        } finally {
            if (!Objects.equals(known.simulatedTime(), clock.simulated())) {
                update(lease, progress -> progress.at(clock.simulated()));
            }
        }
    }

    /** By the store and the adapters' clock, so that neither a restart nor a change of obstacle starts the wait anew. */
    private boolean isBehind(LoopProgress progress) {
        return !progress.lastPeriodEnd().equals(Instant.EPOCH)
                && periods.adapterTime().isAfter(progress.lastPeriodEnd().plus(periods.patience()));
    }

    private void stall(Lease lease, String reason, boolean toldAlready) {
        store.write(lease, tables -> {
            DomainDocuments documents = tables.documents(domain.name());
            documents.saveProgress(documents.progress().blockedBy(reason, true));
            if (!toldAlready) {
                notices.publish(tables, Event.Kind.STALL, reason, List.of(), null);
            }
        });
    }

    /** Records an obstacle once, however many polls meet it. */
    private Optional<CycleRecord> blocked(Lease lease, Obstacle obstacle) {
        Instant now = clock.realInstant();
        blockedSince = blockedSince == null ? now : blockedSince;
        LoopProgress before = progress();
        boolean stalled = before.stalled()
                || obstacle.overdue
                || isBehind(before)
                || now.isAfter(blockedSince.plus(periods.patience()));
        boolean isNew = !before.obstacle().equals(obstacle.reason());
        if (!isNew && stalled == before.stalled()) {
            return Optional.empty();
        }
        Optional<CycleRecord> recorded = store.transact(lease, tables -> {
            tables.documents(domain.name()).saveProgress(before.blockedBy(obstacle.reason(), stalled));
            if (stalled) {
                notices.withdrawProposal(tables, obstacle.reason());
            }
            if (stalled && !before.stalled()) {
                notices.publish(tables, Event.Kind.STALL, obstacle.reason(), List.of(), null);
            }
            Decision hold = Decision.plain(CycleRecord.Result.HELD, Purpose.PLAN, obstacle.reason(), List.of());
            return isNew
                    ? Optional.of(recorder.record(tables, lease, hold, null, obstacle.rejectedValues, now))
                    : Optional.empty();
        });

        return recorded.map(this::announce);
    }

    private CycleRecord announce(CycleRecord record) {
        notices.publish(Event.Kind.CYCLE, record.reason(), List.of(), record);
        return record;
    }

    private LoopProgress progress() {
        return store.read(tables -> tables.documents(domain.name()).progress());
    }

    private void update(Lease lease, UnaryOperator<LoopProgress> change) {
        store.write(lease, tables -> {
            DomainDocuments documents = tables.documents(domain.name());
            documents.saveProgress(change.apply(documents.progress()));
        });
    }
}
