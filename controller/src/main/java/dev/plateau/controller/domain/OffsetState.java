package dev.plateau.controller.domain;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A domain's handover offsets. Each cell has one, 0 at baseline. The relation from a cell to a neighbour is to have its own
 * baseline, plus the neighbour's offset, less the cell's, so that its two directions always agree.
 *
 * @param cellsDb the offsets that are not 0: in force or, while a move is open, intended
 * @param planned the cells whose offset was last changed by a plan
 * @param relations those that are off their baseline, or on the move; any other is at its baseline
 */
public record OffsetState(
        Map<String, Integer> cellsDb,
        Set<String> planned,
        List<Shifted> relations,
        @Nullable OpenMove open) {
    public static final OffsetState BASELINE = new OffsetState(Map.of(), Set.of(), List.of(), null);

    /** One direction of a relation, on its way from one offset to another. At rest the two are the same. */
    public record Shifted(String cell, String neighbour, int baselineDb, int fromDb, int toDb) {
        public List<String> key() {
            return List.of(cell, neighbour);
        }

        public List<String> partner() {
            return List.of(neighbour, cell);
        }

        public Shifted moving(int newFromDb, int newToDb) {
            return new Shifted(cell, neighbour, baselineDb, newFromDb, newToDb);
        }
    }

    /**
     * A move that read-back does not show yet. With no attempts, it has yet to be turned into relations.
     *
     * @param beforeDb the cells' offsets before it
     * @param deadline on the adapter's clock: by when pending writes must show, or until when the next attempt waits
     * @param stuck the cells that did not take their last write
     * @param problem why the last attempt failed, or empty
     */
    public record OpenMove(
            long cycle,
            Purpose purpose,
            Map<String, Integer> beforeDb,
            int attempts,
            @Nullable Instant deadline,
            Set<String> stuck,
            String problem) {
        public OpenMove after(int newAttempts, @Nullable Instant newDeadline, Set<String> newStuck, String newProblem) {
            return new OpenMove(cycle, purpose, beforeDb, newAttempts, newDeadline, newStuck, newProblem);
        }
    }

    public int of(String cell) {
        return cellsDb.getOrDefault(cell, 0);
    }

    /** The state with a move to these offsets open, in place of any other. */
    public OffsetState intending(long cycle, Purpose purpose, Map<String, Integer> offsetsDb) {
        Map<String, Integer> nonZero = new TreeMap<>(offsetsDb);
        nonZero.values().removeIf(offsetDb -> offsetDb == 0);
        Set<String> byPlan = new TreeSet<>(planned);
        Stream.concat(cellsDb.keySet().stream(), nonZero.keySet().stream())
                .filter(cell -> of(cell) != nonZero.getOrDefault(cell, 0))
                .forEach(purpose == Purpose.PLAN ? byPlan::add : byPlan::remove);
        return new OffsetState(
                nonZero, byPlan, relations, new OpenMove(cycle, purpose, cellsDb, 0, null, Set.of(), ""));
    }

    public OffsetState with(List<Shifted> newRelations, @Nullable OpenMove newOpen) {
        return new OffsetState(cellsDb, planned, newRelations, newOpen);
    }
}
