package dev.plateau.controller.cycle;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.decision.Decider;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.PowerWrite;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.controller.ran.AdapterException;
import dev.plateau.controller.ran.Adapters;
import dev.plateau.controller.store.DomainDocuments;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries recorded writes through to a result. Only read-back makes a write count as applied. A write stays open in the
 * store until it has a result, so whoever holds the domain after a crash finishes it. One that is
 * {@link Purpose#isOwed owed} is never given up.
 */
final class Actuator {
    private static final Logger LOG = LoggerFactory.getLogger(Actuator.class);

    /** Short against any period, so that an owed write lands soon after its node can take it. */
    private static final Duration LONGEST_BACK_OFF = Duration.ofMinutes(1);

    private final DomainConfig domain;
    private final Adapters adapters;
    private final Store store;
    private final Sender sender;
    private final PeriodFinder periods;
    private final OffsetActuator offsets;
    private final Observer observer;
    private final PluginHost plugins;
    private final Notices notices;

    @Inject
    Actuator(
            DomainConfig domain,
            Adapters adapters,
            Store store,
            Sender sender,
            PeriodFinder periods,
            OffsetActuator offsets,
            Observer observer,
            PluginHost plugins,
            Notices notices) {
        this.offsets = offsets;
        this.observer = observer;
        this.plugins = plugins;
        this.domain = domain;
        this.adapters = adapters;
        this.store = store;
        this.sender = sender;
        this.periods = periods;
        this.notices = notices;
    }

    /** Sends a cycle's intents, and returns them as the adapters' answers leave them. */
    List<PowerWrite> apply(Lease lease, RecordedCycle recorded) {
        List<PowerWrite> sent = new ArrayList<>();
        forEachAdapter(
                recorded.cells(),
                recorded.intents(),
                (adapter, writes) -> sent.addAll(sender.send(lease, adapter, writes)));
        offsets.carryOn(lease, true);
        return sent;
    }

    /** Stores what read-back shows of writes that were just sent. */
    void readBack(Lease lease, Map<String, ManagedCell> cells, List<PowerWrite> sent) {
        forEachAdapter(cells, sent, (adapter, writes) -> readBack(lease, adapter, cells, writes));
    }

    /** Reads back the writes that are still open, and tries those that are due again, once. */
    void reconcile(Lease lease) {
        offsets.carryOn(lease, false);
        List<PowerWrite> open =
                store.read(tables -> tables.writes(domain.name()).open());
        if (open.isEmpty()) {
            return;
        }
        Map<String, ManagedCell> cells =
                store.read(tables -> tables.cells(domain.name()).all());
        List<PowerWrite> orphans = open.stream()
                .filter(write -> adapterOf(cells, write).isEmpty())
                .map(write -> write.closed(PowerWrite.Status.CANCELLED, "its cell or adapter left the domain"))
                .toList();
        if (!orphans.isEmpty()) {
            store.write(lease, tables -> tables.writes(domain.name()).update(orphans));
        }
        forEachAdapter(cells, open, (adapter, writes) -> {
            sender.fence(lease, adapter, adapter.capabilities());
            ReadBack shown = new ReadBack(adapter, cells, writes);
            List<PowerWrite> due = new ArrayList<>();
            List<PowerWrite> settled = new ArrayList<>();
            for (PowerWrite write : writes) {
                PowerWrite judged = giveUpIfSpent(shown.judge(write), shown.time());
                if (!judged.status().isOpen()) {
                    settled.add(judged);
                } else if (!isAwaited(judged, shown.time())) {
                    due.add(judged);
                }
            }
            // An intent without an answer may have been sent just before a crash.
            save(
                    lease,
                    cells,
                    settled,
                    shown,
                    writes.stream().anyMatch(write -> write.status() == PowerWrite.Status.INTENDED));
            retry(
                    lease,
                    adapter,
                    cells,
                    due.stream().filter(write -> write.purpose().isOwed()).toList());
            retry(
                    lease,
                    adapter,
                    cells,
                    stillAllowed(
                            lease,
                            due.stream()
                                    .filter(write -> !write.purpose().isOwed())
                                    .toList()));
        });
    }

    private void retry(Lease lease, AdapterClient adapter, Map<String, ManagedCell> cells, List<PowerWrite> due) {
        if (!due.isEmpty()) {
            readBack(lease, adapter, cells, sender.send(lease, adapter, due));
        }
    }

    /** Puts the rest of a plan before the guards again, on the network as it is now, and withdraws it if one objects. */
    private List<PowerWrite> stillAllowed(Lease lease, List<PowerWrite> planned) {
        Optional<String> objection = planned.isEmpty()
                ? Optional.empty()
                : observer.observeAgain(lease)
                        .flatMap(fresh -> Decider.objection(
                                fresh,
                                plugins.newAnswers(),
                                planned.stream().map(PowerWrite::change).toList()));
        objection.ifPresent(why -> store.write(
                lease,
                tables -> tables.writes(domain.name())
                        .update(planned.stream()
                                .map(write -> write.closed(PowerWrite.Status.CANCELLED, why))
                                .toList())));
        return objection.isPresent() ? List.of() : planned;
    }

    private void readBack(Lease lease, AdapterClient adapter, Map<String, ManagedCell> cells, List<PowerWrite> sent) {
        ReadBack shown = new ReadBack(adapter, cells, sent);
        List<PowerWrite> judged = sent.stream()
                .map(write -> backOff(shown.judge(write), shown.time()))
                .toList();
        save(lease, cells, judged, shown, sent.stream().anyMatch(write -> write.attempts() > 0));
    }

    private PowerWrite backOff(PowerWrite write, Instant now) {
        return write.purpose().isOwed() && write.status().isOpen() && write.deadline() == null
                ? write.waitingUntil(nextAttempt(domain, write.attempts(), now))
                : write;
    }

    /** Null for the next poll. Once an owed write has used its attempts, the wait before each further one doubles. */
    static @Nullable Instant nextAttempt(DomainConfig domain, int attempts, Instant now) {
        int spare = attempts - domain.policy().verify().writeAttempts();
        return spare < 0
                ? null
                : now.plusMillis((long) Math.min(
                        LONGEST_BACK_OFF.toMillis(),
                        Math.scalb((double) domain.poll().toMillis(), spare)));
    }

    private static boolean isAwaited(PowerWrite write, Instant now) {
        return write.deadline() != null && !now.isAfter(write.deadline());
    }

    /** Undoing is worth trying however late, but a plan goes out of date, and belongs in its change window. */
    private PowerWrite giveUpIfSpent(PowerWrite write, Instant now) {
        if (!write.status().isOpen() || write.purpose().isOwed() || isAwaited(write, now)) {
            return write;
        }
        boolean outdated = now.isAfter(write.intendedAt().plus(periods.patience()));
        if (write.attempts() >= domain.policy().verify().writeAttempts() || (outdated && write.attempts() > 0)) {
            String detail = write.detail().isEmpty() ? "" : ": " + write.detail();
            return write.closed(
                    PowerWrite.Status.FAILED,
                    "read-back did not show it after " + write.attempts() + " attempts" + detail);
        }
        if (outdated || !domain.policy().limits().allowsChangesAt(now)) {
            return write.closed(
                    PowerWrite.Status.CANCELLED, outdated ? "its plan went out of date" : "the change window closed");
        }
        return write;
    }

    private void save(
            Lease lease, Map<String, ManagedCell> cells, List<PowerWrite> writes, ReadBack shown, boolean wrote) {
        Instant now = shown.time();
        List<String> overdue = writes.stream()
                .filter(write -> write.purpose().isOwed()
                        && isAwaited(write, now)
                        && write.attempts() == domain.policy().verify().writeAttempts())
                .map(PowerWrite::cell)
                .toList();
        List<ManagedCell> changed = new ArrayList<>();
        List<Hold> quarantines = new ArrayList<>();
        for (PowerWrite write : writes) {
            ManagedCell cell = Objects.requireNonNull(cells.get(write.cell()));
            if (write.status() == PowerWrite.Status.APPLIED) {
                changed.add(shown.landed(write));
            } else if (write.status() == PowerWrite.Status.FAILED) {
                changed.add(cell.missed(write));
                quarantines.add(notices.quarantine(cell.name(), "a write failed: " + write.detail(), now));
            }
        }
        if (wrote || !writes.isEmpty()) {
            store.write(lease, tables -> {
                tables.writes(domain.name()).update(writes);
                tables.cells(domain.name()).save(changed);
                notices.place(tables, quarantines);
                if (!overdue.isEmpty()) {
                    notices.publish(
                            tables,
                            Event.Kind.OWED,
                            "Read-back does not show the way back of " + CellLists.brief(overdue)
                                    + ". The controller keeps trying.",
                            overdue,
                            null);
                }
                if (wrote) {
                    DomainDocuments documents = tables.documents(domain.name());
                    documents.saveProgress(documents.progress().afterWrite(now));
                }
            });
        }
    }

    private Optional<AdapterClient> adapterOf(Map<String, ManagedCell> cells, PowerWrite write) {
        return Optional.ofNullable(cells.get(write.cell())).flatMap(cell -> adapters.named(cell.adapter()));
    }

    /** An adapter that fails keeps its writes open, and does not hold up the others'. */
    private void forEachAdapter(
            Map<String, ManagedCell> cells,
            List<PowerWrite> writes,
            BiConsumer<AdapterClient, List<PowerWrite>> action) {
        Map<AdapterClient, List<PowerWrite>> byAdapter = new LinkedHashMap<>();
        for (PowerWrite write : writes) {
            adapterOf(cells, write)
                    .ifPresent(adapter -> byAdapter
                            .computeIfAbsent(adapter, key -> new ArrayList<>())
                            .add(write));
        }
        byAdapter.forEach((adapter, own) -> {
            try {
                action.accept(adapter, own);
            } catch (AdapterException | Obstacle e) {
                LOG.warn("{}: {} writes stay open: {}", domain.name(), own.size(), e.getMessage());
            }
        });
    }
}
