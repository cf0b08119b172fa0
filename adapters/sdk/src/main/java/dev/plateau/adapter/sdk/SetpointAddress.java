package dev.plateau.adapter.sdk;

import dev.plateau.ran.v1.ParameterSetpoint;
import dev.plateau.ran.v1.SetpointResult;

/** Where a parameter has a value: on a cell if the neighbour is empty, and otherwise on one of its relations. */
record SetpointAddress(String cellId, String neighbourId) {
    /** An error travels in an HTTP header, which has little room. */
    private static final int MAX_QUOTED_CHARS = 512;

    static SetpointAddress of(ParameterSetpoint setpoint) {
        return new SetpointAddress(setpoint.getCellId(), setpoint.getNeighbourId());
    }

    static SetpointAddress of(SetpointResult result) {
        return new SetpointAddress(result.getCellId(), result.getNeighbourId());
    }

    static String quoted(String name) {
        return "\"" + (name.length() <= MAX_QUOTED_CHARS ? name : name.substring(0, MAX_QUOTED_CHARS) + "...") + "\"";
    }

    @Override
    public String toString() {
        return neighbourId.isEmpty()
                ? "cell " + quoted(cellId)
                : "the relation from " + quoted(cellId) + " to " + quoted(neighbourId);
    }
}
