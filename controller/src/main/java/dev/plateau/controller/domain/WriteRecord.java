package dev.plateau.controller.domain;

import dev.plateau.model.lever.Address;
import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.mapper.Nested;
import org.jspecify.annotations.Nullable;

/**
 * A setpoint, from intent to result. Its times are on the adapter's clock. Its components are part of the stored format.
 *
 * @param id rises from one write to the next
 * @param notional it is never sent, and only moves a {@link Setting#notional} value along with its group
 * @param attempts how often it may have been sent
 * @param epoch the lease under which it was recorded
 * @param deadline by when a pending write must show, or until when an owed one waits to be tried again
 */
public record WriteRecord(
        long id,
        long cycle,
        @Nested Address address,
        String lever,
        String unit,
        boolean notional,
        double from,
        double to,
        int group,
        Purpose purpose,
        Status status,
        int attempts,
        long epoch,
        Instant intendedAt,
        @Nullable Instant deadline,
        String detail) {

    /** How far a write has come. */
    public enum Status {
        /** Recorded, and not sent yet. */
        INTENDED,
        /** Sent, or about to be, and not shown by read-back yet. */
        SENT,
        /** The adapter says that it is on its way. */
        PENDING,
        /** Read-back showed it. */
        APPLIED,
        /** Refused or never shown, itself or another of its group. */
        FAILED,
        /** Someone else had changed the value. */
        CONFLICT,
        /** Withdrawn before it showed. */
        CANCELLED;

        /** Whether the controller is still working on it. */
        public boolean isOpen() {
            return this == INTENDED || this == SENT || this == PENDING;
        }
    }

    /** A write that has no id yet. One that ends a sleep is owed, whatever the rest of its cycle is for. */
    public static WriteRecord of(Intent intent, long cycle, Purpose purpose, long epoch, Instant at) {
        Setting setting = intent.setting();
        return new WriteRecord(
                0,
                cycle,
                setting.address(),
                setting.lever(),
                setting.unit(),
                setting.notional(),
                intent.from(),
                intent.to(),
                intent.group(),
                purpose != Purpose.RESTORE && SleepSetting.wakes(setting.address(), intent.to())
                        ? Purpose.WAKE
                        : purpose,
                Status.INTENDED,
                0,
                epoch,
                at,
                null,
                "");
    }

    public String cell() {
        return address.cell();
    }

    /** Its cell, and any neighbour. */
    public List<String> ends() {
        return address.neighbour() == null ? List.of(cell()) : List.of(cell(), address.neighbour());
    }

    public boolean isOpen() {
        return status.isOpen();
    }

    public boolean isOwed() {
        return purpose.isOwed();
    }

    public boolean isAwaitedAt(Instant now) {
        return deadline != null && !now.isAfter(deadline);
    }

    /** The write as one more attempt begins. */
    public WriteRecord attempted() {
        return with(Status.SENT, attempts + 1, null, detail);
    }

    public WriteRecord with(Status result, @Nullable Instant until, String why) {
        return with(result, attempts, until, why);
    }

    private WriteRecord with(Status result, int attemptsMade, @Nullable Instant until, String why) {
        return new WriteRecord(
                id,
                cycle,
                address,
                lever,
                unit,
                notional,
                from,
                to,
                group,
                purpose,
                result,
                attemptsMade,
                epoch,
                intendedAt,
                until,
                why);
    }

    public WriteRecord closed(Status result, String why) {
        return with(result, null, why);
    }

    /** The cells that these are written on, in order. */
    public static List<String> cellsOf(List<WriteRecord> writes) {
        return writes.stream().map(WriteRecord::cell).distinct().toList();
    }
}
