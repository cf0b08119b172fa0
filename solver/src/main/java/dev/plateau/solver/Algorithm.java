package dev.plateau.solver;

/** How the lowest peak is found. Both give the same answer. */
public enum Algorithm {
    /** Safeguarded Newton: about ten passes over the links. */
    NEWTON,
    /** The published bisection: thousands of passes, with a proof of convergence. */
    BISECTION
}
