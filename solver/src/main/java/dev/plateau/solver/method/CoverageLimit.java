package dev.plateau.solver.method;

import dev.plateau.model.Settings;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.Slopes;
import dev.plateau.model.evaluation.WeakHandovers;
import java.util.List;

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
}
