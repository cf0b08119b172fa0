package dev.plateau.solver.method;

import dev.plateau.model.LoadCost;
import dev.plateau.model.Settings;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.Slopes;
import java.util.List;

/**
 * Conditions on a plan that are not bounds on single settings. Each has an excess, which is 0 or less when it holds. Its
 * unit is about what a decibel of one setting does to it, so that one {@link Penalty} suits them all.
 */
public interface Limit {
    String name();

    /** The excesses of a plan with these loads, at whose settings the evaluator stands with sharp borders. */
    double[] excesses(Evaluator sharp, Settings settings, double[][] loads);

    /** The cells that one of the conditions is about. */
    List<Integer> cellsOf(int condition);

    /** The highest load that it allows a cell in the period of this row. */
    default double ceiling(int row, int cell) {
        return Double.POSITIVE_INFINITY;
    }

    /** Starts a round of descent from a plan with these excesses, at whose settings the evaluator stands. */
    default void anchor(Evaluator smooth, double[] excesses) {}

    /** Adds the penalty to a cost, if the conditions are on loads. */
    default LoadCost addedTo(LoadCost cost, Penalty penalty) {
        return cost;
    }

    /** Adds the penalty to the slopes, if they are not. Returns by how much that may overstate a true lower bound. */
    default double addTo(Slopes slopes, Evaluator smooth, Settings settings, Penalty penalty) {
        return 0;
    }

    /**
     * A point near an allowed one that keeps the conditions, if they can be mended without knowing the loads. The gradient
     * says which way costs least.
     */
    default double[] mended(Space space, double[] point, double[] gradient) {
        return point;
    }
}
