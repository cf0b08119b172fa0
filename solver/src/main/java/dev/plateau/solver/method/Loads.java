package dev.plateau.solver.method;

import dev.plateau.model.algebra.Vectors;
import java.util.Arrays;

/** Reads tables of loads, which have a row for each period. */
public final class Loads {
    private Loads() {}

    public static double peak(double[][] loads) {
        return Arrays.stream(loads).mapToDouble(Vectors::maxAbs).max().orElse(0);
    }

    /** For each cell, the first row in which its load is highest. */
    public static int[] worstRows(double[][] loads) {
        int[] rows = new int[loads[0].length];
        double[] highest = loads[0].clone();
        for (int row = 1; row < loads.length; row++) {
            for (int cell = 0; cell < rows.length; cell++) {
                if (loads[row][cell] > highest[cell]) {
                    highest[cell] = loads[row][cell];
                    rows[cell] = row;
                }
            }
        }
        return rows;
    }

    public static double[] highest(double[][] loads) {
        int[] rows = worstRows(loads);
        double[] highest = new double[rows.length];
        Arrays.setAll(highest, cell -> loads[rows[cell]][cell]);
        return highest;
    }
}
