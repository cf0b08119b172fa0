package dev.plateau.cli.trial;

import dev.plateau.sim.Simulator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Recovers a plan's offset for each cell from a simulator's relations, each of which holds the difference of two. */
final class CellOffsets {
    private CellOffsets() {}

    static double[] inForce(Simulator simulator, double maxOffsetDb) {
        double[] offsetsDb = new double[simulator.network().cellCount()];
        BitSet reached = new BitSet();
        for (int first = 0; maxOffsetDb > 0 && first < offsetsDb.length; first = reached.nextClearBit(first)) {
            List<Integer> related = new ArrayList<>(List.of(first));
            reached.set(first);
            for (int n = 0; n < related.size(); n++) {
                int cell = related.get(n);
                for (int neighbour : simulator.neighbours(cell)) {
                    if (!reached.get(neighbour)) {
                        reached.set(neighbour);
                        related.add(neighbour);
                        offsetsDb[neighbour] = offsetsDb[cell] + simulator.offsetDb(cell, neighbour);
                    }
                }
            }
            centre(offsetsDb, related, Math.floor(maxOffsetDb));
        }
        return offsetsDb;
    }

    /** Adding the same to all changes no relation. The median becomes 0, as far as the limit allows. */
    private static void centre(double[] offsetsDb, List<Integer> cells, double limitDb) {
        double[] sorted =
                cells.stream().mapToDouble(cell -> offsetsDb[cell]).sorted().toArray();
        double shiftDb =
                Math.max(sorted[sorted.length - 1] - limitDb, Math.min(sorted[0] + limitDb, sorted[sorted.length / 2]));
        cells.forEach(cell -> offsetsDb[cell] -= shiftDb);
    }
}
