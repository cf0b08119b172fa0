package dev.plateau.controller.decision;

import java.util.Arrays;

/** One cycle's setpoints, what they should bring, and where they lead. Immutable; arrays have one entry a cell. */
public final class Move {
    private final Outlook step;
    private final Outlook goal;
    private final boolean empty;
    private final String reason;

    Move(double[] presentDbm, Outlook step, Outlook goal, String reason) {
        this.step = step;
        this.goal = goal;
        this.reason = reason;
        empty = Arrays.equals(presentDbm, step.powersDbm());
    }

    /** Allowed powers within the step cap. A cell that stays has exactly its present power. */
    public double[] powersDbm() {
        return step.powersDbm().clone();
    }

    /** The loads predicted after the move. */
    public double[] loads() {
        return step.loads().clone();
    }

    public double peak() {
        return step.peak();
    }

    /** Where further moves lead. A local search sees only one step ahead, and its goal is that step. */
    public double[] goalDbm() {
        return goal.powersDbm().clone();
    }

    /** Whether every cell stays. */
    public boolean isEmpty() {
        return empty;
    }

    /** Why it moves or holds, in one sentence. */
    public String reason() {
        return reason;
    }

    /** Powers, the loads predicted for them, and the highest of those among cells with samples. */
    record Outlook(double[] powersDbm, double[] loads, double peak) {}
}
