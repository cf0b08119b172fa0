package dev.plateau.solver.planning;

import dev.plateau.model.evaluation.Demand;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A period that has no finite load, and so is left out of forecasts and plans.
 *
 * @param cells those whose traffic is furthest above what they have in any other period, the furthest first
 */
public record UnservedPeriod(OffsetDateTime start, List<Integer> cells) {
    static List<UnservedPeriod> of(Model whole, Model planned) {
        if (planned == whole) {
            return List.of();
        }
        double[] highest = new double[whole.demand.network().cellCount()];
        for (Demand.Period period : planned.demand.periods()) {
            Arrays.setAll(highest, cell -> Math.max(highest[cell], period.scales()[cell]));
        }
        Set<Integer> kept =
                planned.demand.periods().stream().map(Demand.Period::number).collect(Collectors.toSet());
        return whole.demand.periods().stream()
                .filter(period -> !kept.contains(period.number()))
                .map(period -> new UnservedPeriod(whole.start(period).orElseThrow(), surging(period, highest)))
                .toList();
    }

    /** In logs, their surge is at least half the greatest. */
    private static List<Integer> surging(Demand.Period period, double[] highest) {
        double[] surges = new double[highest.length];
        Arrays.setAll(surges, cell -> period.scales()[cell] > 0 ? period.scales()[cell] / highest[cell] : 0);
        double greatest = Arrays.stream(surges).filter(Double::isFinite).max().orElse(0);
        return IntStream.range(0, surges.length)
                .filter(cell -> surges[cell] > 0 && surges[cell] >= Math.min(greatest, Math.sqrt(greatest)))
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> -surges[cell]))
                .toList();
    }
}
