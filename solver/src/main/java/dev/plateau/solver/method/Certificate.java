package dev.plateau.solver.method;

/**
 * The peak that no plan for one connected component beats, from any plan's own loads: the smaller of the highest load
 * among cells at their ceiling, and the lowest among cells above their floor. A plan with a lower peak would have to
 * radiate at least as much from every cell, which could only make the cell at its ceiling busier. Over many periods, a
 * cell's load is its highest.
 */
public final class Certificate {
    private double highestAtCeiling;
    private double lowestAboveFloor = Double.POSITIVE_INFINITY;
    private double peak;

    public void add(double load, boolean atCeiling, boolean aboveFloor) {
        highestAtCeiling = atCeiling ? Math.max(highestAtCeiling, load) : highestAtCeiling;
        lowestAboveFloor = aboveFloor ? Math.min(lowestAboveFloor, load) : lowestAboveFloor;
        peak = Math.max(peak, load);
    }

    public double lowerBound() {
        return Math.min(highestAtCeiling, lowestAboveFloor);
    }

    /** The share of the peak by which a better plan might undercut it. */
    public double gap() {
        return peak == 0 ? 0 : (peak - lowerBound()) / peak;
    }
}
