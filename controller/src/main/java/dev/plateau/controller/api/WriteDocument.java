package dev.plateau.controller.api;

import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.WriteRecord;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One value that was set out to be written, and what became of it.
 *
 * @param neighbour null unless the value belongs to a relation
 * @param epoch of the lease under which it was recorded
 */
public record WriteDocument(
        long cycle,
        String cell,
        @Nullable String neighbour,
        String lever,
        String parameter,
        String unit,
        double from,
        double to,
        Purpose purpose,
        WriteRecord.Status status,
        int attempts,
        long epoch,
        Instant intendedAt,
        @Nullable Instant deadline,
        String detail)
        implements NamedMembers.OfWrite {
    public static WriteDocument of(WriteRecord write) {
        return new WriteDocument(
                write.cycle(),
                write.cell(),
                write.address().neighbour(),
                write.lever(),
                write.address().parameter(),
                write.unit(),
                write.from(),
                write.to(),
                write.purpose(),
                write.status(),
                write.attempts(),
                write.epoch(),
                write.intendedAt(),
                write.deadline(),
                write.detail());
    }
}
