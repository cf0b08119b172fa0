package dev.plateau.plugin;

import dev.plateau.model.lever.Lever;
import java.util.Map;
import java.util.Optional;

/** One cell in a {@link Snapshot}. Immutable. What is not known is NaN. Plateau implements it, and may add methods. */
public interface CellSnapshot {
    String name();

    /** Cells interfere only within a carrier. */
    String carrier();

    /** The name that the cells on one mast share; empty if the adapter gives none. */
    String site();

    Place place();

    /** False for a cell outside the domain, which only interferes. */
    boolean isMember();

    boolean isOffAir();

    /** Whether its knob changes RSRP too, so that users hand over. */
    boolean movesBorders();

    /** The power in force now. */
    double powerDbm();

    /** The power to which a restore returns it. */
    double baselineDbm();

    /** By lever id, those that its adapter shows. An offset's baseline is 0, and a higher one draws users in. */
    Map<String, LeverState> levers();

    default LeverState lever(Lever lever) {
        return levers().getOrDefault(lever.id(), LeverState.UNKNOWN);
    }

    /** Whether its knob can be set to this power. */
    boolean allows(double powerDbm);

    /** Why its adapter offers no knob for it, if it says; otherwise empty. */
    Optional<String> noKnobReason();

    /** Why its measurements cannot be planned from, although it is on air; otherwise empty. */
    Optional<String> gap();

    /** Whether it is excluded, yielded to someone else, quarantined, or cannot be written. */
    boolean isHeld();

    /** Cycles since any of its levers was last written; {@link Long#MAX_VALUE} if none ever was. */
    default long cyclesSinceMove() {
        return levers().values().stream()
                .mapToLong(LeverState::cyclesSinceMove)
                .min()
                .orElse(Long.MAX_VALUE);
    }

    /** This period. */
    Measurement measurement();

    /** The last period that was planned from, and so the one before the last move. */
    Measurement previous();

    /** The load that was predicted for it then, with that move in force. */
    double expectedLoad();

    /** Its RSRP in each of this period's samples that it serves, ascending. */
    double[] rsrpDbm();
}
