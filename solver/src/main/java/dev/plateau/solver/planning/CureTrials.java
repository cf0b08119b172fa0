package dev.plateau.solver.planning;

import dev.plateau.model.LoadCost;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tries settings against the congested cells' busiest periods. */
final class CureTrials {
    /** A search aims this far under the line, as rounding takes some of that back. */
    private static final double AIM = Forecast.CONGESTED_LOAD - 0.03;

    /** To pass congestion on is no cure, so in a cell that had none it counts this many times. */
    private static final double NEW_CONGESTION_WEIGHT = 4;

    /** A decibel must take a thousandth off some load, which is about what a load counter resolves. */
    private static final double PRICE_PER_DB = 0.001;

    private final Model model;
    private final int[] congested;
    private final Miniature small;
    private final LoadCost excess;

    CureTrials(Model model, int[] congested) {
        this.model = model;
        this.congested = congested;
        double[] loads = model.present().highestLoads();
        small = Miniature.of(model, congested, Vicinity.WIDE, busiestRows(model.present(), congested), model.present());
        LoadCost known = Cost.excessOver(AIM).terms();
        LoadCost added = Cost.excessOver(Forecast.CONGESTED_LOAD).terms();
        excess = new LoadCost() {
            @Override
            public double of(int place, int period, double load) {
                return Advice.isCured(loads[small.cells[place]])
                        ? NEW_CONGESTION_WEIGHT * added.of(place, period, load)
                        : known.of(place, period, load);
            }

            @Override
            public double slope(int place, int period, double load) {
                return Advice.isCured(loads[small.cells[place]])
                        ? NEW_CONGESTION_WEIGHT * added.slope(place, period, load)
                        : known.slope(place, period, load);
            }
        };
    }

    /** Each congested cell's highest load after a short search from a forecast's settings. */
    double[] loads(PlanRequest request, Forecast from, IntPredicate sharesFreely) {
        double[] loads = small.sketch(
                        new Job(model, request), excess, PRICE_PER_DB, small.own(from.settings()), sharesFreely)
                .highestLoads();
        return Arrays.stream(congested)
                .mapToDouble(cell -> loads[small.placeOf(cell)])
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
}
