package dev.plateau.controller.decision;

import dev.plateau.controller.domain.Change;
import dev.plateau.controller.lever.Levers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds a part of a move that does no harm, when the whole would: a smaller step, or else the step of fewer cells. */
final class Retreat {
    /** Each try is a forecast. These reach single cells in a move of a dozen. */
    private static final int MOST_TRIES = 24;

    /** The risk of overload must fall by this much, about a hundredth of a cell's, for a part to be worth its writes. */
    private static final double LEAST_GAIN = 0.01;

    private Retreat() {}

    /** Halves the move's cells again and again, and keeps each part that passes and lowers the risk of overload. */
    static Optional<PlannedMove> from(
            PlannedMove whole, Levers levers, Stepper stepper, Predicate<PlannedMove> passes) {
        Deque<List<List<Change>>> parts = new ArrayDeque<>(List.of(levers.inseparable(whole.changes())));
        List<Change> kept = List.of();
        double risk = stepper.risk(levers.present());
        for (int tries = 0; tries < MOST_TRIES && !parts.isEmpty(); tries++) {
            List<List<Change>> part = parts.remove();
            List<Change> full = part.stream().flatMap(List::stream).toList();
            List<Change> before = kept;
            for (List<Change> added :
                    part.size() == 1 || tries == 0 ? List.of(full, levers.halved(full)) : List.of(full)) {
                PlannedMove tried = stepper.after(
                        Stream.concat(before.stream(), added.stream()).toList(), whole.reason());
                if (passes.test(tried) && stepper.risk(tried.settings()) < risk - LEAST_GAIN) {
                    kept = tried.changes();
                    risk = stepper.risk(tried.settings());
                    break;
                }
            }
            if (kept.size() == before.size() && part.size() > 1) {
                parts.add(part.subList(0, part.size() / 2));
                parts.add(part.subList(part.size() / 2, part.size()));
            }
        }
        return Optional.of(stepper.after(kept, whole.reason()))
                .filter(move -> !move.changes().isEmpty());
    }
}
