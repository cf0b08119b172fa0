package dev.plateau.controller.store;

/** Why a cell is written. */
public enum Purpose {
    /** A step towards the objective. */
    PLAN,
    /** A step back to baseline, after congestion has passed. */
    RETURN,
    /** Undoes a step that did harm. */
    ROLLBACK,
    /** Back to baseline at once, because a neighbour is off air. */
    OUTAGE,
    /** Back to baseline at once, because an operator asked. */
    RESTORE
}
