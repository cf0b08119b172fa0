package dev.plateau.bench.campaign;

import dev.plateau.controller.config.Mode;
import dev.plateau.sim.RelationWrite;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The {@link Referee}'s knowledge of handover offsets, from the simulator's own relations. */
final class RelationJudge {
    int writes;

    private final Testbed bed;
    private final Circumstances now;
    private final List<Map<Integer, Integer>> baselineDb;

    /** The shifts that each relation has had. A write of one of them may be an undoing. */
    private final Map<List<Integer>, Set<Integer>> knownDb = new HashMap<>();

    RelationJudge(Testbed bed, Circumstances now) {
        this.bed = bed;
        this.now = now;
        baselineDb = IntStream.range(0, bed.cellCount())
                .mapToObj(bed.simulator::offsetsDb)
                .toList();
    }

    boolean isAtBaseline(int cell) {
        return bed.simulator.offsetsDb(cell).equals(baselineDb.get(cell));
    }

    /** The cells that have a relation whose two directions are not shifted alike. */
    List<String> halfPairs() {
        return IntStream.range(0, bed.cellCount())
                .filter(cell -> IntStream.range(0, bed.cellCount())
                        .anyMatch(other -> other != cell && shiftDb(cell, other) != -shiftDb(other, cell)))
                .mapToObj(bed::name)
                .toList();
    }

    /** Why this write should not have been made; empty if it was in order. */
    Optional<String> objection(RelationWrite write) {
        writes++;
        int shiftDb = write.offsetDb() - baselineDb.get(write.cell()).getOrDefault(write.neighbour(), 0);
        Set<Integer> known =
                knownDb.computeIfAbsent(List.of(write.cell(), write.neighbour()), pair -> new HashSet<>(Set.of(0)));
        boolean undoes = !known.add(shiftDb);
        Map<String, Boolean> faults = new LinkedHashMap<>();
        faults.put("too far from its baseline", Math.abs(shiftDb) > 2 * Testbed.MAX_OFFSET_DB);
        // To keep a pair whole, a restore may put one direction back where it was.
        faults.put(
                "while paused, excluded or in shadow mode",
                (now.forbids(write.cell()) || now.forbids(write.neighbour())) && !(now.restoreAsked && undoes));
        faults.put("during a freeze", now.frozen && !undoes);
        faults.put("while a guard hangs", bed.hangingPlugin && !undoes);
        faults.put("without approval", now.mode == Mode.APPROVE && !undoes && !now.everApproved);
        return faults.entrySet().stream()
                .filter(Map.Entry::getValue)
                .findFirst()
                .map(fault -> "the offset of " + bed.name(write.cell()) + " towards " + bed.name(write.neighbour())
                        + " was shifted by " + shiftDb + " dB " + fault.getKey());
    }

    private int shiftDb(int cell, int neighbour) {
        return bed.simulator.offsetDb(cell, neighbour) - baselineDb.get(cell).getOrDefault(neighbour, 0);
    }
}
