package dev.plateau.model.algebra;

import java.util.ArrayList;
import java.util.List;

/** Restarted generalised conjugate residuals, preconditioned by a symmetric Gauss-Seidel sweep. */
final class KrylovSystem implements DominantSystem {
    /** Each kept direction costs memory and a product. Newton's next step makes up for a solve that is cut short. */
    private static final int RESTART = 40;

    private static final int MAX_ITERATIONS = 400;

    private final double[] diagonal;
    private final SparseMatrix coupling;
    private final int threads;
    private final StrongCouplingSweep preconditioner;

    KrylovSystem(double[] diagonal, SparseMatrix coupling, int threads) {
        this.threads = threads;
        this.diagonal = diagonal;
        this.coupling = coupling;
        preconditioner = new StrongCouplingSweep(diagonal, coupling);
    }

    @Override
    public double[] solve(double[] right, double tolerance) {
        double[] solution = new double[right.length];
        double[] residual = right.clone();
        double goal = tolerance * Vectors.norm(right);
        List<double[]> directions = new ArrayList<>();
        List<double[]> images = new ArrayList<>();
        int iteration = 0;
        for (; iteration < MAX_ITERATIONS && Vectors.norm(residual) > goal; iteration++) {
            if (directions.size() == RESTART) {
                directions.clear();
                images.clear();
            }
            double[] direction = preconditioner.apply(residual);
            double[] image = coupling.times(direction, threads);
            for (int row = 0; row < image.length; row++) {
                image[row] = diagonal[row] * direction[row] - image[row];
            }
            for (int earlier = 0; earlier < images.size(); earlier++) {
                double overlap = Vectors.dot(image, images.get(earlier));
                Vectors.addScaled(image, -overlap, images.get(earlier));
                Vectors.addScaled(direction, -overlap, directions.get(earlier));
            }
            double length = Vectors.norm(image);
            if (!(length > 0)) {
                break;
            }
            Vectors.scale(image, 1 / length);
            Vectors.scale(direction, 1 / length);
            double step = Vectors.dot(residual, image);
            Vectors.addScaled(solution, step, direction);
            Vectors.addScaled(residual, -step, image);
            directions.add(direction);
            images.add(image);
        }
        return solution;
    }
}
