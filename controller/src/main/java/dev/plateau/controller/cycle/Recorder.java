package dev.plateau.controller.cycle;

import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.decision.Decision;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.domain.LoopProgress;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.PowerWrite;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.store.DomainDocuments;
import dev.plateau.controller.store.Frame;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.StoredMemory;
import dev.plateau.controller.store.Tables;
import dev.plateau.controller.store.Writes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Records a cycle and all its intents in one transaction, before anything is sent. */
final class Recorder {
    private final DomainConfig domain;
    private final Store store;
    private final Notices notices;
    private final Clock clock;
    private final String configVersion;

    @Inject
    Recorder(Config config, DomainConfig domain, Store store, Notices notices, Clock clock) {
        this.domain = domain;
        this.store = store;
        this.notices = notices;
        this.clock = clock;
        configVersion = config.version();
    }

    /** Records a cycle on a period. From then on the period is used up, whatever happens to the writes. */
    RecordedCycle record(Lease lease, DomainSnapshot snapshot, Decision decision, long startedNanos) {
        DomainState state = snapshot.state();
        Decision.Prediction prediction = decision.prediction();
        List<ObservedCell> members =
                snapshot.cells().stream().filter(ObservedCell::isMember).toList();
        Double measuredPeak = members.stream()
                .map(cell -> cell.measurement().load())
                .filter(load -> !load.isNaN())
                .max(Double::compare)
                .orElse(null);
        CycleRecord cycle = new CycleRecord(
                domain.name(),
                state.cycle(),
                clock.instant(),
                state.periodStart(),
                state.periodEnd(),
                state.control().mode(),
                decision.result(),
                decision.reason(),
                measuredPeak,
                prediction == null ? null : prediction.peak(),
                prediction == null || !Double.isFinite(prediction.baselinePeak()) ? null : prediction.baselinePeak(),
                decision.changes().size(),
                snapshot.quality().rejectedValues(),
                TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startedNanos),
                decision.rulings(),
                configVersion);
        List<PowerWrite> intents = intents(lease, cycle, decision, state.now());
        Frame frame = frame(members, decision);
        byte[] memory = prediction == null ? null : StoredMemory.encode(prediction.memory());
        store.write(lease, tables -> {
            add(tables, cycle, decision, intents);
            tables.cycles(domain.name()).addFrame(cycle.number(), frame);
            DomainDocuments documents = tables.documents(domain.name());
            LoopProgress progress = documents.progress();
            documents.saveProgress(progress.afterPeriod(
                    state.periodEnd(), memory == null ? progress.engaged() : decision.purpose() == Purpose.PLAN));
            if (memory != null) {
                documents.saveMemory(memory);
            }
            propose(tables, cycle, decision);
            noteUsualTraffic(tables, snapshot);
            notices.place(
                    tables,
                    decision.suspects().stream()
                            .map(cell -> notices.quarantine(
                                    cell, "its move was rolled back. " + decision.reason(), state.now()))
                            .toList());
        });
        return new RecordedCycle(
                cycle, intents, state.cells().stream().collect(Collectors.toMap(ManagedCell::name, cell -> cell)));
    }

    /** Records, within the caller's transaction, a cycle without a period: an operator's request, or an obstacle. */
    RecordedCycle record(
            Tables tables,
            Lease lease,
            Decision decision,
            @Nullable Double predictedPeak,
            int rejectedValues,
            Instant now) {
        CycleRecord cycle = new CycleRecord(
                domain.name(),
                tables.cycles(domain.name()).nextNumber(),
                clock.instant(),
                null,
                null,
                tables.controls(domain).get().mode(),
                decision.result(),
                decision.reason(),
                null,
                predictedPeak,
                null,
                decision.changes().size(),
                rejectedValues,
                0,
                List.of(),
                configVersion);
        List<PowerWrite> intents = intents(lease, cycle, decision, now);
        add(tables, cycle, decision, intents);
        return new RecordedCycle(
                cycle,
                intents,
                intents.isEmpty() ? Map.of() : tables.cells(domain.name()).all());
    }

    private static List<PowerWrite> intents(Lease lease, CycleRecord cycle, Decision decision, Instant now) {
        // A cell whose power cannot be read may still have its offset taken back; its powers are then both NaN.
        return decision.changes().stream()
                .filter(change -> decision.result().writes()
                        && (Double.compare(change.fromDbm(), change.toDbm()) != 0 || !change.movesOffset()))
                .map(change -> PowerWrite.intend(cycle.number(), change, decision.purpose(), lease.epoch(), now))
                .toList();
    }

    private void add(Tables tables, CycleRecord cycle, Decision decision, List<PowerWrite> intents) {
        Writes writes = tables.writes(domain.name());
        if (cycle.result() == CycleRecord.Result.ROLLED_BACK) {
            // The rest of a move that did harm must not be tried again.
            writes.update(writes.open().stream()
                    .filter(write -> !write.purpose().isOwed())
                    .map(write -> write.closed(PowerWrite.Status.CANCELLED, "its move was rolled back"))
                    .toList());
            notices.publish(
                    tables,
                    Event.Kind.ROLLBACK,
                    cycle.reason(),
                    decision.changes().stream().map(PowerChange::cell).toList(),
                    cycle);
        }
        tables.cycles(domain.name()).add(cycle);
        writes.add(intents);
        if (cycle.result().writes()) {
            tables.offsets(domain.name()).intend(cycle.number(), decision.purpose(), decision.changes());
        }
        tables.retention(store.config()).trim(domain.name(), cycle.number());
    }

    private void propose(Tables tables, CycleRecord cycle, Decision decision) {
        Decision.Prediction forecast = decision.prediction();
        if (decision.keepsProposal() && forecast != null) {
            tables.proposals(domain.name()).refresh(forecast.peakNow(), forecast.peak());
            return;
        }
        boolean proposes = decision.result() == CycleRecord.Result.PROPOSED;
        notices.withdrawProposal(
                tables,
                proposes
                        ? "Replaced by proposal " + cycle.number() + "."
                        : "Cycle " + cycle.number() + ": " + decision.lapse());
        if (proposes && forecast != null) {
            tables.proposals(domain.name())
                    .add(new Proposal(
                            cycle.number(),
                            cycle.recordedAt(),
                            Proposal.Status.OPEN,
                            null,
                            decision.reason(),
                            forecast.peakNow(),
                            forecast.peak(),
                            decision.purpose(),
                            decision.changes()));
        }
    }

    /** An event's factor is of the traffic that each of its cells had when it was first planned for. */
    private void noteUsualTraffic(Tables tables, DomainSnapshot snapshot) {
        for (CalendarEntry event : snapshot.state().inForce(CalendarEntry.Kind.EVENT)) {
            Map<String, Double> known = Objects.requireNonNull(event.traffic()).usualKbps();
            Map<String, Double> usualKbps = new TreeMap<>(known);
            Predicate<String> named = event.selector();
            snapshot.modelledMembers().stream()
                    .filter(cell ->
                            named.test(cell.name()) && cell.measurement().trafficKbps() > 0)
                    .forEach(cell -> usualKbps.putIfAbsent(
                            cell.name(), cell.measurement().trafficKbps()));
            if (usualKbps.size() > known.size()) {
                tables.calendar(domain.name()).update(event.withUsualTraffic(usualKbps));
            }
        }
    }

    private static Frame frame(List<ObservedCell> members, Decision decision) {
        Map<String, Double> planned = new HashMap<>();
        decision.changes().forEach(change -> planned.put(change.cell(), change.toDbm()));
        double[] predicted = decision.prediction() == null
                ? new double[0]
                : decision.prediction().loads();
        Frame frame =
                new Frame(1 + members.stream().mapToInt(Recorder::slot).max().orElse(-1));
        for (ObservedCell cell : members) {
            frame.put(
                    slot(cell),
                    new Frame.Point(
                            cell.powerDbm(),
                            cell.measurement().load(),
                            planned.getOrDefault(cell.name(), cell.powerDbm()),
                            cell.index() < predicted.length ? predicted[cell.index()] : Double.NaN));
        }
        return frame;
    }

    private static int slot(ObservedCell member) {
        return Objects.requireNonNull(member.managed()).slot();
    }
}
