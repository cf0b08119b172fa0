package dev.plateau.controller.event;

import dev.plateau.controller.domain.CycleRecord;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that a domain's loop did or met, told on the replica that runs it once the store has it.
 *
 * @param cells the cells concerned, if any
 * @param cycle the record, for {@link Kind#CYCLE} and {@link Kind#ROLLBACK}
 */
public record Event(
        Kind kind,
        String domain,
        Instant at,
        String message,
        List<String> cells,
        @Nullable CycleRecord cycle) {
    /** What happened. More kinds may be added. */
    public enum Kind {
        /** A cycle was recorded, and its writes were sent and read back. */
        CYCLE,
        /** A move did harm and is being undone. */
        ROLLBACK,
        QUARANTINE,
        /** Someone else changed cells, which are now left alone. */
        YIELD,
        /** A restore did not bring every cell back at once. */
        NOT_RESTORED,
        /** The controller itself cannot work: its store fails, deciding throws, or a step does not end. */
        FAILURE,
        /** A rollback, outage cover or restore has used its first attempts, and is still being tried. */
        OWED,
        /** A plug-in threw, hung or gave no usable answer. */
        PLUGIN,
        /** The configuration names something that selects nothing. */
        MISNAMED,
        /** A cell on air has had no usable data for longer than a feed may be silent. */
        NO_DATA,
        /** No period could be had for longer than the policy allows. */
        STALL
    }
}
