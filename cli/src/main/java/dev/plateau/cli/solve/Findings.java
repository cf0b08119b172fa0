package dev.plateau.cli.solve;

import static dev.plateau.cli.solve.Text.format;

import dev.plateau.cli.Words;
import dev.plateau.model.Feasibility;
import dev.plateau.model.Network;
import dev.plateau.model.calibration.Calibration;
import dev.plateau.model.calibration.CellFit;
import dev.plateau.solver.planning.Coverage;
import dev.plateau.solver.planning.Distribution;
import java.util.ArrayList;
import java.util.List;

/** The passages that the summaries of solving and evaluating share. */
final class Findings {
    private static final int NAMED_CAUSES = 10;

    private Findings() {}

    static void size(Text text, String name, Network network) {
        text.line(format(
                "%s: %,d cells, %,d samples, %,d links",
                name, network.cellCount(), network.sampleCount(), network.linkCount()));
    }

    static String infeasible(Network network, Feasibility feasibility) {
        List<Integer> causes = feasibility.causes();
        List<String> names = new ArrayList<>();
        for (int cell : causes.subList(0, Math.min(NAMED_CAUSES, causes.size()))) {
            names.add(Text.safe(network.cell(cell).name()));
        }
        double radius = feasibility.spectralRadius();
        return format(
                "No powers can serve this demand. It must fall by more than %.1f%% (divide it by %.4g) for the loads to be"
                        + " finite. The cause is interference among %s%s.",
                100 * (1 - 1 / radius),
                radius,
                String.join(", ", names),
                causes.size() > names.size() ? " and " + (causes.size() - names.size()) + " more" : "");
    }

    static void overloaded(Text text, Network network, double[] loads) {
        double[] unservedKbps = Ranking.unservedKbps(network, loads);
        List<Integer> cells = Ranking.above(0, unservedKbps);
        text.table(
                List.of(format("Overloaded cells (%,d)", cells.size()), "load", "unserved kbit/s"),
                cells,
                cell -> List.of(network.cell(cell).name(), load(loads[cell]), format("%,.0f", unservedKbps[cell])));
    }

    static void coverage(Text text, Coverage coverage, boolean compare) {
        text.table(
                List.of("Coverage", "5th percentile", "median", "95th percentile"),
                List.of(
                        percentiles("RSRP, dBm", coverage.rsrpBeforeDbm(), coverage.rsrpAfterDbm(), compare),
                        percentiles("SINR, dB", coverage.sinrBeforeDb(), coverage.sinrAfterDb(), compare)),
                row -> row);
        if (compare) {
            text.line(format(
                            "  The strongest cell changes for %.1f%% of samples",
                            100 * coverage.strongestCellChangedShare())
                    + (coverage.handoverShare() > 0
                            ? format("; %.1f%% hand over.", 100 * coverage.handoverShare())
                            : "."));
        }
    }

    static void calibration(Text text, Network network, Calibration calibration) {
        text.gap();
        text.fact(
                "Calibration",
                "RMS error in load %.4f, from %.4f on the samples alone; link efficiency %.2f",
                calibration.rmsError(),
                calibration.rmsErrorBefore(),
                calibration.linkEfficiency());
        List<CellFit> fits = calibration.cells();
        double[] misfits = new double[fits.size()];
        for (int cell = 0; cell < misfits.length; cell++) {
            CellFit fit = fits.get(cell);
            misfits[cell] = Math.abs(fit.fittedLoad() - fit.measuredLoad().orElse(Double.NaN));
        }
        text.table(
                List.of("Worst fits", "measured", "samples alone", "fitted", "unreported", "basis"),
                Ranking.above(-1, misfits),
                cell -> fitRow(network.cell(cell).name(), fits.get(cell)));
    }

    static String load(double load) {
        return format("%.4f", load);
    }

    private static List<String> fitRow(String name, CellFit fit) {
        return List.of(
                name,
                load(fit.measuredLoad().orElseThrow()),
                load(fit.reportedLoad()),
                load(fit.fittedLoad()),
                format("%.0f%%", 100 * fit.unreportedShare()),
                Words.of(fit.basis()));
    }

    private static List<String> percentiles(String label, Distribution before, Distribution after, boolean compare) {
        List<String> row = new ArrayList<>(List.of(label));
        for (int percent : new int[] {5, 50, 95}) {
            row.add(format(compare ? "%.1f -> %.1f" : "%.1f", before.percentile(percent), after.percentile(percent)));
        }
        return row;
    }
}
