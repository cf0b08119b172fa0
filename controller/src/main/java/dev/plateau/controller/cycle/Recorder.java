package dev.plateau.controller.cycle;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.LoopProgress;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.PowerWrite;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.observe.Facts;
import dev.plateau.controller.observe.ObservedCell;
import dev.plateau.controller.observe.Situation;
import dev.plateau.controller.store.Cbor;
import dev.plateau.controller.store.DomainDocuments;
import dev.plateau.controller.store.Frame;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.Tables;
import dev.plateau.controller.store.Writes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Records a cycle and all its intents in one transaction, before anything is sent. */
final class Recorder {
    private final DomainConfig domain;
    private final Store store;
    private final Notices notices;
    private final Clock clock;

    @Inject
    Recorder(DomainConfig domain, Store store, Notices notices, Clock clock) {
        this.domain = domain;
        this.store = store;
        this.notices = notices;
        this.clock = clock;
    }

    /** Records a cycle on a period. From then on the period is used up, whatever happens to the writes. */
    RecordedCycle record(Lease lease, Evidence evidence, Decision decision) {
        Facts facts = evidence.facts();
        Situation situation = facts.situation();
        Decision.Forecast forecast = decision.forecast();
        OptionalDouble measuredPeak = facts.observation().measuredPeak();
        CycleRecord cycle = new CycleRecord(
                domain.name(),
                situation.cycle(),
                clock.instant(),
                situation.periodStart(),
                situation.periodEnd(),
                situation.control().mode(),
                decision.result(),
                decision.reason(),
                measuredPeak.isPresent() ? measuredPeak.getAsDouble() : null,
                forecast == null ? null : forecast.peak(),
                decision.changes().size(),
                facts.observation().rejectedValues(),
                TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - evidence.startedNanos()),
                decision.rulings());
        List<PowerWrite> intents = intents(lease, cycle, decision, situation.now());
        List<Hold> quarantines = decision.suspects().stream()
                .map(cell ->
                        notices.quarantine(cell, "its move was rolled back. " + decision.reason(), situation.now()))
                .toList();
        Frame frame = frame(facts, decision);
        byte[] memory = forecast == null ? null : Cbor.encode(forecast.recollection());
        store.write(lease, tables -> {
            add(tables, cycle, intents);
            tables.cycles(domain.name()).addFrame(cycle.number(), frame);
            DomainDocuments documents = tables.documents(domain.name());
            LoopProgress progress = documents.progress();
            documents.saveProgress(progress.afterPeriod(
                    situation.periodEnd(), forecast == null ? progress.engaged() : forecast.engaged()));
            if (memory != null) {
                documents.saveMemory(memory);
            }
            propose(tables, cycle, decision);
            notices.place(tables, quarantines);
        });
        if (decision.result() == CycleRecord.Result.ROLLED_BACK) {
            notices.publish(
                    Event.Kind.ROLLBACK,
                    cycle.reason(),
                    intents.stream().map(PowerWrite::cell).toList(),
                    cycle);
        }
        notices.announce(quarantines);
        return new RecordedCycle(
                cycle, intents, situation.cells().stream().collect(Collectors.toMap(ManagedCell::name, cell -> cell)));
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
                decision.changes().size(),
                rejectedValues,
                0,
                List.of());
        List<PowerWrite> intents = intents(lease, cycle, decision, now);
        add(tables, cycle, intents);
        return new RecordedCycle(
                cycle,
                intents,
                intents.isEmpty() ? Map.of() : tables.cells(domain.name()).all());
    }

    private static List<PowerWrite> intents(Lease lease, CycleRecord cycle, Decision decision, Instant now) {
        return decision.changes().stream()
                .filter(change -> decision.result().writes())
                .map(change -> PowerWrite.intend(cycle.number(), change, decision.purpose(), lease.epoch(), now))
                .toList();
    }

    private void add(Tables tables, CycleRecord cycle, List<PowerWrite> intents) {
        Writes writes = tables.writes(domain.name());
        if (cycle.result() == CycleRecord.Result.ROLLED_BACK) {
            // The rest of a move that did harm must not be tried again.
            writes.update(writes.open().stream()
                    .filter(write -> write.purpose() == Purpose.PLAN)
                    .map(write -> write.closed(PowerWrite.Status.CANCELLED, "its move was rolled back"))
                    .toList());
        }
        tables.cycles(domain.name()).add(cycle);
        writes.add(intents);
        tables.retention(store.config()).trim(domain.name(), cycle.number());
    }

    private void propose(Tables tables, CycleRecord cycle, Decision decision) {
        if (decision.keepsProposal()) {
            return;
        }
        Decision.Forecast forecast = decision.forecast();
        boolean proposes = decision.result() == CycleRecord.Result.PROPOSED;
        notices.withdrawProposal(
                tables,
                proposes
                        ? "Replaced by proposal " + cycle.number() + "."
                        : "Cycle " + cycle.number() + ": " + cycle.reason());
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

    private static Frame frame(Facts facts, Decision decision) {
        Map<String, Double> planned = new HashMap<>();
        decision.changes().forEach(change -> planned.put(change.cell(), change.toDbm()));
        double[] predicted = decision.forecast() == null
                ? new double[0]
                : decision.forecast().loads();
        Frame frame = new Frame(1
                + facts.situation().cells().stream()
                        .mapToInt(ManagedCell::slot)
                        .max()
                        .orElse(-1));
        facts.cells().filter(index -> facts.cell(index).isMember()).forEach(index -> {
            ObservedCell cell = facts.cell(index);
            frame.put(
                    facts.managed(index).slot(),
                    new Frame.Point(
                            cell.powerDbm(),
                            cell.load(),
                            planned.getOrDefault(cell.name(), cell.powerDbm()),
                            index < predicted.length ? predicted[index] : Double.NaN));
        });
        return frame;
    }
}
