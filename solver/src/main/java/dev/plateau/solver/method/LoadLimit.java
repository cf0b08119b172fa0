package dev.plateau.solver.method;

import dev.plateau.model.LoadCost;
import dev.plateau.model.Settings;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.Evaluator;
import java.util.Arrays;
import java.util.List;

/** A ceiling on some cells' loads in every period. */
public final class LoadLimit implements Limit {
    /** A decibel moves a load by about a tenth. */
    private static final double DB_PER_SHARE = 10;

    /** Single precision blurs a load by less than this share. */
    private static final double ROUNDING = 4e-6;

    /** So that an idle cell's ceiling is above 0. */
    private static final double SLIGHT_LOAD = 1e-7;

    private final String name;
    private final int[] cells;
    private final int[] placeOfCell;
    private final int[] rowOfPeriod;
    private final double[] ceilings;

    public LoadLimit(String name, Demand demand, int[] cells, Ceiling ceiling) {
        this.name = name;
        this.cells = cells;
        placeOfCell = new int[demand.network().cellCount()];
        Arrays.fill(placeOfCell, -1);
        List<Demand.Period> periods = demand.periods();
        rowOfPeriod = new int[periods.get(periods.size() - 1).number() + 1];
        ceilings = new double[periods.size() * cells.length];
        for (int row = 0; row < periods.size(); row++) {
            rowOfPeriod[periods.get(row).number()] = row;
            for (int place = 0; place < cells.length; place++) {
                placeOfCell[cells[place]] = place;
                ceilings[row * cells.length + place] = ceiling.of(row, cells[place]) * (1 + ROUNDING) + SLIGHT_LOAD;
            }
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public double[] excesses(Evaluator sharp, Settings settings, double[][] loads) {
        double[] excesses = new double[ceilings.length];
        Arrays.setAll(excesses, at -> excess(at, loads[at / cells.length][cells[at % cells.length]]));
        return excesses;
    }

    @Override
    public List<Integer> cellsOf(int condition) {
        return List.of(cells[condition % cells.length]);
    }

    @Override
    public double ceiling(int row, int cell) {
        return placeOfCell[cell] < 0 ? Double.POSITIVE_INFINITY : ceilings[row * cells.length + placeOfCell[cell]];
    }

    @Override
    public LoadCost addedTo(LoadCost cost, Penalty penalty) {
        return new LoadCost() {
            @Override
            public double of(int cell, int period, double load) {
                int at = rowOfPeriod[period] * cells.length + placeOfCell[cell];
                return cost.of(cell, period, load) + (placeOfCell[cell] < 0 ? 0 : penalty.cost(at, excess(at, load)));
            }

            @Override
            public double slope(int cell, int period, double load) {
                int at = rowOfPeriod[period] * cells.length + placeOfCell[cell];
                return cost.slope(cell, period, load)
                        + (placeOfCell[cell] < 0 ? 0 : penalty.price(at, excess(at, load)) * DB_PER_SHARE / scale(at));
            }
        };
    }

    private double excess(int at, double load) {
        return DB_PER_SHARE * (load - ceilings[at]) / scale(at);
    }

    /** A nearly idle cell's load is measured against a tenth, or one arrival would outweigh all else. */
    private double scale(int at) {
        return Math.max(ceilings[at], 0.1);
    }

    /** Gives the highest load that a cell may have in the period of this row. */
    @FunctionalInterface
    public interface Ceiling {
        double of(int row, int cell);
    }
}
