package dev.plateau.model.algebra;

import java.util.Arrays;

/**
 * A preconditioner for diag(d) - A: one Gauss-Seidel sweep forwards and one back, over the strong entries of A alone.
 * Most entries are tiny, and would add cost but no accuracy.
 */
final class StrongCouplingSweep {
    /** Weaker couplings would cost a sweep more than they save in iterations. */
    private static final double STRONG_SHARE = 0.02;

    /** Only a first guess at the room needed: about two rings of neighbours. */
    private static final int USUAL_STRONG_ENTRIES = 12;

    private final double[] inverseDiagonal;
    private final SparseMatrix strongEntries;

    /** Where each row's entries pass the diagonal. Rows need only be mostly in order: this is an approximation. */
    private final int[] aboveStarts;

    StrongCouplingSweep(double[] diagonal, SparseMatrix coupling) {
        int size = diagonal.length;
        inverseDiagonal = new double[size];
        int[] rowStarts = new int[size + 1];
        int[] columns = new int[Math.min(coupling.columns().length, USUAL_STRONG_ENTRIES * size) + 1];
        float[] values = new float[columns.length];
        aboveStarts = new int[size];
        int count = 0;
        for (int row = 0; row < size; row++) {
            int first = coupling.rowStarts()[row];
            int end = coupling.rowStarts()[row + 1];
            if (count + end - first >= columns.length) {
                columns = Arrays.copyOf(columns, count + count / 2 + end - first + 1);
                values = Arrays.copyOf(values, columns.length);
            }
            float strong = (float) (STRONG_SHARE * diagonal[row]);
            for (int entry = first; entry < end; entry++) {
                // Written always and kept if strong, since a branch here would be mispredicted.
                columns[count] = coupling.columns()[entry];
                values[count] = coupling.values()[entry];
                count += Float.floatToRawIntBits(strong - values[count]) >>> 31;
            }
            int above = rowStarts[row];
            while (above < count && columns[above] < row) {
                above++;
            }
            aboveStarts[row] = above;
            rowStarts[row + 1] = count;
            inverseDiagonal[row] = 1 / diagonal[row];
        }
        strongEntries = new SparseMatrix(rowStarts, columns, values);
    }

    double[] apply(double[] residual) {
        int[] rowStarts = strongEntries.rowStarts();
        double[] guess = new double[residual.length];
        for (int row = 0; row < guess.length; row++) {
            double heard = strongEntries.entriesTimes(rowStarts[row], aboveStarts[row], guess);
            guess[row] = (residual[row] + heard) * inverseDiagonal[row];
        }
        for (int row = guess.length - 1; row >= 0; row--) {
            guess[row] +=
                    strongEntries.entriesTimes(aboveStarts[row], rowStarts[row + 1], guess) * inverseDiagonal[row];
        }
        return guess;
    }
}
