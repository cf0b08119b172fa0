package dev.plateau.sim;

import dev.plateau.proto.OfferedParameters;

/** What a write sets: one of {@link OfferedParameters}, of a cell or of its relation to a neighbour. */
record WriteTarget(String parameter, int cell, int neighbour) {
    private static final int NO_NEIGHBOUR = -1;

    static WriteTarget of(String parameter, int cell) {
        return new WriteTarget(parameter, cell, NO_NEIGHBOUR);
    }

    static WriteTarget powerOf(int cell) {
        return of(OfferedParameters.POWER, cell);
    }

    static WriteTarget offsetOf(int cell, int neighbour) {
        return new WriteTarget(OfferedParameters.OFFSET, cell, neighbour);
    }

    boolean isPower() {
        return parameter.equals(OfferedParameters.POWER);
    }

    boolean isOffset() {
        return neighbour != NO_NEIGHBOUR;
    }
}
