package dev.plateau.controller.decision;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.CycleRecord.Result;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.estimate.Estimator;
import dev.plateau.controller.guard.DataChecks;
import dev.plateau.controller.guard.GuardBounds;
import dev.plateau.controller.guard.Guards;
import dev.plateau.controller.verify.Harm;
import dev.plateau.plugin.CellPlan;
import dev.plateau.plugin.PluginException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides one cycle. It is a pure function of the snapshot and the plug-ins' answers, so any cycle can be replayed. */
public final class Decider {
    /** Raised whenever the same snapshot may be decided differently, so that replay can say why. The first was 0. */
    public static final int VERSION = 1;

    /** An older proposal stands while it keeps this share of the gain of a new one, so that a person has time to read it. */
    private static final double KEPT_GAIN = 0.5;

    /** A person is not asked again for a difference that a load counter cannot show. */
    private static final double NEGLIGIBLE_LOAD = 0.01;

    private final DomainSnapshot domain;
    private final PluginCalls plugins;
    private final Control control;

    /** What is worth recording whatever the cycle comes to. */
    private final List<Ruling> remarks;

    private Decider(DomainSnapshot domain, PluginCalls plugins) {
        this.domain = domain;
        this.plugins = plugins;
        control = domain.state().control();
        remarks = new ArrayList<>(domain.state().misnamed());
    }

    public static Decision decide(DomainSnapshot domain, PluginCalls plugins) {
        Decider decider = new Decider(domain, plugins);
        try {
            return DataChecks.fencing(domain)
                    .map(decider::hold)
                    .or(decider::coverOutage)
                    .or(() -> DataChecks.owed(domain).map(decider::hold))
                    .or(() -> DataChecks.freshness(domain).map(decider::hold))
                    .or(() -> Harm.find(domain, plugins).map(decider::rollBack)) // verify the last cycle
                    .or(() -> DataChecks.completeness(domain).map(decider::hold))
                    .orElseGet(decider::move);
        } catch (PluginException failure) {
            return decider.hold(new Ruling(failure.plugin(), true, String.valueOf(failure.getMessage())));
        }
    }

    private Decision move() {
        CyclePlanning present = new CyclePlanning(domain, Estimator.estimate(domain), plugins); // estimate
        Optional<Ruling> misfit = DataChecks.modelFit(domain, present.estimate);
        if (misfit.isPresent()) {
            return vetoed(present, List.of(), misfit.get());
        }
        return domain.expectedGrowth()
                .map(growth -> forPresentTraffic(
                        present, move(new CyclePlanning(domain, present.estimate.withGrowth(growth), plugins))))
                .orElseGet(() -> move(present));
    }

    private Decision move(CyclePlanning planning) {
        GuardBounds bounds = Guards.bound(domain, plugins); // bound
        return withinEnvelopes(planning, bounds).orElseGet(() -> {
            PlannedMove move = planning.plan(bounds); // plan
            return standingProposal(planning, bounds, move).orElseGet(() -> review(planning, bounds, move)); // review
        });
    }

    /** A decision that was made for an event's traffic, predicted for the traffic that the next period will be judged by. */
    private Decision forPresentTraffic(CyclePlanning present, Decision ahead) {
        double[] powersDbm = domain.network().powersDbm();
        ahead.changes()
                .forEach(change ->
                        powersDbm[domain.cell(change.cell()).orElseThrow().index()] = change.toDbm());
        String events = domain.state().inForce(CalendarEntry.Kind.EVENT).stream()
                .map(CalendarEntry::reason)
                .collect(Collectors.joining(", "));
        Decision.Prediction prediction = conclude(
                        present, ahead.result(), "", present.at(powersDbm, ""), List.of(), false)
                .prediction();
        return new Decision(
                ahead.result(),
                ahead.purpose(),
                "For the traffic of an event (" + events + "): " + ahead.reason(),
                ahead.changes(),
                ahead.rulings(),
                List.of(),
                prediction,
                ahead.keepsProposal());
    }

    /** A move that needs no click, if the approved envelopes leave one. A proposal that is approved goes first. */
    private Optional<Decision> withinEnvelopes(CyclePlanning planning, GuardBounds bounds) {
        DomainState state = domain.state();
        List<CalendarEntry> envelopes = state.inForce(CalendarEntry.Kind.ENVELOPE);
        if (envelopes.isEmpty()
                || control.mode() != Mode.APPROVE
                || control.paused()
                || !state.policy().limits().allowsChangesAt(state.now())
                || (state.proposal() != null && state.proposal().status() == Proposal.Status.APPROVED)) {
            return Optional.empty();
        }
        GuardBounds approved = Guards.withinEnvelopes(domain, bounds);
        PlannedMove move = planning.plan(approved);
        if (changes(move).isEmpty()
                || objection(domain, bounds, changes(move)).isPresent()
                || veto(planning, move, "veto within the envelopes", move.intendedLoads())
                        .isPresent()) {
            return Optional.empty();
        }
        String approvals = envelopes.stream()
                .map(entry -> "envelope " + entry.id() + ", approved by " + entry.actor())
                .collect(Collectors.joining(", and "));
        return Optional.of(conclude(
                planning,
                Result.MOVED,
                move.reason() + " Within " + approvals + ".",
                move,
                approved.rulings(move.powersDbm()),
                false));
    }

    private Decision review(CyclePlanning planning, GuardBounds bounds, PlannedMove move) {
        List<Ruling> rulings = Stream.concat(bounds.rulings(move.powersDbm()).stream(), move.rulings().stream())
                .toList();
        if (changes(move).isEmpty()) {
            return conclude(planning, Result.HELD, move.reason(), move, rulings, false);
        }
        Result result = !control.allows(Purpose.PLAN)
                ? Result.PLANNED
                : control.mode() == Mode.AUTO ? Result.MOVED : Result.PROPOSED;
        return veto(planning, move, "veto", move.intendedLoads())
                .map(veto -> vetoed(planning, rulings, veto))
                .orElseGet(() -> conclude(
                        planning,
                        result,
                        result == Result.PLANNED ? unwritten(move.reason()) : move.reason(),
                        move,
                        rulings,
                        false));
    }

    /**
     * The live proposal, if every guard still passes it and it is nearly as good as the fresh plan. Once a person has
     * approved it, it need only lower the peak.
     */
    private Optional<Decision> standingProposal(CyclePlanning planning, GuardBounds bounds, PlannedMove fresh) {
        Proposal live = domain.state().proposal();
        if (live == null || control.mode() != Mode.APPROVE || control.paused() || live.purpose() != planning.purpose) {
            return Optional.empty();
        }
        Optional<String> objection = objection(domain, bounds, live.changes());
        if (objection.isPresent()) {
            remarks.add(new Ruling(Decision.PROPOSAL, false, objection.get()));
            return Optional.empty();
        }
        double[] powersDbm = domain.network().powersDbm();
        live.changes()
                .forEach(change ->
                        powersDbm[domain.cell(change.cell()).orElseThrow().index()] = change.toDbm());
        PlannedMove kept = planning.at(powersDbm, "Proposal " + live.cycle() + " still stands.");
        double peakNow = domain.peak(planning.estimate.loads());
        double freshPeak = domain.peak(fresh.loads());
        double peak = domain.peak(kept.loads());
        boolean nearlyAsGood = !changes(fresh).isEmpty()
                && peak <= freshPeak + Math.max(NEGLIGIBLE_LOAD, (1 - KEPT_GAIN) * (peakNow - freshPeak));
        boolean stillHelps = live.status() == Proposal.Status.APPROVED && peak < peakNow;
        return (nearlyAsGood || stillHelps)
                        && veto(planning, kept, "veto of the proposal", fresh.intendedLoads())
                                .isEmpty()
                ? Optional.of(conclude(planning, Result.PROPOSED, kept.reason(), kept, bounds.rulings(powersDbm), true))
                : Optional.empty();
    }

    /** Why changes that were planned earlier may no longer be made; empty if they may. */
    public static Optional<String> objection(DomainSnapshot domain, PluginCalls plugins, List<PowerChange> changes) {
        try {
            return domain.state().misnamed().stream()
                    .filter(Ruling::veto)
                    .map(Ruling::reason)
                    .findFirst()
                    .or(() -> objection(domain, Guards.bound(domain, plugins), changes));
        } catch (PluginException failure) {
            return Optional.of(String.valueOf(failure.getMessage()));
        }
    }

    private static Optional<String> objection(DomainSnapshot domain, GuardBounds bounds, List<PowerChange> changes) {
        for (PowerChange change : changes) {
            ObservedCell cell = domain.cell(change.cell()).orElse(null);
            ManagedCell managed = cell == null ? null : cell.managed();
            if (cell == null
                    || managed == null
                    || cell.index() >= domain.network().cellCount()
                    || !managed.same(cell.powerDbm(), change.fromDbm())) {
                return Optional.of(change.cell() + " is no longer on air at the power that the plan started from.");
            }
            Optional<String> why = bounds.objection(cell.index(), change.toDbm());
            if (why.isPresent()) {
                return Optional.of("Held because " + why.get() + ": " + change.cell() + ".");
            }
        }
        return Optional.empty();
    }

    private Optional<Ruling> veto(CyclePlanning planning, PlannedMove move, String subject, double[] intendedLoads) {
        double[] loadsNow = planning.estimate.loads();
        Function<double[], List<CellPlan>> withLoads = loads -> domain.modelledMembers().stream()
                .map(cell ->
                        new CellPlan(cell, move.powersDbm()[cell.index()], loadsNow[cell.index()], loads[cell.index()]))
                .toList();
        return Guards.review(domain, withLoads.apply(move.loads()), subject, withLoads.apply(intendedLoads), plugins);
    }

    /** The neighbours of a cell that is off air return to baseline at once, even from quarantine. */
    private Optional<Decision> coverOutage() {
        List<ObservedCell> offAir =
                domain.cells().stream().filter(ObservedCell::isOffAir).toList();
        List<ObservedCell> cut = domain.cells().stream()
                .filter(cell -> cell.isOurs()
                        && !cell.isOffAir()
                        && cell.powerDbm() < cell.baselineDbm()
                        && cell.allows(cell.baselineDbm()))
                .filter(cell -> domain.neighbours(cell).stream().anyMatch(ObservedCell::isOffAir))
                .toList();
        String reason = "Off air: " + CellLists.of(offAir) + ". Back to baseline: " + CellLists.of(cut) + ".";
        List<PowerChange> changes = cut.stream()
                .map(cell -> new PowerChange(cell.name(), cell.powerDbm(), cell.baselineDbm()))
                .toList();
        return cut.isEmpty()
                ? Optional.empty()
                : Optional.of(undo(Result.RESTORED, Purpose.OUTAGE, reason, changes, List.of(), List.of()));
    }

    private Decision rollBack(Harm harm) {
        return undo(
                Result.ROLLED_BACK,
                Purpose.ROLLBACK,
                harm.finding().reason(),
                harm.undo(),
                List.of(harm.finding()),
                harm.suspects());
    }

    /** Undoing needs no approval. While it may not be written, the need for it is found again in each period. */
    private Decision undo(
            Result result,
            Purpose purpose,
            String reason,
            List<PowerChange> changes,
            List<Ruling> rulings,
            List<String> suspects) {
        return control.allows(purpose)
                ? new Decision(result, purpose, reason, changes, rulings, suspects, null, false)
                : Decision.plain(Result.PLANNED, purpose, unwritten(reason), changes);
    }

    private Decision hold(Ruling veto) {
        return new Decision(
                Result.HELD,
                Purpose.PLAN,
                veto.reason(),
                List.of(),
                withRemarks(List.of(veto)),
                List.of(),
                null,
                false);
    }

    private Decision vetoed(CyclePlanning planning, List<Ruling> rulings, Ruling veto) {
        return conclude(
                planning,
                Result.HELD,
                veto.reason(),
                planning.stay(""),
                Stream.concat(rulings.stream(), Stream.of(veto)).toList(),
                false);
    }

    private Decision conclude(
            CyclePlanning planning,
            Result result,
            String reason,
            PlannedMove move,
            List<Ruling> rulings,
            boolean keepsProposal) {
        Decision.Prediction prediction = new Decision.Prediction(
                domain.peak(planning.estimate.loads()),
                domain.peak(move.loads()),
                planning.baselinePeak,
                move.loads(),
                domain.toRemember(planning.estimate.state().toBytes(), move.loads()));
        return new Decision(
                result,
                planning.purpose,
                reason,
                changes(move),
                withRemarks(rulings),
                List.of(),
                prediction,
                keepsProposal);
    }

    private List<Ruling> withRemarks(List<Ruling> rulings) {
        return Stream.concat(rulings.stream(), remarks.stream()).distinct().toList();
    }

    private List<PowerChange> changes(PlannedMove move) {
        return domain.modelledMembers().stream()
                .filter(cell -> move.powersDbm()[cell.index()] != cell.powerDbm())
                .map(cell -> new PowerChange(cell.name(), cell.powerDbm(), move.powersDbm()[cell.index()]))
                .toList();
    }

    private String unwritten(String reason) {
        return reason + (control.paused() ? " Not written: the domain is paused." : " Not written: shadow mode.");
    }
}
