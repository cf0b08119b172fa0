package dev.plateau.sim.radio;

import java.util.Map;

/** The offsets of all relations at one time. Immutable. */
public final class HandoverOffsets {
    /** The offset of a barred relation, which no level can overcome. */
    public static final float BARRED = Float.NEGATIVE_INFINITY;

    public static final HandoverOffsets NONE = new HandoverOffsets(Map.of());

    private final Map<Integer, Map<Integer, Float>> byCell;

    /** Takes each cell's offsets by neighbour. One that is left out is 0. */
    public HandoverOffsets(Map<Integer, Map<Integer, Float>> byCell) {
        this.byCell = byCell;
    }

    boolean isEmpty() {
        return byCell.isEmpty();
    }

    /** What the users of a cell add to each neighbour's level. */
    Map<Integer, Float> of(int cell) {
        return byCell.getOrDefault(cell, Map.of());
    }

    float between(int cell, int neighbour) {
        return of(cell).getOrDefault(neighbour, 0f);
    }
}
