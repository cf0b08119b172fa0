package dev.plateau.adapter.o1;

import dev.plateau.exports.counter.Formulas;
import dev.plateau.exports.counter.Quantity;
import dev.plateau.exports.format.TimeSpan;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.period.Collector;
import dev.plateau.exports.period.FindingCounts;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Each cell's share of the energy that was metered in a period. */
final class CellEnergy {
    static final String KPI = "energy_kwh";

    /** No radio draws less than this many times the power that it can radiate. */
    private static final double LEAST_DRAW = 2;

    private CellEnergy() {}

    /** NaN where there is no meter. */
    static double[] kwh(
            TimeSpan period, List<ListedCell> cells, Collector collector, Formulas formulas, FindingCounts tally) {
        double[] kwh = new double[cells.size()];
        Arrays.setAll(
                kwh,
                cell -> collector
                        .counters()
                        .history(cell, period)
                        .energyKwh(formulas, tally)
                        .orElse(Double.NaN));
        if (collector.counterNames().contains(Quantity.ENERGY_KWH.column())) {
            double hours = period.length().toSeconds() / 3600.0;
            shareRepeated(kwh, hours, cells, Cell::site);
            shareRepeated(kwh, hours, cells, Cell::radio);
        }
        return kwh;
    }

    /** A table with a row for each cell may repeat one meter on all its cells' rows. A share would be too small to be that. */
    private static void shareRepeated(
            double[] kwh, double hours, List<ListedCell> cells, Function<Cell, String> meterOf) {
        IntStream.range(0, cells.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        cell -> meterOf.apply(cells.get(cell).cell())))
                .forEach((meter, alike) -> {
                    double reading = kwh[alike.get(0)];
                    double radiatedKw = alike.stream()
                            .mapToDouble(cell ->
                                    Decibels.toLinear(cells.get(cell).cell().powerDbm()) / 1e6)
                            .sum();
                    if (!meter.isEmpty()
                            && alike.stream().allMatch(cell -> kwh[cell] == reading)
                            && reading / hours >= LEAST_DRAW * radiatedKw) {
                        alike.forEach(cell -> kwh[cell] = reading / alike.size());
                    }
                });
    }
}
