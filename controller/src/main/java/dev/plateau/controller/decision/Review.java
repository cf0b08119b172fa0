package dev.plateau.controller.decision;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Course;
import dev.plateau.controller.domain.CycleRecord.Result;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.domain.WeekMemory;
import dev.plateau.controller.estimate.Estimate;
import dev.plateau.controller.guard.GuardBounds;
import dev.plateau.controller.guard.Guards;
import dev.plateau.controller.lever.Levers;
import dev.plateau.plugin.CellPlan;
import java.util.List;
import java.util.Map;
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
    final Stepper planning;

    /** For the traffic that was measured, by which the next period will be judged. */
    private final Stepper present;

    private final DomainSnapshot domain;
    private final DomainState state;
    private final Levers levers;
    private final PluginCalls plugins;
    private final boolean approving;
    private final WeekMemory week;

    Review(
            DomainSnapshot domain,
            Levers levers,
            GoalPlanner objective,
            Estimate estimate,
            WeekMemory week,
            PluginCalls plugins) {
        this.domain = domain;
        this.levers = levers;
        this.week = week;
        this.plugins = plugins;
        state = domain.state();
        approving = state.control().mode() == Mode.APPROVE && !state.control().paused();
        present = new Stepper(domain, levers, objective, estimate);
        planning = domain.expectedGrowth()
                .map(growth -> new Stepper(domain, levers, objective, estimate.withGrowth(growth)))
                .orElse(present);
    }

    Decision ofNextStep(Course course, GuardBounds bounds) {
        return withinEnvelopes(course, bounds)
                .orElseGet(() -> of(harmless(planning.step(course, bounds), course), course, bounds));
    }

    /** The move itself, unless its loads would be vetoed and a part of it helps without that. */
    private PlannedMove harmless(PlannedMove move, Course course) {
        if (move.changes().isEmpty() || planning.purpose(course) != Purpose.PLAN) {
            return move;
        }
        List<CellPlan> intended = plans(move, move.intendedLoads());
        Function<PlannedMove, Optional<Ruling>> worsening =
                tried -> Guards.worsening(domain, plans(tried, tried.loads()), intended);
        return worsening
                .apply(move)
                .flatMap(veto -> Retreat.from(
                                move,
                                levers,
                                planning,
                                tried -> worsening.apply(tried).isEmpty())
                        .map(part -> new PlannedMove(
                                move.reason(),
                                part.changes(),
                                part.settings(),
                                part.loads(),
                                move.intendedLoads(),
                                Stream.concat(
                                                move.rulings().stream(),
                                                Stream.of(new Ruling(
                                                        veto.guard(),
                                                        false,
                                                        veto.reason() + " Only a part of it is made.")))
                                        .toList())))
                .orElse(move);
    }

    /** A cycle that keeps its course and takes no step along it. */
    Decision staying(Course course) {
        return conclude(Result.HELD, course.reason(), planning.after(List.of(), ""), course, List.of(), false);
    }

    /** A model that cannot be trusted changes nothing, not even whether the domain is engaged. */
    Decision misfit(Ruling veto) {
        Purpose purpose = state.progress().engaged() ? Purpose.PLAN : Purpose.RETURN;
        return vetoed(Course.once(purpose, "", Map.of()), List.of(), veto);
    }

    private Decision of(PlannedMove move, Course course, GuardBounds bounds) {
        Proposal live = approving ? state.proposal() : null;
        if (live == null || live.purpose() != planning.purpose(course)) {
            return fresh(move, course, bounds);
        }
        return bounds.objection(live.changes())
                .map(why -> fresh(move, course, bounds).with(List.of(new Ruling(Decision.PROPOSAL, false, why))))
                .or(() -> standing(live, move, course, bounds))
                .orElseGet(() -> fresh(move, course, bounds));
    }

    /** A move that needs no click, if the approved envelopes leave one. A proposal that is approved goes first. */
    private Optional<Decision> withinEnvelopes(Course course, GuardBounds bounds) {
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
        return Optional.of(planning.step(course, approved))
                .filter(move -> !move.changes().isEmpty()
                        && bounds.objection(move.changes()).isEmpty()
                        && veto(move, "veto within the envelopes", move).isEmpty())
                .map(move -> conclude(
                        Result.MOVED,
                        move.reason() + " Within " + approvals + ".",
                        move,
                        course,
                        approved.rulings(move.settings()),
                        false));
    }

    private Decision vetoed(Course course, List<Ruling> rulings, Ruling veto) {
        return conclude(Result.HELD, veto.reason(), planning.after(List.of(), ""), course, rulings, false)
                .with(List.of(veto));
    }

    private Decision fresh(PlannedMove move, Course course, GuardBounds bounds) {
        List<Ruling> rulings = Stream.concat(bounds.rulings(move.settings()).stream(), move.rulings().stream())
                .toList();
        if (move.changes().isEmpty()) {
            return conclude(Result.HELD, withGaps(move.reason()), move, course, rulings, false);
        }
        return veto(move, "veto", move)
                .map(veto -> vetoed(course, rulings, veto))
                .orElseGet(() -> conclude(
                                approving ? Result.PROPOSED : Result.MOVED,
                                withGaps(move.reason()),
                                move,
                                course,
                                rulings,
                                false)
                        .under(state.control()));
    }

    /** What a cycle says of its peak is true only of the cells that it could see. */
    private String withGaps(String reason) {
        List<ObservedCell> gaps =
                domain.cells().stream().filter(ObservedCell::isFaulty).toList();
        return gaps.isEmpty()
                ? reason
                : "No usable data for " + CellLists.of(gaps)
                        + ", so their loads are not known and their neighbours are held. For the rest: " + reason;
    }

    /** A proposal stands while it is nearly as good as the fresh plan. Once approved, it need only lower the peak. */
    private Optional<Decision> standing(Proposal live, PlannedMove fresh, Course course, GuardBounds bounds) {
        PlannedMove kept = planning.after(live.changes(), "Kept proposal " + live.cycle() + ".");
        double peakNow = domain.peak(planning.estimate.loads());
        double freshPeak = domain.peak(fresh.loads());
        double peak = domain.peak(kept.loads());
        boolean nearlyAsGood = !fresh.changes().isEmpty()
                && peak <= freshPeak + Math.max(NEGLIGIBLE_LOAD, (1 - KEPT_GAIN) * (peakNow - freshPeak));
        boolean stillHelps = live.status() == Proposal.Status.APPROVED && peak < peakNow;
        return (nearlyAsGood || stillHelps)
                        && veto(kept, "veto of the proposal", fresh).isEmpty()
                ? Optional.of(
                        conclude(Result.PROPOSED, kept.reason(), kept, course, bounds.rulings(kept.settings()), true))
                : Optional.empty();
    }

    private Optional<Ruling> veto(PlannedMove move, String subject, PlannedMove fresh) {
        return Guards.review(domain, plans(move, move.loads()), subject, plans(move, fresh.intendedLoads()), plugins);
    }

    private List<CellPlan> plans(PlannedMove move, double[] loads) {
        double[] loadsNow = planning.estimate.loads();
        Map<String, Map<String, Double>> moves = move.changes().stream()
                .collect(Collectors.groupingBy(Change::cell, Collectors.toMap(Change::lever, Change::to)));
        return domain.modelledMembers().stream()
                .map(cell -> new CellPlan(
                        cell, moves.getOrDefault(cell.name(), Map.of()), loadsNow[cell.index()], loads[cell.index()]))
                .toList();
    }

    private Decision conclude(
            Result result,
            String reason,
            PlannedMove move,
            Course course,
            List<Ruling> rulings,
            boolean keepsProposal) {
        double[] loads = planning == present ? move.loads() : present.loadsAt(move.settings());
        String events = state.inForce(CalendarEntry.Kind.EVENT).stream()
                .map(CalendarEntry::reason)
                .collect(Collectors.joining(", "));
        Course lasting = course.until().isAfter(state.periodEnd()) ? course : Course.NONE;
        Decision.Prediction prediction = new Decision.Prediction(
                domain.peak(present.estimate.loads()),
                domain.peak(loads),
                domain.peak(present.loadsAt(levers.baseline())),
                loads,
                domain.toRemember(present.estimate.state().toBytes(), loads, week, lasting));
        Purpose purpose = planning.purpose(course);

        return new Decision(
                        result,
                        purpose,
                        planning == present ? reason : "For the traffic of an event (" + events + "): " + reason,
                        move.changes(),
                        levers.intents(move.changes(), purpose),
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
