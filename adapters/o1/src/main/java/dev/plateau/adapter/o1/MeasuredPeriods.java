package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.counter.Formulas;
import dev.plateau.adapter.o1.counter.Quantity;
import dev.plateau.adapter.o1.format.Finding;
import dev.plateau.adapter.o1.format.Interval;
import dev.plateau.adapter.o1.network.ListedCell;
import dev.plateau.adapter.o1.period.CellHistory;
import dev.plateau.adapter.o1.period.CounterBook;
import dev.plateau.adapter.o1.period.PeriodGrid;
import dev.plateau.adapter.o1.period.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/** What the counters say of each cell in each period, oldest first. The grid is empty if there were no counters. */
record MeasuredPeriods(Optional<PeriodGrid> grid, List<Period> periods) {

    /** Values by cell; NaN where missing. */
    record Period(Interval time, double[] trafficKbps, double[] load, double[] throughputKbps, double[] energyKwh) {
        double totalLoad() {
            return Arrays.stream(load).filter(Double::isFinite).sum();
        }
    }

    /** Without a configured grid, the longest interval in the files sets one. */
    static MeasuredPeriods of(
            List<ListedCell> cells,
            CounterBook counters,
            Formulas formulas,
            Optional<PeriodGrid> configured,
            Tally tally) {
        if (counters.intervals().isEmpty()) {
            return new MeasuredPeriods(Optional.empty(), List.of());
        }
        Interval longest = Collections.max(counters.intervals(), Comparator.comparing(Interval::length));
        PeriodGrid grid = configured.orElse(new PeriodGrid(longest.length(), longest.start()));
        NavigableSet<Interval> times = new TreeSet<>();
        for (Interval interval : counters.intervals()) {
            if (grid.periodOf(interval.start()).contains(interval)) {
                times.add(grid.periodOf(interval.start()));
            } else {
                tally.note(Finding.OFF_GRID, interval);
            }
        }
        List<Period> periods = new ArrayList<>();
        for (Interval time : times) {
            int count = cells.size();
            Period period = new Period(time, missing(count), missing(count), missing(count), missing(count));
            for (int cell = 0; cell < count; cell++) {
                measure(period, cell, cells.get(cell).name(), counters.history(cell, time), formulas, tally);
            }
            periods.add(period);
        }
        return new MeasuredPeriods(Optional.of(grid), periods);
    }

    /** The period with the greatest sum of loads. */
    Optional<Period> busiest() {
        return periods.stream().reduce((best, next) -> next.totalLoad() >= best.totalLoad() ? next : best);
    }

    /** Only the newest period that has any load. */
    MeasuredPeriods latest() {
        Optional<Period> newest =
                periods.stream().reduce((best, next) -> next.totalLoad() > 0 || best.totalLoad() == 0 ? next : best);
        return new MeasuredPeriods(grid, newest.stream().toList());
    }

    private static void measure(
            Period period, int cell, String name, CellHistory history, Formulas formulas, Tally tally) {
        if (history.isSuspect()) {
            tally.note(Finding.SUSPECT, name);
            return;
        }
        history.mean(formulas.of(Quantity.TRAFFIC_KBPS), tally).ifPresent(kbps -> period.trafficKbps[cell] = kbps);
        history.load(formulas, tally).ifPresent(load -> period.load[cell] = load);
        history.throughputKbps(formulas, tally).ifPresent(kbps -> period.throughputKbps[cell] = kbps);
        history.total(formulas.of(Quantity.ENERGY_KWH), tally).ifPresent(kwh -> period.energyKwh[cell] = kwh);
        if (period.load[cell] == 0 && period.trafficKbps[cell] > 0) {
            period.load[cell] = Double.NaN;
            tally.note(Finding.DEAD_COUNTER, name);
        }
    }

    private static double[] missing(int count) {
        double[] values = new double[count];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
