package dev.plateau.solver.planning;

import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.solver.Solution;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A cell that settings cannot help further: under the plan with the lowest peak it sets that peak or is overloaded. With
 * fixed borders that plan levels many cells, so only those at their ceiling count.
 *
 * @param load its load under that plan
 * @param loadAlone its load at its ceiling if no other cell carried traffic; above 1, only capacity or offload cures it
 */
public record Bottleneck(int cell, double load, double loadAlone) {
    static List<Bottleneck> of(Model model, Plan lowest) {
        if (!lowest.after().isFinite()) {
            return List.of();
        }
        Ranges ranges = lowest.ranges();
        Network busiest = model.busiestNetwork();
        double[] loads = lowest.loads();
        double[] ceilingsDbm = ranges.highest().powersDbm();
        double[] alone =
                LoadModel.of(busiest).withThreads(model.options.threads).loadMap(new double[loads.length], ceilingsDbm);
        double level = Math.min(1, Plan.PEAK_BAND * lowest.peak());
        boolean levelled = lowest.isProven();
        return IntStream.range(0, loads.length)
                .filter(cell -> loads[cell] > 0 && loads[cell] >= level)
                .filter(cell -> !levelled
                        || lowest.settings().powerDbm(cell) >= ceilingsDbm[cell] - Solution.CHANGED_FROM_DB
                        || alone[cell] > 1)
                .mapToObj(cell -> new Bottleneck(cell, loads[cell], alone[cell]))
                .sorted(Comparator.comparingDouble(Bottleneck::load).reversed())
                .toList();
    }
}
