package dev.plateau.controller.domain;

import dev.plateau.controller.config.DomainConfig;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A reason why a cell is kept out of plans.
 *
 * @param expiresAt when it ends by itself, on the adapter's clock; null if only a release ends it
 */
public record Hold(
        String cell,
        Kind kind,
        String reason,
        String actor,
        Instant since,
        @Nullable Instant expiresAt) {
    /** Who or what put the cell on hold. */
    public enum Kind {
        /** An operator did. */
        EXCLUDED,
        /** Someone else changed one of its settings. */
        YIELDED,
        /** A write to it failed, or did harm. */
        QUARANTINED
    }

    /** Whether a release can end it. The others come from the configuration or the calendar, and have no time of their own. */
    public boolean isStored() {
        return !since.equals(Instant.EPOCH);
    }

    /** The exclusion that the configuration puts on this cell, if it does. */
    public static Optional<Hold> configured(DomainConfig domain, String cell) {
        return domain.excluded().contains(cell)
                ? Optional.of(
                        new Hold(cell, Kind.EXCLUDED, "listed under exclude", "configuration", Instant.EPOCH, null))
                : Optional.empty();
    }
}
