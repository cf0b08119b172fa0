package dev.plateau.solver.planning;

import dev.plateau.model.LoadCost;

/** The chance that a cell with this predicted load is overloaded, and by how much it is then. */
record OverloadRisk() implements LoadCost {
    /** The scale of a logistic error with a deviation of 0.1, about that of a busy cell's load an hour or two ahead. */
    private static final double SCALE = 0.055;

    /** Depth counts so that no full cell is given up for the sake of others: 0.5 too much is as bad as one more overload. */
    private static final double DEPTH_WEIGHT = 2;

    /** Prices are shares of the present cost. With this under it, a risk that is negligible is worth no move. */
    private static final double NEGLIGIBLE = 0.02;

    @Override
    public double of(int cell, int period, double load) {
        double scaled = (load - 1) / SCALE;
        double expectedExcess = SCALE * (Math.max(0, scaled) + Math.log1p(Math.exp(-Math.abs(scaled))));
        return NEGLIGIBLE + chance(load) + DEPTH_WEIGHT * expectedExcess;
    }

    @Override
    public double slope(int cell, int period, double load) {
        double chance = chance(load);
        return chance * (1 - chance) / SCALE + DEPTH_WEIGHT * chance;
    }

    private static double chance(double load) {
        return 1 / (1 + Math.exp((1 - load) / SCALE));
    }
}
