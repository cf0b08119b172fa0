package dev.plateau.solver.assessment;

/** Whether the change was in force during a period. */
public enum Phase {
    WITHOUT,
    WITH,
    /** For part of it, or it is not known. The period is left out. */
    NEITHER
}
