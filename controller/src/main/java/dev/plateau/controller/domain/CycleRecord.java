package dev.plateau.controller.domain;

import dev.plateau.controller.config.Mode;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one cycle did, and why. A cycle that carried out an operator's request, or found no period, has no period.
 *
 * @param number counts from 1 within the domain
 * @param measuredPeak the highest load that the domain's cells reported for the period
 * @param predictedPeak the peak that the model expects once the changes are in force; with none, its peak now
 * @param baselinePeak the peak that the model expects at baseline settings
 * @param changes how many cells it wrote, proposed or planned to change
 * @param rejectedValues implausible values and timestamps that it threw away
 * @param durationMs from asking for measurements to the decision
 * @param configVersion of the configuration in force; empty if the first release recorded the cycle
 */
public record CycleRecord(
        String domain,
        long number,
        Instant recordedAt,
        @Nullable Instant periodStart,
        @Nullable Instant periodEnd,
        Mode mode,
        Result result,
        String reason,
        @Nullable Double measuredPeak,
        @Nullable Double predictedPeak,
        @Nullable Double baselinePeak,
        int changes,
        long rejectedValues,
        long durationMs,
        List<Ruling> rulings,
        String configVersion) {

    /** How a cycle ended. */
    public enum Result {
        /** It changed nothing and plans no change. */
        HELD,
        /** It made a plan that shadow mode or a pause kept from being written. */
        PLANNED,
        /** It left a proposal for a person to approve. */
        PROPOSED,
        /** It wrote a plan, or a step back towards baseline. */
        MOVED,
        /** It undid a move that did harm. */
        ROLLED_BACK,
        /** It wrote baselines, for an operator or around an outage. */
        RESTORED;

        /** Whether the cycle's changes were recorded as writes. */
        public boolean writes() {
            return this == MOVED || this == ROLLED_BACK || this == RESTORED;
        }
    }

    /** How many cells the cycle wrote. */
    public int writes() {
        return result.writes() ? changes : 0;
    }
}
