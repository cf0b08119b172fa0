package dev.plateau.cli.solve;

import dev.plateau.model.Network;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Picks out the cells that a reader should look at first. */
final class Ranking {
    private Ranking() {}

    /** The cells whose score is above {@code floor}, the highest first; the first of equals first. */
    static List<Integer> above(double floor, double[] scores) {
        List<Integer> cells = new ArrayList<>();
        for (int cell = 0; cell < scores.length; cell++) {
            if (scores[cell] > floor) {
                cells.add(cell);
            }
        }
        cells.sort(Comparator.comparingDouble(cell -> -scores[cell]));
        return cells;
    }

    /** A cell with load ρ above 1 serves 1/ρ of its demand. */
    static double[] unservedKbps(Network network, double[] loads) {
        double[] unservedKbps = new double[loads.length];
        for (int cell = 0; cell < loads.length; cell++) {
            unservedKbps[cell] = loads[cell] > 1 ? network.demandKbps(cell) * (1 - 1 / loads[cell]) : 0;
        }
        return unservedKbps;
    }
}
