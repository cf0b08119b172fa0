package dev.plateau.cli.solve;

import dev.plateau.cli.Json;
import dev.plateau.cli.order.WorkOrder;
import dev.plateau.cli.report.ReportFrame;
import dev.plateau.cli.report.ReportFrame.Tone;
import dev.plateau.cli.report.ReportPage;
import dev.plateau.cli.report.Text;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.calibration.FitVerdict;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.Solution;
import dev.plateau.solver.planning.Coverage;
import dev.plateau.solver.planning.Distribution;
import dev.plateau.solver.planning.Forecast;
import dev.plateau.solver.planning.Planner;
import dev.plateau.solver.planning.UnservedPeriod;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What the report's script draws: the result as {@code --json} gives it, and the series behind the charts. */
final class PlanReport {
    private PlanReport() {}

    static void write(Path file, Solved solved, Optional<WorkOrder> order) {
        CaseModel model = solved.model();
        Json cells = cells(model.network().cells());
        Json data = new Json().put("result", ResultJson.of(solved)).put("cells", cells);
        solved.prediction().ifPresent(prediction -> addPrediction(data, cells, solved, prediction));
        solved.analysis().ifPresent(analysis -> addAnalysis(data, analysis));
        data.put("hasPlan", solved.hasPlan()).put("lowerBound", solved.plan().provenLowerBound());
        solved.range()
                .filter(gain -> solved.hasPlan())
                .ifPresent(gain -> data.put(
                        "ranges",
                        new Json()
                                .put("peak", Findings.range(gain.peak()))
                                .put("congested", Findings.range(gain.congested()))
                                .put("throughput", Findings.range(gain.throughput()))));
        String status = solved.status().toString().replace('_', ' ');
        ReportFrame frame = new ReportFrame(
                model.input().name(),
                title(model),
                status,
                tone(solved),
                solved.verdict(),
                solved.warnings(),
                basis(solved, order));
        ReportPage.PLAN.write(file, frame, data);
    }

    /** Which cells and days it is about, which a folder's name seldom says. */
    private static String title(CaseModel model) {
        List<Cell> cells = model.network().cells();
        boolean bySite = cells.stream().noneMatch(cell -> cell.site().isEmpty());
        List<String> names =
                cells.stream().map(bySite ? Cell::site : Cell::name).distinct().toList();
        return Text.several(names.size(), bySite ? "site" : "cell") + ": "
                + span(names.get(0), names.get(names.size() - 1))
                + model.periods()
                        .map(periods -> ", "
                                + span(
                                        periods.start(0).toLocalDate(),
                                        periods.start(periods.count() - 1).toLocalDate()))
                        .orElse("")
                + (model.isPredicted() ? " (predicted)" : "")
                + (model.supposed().isEmpty() ? "" : " (what-if)");
    }

    private static String span(Object first, Object last) {
        return first.equals(last) ? first.toString() : first + " to " + last;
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
                .put("east", column(cells, cell -> cell.eastM().orElse(Double.NaN)))
                .put("north", column(cells, cell -> cell.northM().orElse(Double.NaN)))
                .put("latitude", column(cells, cell -> cell.latitudeDeg().orElse(Double.NaN)))
                .put("longitude", column(cells, cell -> cell.longitudeDeg().orElse(Double.NaN)))
                .put("azimuth", column(cells, cell -> cell.azimuthDeg().orElse(Double.NaN)));
    }

    /** With no plan, the page shows the network as it is. */
    private static void addPrediction(Json data, Json cells, Solved solved, Prediction prediction) {
        Planner planner = solved.model().planner();
        Forecast before = prediction.before();
        Forecast after = solved.hasPlan() ? prediction.after() : before;
        List<UnservedPeriod> unserved = planner.unservedPeriods();
        double sinrDb = prediction.edge().sinrDb();
        cells.put("loadBefore", rounded(before.highestLoads()))
                .put("load", rounded(after.highestLoads()))
                .put("offAir", planner.offAirCells());
        data.put("levers", movedLevers(after.settings(), solved.model().network()))
                .put(
                        "unserved",
                        unserved.stream()
                                .map(period ->
                                        new Json().put("time", period.start()).put("cells", period.cells()))
                                .toList())
                .put(
                        "edge",
                        new Json()
                                .put("beforeDb", planner.edgeShortfallDb(before.settings(), sinrDb))
                                .put("afterDb", planner.edgeShortfallDb(after.settings(), sinrDb))
                                .put(
                                        "budgetDb",
                                        prediction.edge().isGuarded()
                                                ? solved.request().maxEdgeLossDb()
                                                : null));
        if (after.periodCount() + unserved.size() > 1) {
            data.put("periods", PeriodSeries.of(before, after, unserved));
        }
        prediction.coverage().ifPresent(coverage -> data.put("coverage", curves(coverage)));
    }

    private static List<Json> movedLevers(Settings settings, Network network) {
        List<Json> moved = new ArrayList<>();
        for (Lever lever : settings.levers()) {
            double[] changes = Arrays.stream(settings.changes(lever, network))
                    .map(change -> Math.abs(change) > Solution.CHANGED_FROM_DB ? change : 0)
                    .toArray();
            if (Arrays.stream(changes).anyMatch(change -> change != 0)) {
                moved.add(new Json()
                        .put("id", lever.id())
                        .put("unit", lever.unit())
                        .put("after", rounded(settings.values(lever)))
                        .put("change", rounded(changes)));
            }
        }
        return moved;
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

    static double[] rounded(double[] values) {
        return Arrays.stream(values).map(value -> Math.rint(value * 1e6) / 1e6).toArray();
    }
}
