package dev.plateau.model.kernel;

import java.util.Arrays;

/** The cells with demand that interference joins, numbered from 0, and the shape of their coupling matrix. */
final class Component {
    static final int OUTSIDE = -1;

    /** A task of about this many links is long enough to hand to a thread, and short enough to balance. */
    private static final long LINKS_PER_TASK = 40_000;

    final int[] cells;
    final int[] rowStarts;

    /** A heard cell without demand radiates a constant, so its entry points at the diagonal and stays 0. */
    final int[] columns;

    /** For each entry, the heard cell's index in the network. */
    final int[] heardCells;

    final int[] taskStarts;
    final long linkCount;

    Component(int[] cells, int[] placeOf, CellLinks[] links, int[][] heard) {
        this.cells = cells;
        rowStarts = new int[cells.length + 1];
        for (int row = 0; row < cells.length; row++) {
            rowStarts[row + 1] = Math.addExact(rowStarts[row], heard[cells[row]].length);
        }
        columns = new int[rowStarts[cells.length]];
        heardCells = new int[columns.length];
        int[] starts = new int[cells.length + 1];
        int tasks = 0;
        long total = 0;
        long handedOut = 0;
        for (int row = 0; row < cells.length; row++) {
            int entry = rowStarts[row];
            for (int other : heard[cells[row]]) {
                heardCells[entry] = other;
                columns[entry++] = placeOf[other] == OUTSIDE ? row : placeOf[other];
            }
            total += links[cells[row]].linkCount();
            if (total - handedOut >= LINKS_PER_TASK || row == cells.length - 1) {
                starts[++tasks] = row + 1;
                handedOut = total;
            }
        }
        taskStarts = Arrays.copyOf(starts, tasks + 1);
        linkCount = total;
    }
}
