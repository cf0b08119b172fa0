package dev.plateau.controller.domain;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A setpoint, from intent to result. Its times are on the adapter's clock.
 *
 * @param attempts how often it is known to have been sent
 * @param epoch the lease under which it was recorded
 * @param deadline by when a pending write must show, or until when an owed one waits to be tried again
 */
public record PowerWrite(
        long cycle,
        PowerChange change,
        Purpose purpose,
        Status status,
        int attempts,
        long epoch,
        Instant intendedAt,
        @Nullable Instant deadline,
        String detail) {

    /** How far a write has come. */
    public enum Status {
        /** Recorded. After a crash, it may or may not have been sent. */
        INTENDED,
        /** Sent, and not shown by read-back yet. */
        SENT,
        /** The adapter says that it is on its way. */
        PENDING,
        /** Read-back showed it. */
        APPLIED,
        /** Refused, or never shown. */
        FAILED,
        /** Someone else had changed the cell. */
        CONFLICT,
        /** Withdrawn before it showed. */
        CANCELLED;

        /** Whether the controller is still working on it. */
        public boolean isOpen() {
            return this == INTENDED || this == SENT || this == PENDING;
        }
    }

    public static PowerWrite intend(long cycle, PowerChange change, Purpose purpose, long epoch, Instant at) {
        return new PowerWrite(
                cycle,
                new PowerChange(change.cell(), change.fromDbm(), change.toDbm()),
                purpose,
                Status.INTENDED,
                0,
                epoch,
                at,
                null,
                "");
    }

    public String cell() {
        return change.cell();
    }

    /** The write after one more attempt. */
    public PowerWrite attempted(Status result, @Nullable Instant showsBy, String why) {
        return new PowerWrite(cycle, change, purpose, result, attempts + 1, epoch, intendedAt, showsBy, why);
    }

    public PowerWrite waitingUntil(@Nullable Instant time) {
        return new PowerWrite(cycle, change, purpose, status, attempts, epoch, intendedAt, time, detail);
    }

    public PowerWrite closed(Status result, String why) {
        return new PowerWrite(cycle, change, purpose, result, attempts, epoch, intendedAt, null, why);
    }
}
