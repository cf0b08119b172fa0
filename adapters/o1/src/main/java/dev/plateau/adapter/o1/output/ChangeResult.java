package dev.plateau.adapter.o1.output;

import java.util.Optional;

/** What became of one change. */
public record ChangeResult(Kind kind, String detail) {
    public static final ChangeResult DONE = new ChangeResult(Kind.DONE, "");

    /** The ends that a change can come to. */
    public enum Kind {
        /** Read-back shows the value. */
        DONE,
        /** Handed over, but not yet seen in the network. */
        PENDING,

        /** The network said no, and would again. */
        REFUSED,
        /** The network was busy, out of reach or did not do as it said. Trying again may work. */
        UNAVAILABLE
    }

    public static ChangeResult unavailable(String detail) {
        return new ChangeResult(Kind.UNAVAILABLE, detail);
    }

    /** Why a change must not be sent to a knob that reads as it does; empty if it may be. */
    public static Optional<ChangeResult> obstacle(AttributeChange change, AttributeReading present) {
        if (present.permission() != AttributeReading.Permission.FREE) {
            return Optional.of(new ChangeResult(Kind.REFUSED, "the relation forbids handovers or load balancing"));
        }
        if (present.value().isEmpty()) {
            return Optional.of(unavailable(present.problem()));
        }
        return present.shows(change.from()) || present.shows(change.to())
                ? Optional.empty()
                : Optional.of(
                        unavailable("someone changed the knob from " + change.from() + " to " + present + " just now"));
    }
}
