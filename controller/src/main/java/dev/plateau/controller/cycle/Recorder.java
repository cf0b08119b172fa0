package dev.plateau.controller.cycle;

import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.decision.Decision;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.DomainMemory;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.domain.Gap;
import dev.plateau.controller.domain.LoopProgress;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.event.DomainClock;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.event.Notices;
import dev.plateau.controller.observe.CountedCells;
import dev.plateau.controller.store.DomainDocuments;
import dev.plateau.controller.store.Frame;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.StoredMemory;
import dev.plateau.controller.store.Tables;
import dev.plateau.controller.write.Ledger;
import dev.plateau.plugin.Measurement;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Records a cycle and all its intents in one transaction, before anything is sent. */
final class Recorder {
    private final DomainConfig domain;
    private final Store store;
    private final Notices notices;
    private final Ledger ledger;
    private final DomainClock clock;
    private final String configVersion;

    @Inject
    Recorder(Config config, DomainConfig domain, Store store, Notices notices, Ledger ledger, DomainClock clock) {
        this.ledger = ledger;
        this.domain = domain;
        this.store = store;
        this.notices = notices;
        this.clock = clock;
        configVersion = config.version();
    }

    /** Records a cycle on a period. From then on the period is used up, whatever happens to the writes. */
    CycleRecord record(Lease lease, Observer.Observed observed, Decision decision, long startedNanos) {
        DomainSnapshot snapshot = observed.snapshot();
        DomainState state = snapshot.state();
        Decision.Prediction prediction = decision.prediction();
        List<ObservedCell> members =
                snapshot.cells().stream().filter(ObservedCell::isMember).toList();
        ToDoubleFunction<ObservedCell> loads = reportedLoads(observed, members);
        Double measuredPeak = members.stream()
                .map(loads::applyAsDouble)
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
                Change.cellsOf(decision.changes()).size(),
                snapshot.quality().rejectedValues(),
                TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startedNanos),
                decision.rulings(),
                configVersion);

        Frame frame =
                Frame.of(members, loads, decision.changes(), prediction == null ? new double[0] : prediction.loads());
        byte[] memory =
                memoryAfter(decision, snapshot).map(StoredMemory::encode).orElse(null);
        store.write(lease, tables -> {
            if (prediction != null) {
                tables.settings(domain.name())
                        .save(snapshot.judged().stream().map(Setting::verified).toList());
            }
            add(tables, lease, cycle, decision, state.now());
            tables.cycles(domain.name())
                    .addFrame(cycle.number(), frame, decision.result().writes() ? List.of() : decision.changes());
            DomainDocuments documents = tables.documents(domain.name());
            LoopProgress progress = documents.progress();
            documents.saveProgress(progress.afterPeriod(
                            state.periodEnd(),
                            prediction == null ? progress.engaged() : decision.purpose() == Purpose.PLAN)
                    .withGaps(gaps(tables, snapshot, progress.gaps())));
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
        return cycle;
    }

    /** Records, within the caller's transaction, a cycle without a period: an operator's request, or an obstacle. */
    CycleRecord record(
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
                Change.cellsOf(decision.changes()).size(),
                rejectedValues,
                0,
                List.of(),
                configVersion);
        add(tables, lease, cycle, decision, now);
        return cycle;
    }

    /** A rollback is judged against the period before the move that it undoes, and no load was predicted for it. */
    private static Optional<DomainMemory> memoryAfter(Decision decision, DomainSnapshot snapshot) {
        return decision.result() == CycleRecord.Result.ROLLED_BACK
                ? Optional.of(snapshot.memory().withoutPredictions())
                : Optional.ofNullable(decision.prediction()).map(Decision.Prediction::memory);
    }

    /** A cell that moved during the period did report its load, though no plan can use it. */
    private static ToDoubleFunction<ObservedCell> reportedLoads(
            Observer.Observed observed, List<ObservedCell> members) {
        Map<Integer, Measurement> counted = members.stream().anyMatch(cell -> cell.is(ObservedCell.Mark.SETTLING))
                ? CountedCells.of(observed.snapshot(), observed.inventory(), observed.received())
                : Map.of();
        return cell -> counted.getOrDefault(
                        Objects.requireNonNull(cell.managed()).slot(), cell.measurement())
                .load();
    }

    private void add(Tables tables, Lease lease, CycleRecord cycle, Decision decision, Instant now) {
        if (cycle.result() == CycleRecord.Result.ROLLED_BACK) {
            // The rest of a move that did harm must not be tried again.
            ledger.withdrawPlans(tables, lease, "its move was rolled back", now);
            notices.publish(
                    tables,
                    Event.Kind.ROLLBACK,
                    cycle.reason(),
                    decision.intents().stream()
                            .map(intent -> intent.setting().cell())
                            .distinct()
                            .toList(),
                    cycle);
        }
        tables.cycles(domain.name()).add(cycle);
        if (cycle.result().writes()) {
            tables.writes(domain.name())
                    .add(decision.intents(), cycle.number(), decision.purpose(), lease.epoch(), now);
        }
        tables.retention(store.config()).trim(domain.name(), cycle.number());
    }

    /** The cells that have no usable data, each since when. One that has been so for too long is an event, once. */
    private List<Gap> gaps(Tables tables, DomainSnapshot snapshot, List<Gap> before) {
        DomainState state = snapshot.state();
        Duration patience = state.policy().data().maxAge(Duration.between(state.periodStart(), state.periodEnd()));
        Map<String, Gap> earlier = before.stream().collect(Collectors.toMap(Gap::cell, gap -> gap));
        List<Gap> gaps = new ArrayList<>();
        for (ObservedCell cell : snapshot.cells()) {
            Gap known = earlier.get(cell.name());
            // A period whose samples were not asked for does not show which other cells the domain hears.
            if (cell.isFaulty() || (known != null && !cell.whyUnusable().isEmpty() && state.periodPredatesWrite())) {
                Instant since = known == null ? state.periodStart() : known.since();
                gaps.add(new Gap(
                        cell.name(),
                        cell.whyUnusable(),
                        since,
                        !state.periodEnd().isBefore(since.plus(patience))));
            }
        }
        List<Gap> news = gaps.stream()
                .filter(gap -> gap.lasting()
                        && (!earlier.containsKey(gap.cell())
                                || !earlier.get(gap.cell()).lasting()))
                .toList();
        if (!news.isEmpty()) {
            notices.publish(
                    tables,
                    Event.Kind.NO_DATA,
                    Gap.describe(news),
                    news.stream().map(Gap::cell).toList(),
                    null);
        }
        return gaps;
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
                            clock.realInstant(),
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
}
