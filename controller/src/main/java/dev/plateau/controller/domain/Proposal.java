package dev.plateau.controller.domain;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A move that waits for a person.
 *
 * @param cycle the cycle that made it, which is also its number
 * @param actor who approved or rejected it
 * @param detail why it was made or, once it is stale, why it is
 */
public record Proposal(
        long cycle,
        Instant createdAt,
        Status status,
        @Nullable String actor,
        String detail,
        double peakBefore,
        double peakAfter,
        Purpose purpose,
        List<Change> changes) {

    /** What has become of a proposal. */
    public enum Status {
        OPEN,
        /** Accepted, and to be written as soon as it may be. */
        APPROVED,
        WRITTEN,
        REJECTED,
        /** Overtaken by events before it was written. */
        STALE
    }
}
