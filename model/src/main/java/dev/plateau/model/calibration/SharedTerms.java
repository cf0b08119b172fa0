package dev.plateau.model.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The two terms that all cells share. A poor link raises every load by the same factor, while unreported interference
 * raises most those whose weakest named neighbour is strong, and that tells them apart.
 *
 * @param linkEfficiency the share of Shannon's rate that links reach
 * @param unnamedNeighbours the unreported interference, in multiples of the weakest named neighbour
 */
record SharedTerms(double linkEfficiency, double unnamedNeighbours) {
    /** Two terms are well known from this many cells, which are spread evenly over the order of their residuals. */
    private static final int MOST_CELLS = 256;

    /** The counts of unnamed neighbours that are tried, from next to none to more than any network shows. */
    private static final double FEWEST_UNNAMED = 0.125;

    private static final double MOST_UNNAMED = 64;
    private static final double LADDER_RATIO = 1.3;

    /** Priors that decide where the loads cannot: Shannon's rate, and few unnamed neighbours. */
    private static final double LOG_EFFICIENCY_SPREAD = 0.2;

    private static final double USUAL_UNNAMED = 20;

    /** How far log loads stray from the shared terms even when nothing is noisy. */
    private static final double MISFIT_SPREAD = 0.03;

    /** Misfit is much the same in cells that are alike, so all cells together count as no more than this many. */
    private static final double INDEPENDENT_CELLS = 16;

    /** The most probable terms. Medians and a heavy-tailed loss keep a few odd cells from moving them. */
    static SharedTerms fit(List<Evidence> all, OptionalDouble knownEfficiency) {
        List<Evidence> sorted = all.stream()
                .sorted(Comparator.comparingDouble(Evidence::logExcess))
                .toList();
        int count = Math.min(all.size(), MOST_CELLS);
        List<Evidence> cells = IntStream.range(0, count)
                .mapToObj(place -> sorted.get((int) ((place + 0.5) * all.size() / count)))
                .toList();
        SharedTerms best = new SharedTerms(knownEfficiency.orElse(1), 0);
        double weight = Math.min(1, INDEPENDENT_CELLS / cells.size());
        double leastLoss = Double.POSITIVE_INFINITY;
        for (double unnamed = 0; unnamed <= MOST_UNNAMED && !cells.isEmpty(); unnamed = next(unnamed)) {
            double[] residuals = new double[cells.size()];
            for (int place = 0; place < residuals.length; place++) {
                residuals[place] = cells.get(place).residual(unnamed);
            }
            double logEfficiency =
                    knownEfficiency.isPresent() ? Math.log(knownEfficiency.getAsDouble()) : -median(residuals);
            double loss = unnamed / USUAL_UNNAMED + loss(logEfficiency, LOG_EFFICIENCY_SPREAD * LOG_EFFICIENCY_SPREAD);
            for (int place = 0; place < residuals.length; place++) {
                double variance =
                        MISFIT_SPREAD * MISFIT_SPREAD + cells.get(place).variance();
                loss += weight * loss(residuals[place] + logEfficiency, variance);
            }
            if (loss < leastLoss) {
                leastLoss = loss;
                best = new SharedTerms(Math.exp(logEfficiency), unnamed);
            }
        }
        return best;
    }

    private static double next(double unnamed) {
        return Math.max(FEWEST_UNNAMED, unnamed * LADDER_RATIO);
    }

    /** The negative log density of Student's t with three degrees of freedom, less its constant. */
    private static double loss(double residual, double variance) {
        return 2 * Math.log(1 + residual * residual / (3 * variance));
    }

    private static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
