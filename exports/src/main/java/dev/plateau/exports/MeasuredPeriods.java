package dev.plateau.exports;

import dev.plateau.exports.counter.Formulas;
import dev.plateau.exports.counter.Quantity;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.format.TimeSpan;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.period.CellHistory;
import dev.plateau.exports.period.Collector;
import dev.plateau.exports.period.CounterBook;
import dev.plateau.exports.period.FindingCounts;
import dev.plateau.exports.period.PeriodGrid;
import dev.plateau.model.Periods;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the counters say of each cell in each period, oldest first. The grid is empty if there were no counters. */
record MeasuredPeriods(Optional<PeriodGrid> grid, List<Period> periods) {

    /** Values by cell; NaN where missing. */
    record Period(TimeSpan time, double[] trafficKbps, double[] load, double[] throughputKbps, double[] energyKwh) {
        /** By load or, where there is none, by traffic. */
        static final Comparator<Period> BY_USE = Comparator.<Period>comparingDouble(period -> sum(period.load))
                .thenComparingDouble(period -> sum(period.trafficKbps));

        boolean has(int cell) {
            return !Double.isNaN(load[cell]) || !Double.isNaN(trafficKbps[cell]);
        }

        List<double[]> columns() {
            return List.of(trafficKbps, load, throughputKbps, energyKwh);
        }

        private static double sum(double[] values) {
            return Arrays.stream(values).filter(Double::isFinite).sum();
        }
    }

    /** Without a configured grid, the longest interval in the files sets one. The counters are used up. */
    static MeasuredPeriods of(
            List<ListedCell> cells,
            Collector collector,
            Formulas formulas,
            Optional<PeriodGrid> configured,
            ZoneId zone,
            FindingCounts tally) {
        CounterBook counters = collector.counters();
        if (counters.intervals().isEmpty()) {
            return new MeasuredPeriods(Optional.empty(), List.of());
        }
        // Meters are often read once a day, which must not cost the hours of everything else.
        List<TimeSpan> longestFirst = counters.intervals().stream()
                .sorted(Comparator.comparing(TimeSpan::length).reversed())
                .toList();
        TimeSpan longest = longestFirst.stream()
                .filter(interval -> Stream.of(Quantity.LOAD, Quantity.TRAFFIC_KBPS)
                        .anyMatch(quantity -> formulas.canGive(quantity, counters.namesIn(interval))))
                .findFirst()
                .orElse(longestFirst.get(0));
        PeriodGrid grid = configured.orElse(PeriodGrid.through(longest, zone));
        NavigableSet<TimeSpan> times = new TreeSet<>();
        for (TimeSpan interval : counters.intervals()) {
            if (grid.periodOf(interval.start()).contains(interval)) {
                times.add(grid.periodOf(interval.start()));
            } else {
                tally.note(InputFinding.OFF_GRID, interval);
                tally.add(InputFinding.OFF_GRID, counters.cellsIn(interval) - 1);
            }
        }
        while (times.size() > Math.min(Periods.MAX_PERIODS, Periods.MAX_CELL_PERIODS / cells.size())) {
            tally.note(InputFinding.BEYOND_A_CASE, times.first());
            times.pollFirst();
        }
        int count = cells.size();
        double[] none = missing(count);
        boolean hasThroughput = formulas.canGive(Quantity.THROUGHPUT_KBPS, collector.counterNames());
        boolean hasEnergy = formulas.canGive(Quantity.ENERGY_KWH, collector.counterNames());
        List<Period> periods = new ArrayList<>();
        for (TimeSpan time : times) {
            Period period = new Period(
                    time,
                    missing(count),
                    missing(count),
                    hasThroughput ? missing(count) : none,
                    hasEnergy ? missing(count) : none);
            IntFunction<CellHistory> histories = counters.histories(time);
            for (int cell = 0; cell < count; cell++) {
                CellHistory history = histories.apply(cell);
                if (history.isSuspect()) {
                    tally.note(InputFinding.SUSPECT, cells.get(cell).name());
                    continue;
                }
                period.trafficKbps[cell] = history.trafficKbps(formulas, tally).orElse(Double.NaN);
                period.load[cell] = history.load(formulas, tally).orElse(Double.NaN);
                if (period.load[cell] == 0 && period.trafficKbps[cell] > 0) {
                    period.load[cell] = Double.NaN;
                    tally.note(InputFinding.DEAD_COUNTER, cells.get(cell).name());
                }
                if (hasThroughput) {
                    period.throughputKbps[cell] =
                            history.throughputKbps(formulas, tally).orElse(Double.NaN);
                }
                if (hasEnergy) {
                    period.energyKwh[cell] = history.energyKwh(formulas, tally).orElse(Double.NaN);
                }
                // A cell that sleeps may have nothing but its energy.
                if (!period.has(cell) && Double.isNaN(period.energyKwh[cell]) && !history.isEmpty()) {
                    tally.note(InputFinding.PART_OF_A_PERIOD, cells.get(cell).name() + " at " + time.start());
                }
            }
            periods.add(period);
            counters.forgetUntil(time.end());
        }
        if (collector.counterNames().contains(Quantity.ENERGY_KWH.column())) {
            RepeatedEnergy.share(periods, cells, tally);
        }
        return new MeasuredPeriods(Optional.of(grid), BusyHourReport.joined(periods, zone, tally));
    }

    /** How many periods of a cell have a load or traffic. */
    long cellPeriods() {
        return periods.stream()
                .mapToLong(period -> IntStream.range(0, period.load.length)
                        .filter(period::has)
                        .count())
                .sum();
    }

    boolean hasAny(Function<Period, double[]> column) {
        return periods.stream()
                .flatMapToDouble(period -> Arrays.stream(column.apply(period)))
                .anyMatch(Double::isFinite);
    }

    /** The period with the greatest sum of loads or, without loads, of traffic. */
    Optional<Period> busiest() {
        return periods.stream().reduce((best, next) -> Period.BY_USE.compare(next, best) >= 0 ? next : best);
    }

    /** Only the newest period that has any load. */
    MeasuredPeriods latest() {
        Optional<Period> newest = periods.stream()
                .reduce((best, next) -> Period.sum(next.load) > 0 || Period.sum(best.load) == 0 ? next : best);
        return new MeasuredPeriods(grid, newest.stream().toList());
    }

    private static double[] missing(int count) {
        double[] values = new double[count];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
