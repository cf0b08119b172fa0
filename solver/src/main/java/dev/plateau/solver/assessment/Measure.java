package dev.plateau.solver.assessment;

/** What a change is judged by. */
public enum Measure {
    /** Users' mean speed in kbit/s: Σ traffic / Σ (traffic / throughput). A plain mean would be set by the idle hours. */
    THROUGHPUT,
    /** The number of cell-periods with a load over 0.8. */
    CONGESTED,
    /** A day's highest load, on average over the days. */
    PEAK,
    /** Metered energy, in kWh. */
    ENERGY
}
