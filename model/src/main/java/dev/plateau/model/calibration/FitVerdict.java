package dev.plateau.model.calibration;

import dev.plateau.model.calibration.CellFit.Basis;
import java.util.List;
import java.util.Locale;

/**
 * Whether a calibrated model deserves trust. Its error after fitting cannot say: with a term for each cell, any loads can
 * be fitted. So this asks how well the samples give the loads with one factor for all cells, and what that factor is.
 */
public final class FitVerdict {
    /** How far the model can be trusted. */
    public enum Grade {
        GOOD,
        /** A plan made on it may do harm. */
        POOR,
        /** Too few loads could be compared to say. */
        UNCHECKED
    }

    /** Two loads are fitted exactly by the two terms that cells share. */
    static final int FEWEST_LOADS = 3;

    /** A packet-level LTE network reaches 0.3 of Shannon's rate, and four layers cannot reach more than 4. */
    static final double LOWEST_EFFICIENCY = 0.1;

    private static final double HIGHEST_EFFICIENCY = 4;

    /** Shares of the cells with samples. With loads for fewer than the second, a plan would mostly be made blind. */
    private static final double CHECKED_SHARE = 0.5;

    private static final double POOR_SHARE = 0.25;

    /** As a share of the mean load. Loads that have nothing to do with the samples give 0.5 or more. */
    private static final double POOR_MISFIT = 0.4;

    /** An RMS error in load that is as large as what a plan gains. */
    private static final double POOR_PERIOD_ERROR = 0.12;

    private static final String CHECK_UNITS = "Check the units of load and traffic.";

    private final List<CellFit> cells;
    private final double factor;
    private final Finding finding;

    private record Finding(Grade grade, String reason, String remedy) {}

    FitVerdict(Calibration calibration) {
        cells = calibration.cells();
        List<CellFit> exact =
                cells.stream().filter(fit -> fit.basis() == Basis.FITTED).toList();
        factor = exact.stream().mapToDouble(FitVerdict::measuredLoad).sum()
                / exact.stream().mapToDouble(CellFit::reportedLoad).sum();
        finding = judge(calibration, exact.size());
    }

    public Grade grade() {
        return finding.grade;
    }

    /** The finding and its reason, as a sentence or two. */
    public String reason() {
        return finding.reason;
    }

    /** What to do about it, as a sentence; empty for a good fit. */
    public String remedy() {
        return finding.remedy;
    }

    /** The reason and the remedy. */
    public String summary() {
        return (reason() + " " + remedy()).strip();
    }

    /** How far a cell's samples, times the one factor, are from its measured load. NaN if it has not both. */
    public double misfit(int cell) {
        return misfit(cells.get(cell));
    }

    private double misfit(CellFit fit) {
        return switch (fit.basis()) {
            case FITTED -> Math.abs(measuredLoad(fit) - factor * fit.reportedLoad());
            case SATURATED -> Math.max(0, measuredLoad(fit) - factor * fit.reportedLoad());
            case NO_LOAD, NO_SAMPLES -> Double.NaN;
        };
    }

    /** The RMS misfit over the mean load; NaN if no load could be compared. */
    public double relativeMisfit() {
        List<CellFit> loaded = loaded();
        double squares =
                loaded.stream().mapToDouble(fit -> Math.pow(misfit(fit), 2)).sum();
        return Math.sqrt(squares * loaded.size())
                / loaded.stream().mapToDouble(FitVerdict::measuredLoad).sum();
    }

    private List<CellFit> loaded() {
        return cells.stream()
                .filter(fit -> fit.basis() == Basis.FITTED || fit.basis() == Basis.SATURATED)
                .toList();
    }

    private Finding judge(Calibration calibration, int exactCount) {
        long served =
                cells.stream().filter(fit -> fit.basis() != Basis.NO_SAMPLES).count();
        List<CellFit> loaded = loaded();
        double relativeMisfit = relativeMisfit();
        double efficiency = calibration.linkEfficiency();
        double periodError = calibration.periodRmsError().orElse(0);
        String fewLoads = format("only %,d of the %,d cells with samples have a usable load", loaded.size(), served);
        if (loaded.size() < POOR_SHARE * served) {
            return poor(fewLoads, "Add the other cells' loads.");
        } else if (factor < 1 / HIGHEST_EFFICIENCY) {
            return poor(
                    format(
                            "the measured loads are %.3g times lower than the samples give at Shannon's rate",
                            1 / factor),
                    CHECK_UNITS);
        } else if (exactCount > 0 && efficiency < LOWEST_EFFICIENCY) {
            return poor(format("links would have to reach only %.2g of Shannon's rate", efficiency), CHECK_UNITS);
        } else if (exactCount < FEWEST_LOADS) {
            return unchecked(format(
                    "that takes %d cells with samples and a load under full, and the case has %d",
                    FEWEST_LOADS, exactCount));
        } else if (relativeMisfit > POOR_MISFIT) {
            return poor(
                    format("the samples miss the measured loads by %.0f%% of the mean load", 100 * relativeMisfit),
                    "Check that loads and samples are of the same cells and hours.");
        } else if (periodError > POOR_PERIOD_ERROR) {
            return poor(
                    format("from period to period it misses the measured loads by %.2f", periodError),
                    "Check that loads and traffic are of the same hours.");
        } else if (loaded.size() < CHECKED_SHARE * served) {
            return unchecked(fewLoads);
        }
        return new Finding(
                Grade.GOOD,
                format(
                        "The model fits: with one factor for all, the samples give the loads of %,d cells to within %.0f%%"
                                + " of the mean load. Links reach %.2f of Shannon's rate.",
                        loaded.size(), 100 * relativeMisfit, efficiency),
                "");
    }

    private static Finding poor(String cause, String remedy) {
        return new Finding(Grade.POOR, "The model fits badly: " + cause + ".", remedy);
    }

    private static Finding unchecked(String cause) {
        return new Finding(
                Grade.UNCHECKED, "The model could not be checked: " + cause + ".", "Add loads of more cells or hours.");
    }

    private static double measuredLoad(CellFit fit) {
        return fit.measuredLoad().orElseThrow();
    }

    private static String format(String text, Object... values) {
        return String.format(Locale.ROOT, text, values);
    }
}
