package dev.plateau.solver;

import dev.plateau.model.algebra.Vectors;

/**
 * Powers for one connected component, with their own loads.
 *
 * @param changes the log of each power over the present one, so that an unmoved cell is exactly 0
 * @param lowerBound a peak that no plan for the component beats
 * @param status {@code OPTIMAL}, {@code FEASIBLE} or {@code NOT_CONVERGED}
 */
record PartPlan(double[] changes, double[] loads, double lowerBound, Status status) {
    double peak() {
        return Vectors.max(loads);
    }

    double totalChange() {
        return Vectors.sumAbs(changes);
    }

    PartPlan with(double bound, Status outcome) {
        return new PartPlan(changes, loads, bound, outcome);
    }
}
