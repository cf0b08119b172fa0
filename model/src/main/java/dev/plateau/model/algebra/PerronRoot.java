package dev.plateau.model.algebra;

/**
 * The spectral radius of a matrix without negative entries, by shifted power iteration. For any positive x, the largest
 * ratio (Ax)_i / x_i bounds the radius from above (Collatz and Wielandt).
 *
 * @param radius an upper bound, within a millionth of the radius unless the iteration ran out
 * @param participation each row's share in the loop of feedback that sets the radius; the shares sum to 1
 */
public record PerronRoot(double radius, double[] participation) {
    /** A backstop for slow convergence. The upper bound found by then still holds. */
    private static final int MAX_ITERATIONS = 5000;

    /** The lower bound costs a product of its own. */
    private static final int CHECK_EVERY = 10;

    /** The matrix is in single precision. */
    private static final double TOLERANCE = 1e-6;

    /** A matrix without cycles has radius 0, which no relative tolerance reaches. */
    private static final double NEGLIGIBLE_RADIUS = 1e-9;

    /** The bounds divide by the vector's entries. */
    private static final double SMALLEST_ENTRY = 1e-200;

    /** Adding this share of the radius to the diagonal stops a pair of rows from passing the lead to and fro. */
    private static final double SHIFT = 0.4;

    public static PerronRoot of(SparseMatrix matrix) {
        double[] right = Vectors.filled(matrix.size(), 1);
        double[] left = right.clone();
        double upper = 0;
        for (int iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
            double[] image = matrix.times(right);
            upper = 0;
            for (int row = 0; row < right.length; row++) {
                upper = Math.max(upper, image[row] / right[row]);
            }
            if (upper < NEGLIGIBLE_RADIUS
                    || (iteration % CHECK_EVERY == 0
                            && lowerBound(matrix, right, image, upper) > upper * (1 - TOLERANCE))) {
                break;
            }
            right = advance(image, upper, right);
            left = advance(matrix.transposeTimes(left), upper, left);
        }
        double total = Vectors.dot(left, right);
        for (int row = 0; row < right.length; row++) {
            left[row] *= right[row] / total;
        }
        return new PerronRoot(upper, left);
    }

    private static double[] advance(double[] image, double radius, double[] vector) {
        Vectors.addScaled(image, SHIFT * radius, vector);
        double largest = Vectors.max(image);
        for (int row = 0; row < image.length; row++) {
            image[row] = Math.max(image[row] / largest, SMALLEST_ENTRY);
        }
        return image;
    }

    /** The smallest ratio within any set of rows bounds the radius from below. Take the rows that grow fastest. */
    private static double lowerBound(SparseMatrix matrix, double[] vector, double[] image, double upper) {
        double[] leading = new double[vector.length];
        for (int row = 0; row < vector.length; row++) {
            leading[row] = image[row] >= upper * (1 - TOLERANCE / 100) * vector[row] ? vector[row] : 0;
        }
        double lower = upper;
        for (int row = 0; row < vector.length; row++) {
            if (leading[row] > 0) {
                lower = Math.min(lower, matrix.rowTimes(row, leading) / leading[row]);
            }
        }
        return lower;
    }
}
