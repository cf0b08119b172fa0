package dev.plateau.plugin;

import java.util.Optional;

/** One cell in a {@link Snapshot}. Immutable. What is not known is NaN. Plateau implements it, and may add methods. */
public interface CellSnapshot {
    String name();

    /** False for a cell outside the domain, which only interferes. */
    boolean isMember();

    boolean isOffAir();

    /** Whether its knob changes RSRP too, so that users hand over. */
    boolean movesBorders();

    /** The power in force now. */
    double powerDbm();

    /** The power to which a restore returns it. */
    double baselineDbm();

    /** Its handover offset now. The baseline is 0, and a higher one draws users in. */
    int offsetDb();

    /** Its offset in the {@link #previous} period. */
    int previousOffsetDb();

    /** Whether its knob can be set to this power. */
    boolean allows(double powerDbm);

    /** Why its adapter offers no knob for it, if it says; otherwise empty. */
    Optional<String> noKnobReason();

    /** Why its measurements cannot be planned from, although it is on air; otherwise empty. */
    Optional<String> gap();

    /** Whether it is excluded, yielded to someone else, quarantined, or cannot be written. */
    boolean isHeld();

    /** Cycles since it was last written; {@link Long#MAX_VALUE} if it never was. */
    long cyclesSinceMove();

    /** How many of its planned moves in a row each went against the one before. */
    int reversals();

    /** This period. */
    Measurement measurement();

    /** The last period that was planned from, and so the one before the last move. */
    Measurement previous();

    /** The load that was predicted for it then, with that move in force. */
    double expectedLoad();

    /** Its RSRP in each of this period's samples that it serves, ascending. */
    double[] rsrpDbm();
}
