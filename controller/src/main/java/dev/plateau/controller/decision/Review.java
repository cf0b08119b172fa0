package dev.plateau.controller.decision;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.Course;
import dev.plateau.controller.domain.CycleRecord.Result;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.domain.WeekMemory;
import dev.plateau.controller.estimate.Estimate;
import dev.plateau.controller.guard.GuardBounds;
import dev.plateau.controller.guard.Guards;
import dev.plateau.plugin.CellPlan;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts a planned move before the guards' vetoes, and turns what is left into what the domain's mode lets it do. */
final class Review {
    /** An older proposal stands while it keeps this share of the gain of a new one, so that a person has time to read it. */
    private static final double KEPT_GAIN = 0.5;

    /** A person is not asked again for a difference that a load counter cannot show. */
    private static final double NEGLIGIBLE_LOAD = 0.01;

    /** For the traffic to plan for, which is an event's while one is in force. */
    final CyclePlanning planning;

    /** For the traffic that was measured, by which the next period will be judged. */
    private final CyclePlanning present;

    private final DomainSnapshot domain;
    private final DomainState state;
    private final PluginCalls plugins;
    private final boolean approving;
    private final WeekMemory week;
    private final Course course;

    Review(DomainSnapshot domain, Estimate estimate, WeekMemory week, Course course, PluginCalls plugins) {
        this.week = week;
        this.course = course;
        this.domain = domain;
        this.plugins = plugins;
        state = domain.state();
        approving = state.control().mode() == Mode.APPROVE && !state.control().paused();
        present = new CyclePlanning(domain, estimate, course, plugins);
        planning = domain.expectedGrowth()
                .map(growth -> new CyclePlanning(domain, estimate.withGrowth(growth), course, plugins))
                .orElse(present);
    }

    Decision of(PlannedMove move, GuardBounds bounds) {
        Proposal live = approving ? state.proposal() : null;
        if (live == null || live.purpose() != planning.purpose) {
            return fresh(move, bounds);
        }
        return bounds.objection(live.changes())
                .map(why -> fresh(move, bounds).with(List.of(new Ruling(Decision.PROPOSAL, false, why))))
                .or(() -> standing(live, move, bounds))
                .orElseGet(() -> fresh(move, bounds));
    }

    /** A move that needs no click, if the approved envelopes leave one. A proposal that is approved goes first. */
    Optional<Decision> withinEnvelopes(GuardBounds bounds) {
        List<CalendarEntry> envelopes = state.inForce(CalendarEntry.Kind.ENVELOPE);
        if (envelopes.isEmpty()
                || !approving
                || !state.policy().limits().allowsChangesAt(state.now())
                || (state.proposal() != null && state.proposal().status() == Proposal.Status.APPROVED)) {
            return Optional.empty();
        }
        GuardBounds approved = Guards.withinEnvelopes(domain, bounds);
        String approvals = envelopes.stream()
                .map(entry -> "envelope " + entry.id() + ", approved by " + entry.actor())
                .collect(Collectors.joining(", and "));
        return Optional.of(planning.plan(approved))
                .filter(move -> !move.changes(domain).isEmpty()
                        && bounds.objection(move.changes(domain)).isEmpty()
                        && veto(move, "veto within the envelopes", move).isEmpty())
                .map(move -> conclude(
                        Result.MOVED,
                        move.reason() + " Within " + approvals + ".",
                        move,
                        approved.rulings(move.settings().powersDbm()),
                        false));
    }

    Decision vetoed(List<Ruling> rulings, Ruling veto) {
        return conclude(Result.HELD, veto.reason(), planning.stay(""), rulings, false)
                .with(List.of(veto));
    }

    private Decision fresh(PlannedMove move, GuardBounds bounds) {
        List<Ruling> rulings = Stream.concat(
                        bounds.rulings(move.settings().powersDbm()).stream(), move.rulings().stream())
                .toList();
        if (move.changes(domain).isEmpty()) {
            return conclude(Result.HELD, move.reason(), move, rulings, false);
        }
        return veto(move, "veto", move)
                .map(veto -> vetoed(rulings, veto))
                .orElseGet(
                        () -> conclude(approving ? Result.PROPOSED : Result.MOVED, move.reason(), move, rulings, false)
                                .under(state.control()));
    }

    /** A proposal stands while it is nearly as good as the fresh plan. Once approved, it need only lower the peak. */
    private Optional<Decision> standing(Proposal live, PlannedMove fresh, GuardBounds bounds) {
        PlannedMove kept = planning.after(live.changes(), "Proposal " + live.cycle() + " still stands.");
        double peakNow = domain.peak(planning.estimate.loads());
        double freshPeak = domain.peak(fresh.loads());
        double peak = domain.peak(kept.loads());
        boolean nearlyAsGood = !fresh.changes(domain).isEmpty()
                && peak <= freshPeak + Math.max(NEGLIGIBLE_LOAD, (1 - KEPT_GAIN) * (peakNow - freshPeak));
        boolean stillHelps = live.status() == Proposal.Status.APPROVED && peak < peakNow;
        return (nearlyAsGood || stillHelps)
                        && veto(kept, "veto of the proposal", fresh).isEmpty()
                ? Optional.of(conclude(
                        Result.PROPOSED,
                        kept.reason(),
                        kept,
                        bounds.rulings(kept.settings().powersDbm()),
                        true))
                : Optional.empty();
    }

    private Optional<Ruling> veto(PlannedMove move, String subject, PlannedMove fresh) {
        double[] loadsNow = planning.estimate.loads();
        Function<double[], List<CellPlan>> withLoads = loads -> domain.modelledMembers().stream()
                .map(cell -> new CellPlan(
                        cell,
                        move.settings().powerDbm(cell.index()),
                        (int) move.settings().offsetDb(cell.index()),
                        loadsNow[cell.index()],
                        loads[cell.index()]))
                .toList();
        return Guards.review(
                domain, withLoads.apply(move.loads()), subject, withLoads.apply(fresh.intendedLoads()), plugins);
    }

    private Decision conclude(
            Result result, String reason, PlannedMove move, List<Ruling> rulings, boolean keepsProposal) {
        List<PowerChange> changes = move.changes(domain);
        double[] loads =
                planning == present ? move.loads() : present.after(changes, "").loads();
        String events = state.inForce(CalendarEntry.Kind.EVENT).stream()
                .map(CalendarEntry::reason)
                .collect(Collectors.joining(", "));
        Decision.Prediction prediction = new Decision.Prediction(
                domain.peak(present.estimate.loads()),
                domain.peak(loads),
                present.baselinePeak,
                loads,
                domain.toRemember(present.estimate.state().toBytes(), loads, week, course));
        return new Decision(
                        result,
                        planning.purpose,
                        planning == present ? reason : "For the traffic of an event (" + events + "): " + reason,
                        changes,
                        rulings,
                        List.of(),
                        prediction,
                        keepsProposal)
                .with(verified());
    }

    /** Only a cycle that found no harm gets as far as a review. A cell that the period did not show is judged later. */
    private List<Ruling> verified() {
        List<ObservedCell> judged = domain.watched().stream()
                .filter(cell -> cell.awaitsVerification() && domain.canJudge(cell))
                .toList();
        return judged.isEmpty()
                ? List.of()
                : List.of(new Ruling(
                        Ruling.VERIFIED, false, "No harm followed the last move of " + CellLists.of(judged) + "."));
    }
}
