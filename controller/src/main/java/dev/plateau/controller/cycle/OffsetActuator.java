package dev.plateau.controller.cycle;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.DomainOffsets;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.OffsetState;
import dev.plateau.controller.domain.OffsetState.Shifted;
import dev.plateau.controller.domain.PowerWrite;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.ran.Adapters;
import dev.plateau.controller.store.DomainDocuments;
import dev.plateau.controller.store.Frame;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.Tables;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Carries a recorded move of handover offsets through to a result. A planned one lands whole, or is undone at once. Undoing
 * is owed until read-back shows it.
 */
final class OffsetActuator {
    private final DomainConfig domain;
    private final Adapters adapters;
    private final Store store;
    private final Sender sender;
    private final Notices notices;

    @Inject
    OffsetActuator(DomainConfig domain, Adapters adapters, Store store, Sender sender, Notices notices) {
        this.domain = domain;
        this.adapters = adapters;
        this.store = store;
        this.sender = sender;
        this.notices = notices;
    }

    /** The offsets as a decision sees them, squared with read-back. With offsets off and at baseline, it calls no adapter. */
    DomainOffsets observe(Lease lease) {
        OffsetState state = store.read(tables -> tables.offsets(domain.name()).state());
        if (domain.policy().limits().maxOffsetDb() < 1 && state.relations().isEmpty()) {
            return new DomainOffsets(state, List.of());
        }
        RelationReadings readings = read();
        return new DomainOffsets(yieldChanged(lease, state, readings), readings.leeways());
    }

    /** The cells that have a relation which fresh read-back does not show at its baseline, and why. */
    Map<String, String> notBack() {
        OffsetState state = store.read(tables -> tables.offsets(domain.name()).state());
        String problem = state.open() == null || state.open().problem().isEmpty()
                ? ""
                : ": " + state.open().problem();
        return state.relations().stream()
                .collect(Collectors.toMap(
                        Shifted::cell,
                        relation -> "read-back does not show its offsets at their baseline yet" + problem,
                        (first, later) -> first,
                        TreeMap::new));
    }

    /** Takes the open move a step further. A plan is sent only by the step that recorded it, while its guards still hold. */
    void carryOn(Lease lease, boolean justRecorded) {
        store.read(tables -> tables.offsets(domain.name()).moving()).ifPresent(found -> {
            RelationReadings readings = read();
            OffsetState state = yieldChanged(lease, found, readings);
            OffsetState.OpenMove move = Objects.requireNonNull(state.open());
            boolean awaited = move.deadline() != null && !readings.time().isAfter(move.deadline());
            if (move.attempts() > 0 && isInForce(state, readings)) {
                finish(lease, state, readings);
            } else if (move.purpose().isOwed() ? !awaited : justRecorded) {
                attempt(lease, state, move, readings);
            } else if (!awaited) {
                undo(
                        lease,
                        state,
                        move,
                        "read-back did not show all of them",
                        unshown(state, readings)
                                .filter(relation -> move.deadline() != null)
                                .toList(),
                        readings);
            }
        });
    }

    private void attempt(Lease lease, OffsetState found, OffsetState.OpenMove move, RelationReadings readings) {
        Function<String, Optional<String>> objections = sender.objections(lease, move.purpose());
        Predicate<String> barred = cell -> objections.apply(cell).isPresent();
        List<Shifted> relations = move.attempts() > 0
                ? found.relations()
                : new RelationTargets(
                                found,
                                move,
                                readings,
                                barred,
                                spared(move.purpose())::contains,
                                store.read(
                                        tables -> tables.offsets(domain.name()).beforeLastPlannedMoveDb()))
                        .relations();
        List<Shifted> moving = relations.stream()
                .filter(relation -> relation.fromDb() != relation.toDb())
                .toList();
        List<Shifted> allowed = moving.stream()
                .filter(relation -> !barred.test(relation.cell()) && !barred.test(relation.neighbour()))
                .toList();
        Optional<String> objection = found.cellsDb().keySet().stream()
                .filter(cell -> found.of(cell) != move.beforeDb().getOrDefault(cell, 0))
                .flatMap(cell -> readings.servedBy(cell).isEmpty()
                        ? Stream.of("the relations of " + cell + " cannot be read")
                        : objections.apply(cell).stream())
                .findFirst();
        if (!move.purpose().isOwed() && objection.isPresent()) {
            undo(lease, found, move, objection.get(), List.of(), readings);
            return;
        }
        if (allowed.isEmpty() && !moving.isEmpty()) {
            return;
        }
        OffsetState state = found.with(relations, move.after(move.attempts() + 1, null, move.stuck(), move.problem()));
        store.write(lease, tables -> {
            tables.offsets(domain.name()).save(state);
            // Further attempts leave periods usable, or one stuck cell would keep every power from being verified.
            if (move.attempts() == 0) {
                tables.offsets(domain.name()).addWrites(move, moving);
                noteWrite(tables, readings);
            }
        });
        OffsetSender attempt = new OffsetSender(lease, sender, this::read, readings);
        List<Shifted> failed = List.of();
        if (move.purpose().isOwed()) {
            attempt.sendPairByPair(allowed, move.stuck());
        } else {
            failed = attempt.sendAll(allowed);
        }
        if (isInForce(state, attempt.readings())) {
            finish(lease, state, attempt.readings());
        } else if (failed.isEmpty()) {
            await(lease, state, move, attempt);
        } else {
            undo(
                    lease,
                    state,
                    move,
                    attempt.problem.isEmpty() ? "read-back did not show all of them" : attempt.problem,
                    failed.stream()
                            .filter(relation -> attempt.answered.contains(relation.cell()))
                            .toList(),
                    attempt.readings());
        }
    }

    private void await(Lease lease, OffsetState state, OffsetState.OpenMove move, OffsetSender attempt) {
        int attempts = move.attempts() + 1;
        Instant deadline = attempt.deadline != null
                ? attempt.deadline
                : Actuator.nextAttempt(domain, attempts, attempt.readings().time());
        List<String> cells =
                unshown(state, attempt.readings()).map(Shifted::cell).distinct().toList();
        store.write(lease, tables -> {
            tables.offsets(domain.name())
                    .save(state.with(
                            state.relations(), move.after(attempts, deadline, attempt.stuck, attempt.problem)));
            if (move.purpose().isOwed() && attempts == domain.policy().verify().writeAttempts()) {
                notices.publish(
                        tables,
                        Event.Kind.OWED,
                        "Read-back does not show the way back of the offsets of " + CellLists.brief(cells)
                                + ". The controller keeps trying.",
                        cells,
                        null);
            }
        });
    }

    private void undo(
            Lease lease,
            OffsetState state,
            OffsetState.OpenMove move,
            String why,
            List<Shifted> culprits,
            RelationReadings readings) {
        store.write(lease, tables -> {
            tables.offsets(domain.name()).close(PowerWrite.Status.FAILED);
            tables.offsets(domain.name()).save(state.intending(move.cycle(), Purpose.ROLLBACK, move.beforeDb()));
            notices.audit(
                    tables, "undo-offsets", null, "The offsets of cycle " + move.cycle() + " are taken back: " + why);
            notices.place(
                    tables,
                    culprits.stream()
                            .map(Shifted::cell)
                            .distinct()
                            .map(cell ->
                                    notices.quarantine(cell, "a write of its offsets failed: " + why, readings.time()))
                            .toList());
        });
        carryOn(lease, false);
    }

    private void finish(Lease lease, OffsetState state, RelationReadings readings) {
        List<Shifted> shifted = state.relations().stream()
                .filter(relation -> relation.toDb() != relation.baselineDb())
                .map(relation -> relation.moving(relation.toDb(), relation.toDb()))
                .toList();
        store.write(lease, tables -> {
            tables.offsets(domain.name()).close(PowerWrite.Status.APPLIED);
            tables.offsets(domain.name()).save(state.with(shifted, null));
            noteWrite(tables, readings);
        });
    }

    /** A relation that someone else has set or removed is theirs. Its other direction is then owed its baseline. */
    private OffsetState yieldChanged(Lease lease, OffsetState state, RelationReadings readings) {
        Map<Boolean, List<Shifted>> changed = state.relations().stream()
                .collect(Collectors.partitioningBy(relation -> readings.isGone(relation.key())
                        || readings.offsetDb(relation.key())
                                .filter(shownDb -> shownDb != relation.fromDb() && shownDb != relation.toDb())
                                .isPresent()));
        List<Shifted> theirs = changed.getOrDefault(true, List.of());
        if (theirs.isEmpty()) {
            return state;
        }
        return store.transact(lease, tables -> {
            OffsetState.OpenMove open = state.open();
            boolean planned = open != null && !open.purpose().isOwed();
            OffsetState next = state.with(changed.getOrDefault(false, List.of()), null)
                    .intending(
                            open != null
                                    ? open.cycle()
                                    : tables.cycles(domain.name()).nextNumber() - 1,
                            open == null || planned ? Purpose.ROLLBACK : open.purpose(),
                            open != null && planned ? open.beforeDb() : state.cellsDb());
            if (planned) {
                tables.offsets(domain.name()).close(PowerWrite.Status.CONFLICT);
            }
            tables.offsets(domain.name()).save(next);
            notices.place(
                    tables,
                    theirs.stream()
                            .filter(relation -> !readings.isGone(relation.key()))
                            .map(relation -> notices.hold(
                                    relation.cell(),
                                    Hold.Kind.YIELDED,
                                    "someone else changed its offset to " + relation.neighbour() + " from "
                                            + relation.toDb() + " to "
                                            + readings.offsetDb(relation.key()).orElseThrow() + " dB",
                                    null))
                            .toList());
            return next;
        });
    }

    private void noteWrite(Tables tables, RelationReadings readings) {
        DomainDocuments documents = tables.documents(domain.name());
        documents.saveProgress(documents.progress().afterWrite(readings.time()));
    }

    /** The cells for which the last period had no load and, unless the move takes harm off air, those on hold. */
    private Set<String> spared(Purpose purpose) {
        return store.read(tables -> {
            Frame frame = tables.cycles(domain.name()).frameUpTo(Long.MAX_VALUE);
            Stream<String> unseen = tables.cells(domain.name()).all().values().stream()
                    .filter(cell -> Double.isNaN(frame.get(cell.slot()).measuredLoad()))
                    .map(ManagedCell::name);
            Stream<String> held = purpose.isOwed()
                    ? Stream.empty()
                    : tables.holds(domain.name()).all().stream().map(Hold::cell);
            return Stream.concat(unseen, held).collect(Collectors.toSet());
        });
    }

    private RelationReadings read() {
        return new RelationReadings(
                adapters, store.read(tables -> tables.cells(domain.name()).all().values()));
    }

    private static boolean isInForce(OffsetState state, RelationReadings readings) {
        return unshown(state, readings).findAny().isEmpty();
    }

    private static Stream<Shifted> unshown(OffsetState state, RelationReadings readings) {
        return state.relations().stream()
                .filter(relation ->
                        relation.fromDb() != relation.toDb() && !readings.shows(relation.key(), relation.toDb()));
    }
}
