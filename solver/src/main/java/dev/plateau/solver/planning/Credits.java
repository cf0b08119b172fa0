package dev.plateau.solver.planning;

import dev.plateau.model.LoadCost;
import dev.plateau.model.Network;
import dev.plateau.model.Pairs;
import dev.plateau.model.Settings;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.HandoverRule;
import dev.plateau.model.evaluation.Slopes;
import dev.plateau.model.lever.Lever;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What each part of a plan gains: the slope of the cost in that part, summed along the straight way from the present
 * settings to the plan. Unlike the loss from leaving a part out, these add up to the whole gain, and take three gradients
 * however many parts there are.
 */
final class Credits {
    private static final int POINTS_ON_THE_WAY = 3;

    /** As narrow as the search's blur gets. */
    private static final double BLUR_DB = 2;

    private final Map<Lever, double[]> byCell = new HashMap<>();

    /** By two cells, the lower first: the gain for each decibel by which the second's pull outgrows the first's. */
    private final Map<Long, double[]> byBorder = new HashMap<>();

    Credits(Evaluator evaluator, LoadCost cost, Settings present, Settings plan) {
        Network network = evaluator.demand().network();
        HandoverRule rule = evaluator.rule();
        plan.levers().forEach(lever -> byCell.put(lever, new double[plan.cellCount()]));
        for (int point = 0; point < POINTS_ON_THE_WAY; point++) {
            Settings between = plan.pairs().map(present::onlyOn).orElse(present);
            for (Lever lever : plan.levers()) {
                double[] values = present.values(lever);
                Vectors.addScaled(values, (point + 0.5) / POINTS_ON_THE_WAY, plan.changes(lever, network));
                between = between.with(lever, values);
            }
            Slopes slopes = evaluator
                    .at(between, rule.movesNobody(rule.radio(plan)) ? 0 : BLUR_DB)
                    .slopes(cost, 0.01, List.of());
            byCell.forEach((lever, gains) ->
                    Arrays.setAll(gains, cell -> gains[cell] - slopes.byUnit(lever, cell, rule) / POINTS_ON_THE_WAY));
            evaluator.forEachBorder(slopes, (home, cell, slope) -> {
                if (home != cell) {
                    byBorder.computeIfAbsent(border(home, cell), absent -> new double[1])[0] +=
                            (home < cell ? -slope : slope) / POINTS_ON_THE_WAY;
                }
            });
        }
    }

    /** The gain of a cell's move, for each unit of it. */
    double perUnit(Lever lever, int cell) {
        return Objects.requireNonNull(byCell.get(lever))[cell];
    }

    /** The gain on one border, for each decibel by which a cell's pull outgrows its neighbour's. */
    double perDb(int neighbour, int cell) {
        return (neighbour < cell ? 1 : -1) * byBorder.getOrDefault(border(neighbour, cell), new double[1])[0];
    }

    private static long border(int one, int other) {
        return Pairs.key(Math.min(one, other), Math.max(one, other));
    }
}
