package dev.plateau.controller.cycle;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.controller.ran.AdapterException;
import dev.plateau.controller.ran.Adapters;
import dev.plateau.controller.store.Documents;
import dev.plateau.controller.store.Hold;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.ManagedCell;
import dev.plateau.controller.store.Purpose;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.Write;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries recorded writes through to a result. Only read-back makes a write count as applied. A write stays open in the
 * store until it has a result, so whoever holds the domain after a crash finishes it.
 */
final class Actuator {
    private static final Logger LOG = LoggerFactory.getLogger(Actuator.class);

    private final DomainConfig domain;
    private final Adapters adapters;
    private final Store store;
    private final Sender sender;
    private final Periods periods;
    private final Notices notices;

    @Inject
    Actuator(DomainConfig domain, Adapters adapters, Store store, Sender sender, Periods periods, Notices notices) {
        this.domain = domain;
        this.adapters = adapters;
        this.store = store;
        this.sender = sender;
        this.periods = periods;
        this.notices = notices;
    }

    /** Sends a cycle's intents, and returns them as the adapters' answers leave them. */
    List<Write> apply(Lease lease, Recorded recorded) {
        List<Write> sent = new ArrayList<>();
        forEachAdapter(
                recorded.cells(),
                recorded.intents(),
                (adapter, writes) -> sent.addAll(sender.send(lease, adapter, writes)));
        return sent;
    }

    /** Stores what read-back shows of writes that were just sent. */
    void readBack(Lease lease, Map<String, ManagedCell> cells, List<Write> sent) {
        forEachAdapter(cells, sent, (adapter, writes) -> readBack(lease, adapter, cells, writes));
    }

    /** Reads back the writes that are still open, and tries those that are due again, once. */
    void reconcile(Lease lease) {
        List<Write> open = store.read(tables -> tables.writes(domain.name()).open());
        if (open.isEmpty()) {
            return;
        }
        Map<String, ManagedCell> cells =
                store.read(tables -> tables.cells(domain.name()).all());
        Map<Boolean, List<Write>> byReach = open.stream()
                .collect(Collectors.partitioningBy(
                        write -> adapterOf(cells, write).isPresent()));
        List<Write> orphans = byReach.getOrDefault(false, List.of()).stream()
                .map(write -> write.closed(Write.Status.CANCELLED, "its cell or adapter left the domain"))
                .toList();
        if (!orphans.isEmpty()) {
            store.write(lease, tables -> tables.writes(domain.name()).update(orphans));
        }
        forEachAdapter(cells, open, (adapter, writes) -> {
            sender.fence(lease, adapter, adapter.capabilities());
            ReadBack shown = new ReadBack(adapter, cells, writes);
            List<Write> due = new ArrayList<>();
            List<Write> settled = new ArrayList<>();
            for (Write write : writes) {
                Write judged = giveUpIfSpent(shown.judge(write), shown.time());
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
                    shown.time(),
                    writes.stream().anyMatch(write -> write.status() == Write.Status.INTENDED));
            if (!due.isEmpty()) {
                readBack(lease, adapter, cells, sender.send(lease, adapter, due));
            }
        });
    }

    private void readBack(Lease lease, AdapterClient adapter, Map<String, ManagedCell> cells, List<Write> sent) {
        ReadBack shown = new ReadBack(adapter, cells, sent);
        save(
                lease,
                cells,
                sent.stream().map(shown::judge).toList(),
                shown.time(),
                sent.stream().anyMatch(write -> write.attempts() > 0));
    }

    private static boolean isAwaited(Write write, Instant now) {
        return write.deadline() != null && !now.isAfter(write.deadline());
    }

    /** Undoing is worth trying however late, but a plan goes out of date, and belongs in its change window. */
    private Write giveUpIfSpent(Write write, Instant now) {
        if (!write.status().isOpen() || isAwaited(write, now)) {
            return write;
        }
        boolean planned = write.purpose() == Purpose.PLAN || write.purpose() == Purpose.RETURN;
        boolean outdated = planned && now.isAfter(write.intendedAt().plus(periods.patience()));
        if (write.attempts() >= domain.policy().verify().writeAttempts() || (outdated && write.attempts() > 0)) {
            String detail = write.detail().isEmpty() ? "" : ": " + write.detail();
            return write.closed(
                    Write.Status.FAILED, "read-back did not show it after " + write.attempts() + " attempts" + detail);
        }
        if (outdated || (planned && !domain.policy().limits().allowsChangesAt(now))) {
            return write.closed(
                    Write.Status.CANCELLED, outdated ? "its plan went out of date" : "the change window closed");
        }
        return write;
    }

    private void save(Lease lease, Map<String, ManagedCell> cells, List<Write> writes, Instant now, boolean wrote) {
        List<ManagedCell> changed = new ArrayList<>();
        List<Hold> quarantines = new ArrayList<>();
        for (Write write : writes) {
            ManagedCell cell = Objects.requireNonNull(cells.get(write.cell()));
            if (write.status() == Write.Status.APPLIED) {
                changed.add(cell.landed(write, now));
            } else if (write.status() == Write.Status.FAILED) {
                changed.add(cell.missed(write));
                quarantines.add(notices.quarantine(cell.name(), "a write failed: " + write.detail(), now));
            }
        }
        if (wrote || !writes.isEmpty()) {
            store.write(lease, tables -> {
                tables.writes(domain.name()).update(writes);
                tables.cells(domain.name()).save(changed);
                notices.place(tables, quarantines);
                if (wrote) {
                    Documents documents = tables.documents(domain.name());
                    documents.saveProgress(documents.progress().afterWrite(now));
                }
            });
        }
        notices.announce(quarantines);
    }

    private Optional<AdapterClient> adapterOf(Map<String, ManagedCell> cells, Write write) {
        return Optional.ofNullable(cells.get(write.cell())).flatMap(cell -> adapters.named(cell.adapter()));
    }

    /** An adapter that fails keeps its writes open, and does not hold up the others'. */
    private void forEachAdapter(
            Map<String, ManagedCell> cells, List<Write> writes, BiConsumer<AdapterClient, List<Write>> action) {
        Map<AdapterClient, List<Write>> byAdapter = new LinkedHashMap<>();
        for (Write write : writes) {
            adapterOf(cells, write)
                    .ifPresent(adapter -> byAdapter
                            .computeIfAbsent(adapter, key -> new ArrayList<>())
                            .add(write));
        }
        byAdapter.forEach((adapter, own) -> {
            try {
                action.accept(adapter, own);
            } catch (AdapterException e) {
                LOG.warn("{}: {} writes stay open: {}", domain.name(), own.size(), e.getMessage());
            }
        });
    }
}
