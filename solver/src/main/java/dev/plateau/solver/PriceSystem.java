package dev.plateau.solver;

import dev.plateau.model.algebra.SparseMatrix;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.kernel.Linearisation;

/**
 * The linear system of one {@link LeastChange} step, J Θ Jᵀ λ = b. J is the Jacobian of log f - y in the log powers x and
 * log loads y, and the diagonal Θ says how readily each of them yields. Conjugate gradients solve it without forming it.
 */
final class PriceSystem {
    /** Only a guard: a rough solution still gives a useful step. */
    private static final int MAX_ITERATIONS = 1000;

    private final SparseMatrix coupling;
    private final SparseMatrix heardBy;
    private final int threads;
    private final double[] ownSlopes;
    private final double[] activitySlopes;

    PriceSystem(Linearisation tangent, double[] activitySlopes, int threads) {
        this.threads = threads;
        heardBy = tangent.coupling().transposed();
        coupling = tangent.coupling();
        ownSlopes = tangent.ownSlope();
        this.activitySlopes = activitySlopes;
    }

    /** Jᵀ λ: the gradients of the priced constraints in x and in y. */
    Pair gradients(double[] prices) {
        double[] byPower = heardBy.times(prices, threads);
        double[] byLoad = new double[prices.length];
        for (int place = 0; place < prices.length; place++) {
            byLoad[place] = activitySlopes[place] * byPower[place] - prices[place];
            byPower[place] -= ownSlopes[place] * prices[place];
        }
        return new Pair(byPower, byLoad);
    }

    /** J times moves in x and y: how far each constraint shifts. */
    double[] shift(Pair moves) {
        double[] radiated = new double[ownSlopes.length];
        for (int place = 0; place < radiated.length; place++) {
            radiated[place] = moves.power[place] + activitySlopes[place] * moves.load[place];
        }
        double[] shift = coupling.times(radiated, threads);
        for (int place = 0; place < shift.length; place++) {
            shift[place] -= ownSlopes[place] * moves.power[place] + moves.load[place];
        }
        return shift;
    }

    /** Solves until no residual is over {@code accuracy}. */
    double[] solve(Pair yields, double[] right, double accuracy) {
        double[] inverseDiagonal = inverseDiagonal(yields);
        double[] solution = new double[right.length];
        double[] residual = right.clone();
        double[] direction = new double[right.length];
        double energy = 1;
        int iteration = 0;
        for (; iteration < MAX_ITERATIONS && Vectors.maxAbs(residual) > accuracy; iteration++) {
            double[] scaled = Vectors.product(residual, inverseDiagonal);
            double nextEnergy = Vectors.dot(residual, scaled);
            Vectors.addScaled(scaled, nextEnergy / energy, direction);
            direction = scaled;
            energy = nextEnergy;
            Pair gradients = gradients(direction);
            double[] image = shift(new Pair(
                    Vectors.product(gradients.power, yields.power), Vectors.product(gradients.load, yields.load)));
            double step = energy / Vectors.dot(direction, image);
            Vectors.addScaled(solution, step, direction);
            Vectors.addScaled(residual, -step, image);
        }
        return solution;
    }

    private double[] inverseDiagonal(Pair yields) {
        double[] inverse = new double[ownSlopes.length];
        for (int row = 0; row < inverse.length; row++) {
            double sum = ownSlopes[row] * ownSlopes[row] * yields.power[row] + yields.load[row];
            for (int entry = coupling.rowStarts()[row]; entry < coupling.rowStarts()[row + 1]; entry++) {
                int column = coupling.columns()[entry];
                double slope = coupling.values()[entry];
                double activity = activitySlopes[column];
                sum += slope * slope * (yields.power[column] + activity * activity * yields.load[column]);
            }
            inverse[row] = 1 / sum;
        }
        return inverse;
    }

    /** One value for each cell's log power, and one for its log load. */
    record Pair(double[] power, double[] load) {}
}
