package dev.plateau.sim;

import dev.plateau.ran.v1.Relation;
import dev.plateau.sim.radio.HandoverOffsets;
import dev.plateau.sim.radio.Users;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The neighbour relations and their offsets. Two cells are related, both ways, if a user of one hears the other. */
final class NeighbourTable {
    private record Pair(int cell, int neighbour) {}

    private final Users users;
    private final Map<Integer, Map<Integer, Integer>> offsetsDb = new HashMap<>();
    private final Set<Pair> barred = new HashSet<>();
    private final BitSet changedInPeriod = new BitSet();
    private List<SortedSet<Integer>> neighbours = List.of();
    private @Nullable HandoverOffsets inForce = HandoverOffsets.NONE;

    NeighbourTable(Users users) {
        this.users = users;
    }

    /** Found on first use, as it takes a pass over all links and most experiments move only powers. */
    SortedSet<Integer> neighboursOf(int cell) {
        if (neighbours.isEmpty()) {
            neighbours = Stream.<SortedSet<Integer>>generate(TreeSet::new)
                    .limit(users.cellCount())
                    .toList();
            IntStream.range(0, users.cellCount()).forEach(this::relate);
        }
        return neighbours.get(cell);
    }

    int offsetDb(int cell, int neighbour) {
        return offsetsDb.getOrDefault(cell, Map.of()).getOrDefault(neighbour, 0);
    }

    /** A cell's offsets that are not 0, by neighbour. */
    Map<Integer, Integer> offsetsDb(int cell) {
        return Map.copyOf(offsetsDb.getOrDefault(cell, Map.of()));
    }

    void set(int cell, int neighbour, int offsetDb, boolean midPeriod) {
        related(cell, neighbour);
        if (offsetDb != offsetDb(cell, neighbour)) {
            offsetsDb
                    .computeIfAbsent(cell, key -> new HashMap<>())
                    .compute(neighbour, (key, old) -> offsetDb == 0 ? null : offsetDb);
            changedInPeriod.set(cell, changedInPeriod.get(cell) || midPeriod);
            inForce = null;
        }
    }

    void bar(int cell, int neighbour) {
        barred.add(related(cell, neighbour));
        inForce = null;
    }

    void startPeriod() {
        changedInPeriod.clear();
    }

    boolean changedInPeriod(int cell) {
        return changedInPeriod.get(cell);
    }

    /** The relation without its names. */
    Relation.Builder describe(int cell, int neighbour) {
        return Relation.newBuilder()
                .setOffsetDb(offsetDb(cell, neighbour))
                .setBarred(barred.contains(new Pair(cell, neighbour)));
    }

    /** The same object for as long as nothing changes. */
    HandoverOffsets inForce() {
        if (inForce == null) {
            Map<Integer, Map<Integer, Float>> rows = new HashMap<>();
            offsetsDb.forEach((cell, row) -> row.forEach((neighbour, offsetDb) ->
                    rows.computeIfAbsent(cell, key -> new HashMap<>()).put(neighbour, (float) offsetDb)));
            barred.forEach(pair -> rows.computeIfAbsent(pair.cell(), key -> new HashMap<>())
                    .put(pair.neighbour(), HandoverOffsets.BARRED));
            inForce = new HandoverOffsets(rows);
        }
        return inForce;
    }

    private void relate(int home) {
        BitSet heard = new BitSet();
        int end = users.firstLink(users.firstUser(home + 1));
        for (int link = users.firstLink(users.firstUser(home)); link < end; link++) {
            heard.set(users.cell(link));
        }
        heard.clear(home);
        heard.stream().forEach(neighbour -> {
            neighbours.get(home).add(neighbour);
            neighbours.get(neighbour).add(home);
        });
    }

    private Pair related(int cell, int neighbour) {
        if (!neighboursOf(cell).contains(neighbour)) {
            throw new IllegalArgumentException("cell " + cell + " has no relation to cell " + neighbour);
        }
        return new Pair(cell, neighbour);
    }
}
