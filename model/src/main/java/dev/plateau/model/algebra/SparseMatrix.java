package dev.plateau.model.algebra;

import dev.plateau.model.kernel.Workers;

/** A square matrix in compressed rows. Single precision halves the memory that a product has to read. */
public record SparseMatrix(int[] rowStarts, int[] columns, float[] values) {
    /** Long enough to hand to a thread, and short enough to balance. */
    private static final int ENTRIES_A_TASK = 30_000;

    public int size() {
        return rowStarts.length - 1;
    }

    /** The product of one row with a vector. */
    public double rowTimes(int row, double[] vector) {
        return entriesTimes(rowStarts[row], rowStarts[row + 1], vector);
    }

    double entriesTimes(int first, int end, double[] vector) {
        double even = 0;
        double odd = 0;
        int entry = first;
        for (; entry < end - 1; entry += 2) {
            even += values[entry] * vector[columns[entry]];
            odd += values[entry + 1] * vector[columns[entry + 1]];
        }
        return entry < end ? even + odd + values[entry] * vector[columns[entry]] : even + odd;
    }

    public double[] times(double[] vector) {
        return times(vector, 1);
    }

    public double[] times(double[] vector, int threads) {
        double[] product = new double[size()];
        int rows = (int) Math.max(1, (long) size() * ENTRIES_A_TASK / Math.max(1, rowStarts[size()]));
        Workers.run(threads, (size() + rows - 1) / rows, (worker, task) -> {
            for (int row = task * rows, end = Math.min(size(), row + rows); row < end; row++) {
                product[row] = rowTimes(row, vector);
            }
        });
        return product;
    }

    public double[] transposeTimes(double[] vector) {
        double[] product = new double[size()];
        for (int row = 0; row < product.length; row++) {
            double factor = vector[row];
            for (int entry = rowStarts[row], end = rowStarts[row + 1]; entry < end; entry++) {
                product[columns[entry]] += values[entry] * factor;
            }
        }
        return product;
    }

    /** Each entry times its row's factor and its column's. */
    public SparseMatrix scaled(double[] rowFactors, double[] columnFactors) {
        float[] scaled = new float[rowStarts[size()]];
        for (int row = 0; row < size(); row++) {
            for (int entry = rowStarts[row], end = rowStarts[row + 1]; entry < end; entry++) {
                scaled[entry] = (float) (values[entry] * rowFactors[row] * columnFactors[columns[entry]]);
            }
        }
        return new SparseMatrix(rowStarts, columns, scaled);
    }

    public SparseMatrix transposed() {
        int count = rowStarts[size()];
        int[] starts = new int[size() + 1];
        for (int entry = 0; entry < count; entry++) {
            starts[columns[entry] + 1]++;
        }
        for (int column = 0; column < size(); column++) {
            starts[column + 1] += starts[column];
        }
        SparseMatrix result = new SparseMatrix(starts, new int[count], new float[count]);
        int[] next = starts.clone();
        for (int row = 0; row < size(); row++) {
            for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
                int at = next[columns[entry]]++;
                result.columns[at] = row;
                result.values[at] = values[entry];
            }
        }
        return result;
    }
}
