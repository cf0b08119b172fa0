package dev.plateau.cli.solve;

import dev.plateau.cli.Json;
import dev.plateau.cli.order.WorkOrder;
import dev.plateau.cli.report.ReportFrame;
import dev.plateau.cli.report.ReportFrame.Tone;
import dev.plateau.cli.report.ReportPage;
import dev.plateau.model.Cell;
import dev.plateau.model.calibration.FitVerdict;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.planning.Coverage;
import dev.plateau.solver.planning.Distribution;
import dev.plateau.solver.planning.Forecast;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What the report's script draws: the result as {@code --json} gives it, and the series behind the charts. */
final class PlanReport {
    /** As many named rows as fit on a page. */
    private static final int HEAT_MAP_CELLS = 60;

    private PlanReport() {}

    static void write(Path file, Solved solved, Optional<WorkOrder> order) {
        CaseModel model = solved.model();
        Json cells = cells(model.network().cells());
        Json data = new Json().put("result", ResultJson.of(solved)).put("cells", cells);
        solved.prediction().ifPresent(prediction -> addPrediction(data, cells, prediction));
        solved.analysis().ifPresent(analysis -> addAnalysis(data, analysis));
        data.put("lowerBound", solved.plan().provenLowerBound())
                .put(
                        "relations",
                        solved.order().entries().stream()
                                .flatMap(entry -> entry.steps().stream())
                                .filter(step -> step.parameter().startsWith(Lever.OFFSET.parameter()))
                                .map(step -> step(step)
                                        .put("neighbour", step.neighbour())
                                        .put("change", step.change()))
                                .toList());
        solved.range()
                .ifPresent(gain -> data.put(
                        "ranges",
                        new Json()
                                .put("peak", Findings.range(gain.peak()))
                                .put("congested", Findings.range(gain.congested()))
                                .put("throughput", Findings.range(gain.throughput()))));
        order.ifPresent(steps -> data.put(
                "order",
                steps.steps().stream()
                        .filter(step -> step.neighbour().isEmpty())
                        .map(PlanReport::step)
                        .toList()));

        String marks =
                (model.isPredicted() ? " (predicted)" : "") + (model.supposed().isEmpty() ? "" : " (what-if)");
        String status = solved.status().toString().replace('_', ' ');
        ReportFrame frame = new ReportFrame(
                model.input().name() + marks,
                status,
                tone(solved),
                solved.verdict(),
                solved.warnings(),
                basis(solved, order));
        ReportPage.PLAN.write(file, frame, data);
    }

    /** A status speaks only of the model. It is green when nothing casts doubt on that, or on the plan. */
    private static Tone tone(Solved solved) {
        return switch (solved.status()) {
            case OPTIMAL, FEASIBLE -> solved.warnings().isEmpty() ? Tone.GOOD : Tone.DOUBTFUL;
            case TARGET_UNREACHABLE, NO_GAIN, NOT_CONVERGED -> Tone.DOUBTFUL;
            case OVERLOADED, BAD_FIT, INFEASIBLE -> Tone.BAD;
        };
    }

    private static Map<String, List<String>> basis(Solved solved, Optional<WorkOrder> order) {
        CaseModel model = solved.model();
        List<String> assumptions = new ArrayList<>(model.assumptions());
        assumptions.add("Every figure is the model's prediction for the downlink, with traffic like this case's.");
        Map<String, List<String>> basis = new LinkedHashMap<>();
        basis.put(
                "Data",
                List.of(
                        model.size() + ".",
                        model.fit().map(FitVerdict::summary).orElse("No measured load was fitted.")));
        basis.put(
                "What-if",
                model.supposed().stream()
                        .map(clause -> "Suppose that " + clause + ".")
                        .toList());
        basis.put("Limits", solved.terms());
        basis.put(
                "Held back by",
                solved.plan().bindingLimits().stream()
                        .map(limit -> Findings.binding(limit, model) + ".")
                        .toList());
        basis.put("Assumptions", assumptions);
        basis.put("Work order", order.map(WorkOrder::cautions).orElse(List.of()));
        basis.put(
                "Notes", model.input().notes().stream().map(note -> note + ".").toList());
        return basis;
    }

    /** One array for each column, which keeps the page small. */
    private static Json cells(List<Cell> cells) {
        return new Json()
                .put("name", cells.stream().map(Cell::name).toList())
                .put("carrier", cells.stream().map(Cell::carrier).toList())
                .put("powerBefore", column(cells, Cell::powerDbm))
                .put("east", column(cells, cell -> cell.eastM().orElse(Double.NaN)))
                .put("north", column(cells, cell -> cell.northM().orElse(Double.NaN)))
                .put("latitude", column(cells, cell -> cell.latitudeDeg().orElse(Double.NaN)))
                .put("longitude", column(cells, cell -> cell.longitudeDeg().orElse(Double.NaN)))
                .put("azimuth", column(cells, cell -> cell.azimuthDeg().orElse(Double.NaN)));
    }

    private static void addPrediction(Json data, Json cells, Prediction prediction) {
        cells.put("power", rounded(prediction.settings().powersDbm()))
                .put("changed", prediction.changedCells())
                .put("loadBefore", rounded(prediction.before().highestLoads()))
                .put("load", rounded(prediction.after().highestLoads()));
        if (prediction.offsetCount() > 0) {
            cells.put("offset", prediction.settings().offsetsDb());
        }
        if (prediction.after().periodCount() > 1) {
            data.put("periods", periods(prediction.before(), prediction.after()));
        }
        prediction.coverage().ifPresent(coverage -> data.put("coverage", curves(coverage)));
    }

    private static void addAnalysis(Json data, Analysis analysis) {
        data.put("cures", analysis.advice().stream().map(Findings::cure).toList())
                .put(
                        "tradeOff",
                        analysis.tradeOff().stream()
                                .map(point ->
                                        new Json().put("peak", point.peak()).put("change", point.totalChangeDb()))
                                .toList());
    }

    private static Json periods(Forecast before, Forecast after) {
        double[] loadsBefore = before.highestLoads();
        double[] loads = after.highestLoads();
        List<Integer> busiest = IntStream.range(0, loads.length)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> -Math.max(loadsBefore[cell], loads[cell])))
                .limit(HEAT_MAP_CELLS)
                .toList();
        return new Json()
                .put(
                        "starts",
                        IntStream.range(0, after.periodCount())
                                .mapToObj(after::start)
                                .toList())
                .put("cells", busiest)
                .put("before", heat(before, busiest))
                .put("after", heat(after, busiest));
    }

    /** Loads in whole percent. */
    private static Json heat(Forecast forecast, List<Integer> cells) {
        return new Json()
                .put(
                        "peaks",
                        rounded(IntStream.range(0, forecast.periodCount())
                                .mapToDouble(forecast::peak)
                                .toArray()))
                .put(
                        "percent",
                        cells.stream()
                                .map(cell -> IntStream.range(0, forecast.periodCount())
                                        .mapToObj(period -> Math.round(100 * forecast.load(period, cell)))
                                        .toList())
                                .toList());
    }

    private static Json step(WorkOrder.Step step) {
        return new Json()
                .put("cell", step.cell())
                .put("parameter", step.parameter())
                .put("from", step.from())
                .put("to", step.to());
    }

    private static Json curves(Coverage coverage) {
        return new Json()
                .put("rsrpBefore", percentiles(coverage.rsrpBeforeDbm()))
                .put("rsrp", percentiles(coverage.rsrpAfterDbm()))
                .put("sinrBefore", percentiles(coverage.sinrBeforeDb()))
                .put("sinr", percentiles(coverage.sinrAfterDb()));
    }

    private static double[] percentiles(Distribution distribution) {
        return rounded(IntStream.rangeClosed(0, 100)
                .mapToDouble(distribution::percentile)
                .toArray());
    }

    private static double[] column(List<Cell> cells, ToDoubleFunction<Cell> value) {
        return rounded(cells.stream().mapToDouble(value).toArray());
    }

    private static double[] rounded(double[] values) {
        return Arrays.stream(values).map(value -> Math.rint(value * 1e6) / 1e6).toArray();
    }
}
