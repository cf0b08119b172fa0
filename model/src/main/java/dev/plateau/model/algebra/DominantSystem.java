package dev.plateau.model.algebra;

/**
 * The equations (diag(d) - A) x = b, where A has no negative entry and no row of it sums to as much as d. Such a matrix
 * needs no pivoting, and Gauss-Seidel sweeps converge on it. Several threads may solve one system at once.
 */
public interface DominantSystem {
    /** Up to this size, factorising is about as quick as iterating, and is exact. */
    int FACTORISE_UP_TO = 200;

    static DominantSystem of(double[] diagonal, SparseMatrix coupling, int threads) {
        return diagonal.length <= FACTORISE_UP_TO
                ? new DenseFactors(diagonal, coupling)
                : new KrylovSystem(diagonal, coupling, threads);
    }

    /** Returns an x whose residual is at most {@code tolerance} times b, or else the best x found. */
    double[] solve(double[] right, double tolerance);
}
