package dev.plateau.controller.cycle;

import dev.plateau.controller.domain.OffsetState;
import dev.plateau.controller.domain.OffsetState.Shifted;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Turns the cells' offsets into the offsets of relations. The two directions of a pair change together or not at all. */
final class RelationTargets {
    private RelationTargets() {}

    /**
     * The relations that are off their baseline or are to leave it, each with where it is and where it is to go.
     *
     * @param barred the cells on which the move may not write
     * @param spared the cells whose relations may go back to their baseline, but get no new shift
     */
    static List<Shifted> of(
            OffsetState state,
            OffsetState.OpenMove move,
            RelationReadings readings,
            Predicate<String> barred,
            Predicate<String> spared) {
        Map<List<String>, Shifted> known = new LinkedHashMap<>();
        state.relations().forEach(relation -> known.put(relation.key(), relation));
        for (List<String> key : readings.keys()) {
            Shifted fresh = atBaseline(key, readings);
            int shiftDb = shiftDb(state, fresh);
            Shifted partner = atBaseline(fresh.partner(), readings);
            if (shiftDb != shiftBeforeDb(move, fresh)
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
                    int shiftDb = partner == null ? 0 : shiftDb(state, relation);
                    // The baseline is always worth asking for, even of an adapter that cannot be reached now.
                    boolean possible = shiftDb == 0
                            || partner == null
                            || Stream.of(relation, partner)
                                    .allMatch(side -> readings.servedBy(side.cell())
                                                    .isEmpty()
                                            || readings.takes(side.key(), side.baselineDb() + shiftDb(state, side)));
                    // One that an earlier move left behind waits for a move of its own, which will be verified.
                    boolean waits = shiftDb != 0
                            && (shiftDb == shiftBeforeDb(move, relation)
                                    || relation.key().stream().anyMatch(spared));
                    boolean stays = !possible
                            || (!move.purpose().isOwed()
                                    && (waits || relation.key().stream().anyMatch(barred)));
                    int toDb = stays ? relation.toDb() : relation.baselineDb() + shiftDb;
                    // An earlier write may still be on its way, so a relation that was to go elsewhere is written
                    // again.
                    return toDb == relation.toDb()
                            ? relation
                            : relation.moving(
                                    readings.offsetDb(relation.key())
                                            .filter(shownDb -> shownDb != toDb)
                                            .orElse(relation.toDb()),
                                    toDb);
                })
                .toList();
    }

    private static Shifted atBaseline(List<String> key, RelationReadings readings) {
        int offsetDb = readings.offsetDb(key).orElse(0);
        return new Shifted(key.get(0), key.get(1), offsetDb, offsetDb, offsetDb);
    }

    private static int shiftBeforeDb(OffsetState.OpenMove move, Shifted relation) {
        return move.beforeDb().getOrDefault(relation.neighbour(), 0)
                - move.beforeDb().getOrDefault(relation.cell(), 0);
    }

    private static int shiftDb(OffsetState state, Shifted relation) {
        return state.of(relation.neighbour()) - state.of(relation.cell());
    }
}
