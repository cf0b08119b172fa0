package dev.plateau.cli.solve;

import dev.plateau.solver.planning.Forecast;
import dev.plateau.solver.planning.UnservedPeriod;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The loads over time that a report draws. A period with no finite load keeps its place, and has no values. */
final class PeriodSeries {
    record Drawn(Set<OffsetDateTime> starts, List<Integer> cells, OverTime before, OverTime after) {}

    /** Each period's peak, and each drawn cell's load in each period. */
    @SuppressWarnings("ArrayRecordComponent") // Written once and never compared.
    record OverTime(double[] peaks, List<double[]> percent) {}

    /** As many named rows as can be read with two heat maps on a page. */
    private static final int HEAT_MAP_CELLS = 30;

    private static final int LEFT_OUT = -1;

    /** Each period's place in the forecasts. */
    private final SortedMap<OffsetDateTime, Integer> periods = new TreeMap<>();

    private final List<Integer> cells;

    private PeriodSeries(Forecast before, Forecast after, List<UnservedPeriod> unserved) {
        for (int period = 0; period < before.periodCount(); period++) {
            periods.put(before.start(period).orElseThrow(), period);
        }
        unserved.forEach(period -> periods.put(period.start(), LEFT_OUT));
        double[] loadsBefore = before.highestLoads();
        double[] loads = after.highestLoads();
        Stream<Integer> busiest = IntStream.range(0, loads.length)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> -Math.max(loadsBefore[cell], loads[cell])));
        cells = Stream.concat(unserved.stream().flatMap(period -> period.cells().stream()), busiest)
                .distinct()
                .limit(HEAT_MAP_CELLS)
                .toList();
    }

    static Drawn of(Forecast before, Forecast after, List<UnservedPeriod> unserved) {
        PeriodSeries series = new PeriodSeries(before, after, unserved);
        return new Drawn(series.periods.keySet(), series.cells, series.loads(before), series.loads(after));
    }

    private OverTime loads(Forecast forecast) {
        return new OverTime(
                PlanCharts.rounded(overTime(forecast::peak)),
                cells.stream()
                        .map(cell -> overTime(period -> Math.rint(100 * forecast.load(period, cell))))
                        .toList());
    }

    private double[] overTime(IntToDoubleFunction value) {
        return periods.values().stream()
                .mapToDouble(period -> period == LEFT_OUT ? Double.NaN : value.applyAsDouble(period))
                .toArray();
    }
}
