package dev.plateau.sim;

/** What a write sets: the offset of a cell's relation to a neighbour, or with no neighbour the cell's power. */
record WriteTarget(int cell, int neighbour) {
    private static final int NO_NEIGHBOUR = -1;

    static WriteTarget powerOf(int cell) {
        return new WriteTarget(cell, NO_NEIGHBOUR);
    }

    boolean isPower() {
        return neighbour == NO_NEIGHBOUR;
    }
}
