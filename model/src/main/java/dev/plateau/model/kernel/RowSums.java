package dev.plateau.model.kernel;

/**
 * One cell's sums over its samples, and what goes into them. With H the interference and noise that a sample hears, S
 * its SINR and d its demand, they are
 *
 * <pre>
 * load         = Σ d / ln(1 + S)
 * pressure     = Σ v,    v = d S / ((1 + S) ln²(1 + S) H) = ∂load/∂H
 * gradient[k]  = Σ v g_k                                  = ∂load/∂radiated[k]
 * </pre>
 *
 * Powers are per resource block, and neighbours are named by slot. A sample at the top rate counts that rate.
 */
final class RowSums {
    /** A sample at the top rate keeps this share of its pressure, so that a cell of such samples still has a slope. */
    static final float PRESSURE_AT_TOP = 1e-7f;

    CellLinks links = CellLinks.NONE;
    double powerMw;
    double noiseMw;
    double topNats = Double.POSITIVE_INFINITY;
    final double[] radiatedMw;

    double load;
    double pressure;
    final double[] gradient;

    RowSums(int width) {
        radiatedMw = new double[width];
        gradient = new double[width];
    }
}
