package dev.plateau.model.evaluation;

import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.energy.SleepSchedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** Turns measured periods into a {@link Demand}. Gaps are estimated, and periods in which nothing was measured left out. */
public final class PeriodDemand {
    /** An estimate of an hour's traffic is off by about this share. */
    private static final double ESTIMATE_SPREAD = 0.1;

    private PeriodDemand() {}

    /**
     * A full cell carries less than its users ask for, so its traffic is estimated too, and is at least what was counted.
     *
     * @param one the network's demand in one period, whose traffic each period's is a multiple of
     * @param isFull whether a measured load is that of a full cell
     */
    public static Demand of(Demand one, Periods periods, DoublePredicate isFull) {
        Network network = one.network();
        if (periods.cellCount() != network.cellCount()) {
            throw new IllegalArgumentException(
                    "the periods have " + periods.cellCount() + " cells, but the network has " + network.cellCount());
        }
        int[] numbers = IntStream.range(0, periods.count())
                .filter(period -> IntStream.range(0, periods.cellCount())
                        .anyMatch(cell ->
                                periods.trafficKbps(period, cell) >= 0 || periods.measuredLoad(period, cell) >= 0))
                .toArray();
        if (numbers.length == 0) {
            throw new IllegalArgumentException("no period has any traffic or load");
        }
        Demand.Period base = one.periods().get(0);
        double[][] trafficKbps = filled(
                network,
                numbers,
                (period, cell) -> isFull.test(periods.measuredLoad(period, cell))
                        ? Double.NaN
                        : periods.trafficKbps(period, cell),
                base.trafficKbps());
        double[][] standingLoads = filled(
                network,
                numbers,
                (period, cell) -> network.demandKbps(cell) > 0 && periods.trafficKbps(period, cell) != 0
                        ? 0
                        : periods.measuredLoad(period, cell),
                base.standingLoads());
        // A counter that passes 1 shows what was asked for, as a simulator's may.
        boolean capped = Arrays.stream(numbers)
                .noneMatch(period -> IntStream.range(0, periods.cellCount())
                        .anyMatch(cell -> periods.measuredLoad(period, cell) > 1));
        SampleKinds kinds = new SampleKinds(network, periods);
        List<Demand.Period> rows = new ArrayList<>();
        for (int row = 0; row < numbers.length; row++) {
            double[] weights = kinds.weightsAt(periods.start(numbers[row]));
            double[] meanWeights = new double[network.cellCount()];
            Arrays.setAll(meanWeights, cell -> kinds.meanWeight(cell, weights));
            double[] scales = new double[network.cellCount()];
            for (int cell = 0; cell < scales.length; cell++) {
                double countedKbps = periods.trafficKbps(numbers[row], cell);
                trafficKbps[row][cell] =
                        countedKbps > 0 && capped && isFull.test(periods.measuredLoad(numbers[row], cell))
                                ? above(countedKbps, trafficKbps[row][cell])
                                : countedKbps > trafficKbps[row][cell] ? countedKbps : trafficKbps[row][cell];
                if (network.demandKbps(cell) > 0) {
                    scales[cell] = trafficKbps[row][cell] / base.trafficKbps()[cell];
                }
            }
            rows.add(new Demand.Period(
                    numbers[row],
                    SleepSchedule.slot(periods.start(numbers[row]).toLocalDateTime()),
                    trafficKbps[row],
                    scales,
                    standingLoads[row],
                    weights,
                    meanWeights,
                    Optional.empty()));
        }
        return new Demand(network, kinds.kinds, List.copyOf(rows));
    }

    /** The mean of the values that an estimate may stand for, of those that are at least what was counted. */
    private static double above(double countedKbps, double estimateKbps) {
        double softKbps = ESTIMATE_SPREAD * countedKbps;
        double overKbps = estimateKbps - countedKbps;
        return countedKbps + Math.max(0, overKbps) + softKbps * Math.log1p(Math.exp(-Math.abs(overKbps) / softKbps));
    }

    private static double[][] filled(Network network, int[] numbers, Values values, double[] busiest) {
        double[][] table = new double[numbers.length][network.cellCount()];
        boolean[] gappy = new boolean[network.cellCount()];
        for (int row = 0; row < table.length; row++) {
            for (int cell = 0; cell < gappy.length; cell++) {
                table[row][cell] = values.of(numbers[row], cell);
                gappy[cell] |= Double.isNaN(table[row][cell]);
            }
        }
        int[] cells =
                IntStream.range(0, gappy.length).filter(cell -> gappy[cell]).toArray();
        if (cells.length == 0) {
            return table;
        }
        TrafficGaps gaps = new TrafficGaps(network, table);
        double[][] whole = Arrays.stream(table).map(double[]::clone).toArray(double[][]::new);
        for (int cell : cells) {
            double[] column = gaps.of(cell, busiest[cell]);
            for (int row = 0; row < whole.length; row++) {
                whole[row][cell] = column[row];
            }
        }
        return whole;
    }

    @FunctionalInterface
    private interface Values {
        double of(int period, int cell);
    }
}
