package dev.plateau.controller.store;

import java.time.Instant;
import java.util.List;

/**
 * Where a domain's loop has got to. Its times are on the adapters' clock, and the epoch stands for never.
 *
 * @param engaged the trigger load was passed, and congestion has not ended since
 * @param obstacle why no period can be had, or empty
 * @param stalled the obstacle has lasted long enough for people to be told
 */
public record Progress(
        Instant lastPeriodEnd,
        Instant lastWriteAt,
        boolean engaged,
        String obstacle,
        boolean stalled,
        List<AdapterHealth> adapters) {
    static final Progress START = new Progress(Instant.EPOCH, Instant.EPOCH, false, "", false, List.of());

    public Progress afterPeriod(Instant end, boolean nowEngaged) {
        return new Progress(end, lastWriteAt, nowEngaged, "", false, adapters);
    }

    public Progress afterWrite(Instant at) {
        return new Progress(
                lastPeriodEnd, at.isAfter(lastWriteAt) ? at : lastWriteAt, engaged, obstacle, stalled, adapters);
    }

    public Progress blockedBy(String reason, boolean nowStalled) {
        return new Progress(lastPeriodEnd, lastWriteAt, engaged, reason, nowStalled, adapters);
    }

    public Progress withAdapters(List<AdapterHealth> health) {
        return new Progress(lastPeriodEnd, lastWriteAt, engaged, obstacle, stalled, health);
    }
}
