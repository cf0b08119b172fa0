package dev.plateau.controller.jobs;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A job at one moment.
 *
 * @param progress the last thing that a running job said it was doing
 * @param notes about the case and the plan
 * @param files those that can be fetched
 */
public record JobStatus(
        String id,
        State state,
        String submittedBy,
        Instant submittedAt,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt,
        @Nullable String progress,
        List<String> notes,
        @Nullable String error,
        Set<JobFile> files) {

    public enum State {
        /** Its case is still arriving. */
        RECEIVING,
        QUEUED,
        RUNNING,
        /** There is a result, whose own status says how good the plan is. */
        DONE,
        FAILED,
        CANCELLED;

        public boolean isFinal() {
            return this == DONE || this == FAILED || this == CANCELLED;
        }
    }
}
