package dev.plateau.solver.method;

import dev.plateau.model.LoadCost;
import dev.plateau.model.evaluation.Demand;
import java.util.function.IntUnaryOperator;

/** The sum of a cost over cells and periods, times a factor. Each period counts so many times, by its number. */
public record SumGoal(Demand demand, LoadCost cost, IntUnaryOperator counts, double factor) implements Goal, LoadCost {
    @Override
    public double of(double[][] loads) {
        return Goal.total(demand.periods(), this, loads);
    }

    @Override
    public double of(int cell, int period, double load) {
        return factor * counts.applyAsInt(period) * cost.of(cell, period, load);
    }

    @Override
    public double slope(int cell, int period, double load) {
        return factor * counts.applyAsInt(period) * cost.slope(cell, period, load);
    }

    @Override
    public LoadCost nextSum(double[][] loads) {
        return this;
    }

    @Override
    public boolean isClosest() {
        return true;
    }
}
