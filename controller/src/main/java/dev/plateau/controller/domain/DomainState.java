package dev.plateau.controller.domain;

import dev.plateau.controller.config.Policy;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that a decision takes from the store and the configuration. It is stored with the cycle, for replay, so its
 * components are part of the stored format.
 *
 * @param now on the adapters' clock
 * @param cells the domain's cells that the adapters list now
 * @param holds those in the store, and the exclusions of the configuration and the calendar
 * @param writing the cells that have an open write
 * @param owed the open writes that take harm off air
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
        List<Hold> holds,
        Set<String> writing,
        List<PowerWrite> owed,
        List<Ruling> misnamed,
        List<CalendarEntry> calendar,
        DomainOffsets offsets,
        @Nullable Proposal proposal,
        byte[] memory) {
    /** The first release stored none of these. */
    public DomainState {
        owed = Objects.requireNonNullElse(owed, List.of());
        misnamed = Objects.requireNonNullElse(misnamed, List.of());
        calendar = Objects.requireNonNullElse(calendar, List.of());
        offsets = Objects.requireNonNullElse(offsets, DomainOffsets.NONE);
    }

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
                holds,
                writing,
                owed,
                misnamed,
                calendar,
                offsets,
                proposal,
                memory);
    }
}
