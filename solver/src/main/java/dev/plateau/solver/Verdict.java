package dev.plateau.solver;

/** Where a probed load level c lies against the lowest reachable peak c*. */
public enum Verdict {
    /** c is under c*, for certain. */
    BELOW,
    /** c is over c*, for certain. */
    ABOVE,
    /** c is about c*: the two sequences have met. */
    ABOUT
}
