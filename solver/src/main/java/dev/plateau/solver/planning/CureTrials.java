package dev.plateau.solver.planning;

import dev.plateau.model.LoadCost;
import dev.plateau.model.algebra.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tries settings against the congested cells' busiest periods. */
final class CureTrials {
    /** A search aims this far under the line, as rounding takes some of that back. */
    private static final double AIM = Forecast.CONGESTED_LOAD - 0.03;

    /** Over the line by more than the noise of a counter. */
    private static final double FILLED_LOAD = Forecast.CONGESTED_LOAD + 0.02;

    /** A decibel must take a thousandth off some load, which is about what a load counter resolves. */
    private static final double PRICE_PER_DB = 0.001;

    private final Model model;
    private final int[] congested;
    private final Miniature small;
    private final LoadCost excess;

    CureTrials(Model model, int[] congested) {
        this.model = model;
        this.congested = congested;
        small = Miniature.of(model, congested, Vicinity.WIDE, busiestRows(model.present(), congested), model.present());
        excess = new Excess(Vectors.select(model.present().highestLoads(), small.cells));
    }

    /** Each congested cell's highest load after a short search from a forecast's settings. A fall that fills a cell nearby does not count. */
    double[] loads(Job limits, Forecast from, IntPredicate sharesFreely) {
        double[] loads = small.sketch(limits, excess, PRICE_PER_DB, small.own(from.settings()), sharesFreely)
                .highestLoads();
        double[] now = model.present().highestLoads();
        Set<Integer> filled = IntStream.range(0, loads.length)
                .filter(place -> Advice.isCured(now[small.cells[place]]) && loads[place] > FILLED_LOAD)
                .mapToObj(place -> small.cells[place])
                .collect(Collectors.toSet());
        return Arrays.stream(congested)
                .mapToDouble(cell -> filled.isEmpty()
                                || Collections.disjoint(
                                        filled,
                                        Vicinity.NARROW
                                                .around(model, new int[] {cell})
                                                .keySet())
                        ? loads[small.placeOf(cell)]
                        : now[cell])
                .toArray();
    }

    /** The periods in which they are busiest, in their order, and then the busiest others. */
    private static int[] busiestRows(Forecast present, int[] congested) {
        int[] worst =
                Arrays.stream(congested).map(present::worstPeriod).distinct().toArray();
        IntStream byPeak = IntStream.range(0, present.periodCount())
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -present.peak(row)))
                .mapToInt(row -> row);
        return IntStream.concat(Arrays.stream(worst), byPeak)
                .distinct()
                .limit(Miniature.PERIODS)
                .toArray();
    }

    /** The load over the line. It counts less in a hopeless cell, which would otherwise take all the effort. */
    private static final class Excess implements LoadCost {
        private static final LoadCost KNOWN = Cost.excessOver(AIM).terms();
        private static final LoadCost ADDED =
                Cost.excessOver(Forecast.CONGESTED_LOAD).terms();

        /** To pass congestion on is no cure. */
        private static final double ADDED_WEIGHT = 4;

        private final double[] now;

        Excess(double[] now) {
            this.now = now;
        }

        @Override
        public double of(int place, int period, double load) {
            return weight(place) * terms(place).of(place, period, load);
        }

        @Override
        public double slope(int place, int period, double load) {
            return weight(place) * terms(place).slope(place, period, load);
        }

        private double weight(int place) {
            return Advice.isCured(now[place]) ? ADDED_WEIGHT : Math.min(1, 1 / (now[place] * now[place]));
        }

        private LoadCost terms(int place) {
            return Advice.isCured(now[place]) ? ADDED : KNOWN;
        }
    }
}
