package dev.plateau.controller.domain;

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
    RESTORE,
    /** Ends a sleep. Nothing puts it off. */
    WAKE;

    /** Whether the write takes harm off air, and so is never given up until read-back shows it. */
    public boolean isOwed() {
        return this != PLAN && this != RETURN;
    }
}
