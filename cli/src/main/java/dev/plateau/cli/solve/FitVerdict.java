package dev.plateau.cli.solve;

import static dev.plateau.cli.report.Text.format;

import dev.plateau.model.calibration.Calibration;
import dev.plateau.model.calibration.CellFit;
import java.util.List;

/**
 * Whether a calibrated model deserves trust. Its error after fitting cannot say: with a term for each cell, any loads can
 * be fitted. So this asks how well the samples give the loads with one factor for all cells, and what that factor is.
 *
 * @param misfits by cell: how far the samples, times that factor, are from the measured load; NaN where none was fitted
 */
record FitVerdict(Grade grade, String summary, double[] misfits) {
    enum Grade {
        GOOD,
        POOR,
        /** Too few loads could be compared. */
        UNCHECKED
    }

    /** Two loads are fitted exactly by the two terms that cells share. */
    private static final int FEWEST_LOADS = 3;

    /** As a share of the mean load. Loads that have nothing to do with the samples give 0.5 or more. */
    private static final double POOR_MISFIT = 0.4;

    /** An RMS error in load that is as large as what a plan gains. */
    private static final double POOR_PERIOD_ERROR = 0.12;

    /** A packet-level LTE network reaches 0.3 of Shannon's rate, and four layers cannot reach more than 4. */
    private static final double LOWEST_EFFICIENCY = 0.1;

    private static final double HIGHEST_EFFICIENCY = 4;

    static FitVerdict of(Calibration calibration) {
        List<CellFit> fitted =
                calibration.cells().stream().filter(FitVerdict::isFitted).toList();
        double measured = fitted.stream().mapToDouble(FitVerdict::measuredLoad).sum();
        double factor =
                measured / fitted.stream().mapToDouble(CellFit::reportedLoad).sum();
        double[] misfits = calibration.cells().stream()
                .mapToDouble(fit -> isFitted(fit) ? misfit(fit, factor) : Double.NaN)
                .toArray();
        double squares = fitted.stream()
                .mapToDouble(fit -> Math.pow(misfit(fit, factor), 2))
                .sum();
        double relativeMisfit = Math.sqrt(squares * fitted.size()) / measured;
        double efficiency = calibration.linkEfficiency();
        if (factor < 1 / HIGHEST_EFFICIENCY) {
            return poor(
                    misfits,
                    "the measured loads are %.3g times lower than the samples give at Shannon's rate. Check the units of"
                            + " load and traffic",
                    1 / factor);
        } else if (!fitted.isEmpty() && efficiency < LOWEST_EFFICIENCY) {
            return poor(
                    misfits,
                    "links would have to reach only %.2g of Shannon's rate. Check the units of load and traffic",
                    efficiency);
        } else if (fitted.size() < FEWEST_LOADS) {
            return new FitVerdict(
                    Grade.UNCHECKED,
                    format(
                            "The model could not be checked. That takes %d cells with samples and a load under full, and"
                                    + " the case has %d.",
                            FEWEST_LOADS, fitted.size()),
                    misfits);
        } else if (relativeMisfit > POOR_MISFIT) {
            return poor(
                    misfits,
                    "the samples miss the measured loads by %.0f%% of the mean load. Check that loads and samples are of"
                            + " the same cells and hours",
                    100 * relativeMisfit);
        } else if (calibration.periodRmsError().orElse(0) > POOR_PERIOD_ERROR) {
            return poor(
                    misfits,
                    "from period to period it misses the measured loads by %.2f. Check that loads and traffic are of the"
                            + " same hours",
                    calibration.periodRmsError().orElseThrow());
        }
        return new FitVerdict(
                Grade.GOOD,
                format(
                        "The model fits: with one factor for all, the samples give the loads of %,d cells to within %.0f%%"
                                + " of the mean load. Links reach %.2f of Shannon's rate.",
                        fitted.size(), 100 * relativeMisfit, efficiency),
                misfits);
    }

    private static FitVerdict poor(double[] misfits, String reason, double figure) {
        return new FitVerdict(
                Grade.POOR,
                "The model fits badly, so do not trust its predictions: " + format(reason, figure) + ".",
                misfits);
    }

    private static boolean isFitted(CellFit fit) {
        return fit.basis() == CellFit.Basis.FITTED;
    }

    private static double misfit(CellFit fit, double factor) {
        return Math.abs(factor * fit.reportedLoad() - measuredLoad(fit));
    }

    private static double measuredLoad(CellFit fit) {
        return fit.measuredLoad().orElseThrow();
    }
}
