package dev.plateau.sim.radio;

/** Keeps the few strongest of the cells that it is offered, strongest first. */
public final class Strongest {
    private final int[] cells;
    private final float[] levelsDb;
    private int size;

    public Strongest(int capacity) {
        cells = new int[capacity];
        levelsDb = new float[capacity];
    }

    public void clear() {
        size = 0;
    }

    /** Whether a cell at this level would be kept. */
    public boolean admits(float levelDb) {
        return size < cells.length || size > 0 && levelDb > levelsDb[size - 1];
    }

    public void offer(int cell, float levelDb) {
        if (!admits(levelDb)) {
            return;
        }
        size = Math.min(size + 1, cells.length);
        int rank = size - 1;
        for (; rank > 0 && levelDb > levelsDb[rank - 1]; rank--) {
            cells[rank] = cells[rank - 1];
            levelsDb[rank] = levelsDb[rank - 1];
        }
        cells[rank] = cell;
        levelsDb[rank] = levelDb;
    }

    public int size() {
        return size;
    }

    public int cell(int rank) {
        return cells[rank];
    }

    public float levelDb(int rank) {
        return levelsDb[rank];
    }
}
