package dev.plateau.controller.cycle;

import dev.plateau.controller.ran.AdapterException;

/** There is no period that can be used. The message is the reason that history gives. */
final class Obstacle extends RuntimeException {
    final int rejectedValues;

    /** The feed is overdue by the adapter's own clock, so there is no need to wait before calling it a stall. */
    final boolean overdue;

    private Obstacle(String reason, int rejectedValues, boolean overdue) {
        super(reason);
        this.rejectedValues = rejectedValues;
        this.overdue = overdue;
    }

    static Obstacle unreachable(AdapterException cause) {
        return new Obstacle("Cannot use " + cause.getMessage() + ".", 0, false);
    }

    static Obstacle implausible(String reason) {
        return new Obstacle(reason, 1, false);
    }

    static Obstacle overdue(String reason) {
        return new Obstacle(reason, 0, true);
    }

    /** The controller's own failure, which is a stall at once. */
    static Obstacle failure(Throwable cause) {
        return new Obstacle(Faults.describe(cause), 0, true);
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
