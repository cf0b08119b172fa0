package dev.plateau.adapter.o1.period;

import dev.plateau.adapter.o1.counter.Formula;
import dev.plateau.adapter.o1.counter.Formulas;
import dev.plateau.adapter.o1.counter.Quantity;
import dev.plateau.adapter.o1.format.Finding;
import dev.plateau.adapter.o1.format.Interval;
import dev.plateau.adapter.o1.network.ListedCell;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** One cell's counters over one period, which may be made of shorter intervals. */
public final class CellHistory {
    /** A period is measured only if its intervals cover this much of it. */
    private static final double LEAST_COVERAGE = 0.9;

    /** Rounding in the counters can take a full cell a little over 1. */
    private static final double HIGHEST_LOAD = 1.02;

    private final ListedCell cell;
    private final double periodSeconds;
    private final Map<Interval, CellCounters> intervals;

    CellHistory(ListedCell cell, Interval period, Map<Interval, CellCounters> intervals) {
        this.cell = cell;
        this.periodSeconds = period.length().toSeconds();
        this.intervals = intervals;
    }

    public boolean isSuspect() {
        return intervals.values().stream().anyMatch(CellCounters::isSuspect);
    }

    public OptionalDouble load(Formulas formulas, Tally tally) {
        return plausible(combine(formulas.of(Quantity.LOAD), false), HIGHEST_LOAD, tally).stream()
                .map(load -> Math.min(load, 1))
                .findAny();
    }

    /** The mean over the period of a rate or a level. */
    public OptionalDouble mean(Formula formula, Tally tally) {
        return plausible(combine(formula, false), Double.MAX_VALUE, tally);
    }

    /** The sum over the period of a count. */
    public OptionalDouble total(Formula formula, Tally tally) {
        return plausible(combine(formula, true), Double.MAX_VALUE, tally);
    }

    /** Volume over the time spent downloading it. A plain mean would let quiet intervals count as much as busy ones. */
    public OptionalDouble throughputKbps(Formulas formulas, Tally tally) {
        Formula traffic = formulas.of(Quantity.TRAFFIC_KBPS);
        Formula throughput = formulas.of(Quantity.THROUGHPUT_KBPS);
        Formula downloads =
                inputs -> traffic.evaluate(inputs) == 0 ? 0 : traffic.evaluate(inputs) / throughput.evaluate(inputs);
        double weighted = intervals.size() > 1 ? combine(traffic, false) / combine(downloads, false) : Double.NaN;
        return plausible(Double.isFinite(weighted) ? weighted : combine(throughput, false), Double.MAX_VALUE, tally);
    }

    /** Jobs of different granularity can cover the same time, so only intervals of one length are combined. */
    private double combine(Formula formula, boolean sum) {
        NavigableMap<Duration, List<Double>> byLength = new TreeMap<>();
        new TreeMap<>(intervals).forEach((interval, counters) -> {
            double value = counters.evaluate(formula, interval, cell.cell().prbs());
            if (!Double.isNaN(value)) {
                byLength.computeIfAbsent(interval.length(), length -> new ArrayList<>())
                        .add(value);
            }
        });
        for (Map.Entry<Duration, List<Double>> group : byLength.descendingMap().entrySet()) {
            int count = group.getValue().size();
            if (count * group.getKey().toSeconds() >= LEAST_COVERAGE * periodSeconds) {
                double total = group.getValue().stream()
                        .mapToDouble(Double::doubleValue)
                        .sum();
                return sum ? total : total / count;
            }
        }
        return Double.NaN;
    }

    private OptionalDouble plausible(double value, double most, Tally tally) {
        if (value < 0 || value > most) {
            tally.note(Finding.IMPLAUSIBLE, (float) value + " at " + cell.name());
        }
        return value >= 0 && value <= most ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
