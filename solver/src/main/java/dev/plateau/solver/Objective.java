package dev.plateau.solver;

/** What a solve minimises. */
public enum Objective {
    /** The busiest cell's load, with the least powers that reach it. */
    PEAK,
    /** The total change of power in dB, among the plans that reach a target peak. */
    LEAST_CHANGE
}
