package dev.plateau.solver.method;

import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.evaluation.EdgeShortfall;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.Slopes;
import dev.plateau.model.site.Sites;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The budget for edge users: their {@link EdgeShortfall} grows by no more than a set amount. It holds in each
 * neighbourhood, or a large network could spend it all in one place.
 */
public final class EdgeLimit implements Limit {
    /** A town's worth of cells. A network of up to this many has one budget. */
    private static final int NEIGHBOURHOOD_CELLS = 100;

    /** A decibel of change, spread over n cells, moves their mean shortfall by about this over the root of n. */
    private static final double SHORTFALL_DB_PER_DB = 0.2;

    /** The corner of the shortfall is rounded off this widely at first, and half as widely each round. */
    private static final double FIRST_CORNER_DB = 0.5;

    /** The size of the default budget. A sharper corner would stall descent. */
    private static final double LAST_CORNER_DB = 0.02;

    private final String name;
    private final int[] groupOf;
    private final EdgeShortfall shortfall;
    private final double[] budgetsDb;
    private final double unitsPerDb;
    private double cornerDb = 2 * FIRST_CORNER_DB;

    /** What the smooth excesses lack of the true ones. */
    private double[] shifts = {};

    /** Measures from the settings at which the evaluator stands. */
    public EdgeLimit(String name, Evaluator before, EdgeShortfall.Level level, double floorDb, double maxLossDb) {
        this.name = name;
        groupOf = neighbourhoods(before.demand().network(), before.rule().sites());
        unitsPerDb = Math.sqrt(Math.min(groupOf.length, NEIGHBOURHOOD_CELLS)) / SHORTFALL_DB_PER_DB;
        shortfall = new EdgeShortfall(before, level, floorDb, groupOf);
        budgetsDb = Arrays.stream(shortfall.valuesDb(before, 0))
                .map(valueDb -> valueDb + maxLossDb)
                .toArray();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public double[] excesses(Evaluator sharp, Settings settings, double[][] loads) {
        return excesses(sharp, 0);
    }

    @Override
    public List<Integer> cellsOf(int condition) {
        return IntStream.range(0, groupOf.length)
                .filter(cell -> groupOf[cell] == condition)
                .boxed()
                .toList();
    }

    @Override
    public void anchor(Evaluator smooth, double[] excesses) {
        cornerDb = Math.max(LAST_CORNER_DB, cornerDb / 2);
        shifts = excesses(smooth, cornerDb);
        Arrays.setAll(shifts, group -> excesses[group] - shifts[group]);
    }

    @Override
    public double addTo(Slopes slopes, Evaluator smooth, Settings settings, Penalty penalty) {
        double[] prices = excesses(smooth, cornerDb);
        double overstated = 0;
        for (int group = 0; group < prices.length; group++) {
            double excess = prices[group] + shifts[group];
            slopes.value += penalty.cost(group, excess);
            overstated += penalty.price(group, excess) * shifts[group];
            prices[group] = penalty.price(group, excess) * unitsPerDb;
        }
        if (Arrays.stream(prices).anyMatch(price -> price > 0)) {
            shortfall.addSlopes(smooth, cornerDb, prices, slopes);
        }
        return overstated;
    }

    private double[] excesses(Evaluator evaluator, double roundedDb) {
        double[] excesses = shortfall.valuesDb(evaluator, roundedDb);
        Arrays.setAll(excesses, group -> (excesses[group] - budgetsDb[group]) * unitsPerDb);
        return excesses;
    }

    /** Grows each group outwards from its first cell, over all carriers. One that stays under a quarter of the size joins a neighbour's. */
    private static int[] neighbourhoods(Network network, Optional<Sites> sites) {
        int[] groupOf = new int[network.cellCount()];
        if (groupOf.length <= NEIGHBOURHOOD_CELLS) {
            return groupOf;
        }
        Arrays.fill(groupOf, -1);
        int groupCount = 0;
        for (int seed = 0; seed < groupOf.length; seed++) {
            if (groupOf[seed] >= 0) {
                continue;
            }
            List<Integer> members = new ArrayList<>(List.of(seed));
            groupOf[seed] = groupCount;
            int adjoining = groupCount;
            for (int next = 0; next < members.size(); next++) {
                int member = members.get(next);
                for (int neighbour : IntStream.concat(
                                sites.stream().flatMapToInt(known -> Arrays.stream(known.sector(member))),
                                Arrays.stream(network.neighbours(member)))
                        .toArray()) {
                    if (groupOf[neighbour] < 0 && members.size() < NEIGHBOURHOOD_CELLS) {
                        groupOf[neighbour] = groupCount;
                        members.add(neighbour);
                    } else if (groupOf[neighbour] >= 0 && adjoining == groupCount) {
                        adjoining = groupOf[neighbour];
                    }
                }
            }
            int group = members.size() < NEIGHBOURHOOD_CELLS / 4 ? adjoining : groupCount;
            members.forEach(member -> groupOf[member] = group);
            groupCount += group == groupCount ? 1 : 0;
        }
        return groupOf;
    }
}
