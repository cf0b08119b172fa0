package dev.plateau.model.algebra;

/** LU factors without pivoting, with each row in an array of its own so that the compiler vectorises the updates. */
final class DenseFactors implements DominantSystem {
    private final double[][] rows;

    DenseFactors(double[] diagonal, SparseMatrix coupling) {
        int size = diagonal.length;
        rows = new double[size][];
        for (int index = 0; index < size; index++) {
            double[] row = new double[size];
            row[index] = diagonal[index];
            for (int entry = coupling.rowStarts()[index]; entry < coupling.rowStarts()[index + 1]; entry++) {
                row[coupling.columns()[entry]] -= coupling.values()[entry];
            }
            int pivot = 0;
            for (; pivot + 4 <= index; pivot += 4) {
                eliminateFour(row, pivot);
            }
            for (; pivot < index; pivot++) {
                eliminate(row, pivot);
            }
            rows[index] = row;
        }
    }

    private void eliminate(double[] row, int pivot) {
        double[] pivotRow = rows[pivot];
        double factor = row[pivot] / pivotRow[pivot];
        row[pivot] = factor;
        for (int column = pivot + 1; column < row.length; column++) {
            row[column] -= factor * pivotRow[column];
        }
    }

    /** Rows are short, so starting a loop costs as much as running it. One loop serves four pivots. */
    private void eliminateFour(double[] row, int pivot) {
        double[] first = rows[pivot];
        double[] second = rows[pivot + 1];
        double[] third = rows[pivot + 2];
        double[] fourth = rows[pivot + 3];
        double a = row[pivot] / first[pivot];
        double b = (row[pivot + 1] - a * first[pivot + 1]) / second[pivot + 1];
        double c = (row[pivot + 2] - a * first[pivot + 2] - b * second[pivot + 2]) / third[pivot + 2];
        double d = (row[pivot + 3] - a * first[pivot + 3] - b * second[pivot + 3] - c * third[pivot + 3])
                / fourth[pivot + 3];
        row[pivot] = a;
        row[pivot + 1] = b;
        row[pivot + 2] = c;
        row[pivot + 3] = d;
        for (int column = pivot + 4; column < row.length; column++) {
            row[column] -= a * first[column] + b * second[column] + c * third[column] + d * fourth[column];
        }
    }

    @Override
    public double[] solve(double[] right, double tolerance) {
        double[] solution = right.clone();
        for (int index = 0; index < rows.length; index++) {
            solution[index] -= dot(rows[index], solution, 0, index);
        }
        for (int index = rows.length - 1; index >= 0; index--) {
            solution[index] =
                    (solution[index] - dot(rows[index], solution, index + 1, rows.length)) / rows[index][index];
        }
        return solution;
    }

    private static double dot(double[] row, double[] vector, int from, int to) {
        double sum = 0;
        for (int column = from; column < to; column++) {
            sum += row[column] * vector[column];
        }
        return sum;
    }
}
