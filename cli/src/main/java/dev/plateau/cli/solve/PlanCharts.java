package dev.plateau.cli.solve;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.Solution;
import dev.plateau.solver.planning.Coverage;
import dev.plateau.solver.planning.Distribution;
import dev.plateau.solver.planning.Forecast;
import dev.plateau.solver.planning.GainRange;
import dev.plateau.solver.planning.Planner;
import dev.plateau.solver.planning.UnservedPeriod;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the report's script draws: the result as {@code --json} gives it, and the series behind the charts. */
@JsonNaming(LowerCamelCaseStrategy.class)
@SuppressWarnings("ArrayRecordComponent") // Written once and never compared.
record PlanCharts(
        SolveDocument result,
        boolean hasPlan,
        OptionalDouble lowerBound,
        String energyBasis,
        CellColumns cells,
        @JsonUnwrapped @Nullable Predicted predicted,
        @Nullable List<String> cures,
        @Nullable GroundMap ground,
        @Nullable List<CurvePoint> tradeOff,
        @Nullable GainTexts ranges) {

    /** One array for each column, which keeps the page small. A sector is known by its first cell. */
    @JsonNaming(LowerCamelCaseStrategy.class)
    record CellColumns(
            List<String> name,
            List<String> carrier,
            Map<String, Double> megahertz,
            int[] sector,
            List<String> sectorName,
            double[] east,
            double[] north,
            double[] latitude,
            double[] longitude,
            double[] azimuth,
            double @Nullable [] loadBefore,
            double @Nullable [] load,
            @Nullable List<Integer> offAir) {
        static CellColumns of(Solved solved) {
            List<Cell> cells = solved.model().network().cells();
            Optional<Prediction> prediction = solved.prediction();
            return new CellColumns(
                    cells.stream().map(Cell::name).toList(),
                    cells.stream().map(Cell::carrier).toList(),
                    cells.stream()
                            .filter(cell -> cell.frequencyMhz().isPresent())
                            .collect(Collectors.toMap(
                                    Cell::carrier, cell -> cell.frequencyMhz().orElseThrow(), Math::min)),
                    IntStream.range(0, cells.size())
                            .map(cell -> solved.model().planner().sector(cell)[0])
                            .toArray(),
                    cells.stream()
                            .map(cell -> cell.sector().isEmpty() ? "" : (cell.site() + " " + cell.sector()).strip())
                            .toList(),
                    column(cells, Cell::eastM),
                    column(cells, Cell::northM),
                    column(cells, Cell::latitudeDeg),
                    column(cells, Cell::longitudeDeg),
                    column(cells, Cell::azimuthDeg),
                    prediction
                            .map(known -> rounded(known.before().highestLoads()))
                            .orElse(null),
                    prediction
                            .map(known -> rounded(shown(solved, known).highestLoads()))
                            .orElse(null),
                    prediction.isPresent() ? solved.model().planner().offAirCells() : null);
        }

        private static double[] column(List<Cell> cells, Function<Cell, OptionalDouble> value) {
            return rounded(cells.stream()
                    .mapToDouble(cell -> value.apply(cell).orElse(Double.NaN))
                    .toArray());
        }
    }

    /** What can be drawn only if the loads are finite. */
    record Predicted(
            List<MovedLever> levers,
            List<Unserved> unserved,
            Shortfall edge,
            PeriodSeries.@Nullable Drawn periods,
            @Nullable Curves coverage) {
        static Predicted of(Solved solved, Prediction prediction) {
            Planner planner = solved.model().planner();
            Forecast before = prediction.before();
            Forecast after = shown(solved, prediction);
            List<UnservedPeriod> unserved = planner.unservedPeriods();
            double sinrDb = prediction.edge().sinrDb();
            return new Predicted(
                    MovedLever.of(after.settings(), solved.model().network()),
                    unserved.stream()
                            .map(period -> new Unserved(period.start(), period.cells()))
                            .toList(),
                    new Shortfall(
                            planner.edgeShortfallDb(before.settings(), sinrDb),
                            planner.edgeShortfallDb(after.settings(), sinrDb),
                            prediction.edge().isGuarded() ? solved.request().maxEdgeLossDb() : Double.NaN),
                    after.periodCount() + unserved.size() > 1 ? PeriodSeries.of(before, after, unserved) : null,
                    prediction.coverage().map(Curves::of).orElse(null));
        }
    }

    record MovedLever(String id, String unit, double[] after, double[] change) {
        static List<MovedLever> of(Settings settings, Network network) {
            List<MovedLever> moved = new ArrayList<>();
            for (Lever lever : settings.levers()) {
                double[] changes = Arrays.stream(settings.changes(lever, network))
                        .map(change -> Math.abs(change) > Solution.CHANGED_FROM_DB ? change : 0)
                        .toArray();
                if (Arrays.stream(changes).anyMatch(change -> change != 0)) {
                    moved.add(new MovedLever(
                            lever.id(), lever.unit(), rounded(settings.values(lever)), rounded(changes)));
                }
            }
            return moved;
        }
    }

    record Unserved(OffsetDateTime time, List<Integer> cells) {}

    @JsonNaming(LowerCamelCaseStrategy.class)
    record Shortfall(double beforeDb, double afterDb, double budgetDb) {}

    /** Each has every percentile from 0 to 100. */
    @JsonNaming(LowerCamelCaseStrategy.class)
    record Curves(double[] rsrpBefore, double[] rsrp, double[] sinrBefore, double[] sinr) {
        static Curves of(Coverage coverage) {
            return new Curves(
                    curve(coverage.rsrpBeforeDbm()),
                    curve(coverage.rsrpAfterDbm()),
                    curve(coverage.sinrBeforeDb()),
                    curve(coverage.sinrAfterDb()));
        }

        private static double[] curve(Distribution levels) {
            return rounded(IntStream.rangeClosed(0, 100)
                    .mapToDouble(levels::percentile)
                    .toArray());
        }
    }

    record CurvePoint(double peak, double change) {}

    record GainTexts(String peak, String congested, String throughput) {
        static GainTexts of(GainRange gain) {
            return new GainTexts(
                    Findings.range(gain.peak()), Findings.range(gain.congested()), Findings.range(gain.throughput()));
        }
    }

    static PlanCharts of(Solved solved) {
        return new PlanCharts(
                SolveDocument.of(solved),
                solved.hasPlan(),
                solved.plan().provenLowerBound(),
                solved.model().energy().basisInWords(),
                CellColumns.of(solved),
                solved.prediction()
                        .map(prediction -> Predicted.of(solved, prediction))
                        .orElse(null),
                solved.analysis()
                        .map(analysis ->
                                analysis.advice().stream().map(AdviceText::cure).toList())
                        .orElse(null),
                solved.analysis()
                        .flatMap(Analysis::placed)
                        .map(samples -> GroundMap.of(samples.map()))
                        .orElse(null),
                solved.analysis()
                        .map(analysis -> analysis.tradeOff().stream()
                                .map(point -> new CurvePoint(point.peak(), point.totalChangeDb()))
                                .toList())
                        .orElse(null),
                solved.range()
                        .filter(gain -> solved.hasPlan())
                        .map(GainTexts::of)
                        .orElse(null));
    }

    /** With no plan, the page shows the network as it is. */
    private static Forecast shown(Solved solved, Prediction prediction) {
        return solved.hasPlan() ? prediction.after() : prediction.before();
    }

    static double[] rounded(double[] values) {
        return Arrays.stream(values).map(value -> Math.rint(value * 1e6) / 1e6).toArray();
    }
}
