package dev.plateau.model.evaluation;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.energy.SleepSchedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A network's demand over time, with no gaps. In each period, a sample asks for its own demand, times its cell's scale,
 * times the weight of its kind over the mean weight in its cell.
 *
 * @param kinds for each cell, the kind of each of its samples; empty when they are all of kind 0
 */
public record Demand(Network network, byte[][] kinds, List<Period> periods) {
    /** The slot of a period that has no time. Nothing sleeps in it. */
    public static final int NO_SLOT = SleepSchedule.SLOTS;

    /** One period, in which each sample asks for its own demand. */
    public static Demand of(Network network) {
        double[] trafficKbps = new double[network.cellCount()];
        double[] standingLoads = network.standingLoads();
        Arrays.setAll(
                trafficKbps,
                cell -> standingLoads[cell] > 0
                        ? network.cell(cell).trafficKbps().orElse(Double.NaN)
                        : network.demandKbps(cell));
        double[] ones = Vectors.filled(trafficKbps.length, 1);
        Period only =
                new Period(0, NO_SLOT, trafficKbps, ones, standingLoads, new double[] {1}, ones, Optional.empty());
        return new Demand(network, new byte[trafficKbps.length][0], List.of(only));
    }

    public int periodCount() {
        return periods.size();
    }

    /** The same samples, under other cells, background or rate curve. */
    public Demand withNetwork(Network changed) {
        return new Demand(changed, kinds, periods);
    }

    public Demand withPeriods(List<Period> changed) {
        return new Demand(network, kinds, List.copyOf(changed));
    }

    /** Multiplies each cell's traffic, also where it is known only by its load. */
    public Demand times(double[] factors) {
        return withPeriods(periods.stream().map(period -> period.times(factors)).toList());
    }

    /** The demand of the network that {@link Network#select} made of these cells. Its periods are numbered from 0. */
    public Demand select(int[] cells, Network selected) {
        return new Demand(
                selected,
                Arrays.stream(cells).mapToObj(cell -> kinds[cell]).toArray(byte[][]::new),
                IntStream.range(0, periodCount())
                        .mapToObj(row -> periods.get(row).select(row, cells))
                        .toList());
    }

    public int kindOf(int cell, int sample) {
        return sample < kinds[cell].length ? kinds[cell][sample] : 0;
    }

    /** For each kind, what a sample of this cell asks for in all periods together, over its own demand. */
    public double[] totalScales(int cell) {
        double[] totals = new double[periods.get(0).kindWeights.length];
        for (Period period : periods) {
            Vectors.addScaled(totals, period.scales[cell] / period.meanWeights[cell], period.kindWeights);
        }
        return totals;
    }

    /** Whether the cell's samples ask for anything in any period. */
    public boolean isSampled(int cell) {
        for (Period period : periods) {
            if (period.scales[cell] > 0) {
                return network.demandKbps(cell) > 0;
            }
        }
        return false;
    }

    /** The network in one of the periods, with all kinds of sample weighted alike. */
    public Network networkIn(Period period) {
        boolean unscaled = Arrays.stream(period.scales).allMatch(scale -> scale == 1);
        return withStandingLoads(unscaled ? network : network.withDemandScale(period.scales), period.standingLoads);
    }

    /** The network in which cells without demand radiate at these loads. */
    public static Network withStandingLoads(Network network, double[] loads) {
        double[] present = network.standingLoads();
        int[] differing = IntStream.range(0, loads.length)
                .filter(cell -> network.demandKbps(cell) == 0 && present[cell] != loads[cell])
                .toArray();
        if (differing.length == 0) {
            return network;
        }
        List<Cell> cells = new ArrayList<>(network.cells());
        for (int cell : differing) {
            cells.set(
                    cell, cells.get(cell).toBuilder().measuredLoad(loads[cell]).build());
        }
        return network.withCells(cells);
    }

    /**
     * One period. Arrays have one entry a cell, but for the weights.
     *
     * @param number its place among the periods that were measured
     * @param slot its hour of the week, as a {@link SleepSchedule} counts them
     * @param trafficKbps what users ask for; NaN where a cell is known only by its load
     * @param scales the factor on the demand of the cell's samples, calibration included
     * @param standingLoads the load that no sample explains, and that no setting changes
     * @param kindWeights how much each kind of sample counts
     * @param meanWeights the mean of those over the cell's demand
     * @param variant how the network differs in this period, to try what the measurements leave open
     */
    public record Period(
            int number,
            int slot,
            double[] trafficKbps,
            double[] scales,
            double[] standingLoads,
            double[] kindWeights,
            double[] meanWeights,
            Optional<Variant> variant) {
        /** The factor on the demand of a cell's samples of one kind. */
        double scale(int cell, int kind) {
            return meanWeights[cell] > 0 ? scales[cell] / meanWeights[cell] * kindWeights[kind] : 0;
        }

        public Period withScales(double[] changed) {
            return new Period(number, slot, trafficKbps, changed, standingLoads, kindWeights, meanWeights, variant);
        }

        public Period withStandingLoads(double[] changed) {
            return new Period(number, slot, trafficKbps, scales, changed, kindWeights, meanWeights, variant);
        }

        public Period in(Variant other) {
            return new Period(
                    number, slot, trafficKbps, scales, standingLoads, kindWeights, meanWeights, Optional.of(other));
        }

        private Period select(int place, int[] cells) {
            return new Period(
                    place,
                    slot,
                    Vectors.select(trafficKbps, cells),
                    Vectors.select(scales, cells),
                    Vectors.select(standingLoads, cells),
                    kindWeights,
                    Vectors.select(meanWeights, cells),
                    variant.map(own -> new Variant(own.idleShare, Vectors.select(own.backgroundScales, cells))));
        }

        public Period times(double[] factors) {
            return new Period(
                    number,
                    slot,
                    Vectors.product(trafficKbps, factors),
                    Vectors.product(scales, factors),
                    Vectors.product(standingLoads, factors),
                    kindWeights,
                    meanWeights,
                    variant);
        }
    }

    /** Another idle share, and the factor on each cell's unreported interference that goes with it. */
    public record Variant(double idleShare, double[] backgroundScales) {}
}
