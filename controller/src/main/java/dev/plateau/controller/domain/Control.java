package dev.plateau.controller.domain;

import dev.plateau.controller.config.Mode;

/** What operators have asked of a domain. */
public record Control(Mode mode, boolean paused, Restoration restoration) {
    /** How far a return of every cell to its baseline has come. */
    public enum Restoration {
        NONE,
        REQUESTED,
        WRITING
    }

    /** A wake and an operator's restore go out in any mode. Nothing else does in shadow mode or while paused. */
    public boolean allows(Purpose purpose) {
        return purpose == Purpose.RESTORE
                ? restoration != Restoration.NONE
                : purpose == Purpose.WAKE || (!paused && mode != Mode.SHADOW);
    }
}
