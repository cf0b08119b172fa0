package dev.plateau.solver.planning;

/** What a change of power does to the borders between cells. */
public enum Borders {
    /** Every sample keeps its cell, as when only the power of data changes. */
    FIXED,
    /** Samples hand over to the cell that becomes strongest, as when the reference signal changes too. */
    FOLLOW
}
