package dev.plateau.controller.cycle;

import dev.plateau.controller.domain.OffsetState;
import dev.plateau.controller.domain.OffsetState.Shifted;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Turns the cells' offsets into the offsets of relations. The two directions of a pair change together or not at all. A
 * pair that a move must leave alone lags behind its cells' offsets, until a later plan changes their difference.
 *
 * @param barred the cells on which the move may not write
 * @param spared the cells whose relations may go back to their baseline, but get no new shift
 * @param formerDb the offsets from which the last planned move took relations
 */
record RelationTargets(
        OffsetState state,
        OffsetState.OpenMove move,
        RelationReadings readings,
        Predicate<String> barred,
        Predicate<String> spared,
        Map<List<String>, Integer> formerDb) {

    /** The relations that are off their baseline or are to leave it, each with where it is and where it is to go. */
    List<Shifted> relations() {
        Map<List<String>, Shifted> known = new LinkedHashMap<>();
        state.relations().forEach(relation -> known.put(relation.key(), relation));
        for (List<String> key : readings.keys()) {
            Shifted fresh = atBaseline(key);
            int shiftDb = shiftDb(fresh);
            Shifted partner = atBaseline(fresh.partner());
            if (shiftDb != 0
                    && !known.containsKey(key)
                    && !known.containsKey(partner.key())
                    && key.stream().noneMatch(barred.or(spared))
                    && readings.takes(key, fresh.baselineDb() + shiftDb)
                    && readings.takes(partner.key(), partner.baselineDb() - shiftDb)) {
                known.put(key, fresh);
                known.put(partner.key(), partner);
            }
        }
        return known.values().stream()
                .map(relation -> {
                    Shifted partner = known.get(relation.partner());
                    return moved(relation, partner == null ? relation.baselineDb() : targetDb(relation, partner));
                })
                .toList();
    }

    private int targetDb(Shifted relation, Shifted partner) {
        int shiftDb = shiftDb(relation);
        // The baseline is always worth asking for, even of an adapter that cannot be reached now.
        boolean possible = shiftDb == 0
                || (shiftDb(partner) == -shiftDb
                        && Stream.of(relation, partner)
                                .allMatch(side -> readings.servedBy(side.cell()).isEmpty()
                                        || readings.takes(side.key(), side.baselineDb() + shiftDb(side))));
        Predicate<String> leftAlone = shiftDb == 0 ? barred : barred.or(spared);
        return !possible || (!move.purpose().isOwed() && relation.key().stream().anyMatch(leftAlone))
                ? relation.toDb()
                : relation.baselineDb() + shiftDb;
    }

    /** An earlier write may still be on its way, so a relation that was to go elsewhere is written again. */
    private Shifted moved(Shifted relation, int toDb) {
        return toDb == relation.toDb()
                ? relation
                : relation.moving(
                        readings.offsetDb(relation.key())
                                .filter(shownDb -> shownDb != toDb)
                                .orElse(relation.toDb()),
                        toDb);
    }

    /**
     * How far from its baseline the move wants a relation. Only a plan is verified, so a rollback gives it no value that it
     * has not had, and any other move takes it only towards its baseline.
     */
    private int shiftDb(Shifted relation) {
        int presentDb = relation.toDb() - relation.baselineDb();
        int wantedDb = state.of(relation.neighbour()) - state.of(relation.cell());
        int beforeDb = move.beforeDb().getOrDefault(relation.neighbour(), 0)
                - move.beforeDb().getOrDefault(relation.cell(), 0);
        if (wantedDb == 0 || wantedDb == presentDb) {
            return wantedDb;
        }
        if (wantedDb == beforeDb) {
            return presentDb;
        }
        return switch (move.purpose()) {
            case PLAN -> wantedDb;
            case ROLLBACK -> formerDb.getOrDefault(relation.key(), relation.baselineDb()) - relation.baselineDb();
            default -> Math.max(Math.min(0, presentDb), Math.min(Math.max(0, presentDb), wantedDb));
        };
    }

    private Shifted atBaseline(List<String> key) {
        int offsetDb = readings.offsetDb(key).orElse(0);
        return new Shifted(key.get(0), key.get(1), offsetDb, offsetDb, offsetDb);
    }
}
