package dev.plateau.controller.domain;

import dev.plateau.controller.config.Policy;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All that a decision takes from the store and the configuration. It is stored with the cycle, for replay, so its
 * components are part of the stored format.
 *
 * @param now on the adapters' clock
 * @param cells the domain's cells that the adapters list now
 * @param holds those in the store, and the exclusions of the configuration and the calendar
 * @param settings those of these cells, but for relations at rest
 * @param open the writes that have no result yet
 * @param misnamed what the configuration names that selects nothing
 * @param calendar the entries in force
 * @param memory the stored form of a {@link DomainMemory}; empty at first
 */
public record DomainState(
        Policy policy,
        Control control,
        long cycle,
        long epoch,
        Instant now,
        Instant periodStart,
        Instant periodEnd,
        LoopProgress progress,
        List<ManagedCell> cells,
        List<Setting> settings,
        List<Hold> holds,
        List<WriteRecord> open,
        List<Ruling> misnamed,
        List<CalendarEntry> calendar,

        @Nullable Proposal proposal,
        byte[] memory) {

    /** Whether the period began before the last write, and so cannot show its effect. */
    public boolean periodPredatesWrite() {
        return periodStart.isBefore(progress.lastWriteAt());
    }

    public List<CalendarEntry> inForce(CalendarEntry.Kind kind) {
        return calendar.stream().filter(entry -> entry.kind() == kind).toList();
    }

    public DomainState under(Policy other) {
        return new DomainState(
                other,
                control,
                cycle,
                epoch,
                now,
                periodStart,
                periodEnd,
                progress,
                cells,
                settings,
                holds,
                open,
                misnamed,
                calendar,
                proposal,
                memory);
    }

    /** The open writes that the next move waits for. What is owed to an excluded cell holds up no other, and nor does a radio that will not wake: its users need plans more than ever. */
    public List<WriteRecord> awaited() {
        Set<String> excluded = holds.stream()
                .filter(hold -> hold.kind() == Hold.Kind.EXCLUDED)
                .map(Hold::cell)
                .collect(Collectors.toSet());
        return open.stream()
                .filter(write -> !write.notional()
                        && !(write.purpose() == Purpose.WAKE
                                && write.attempts() >= policy.verify().writeAttempts())
                        && !(write.isOwed() && write.ends().stream().anyMatch(excluded::contains)))
                .toList();
    }
}
