package dev.plateau.cli.solve;

import dev.plateau.cli.Json;
import dev.plateau.cli.report.ReportFrame;
import dev.plateau.cli.report.ReportFrame.Tone;
import dev.plateau.cli.report.ReportPage;
import dev.plateau.model.Cell;
import dev.plateau.solver.Solution;
import dev.plateau.solver.planning.Coverage;
import dev.plateau.solver.planning.Distribution;
import dev.plateau.solver.planning.Plan;
import dev.plateau.solver.planning.TradeOff;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What the report's script draws: the result as {@code --json} gives it, and the series behind the charts. */
final class PlanReport {
    private static final int TRADE_OFF_POINTS = 9;

    private PlanReport() {}

    static void write(Path file, Solved solved) {
        ReportFrame frame = new ReportFrame(
                solved.input().name(),
                solved.plan().status().toString().replace('_', ' '),
                tone(solved),
                SolveSummary.verdict(solved),
                solved.warnings(),
                Map.of(
                        "Data",
                        List.of(Findings.size(solved.network()) + "."),
                        "Notes",
                        solved.input().notes()));
        ReportPage.PLAN.write(file, frame, data(solved));
    }

    /** A status speaks of the model. It is green only when there is no reason to doubt that. */
    private static Tone tone(Solved solved) {
        return switch (solved.plan().status()) {
            case OPTIMAL, FEASIBLE -> solved.caveats().isEmpty() ? Tone.GOOD : Tone.DOUBTFUL;
            case TARGET_UNREACHABLE, NOT_CONVERGED -> Tone.DOUBTFUL;
            case OVERLOADED, INFEASIBLE -> Tone.BAD;
        };
    }

    private static Json data(Solved solved) {
        Json cells = cells(solved.network().cells());
        Json data = new Json().put("result", ResultJson.of(solved)).put("cells", cells);
        if (solved.hasPlan()) {
            addPlan(cells, solved.network().powersDbm(), solved.plan());
        }
        solved.analysis()
                .ifPresent(analysis ->
                        data.put("coverage", curves(analysis.coverage())).put("tradeOff", tradeOff(solved)));
        return data;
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

    private static void addPlan(Json cells, double[] beforeDbm, Plan plan) {
        double[] powersDbm = plan.powersDbm();
        List<Integer> changed = IntStream.range(0, powersDbm.length)
                .filter(cell -> Math.abs(powersDbm[cell] - beforeDbm[cell]) > Solution.CHANGED_FROM_DB)
                .boxed()
                .toList();
        cells.put("power", rounded(powersDbm))
                .put("changed", changed)
                .put("loadBefore", rounded(plan.loadsBefore()))
                .put("load", rounded(plan.loads()));
    }

    private static Json curves(Coverage coverage) {
        return new Json()
                .put("rsrpBefore", percentiles(coverage.rsrpBeforeDbm()))
                .put("rsrp", percentiles(coverage.rsrpAfterDbm()))
                .put("sinrBefore", percentiles(coverage.sinrBeforeDb()))
                .put("sinr", percentiles(coverage.sinrAfterDb()));
    }

    private static List<Json> tradeOff(Solved solved) {
        List<TradeOff> points = solved.planner().tradeOff(Analysis.quickest(solved.options()), TRADE_OFF_POINTS);
        return points.stream()
                .map(point -> new Json().put("peak", point.peak()).put("change", point.totalChangeDb()))
                .toList();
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
