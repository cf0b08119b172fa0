package dev.plateau.adapter.sdk;

import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.SetpointResult;
import java.time.Instant;

/** The four things that can come of writing a parameter of a cell, or of one of its relations. */
public final class Results {
    private Results() {}

    /** The network accepted the value. */
    public static SetpointResult applied(String cellId) {
        return of(cellId, Outcome.OUTCOME_APPLIED, "").build();
    }

    /** The value is on its way, and has failed if read-back does not show it by the deadline. */
    public static SetpointResult pending(String cellId, Instant deadline, String detail) {
        return of(cellId, Outcome.OUTCOME_PENDING, detail)
                .setPendingDeadline(WireTime.timestamp(deadline))
                .build();
    }

    /** The network refused, nothing changed, and trying again would not help. */
    public static SetpointResult rejected(String cellId, String detail) {
        return of(cellId, Outcome.OUTCOME_REJECTED, detail).build();
    }

    /** A fault that may pass; the value may or may not have changed. */
    public static SetpointResult failed(String cellId, String detail) {
        return of(cellId, Outcome.OUTCOME_FAILED, detail).build();
    }

    /** A cell's result, as that of its relation to this neighbour. */
    public static SetpointResult towards(String neighbourId, SetpointResult result) {
        return result.toBuilder().setNeighbourId(neighbourId).build();
    }

    static SetpointResult.Builder of(String cellId, Outcome outcome, String detail) {
        return SetpointResult.newBuilder().setCellId(cellId).setOutcome(outcome).setDetail(detail);
    }
}
