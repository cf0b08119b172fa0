package dev.plateau.exports.period;

import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.format.TimeSpan;
import java.time.Instant;
import java.util.Optional;

/** Which times are gathered, and how their reports are grouped. */
public interface Scope {
    /** Why counters over this interval are not wanted; empty if they are. */
    Optional<InputFinding> objection(TimeSpan interval);

    /** Why a report of this time is not wanted; empty if it is. */
    Optional<InputFinding> objection(Optional<Instant> time);

    /** Whether a report keeps its levels on other carriers than its serving cell's. */
    default boolean wantsOtherCarriers() {
        return false;
    }

    /** The period into which a wanted report goes. */
    TimeSpan periodOf(Optional<Instant> time);
}
