package dev.plateau.cli.solve;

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
}
