package dev.plateau.solver.method;

import dev.plateau.model.LoadCost;
import dev.plateau.model.evaluation.Demand;
import java.util.List;

/** What a {@link Search} lowers, besides the price of change. Tables of loads have a row for each period. */
public interface Goal {
    double of(double[][] loads);

    /** A smooth sum to descend from these loads. Each call may follow the goal more closely. */
    LoadCost nextSum(double[][] loads);

    /** Whether the last sum is as close to the goal as sums get. */
    boolean isClosest();

    static double total(List<Demand.Period> periods, LoadCost cost, double[][] loads) {
        double sum = 0;
        for (int row = 0; row < loads.length; row++) {
            for (int cell = 0; cell < loads[row].length; cell++) {
                sum += cost.of(cell, periods.get(row).number(), loads[row][cell]);
            }
        }
        return sum;
    }
}
