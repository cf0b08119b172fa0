package dev.plateau.controller.domain;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a domain's loop has got to. Its times are on the adapters' clock, and the epoch stands for never.
 *
 * @param engaged the trigger load was passed, and congestion has not ended since
 * @param obstacle why no period can be had, or empty
 * @param stalled the obstacle has lasted long enough for people to be told
 * @param pluginProblems how plug-ins are failing now
 * @param simulatedTime the adapters' time at the last poll, if they simulate another than the controller's
 */
public record LoopProgress(
        Instant lastPeriodEnd,
        Instant lastWriteAt,
        boolean engaged,
        String obstacle,
        boolean stalled,
        List<AdapterHealth> adapters,
        List<String> pluginProblems,
        List<Gap> gaps,
        @Nullable Instant simulatedTime) {
    public static final LoopProgress START =
            new LoopProgress(Instant.EPOCH, Instant.EPOCH, false, "", false, List.of(), List.of(), List.of(), null);

    public LoopProgress afterPeriod(Instant end, boolean nowEngaged) {
        return new LoopProgress(end, lastWriteAt, nowEngaged, "", false, adapters, pluginProblems, gaps, simulatedTime);
    }

    public LoopProgress afterWrite(Instant at) {
        return new LoopProgress(
                lastPeriodEnd,
                at.isAfter(lastWriteAt) ? at : lastWriteAt,
                engaged,
                obstacle,
                stalled,
                adapters,
                pluginProblems,
                gaps,
                simulatedTime);
    }

    public LoopProgress blockedBy(String reason, boolean nowStalled) {
        return new LoopProgress(
                lastPeriodEnd, lastWriteAt, engaged, reason, nowStalled, adapters, pluginProblems, gaps, simulatedTime);
    }

    public LoopProgress withHealth(List<AdapterHealth> health, List<String> problems) {
        return new LoopProgress(
                lastPeriodEnd, lastWriteAt, engaged, obstacle, stalled, health, problems, gaps, simulatedTime);
    }

    public LoopProgress withGaps(List<Gap> found) {
        return new LoopProgress(
                lastPeriodEnd, lastWriteAt, engaged, obstacle, stalled, adapters, pluginProblems, found, simulatedTime);
    }

    public LoopProgress at(@Nullable Instant time) {
        return new LoopProgress(
                lastPeriodEnd, lastWriteAt, engaged, obstacle, stalled, adapters, pluginProblems, gaps, time);
    }

    /** Once the domain has taken over cells from one that had got this far. */
    public LoopProgress joinedBy(LoopProgress other) {
        return new LoopProgress(
                Collections.max(List.of(lastPeriodEnd, other.lastPeriodEnd)),
                Collections.max(List.of(lastWriteAt, other.lastWriteAt)),
                engaged || other.engaged,
                obstacle,
                stalled,
                adapters,
                pluginProblems,
                gaps,
                simulatedTime);
    }
}
