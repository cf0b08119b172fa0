package dev.plateau.controller.api;

import dev.plateau.controller.domain.OffsetWrite;
import dev.plateau.controller.domain.PowerWrite;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.model.lever.Lever;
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
        PowerWrite.Status status,
        int attempts,
        long epoch,
        @Nullable Instant intendedAt,
        @Nullable Instant deadline,
        String detail)
        implements NamedMembers.OfWrite {
    public static WriteDocument of(PowerWrite write) {
        Lever lever = Lever.POWER;
        return new WriteDocument(
                write.cycle(),
                write.cell(),
                null,
                lever.id(),
                lever.parameter(),
                lever.unit(),
                write.change().fromDbm(),
                write.change().toDbm(),
                write.purpose(),
                write.status(),
                write.attempts(),
                write.epoch(),
                write.intendedAt(),
                write.deadline(),
                write.detail());
    }

    public static WriteDocument of(OffsetWrite write) {
        Lever lever = Lever.OFFSET;
        return new WriteDocument(
                write.cycle(),
                write.cell(),
                write.neighbour(),
                lever.id(),
                lever.parameter(),
                lever.unit(),
                write.fromDb(),
                write.toDb(),
                write.purpose(),
                write.status(),
                0,
                0,
                null,
                null,
                "");
    }
}
