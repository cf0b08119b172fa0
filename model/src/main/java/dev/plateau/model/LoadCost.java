package dev.plateau.model;

/** What one cell's load in one period costs. It must be a pure function, as several threads call it at once. */
@FunctionalInterface
public interface LoadCost {
    double of(int cell, int period, double load);

    /** The rise of the cost with the load; by default from two values close by. */
    default double slope(int cell, int period, double load) {
        double above = load + 1e-5;
        double below = Math.max(0, load - 1e-5);
        return (of(cell, period, above) - of(cell, period, below)) / (above - below);
    }
}
