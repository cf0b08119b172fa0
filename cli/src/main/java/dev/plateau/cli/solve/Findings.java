package dev.plateau.cli.solve;

import static dev.plateau.cli.report.Text.format;

import dev.plateau.cli.Words;
import dev.plateau.cli.report.Text;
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
    private Findings() {}

    static String size(Network network) {
        return format(
                "%,d cells, %,d samples, %,d links", network.cellCount(), network.sampleCount(), network.linkCount());
    }

    static String infeasible(Feasibility feasibility) {
        double radius = feasibility.spectralRadius();
        return format(
                "No powers can serve this demand. It must fall by more than %.1f%% (divide it by %.4g) for the loads to be"
                        + " finite. The cause is interference among %,d cells.",
                100 * (1 - 1 / radius), radius, feasibility.causes().size());
    }

    static void causes(Text text, Network network, Feasibility feasibility) {
        text.gap().line("Cells that cause it, the most involved first:");
        text.list(feasibility.causes().stream()
                .map(cell -> network.cell(cell).name())
                .toList());
    }

    static void overloaded(Text text, List<Overload> overloads) {
        text.table(
                List.of(format("Overloaded cells (%,d)", overloads.size()), "load before", "load", "unserved kbit/s"),
                overloads,
                cell -> List.of(
                        cell.cell(), load(cell.loadBefore()), load(cell.load()), format("%,.0f", cell.unservedKbps())));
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
        FitVerdict verdict = FitVerdict.of(calibration);
        text.gap().fact("Calibration", "%s", verdict.summary());
        List<CellFit> fits = calibration.cells();
        text.table(
                List.of("Worst fits", "measured", "samples alone", "fitted", "unreported", "basis"),
                Ranking.above(-1, verdict.misfits()),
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
