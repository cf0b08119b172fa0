package dev.plateau.cli.solve;

import static dev.plateau.cli.report.Text.format;
import static dev.plateau.cli.report.Text.several;

import dev.plateau.cli.Words;
import dev.plateau.cli.order.WorkOrder;
import dev.plateau.cli.report.Text;
import dev.plateau.model.Feasibility;
import dev.plateau.model.calibration.CellFit;
import dev.plateau.model.calibration.FitVerdict;
import dev.plateau.solver.Solution;
import dev.plateau.solver.planning.Coverage;
import dev.plateau.solver.planning.Distribution;
import dev.plateau.solver.planning.Forecast;
import dev.plateau.solver.planning.Headroom;
import dev.plateau.solver.planning.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A solve or an evaluation, told to a person: warnings, then figures, then the cells to look at first. */
final class Summary {
    private final Text text = new Text();
    private final CaseModel model;

    /** Whether there is an after to set beside the before. */
    private final boolean compare;

    private Summary(CaseModel model, List<String> warnings, boolean compare) {
        this.model = model;
        this.compare = compare;
        text.line(model.input().name() + ": " + model.size());
        warnings.forEach(warning -> text.line("WARNING: " + warning));
    }

    static String of(Solved solved) {
        Summary summary = new Summary(solved.model(), solved.warnings(), solved.hasPlan());
        Plan plan = solved.plan();
        summary.text.line(solved.status() + ": " + solved.verdict());
        plan.feasibility().ifPresent(summary::causes);
        solved.prediction().ifPresent(prediction -> {
            summary.figures(prediction);
            if (solved.hasPlan()) {
                summary.planFigures(solved, prediction);
            }
            summary.changes(solved.order());
            summary.cells(prediction);
            solved.analysis().ifPresent(analysis -> AdviceText.addTo(summary.text, analysis, summary.model));
            prediction.coverage().ifPresent(summary::coverage);
        });
        summary.calibration();
        return summary.text
                .gap()
                .line(format("Solved in %.3f s, %,d passes.", solved.solveSeconds(), plan.passes()))
                .toString();
    }

    static String of(Prediction prediction, List<String> warnings, boolean hasPlan) {
        Summary summary = new Summary(prediction.model(), warnings, hasPlan);
        summary.figures(prediction);
        summary.cells(prediction);
        prediction.coverage().ifPresent(summary::coverage);
        summary.calibration();
        return summary.text.toString();
    }

    static String ofInfeasible(CaseModel model, Feasibility feasibility) {
        Summary summary = new Summary(model, model.warnings(), false);
        summary.text.line(Findings.infeasible(feasibility));
        summary.causes(feasibility);
        return summary.text.toString();
    }

    private void causes(Feasibility feasibility) {
        text.gap().line("Cells that cause it, the most involved first:");
        text.list(feasibility.causes().stream().map(model::name).toList());
    }

    private void figures(Prediction prediction) {
        Forecast before = prediction.before();
        Forecast after = prediction.after();
        Prediction.EdgeShares edge = prediction.edge();
        text.gap().line("The model predicts:").fact("Peak load", "%s", pair("%.4f", before.peak(), after.peak()));
        text.fact(
                "Congested",
                "%s %s over load 0.8",
                pair("%,.0f", before.congested(), after.congested()),
                model.periods().isPresent() ? "cell-periods" : "cells");
        if (Double.isFinite(after.throughputKbps())) {
            text.fact(
                    "User throughput",
                    "%s Mbit/s",
                    pair("%,.1f", before.throughputKbps() / 1000, after.throughputKbps() / 1000));
        }
        text.fact(
                "Edge traffic",
                "%s under an SINR of %s dB at full load",
                pair("%.1f%%", 100 * edge.before(), 100 * edge.after()),
                Findings.plain(edge.sinrDb()));
        if (compare) {
            text.fact("Radiated power", "%.1f%% of the present", 100 * prediction.energyRatio());
        }
        energy(EnergyDocument.of(prediction));
    }

    private void energy(EnergyDocument energy) {
        text.fact(
                "Energy",
                "%s kWh in %s h%s, %s",
                pair("%,.1f", energy.energyBeforeKwh(), energy.energyKwh()),
                Findings.plain(energy.energyHours()),
                compare ? format(" (%+.1f%%)", 100 * (energy.energyKwh() / energy.energyBeforeKwh() - 1)) : "",
                model.energy().basisInWords());
        if (!energy.sleep().isEmpty()) {
            text.fact(
                    "Sleep",
                    "%s, for %.0f hours a week on average",
                    several(energy.sleep().size(), "cell"),
                    energy.sleep().stream()
                            .mapToInt(EnergyDocument.Sleeper::weeklyHours)
                            .average()
                            .orElse(0));
        }
    }

    private void planFigures(Solved solved, Prediction prediction) {
        Plan plan = solved.plan();
        solved.range()
                .ifPresent(range -> text.fact(
                        "Likely gain",
                        "peak %s, congested %s, throughput %s",
                        Findings.range(range.peak()),
                        Findings.range(range.congested()),
                        Findings.range(range.throughput())));
        text.gap()
                .fact(
                        "Cells changed",
                        "%,d of %,d%s",
                        plan.cellsChanged(),
                        model.network().cellCount(),
                        plan.totalChangeDb() > 0
                                ? format(", with %,.1f dB of power in all", plan.totalChangeDb())
                                : "");
        if (prediction.offsetCount() > 0) {
            text.fact(
                    "Offsets",
                    "on %s, which changes %s",
                    several(prediction.offsetCount(), "cell"),
                    several(solved.relationsChanged(), "relation"));
        }
        plan.targetPeak().ifPresent(target -> text.fact("Target", "%.4f", target));
        if (plan.provenLowerBound().orElse(0) > 0) {
            text.fact("Lower bound", "%.4f", plan.lowerBound());
        }
        plan.cost()
                .ifPresent(cost -> text.fact(
                        "Cost",
                        "%.4f%s",
                        cost,
                        plan.costBound().isPresent()
                                ? format(
                                        "; no plan is under %.4f",
                                        plan.costBound().getAsDouble())
                                : ""));
        solved.peakWithFixedBorders()
                .ifPresent(peak -> text.fact("Without handovers", "a peak of %.4f would be possible", peak));
        plan.bindingLimits().forEach(limit -> text.fact("Held back by", "%s", Findings.binding(limit, model)));
        solved.analysis().flatMap(Analysis::headroom).ifPresent(this::headroom);
    }

    private void changes(WorkOrder order) {
        text.table(
                List.of(format("Changes (%,d rows)", order.steps().size()), "lever", "by", "share of the gain"),
                order.entries(),
                entry -> {
                    WorkOrder.Step first = entry.steps().get(0);
                    return List.of(
                            first.cell() + (first.neighbour().isEmpty() ? "" : " to " + first.neighbour()),
                            entry.lever().id(),
                            format("%+.1f", first.change()),
                            Double.isNaN(entry.share()) ? "" : format("%.0f%%", 100 * entry.share()));
                });
    }

    private void headroom(Headroom headroom) {
        if (Double.isFinite(headroom.present())) {
            text.fact(
                    "Headroom",
                    "the peak is 1 at %.2f times this traffic, or at %.2f times with the best settings found",
                    headroom.present(),
                    headroom.optimised());
        }
    }

    private void cells(Prediction prediction) {
        Forecast before = prediction.before();
        Forecast after = prediction.after();
        double[] loadsBefore = before.highestLoads();
        double[] loads = after.highestLoads();
        text.table(
                List.of("Busiest cells", "load", model.periods().isPresent() ? "worst period before" : ""),
                above(0, cell -> loadsBefore[cell]),
                cell -> List.of(
                        model.name(cell),
                        pair("%.4f", loadsBefore[cell], loads[cell]),
                        start(before, before.worstPeriod(cell))));
        List<Overload> overloads = prediction.overloads();
        text.table(
                List.of(format("Overloaded cells (%,d)", overloads.size()), "load", "unserved kbit/s"),
                overloads,
                cell -> List.of(
                        model.name(cell.cell()),
                        pair("%.4f", cell.loadBefore(), cell.load()),
                        format("%,.0f", cell.unservedKbps())));
        List<Integer> worse = model.periods().isPresent() ? prediction.worsenedPeriods() : List.of();
        text.table(
                List.of(format("Busy periods made worse (%,d)", worse.size()), "peak"),
                worse,
                period -> List.of(start(after, period), pair("%.4f", before.peak(period), after.peak(period))));
        text.table(
                List.of("Deepest cuts", "dBm", "cut, dB"),
                above(Solution.CHANGED_FROM_DB, cell -> -prediction.changeDb(cell)),
                cell -> List.of(
                        model.name(cell),
                        pair(
                                "%.2f",
                                model.network().cell(cell).powerDbm(),
                                prediction.settings().powerDbm(cell)),
                        format("%.2f", -prediction.changeDb(cell))));
        text.table(
                List.of("Largest offsets", "dB"),
                above(0, cell -> Math.abs(prediction.settings().offsetDb(cell))),
                cell -> List.of(
                        model.name(cell), format("%+.0f", prediction.settings().offsetDb(cell))));
    }

    private void coverage(Coverage coverage) {
        text.table(
                List.of("Coverage", "5th percentile", "median", "95th percentile"),
                List.of(
                        percentiles("RSRP, dBm", coverage.rsrpBeforeDbm(), coverage.rsrpAfterDbm()),
                        percentiles("SINR, dB", coverage.sinrBeforeDb(), coverage.sinrAfterDb())),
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

    private void calibration() {
        model.planner().calibration().ifPresent(calibration -> {
            FitVerdict verdict = calibration.verdict();
            text.gap().fact("Calibration", "%s", verdict.summary());
            text.table(
                    List.of("Worst fits", "measured", "samples alone", "fitted", "unreported", "basis"),
                    above(-1, cell -> verdict.misfit(cell)),
                    cell -> fitRow(model.name(cell), calibration.cells().get(cell)));
        });
    }

    private static List<String> fitRow(String name, CellFit fit) {
        return List.of(
                name,
                format("%.4f", fit.measuredLoad().orElseThrow()),
                format("%.4f", fit.reportedLoad()),
                format("%.4f", fit.fittedLoad()),
                format("%.0f%%", 100 * fit.unreportedShare()),
                Words.of(fit.basis()));
    }

    private List<String> percentiles(String label, Distribution before, Distribution after) {
        List<String> row = new ArrayList<>(List.of(label));
        for (int percent : new int[] {5, 50, 95}) {
            row.add(pair("%.1f", before.percentile(percent), after.percentile(percent)));
        }
        return row;
    }

    private String pair(String pattern, double before, double after) {
        return compare ? format(pattern + " -> " + pattern, before, after) : format(pattern, before);
    }

    /** The cells whose score is above the floor, the highest first. */
    private List<Integer> above(double floor, IntToDoubleFunction score) {
        return IntStream.range(0, model.network().cellCount())
                .filter(cell -> score.applyAsDouble(cell) > floor)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> -score.applyAsDouble(cell)))
                .toList();
    }

    private static String start(Forecast forecast, int period) {
        return forecast.start(period).map(Findings::time).orElse("");
    }
}
