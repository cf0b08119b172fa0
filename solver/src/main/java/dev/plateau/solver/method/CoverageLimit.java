package dev.plateau.solver.method;

import dev.plateau.model.Settings;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.Slopes;
import dev.plateau.model.evaluation.WeakHandovers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** No offset hands a sample that has the minimum RSRP to a cell from which it would not. */
public record CoverageLimit(String name, WeakHandovers loss) implements Limit {
    @Override
    public double[] excesses(Evaluator sharp, Settings settings, double[][] loads) {
        return loss.valuesDb(settings);
    }

    @Override
    public List<Integer> cellsOf(int condition) {
        return List.of(loss.homeOf(condition));
    }

    @Override
    public double addTo(Slopes slopes, Evaluator smooth, Settings settings, Penalty penalty) {
        double[] prices = loss.valuesDb(settings);
        for (int condition = 0; condition < prices.length; condition++) {
            slopes.value += penalty.cost(condition, prices[condition]);
            prices[condition] = penalty.price(condition, prices[condition]);
        }
        loss.addSlopes(settings, prices, slopes);
        return 0;
    }

    /** Takes back, a step at a time, the cheapest of the moves that lose each sample. A penalty leaves a few lost by a hair. */
    @Override
    public double[] mended(Space space, double[] point, double[] gradient) {
        double[] mended = point.clone();
        for (BitSet stepped = null; stepped == null || !stepped.isEmpty(); ) {
            double[] excesses = loss.valuesDb(space.settings(mended));
            stepped = new BitSet();
            for (int condition = 0; condition < excesses.length; condition++) {
                int[] causes = excesses[condition] > 0 ? causes(condition, space, mended) : new int[0];
                if (Arrays.stream(causes).noneMatch(stepped::get)) {
                    Arrays.stream(causes)
                            .boxed()
                            .min(Comparator.comparingDouble(variable -> gradient[variable]
                                    * (space.stepBack(variable, mended[variable]) - mended[variable])))
                            .ifPresent(stepped::set);
                }
            }
            stepped.stream().forEach(variable -> mended[variable] = space.stepBack(variable, mended[variable]));
        }
        return mended;
    }

    private int[] causes(int condition, Space space, double[] point) {
        return IntStream.of(loss.homeOf(condition), loss.takerOf(condition))
                .flatMap(space::variablesOf)
                .filter(variable -> loss.drive(condition, space.leverOf(variable), variable % space.cellCount)
                                * (point[variable] - space.stepBack(variable, point[variable]))
                        > 0)
                .toArray();
    }
}
