package dev.plateau.cli.solve;

import dev.plateau.cli.Json;
import dev.plateau.cli.Main;
import dev.plateau.model.Cell;
import dev.plateau.solver.planning.Coverage;
import dev.plateau.solver.planning.Distribution;
import dev.plateau.solver.planning.Plan;
import dev.plateau.solver.planning.TradeOff;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What the report's script draws: the result as {@code --json} gives it, and the series behind the charts. */
final class ReportData {
    private static final int TRADE_OFF_POINTS = 9;

    private ReportData() {}

    static Json of(Solved solved) {
        Json data = new Json()
                .put("title", solved.input().name())
                .put("version", Main.version())
                .put("verdict", SolveSummary.verdict(solved))
                .put("result", ResultJson.of(solved));
        if (solved.hasPlan()) {
            data.put("cells", cells(solved.network().cells(), solved.plan()));
        }
        solved.analysis()
                .ifPresent(analysis ->
                        data.put("coverage", curves(analysis.coverage())).put("tradeOff", tradeOff(solved)));
        return data;
    }

    /** One array for each column, which keeps the page small. */
    private static Json cells(List<Cell> cells, Plan plan) {
        return new Json()
                .put("name", cells.stream().map(Cell::name).toList())
                .put("carrier", cells.stream().map(Cell::carrier).toList())
                .put("powerBefore", column(cells, Cell::powerDbm))
                .put("power", rounded(plan.powersDbm()))
                .put("loadBefore", rounded(plan.loadsBefore()))
                .put("load", rounded(plan.loads()))
                .put("east", column(cells, cell -> cell.eastM().orElse(Double.NaN)))
                .put("north", column(cells, cell -> cell.northM().orElse(Double.NaN)))
                .put("latitude", column(cells, cell -> cell.latitudeDeg().orElse(Double.NaN)))
                .put("longitude", column(cells, cell -> cell.longitudeDeg().orElse(Double.NaN)))
                .put("azimuth", column(cells, cell -> cell.azimuthDeg().orElse(Double.NaN)));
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
