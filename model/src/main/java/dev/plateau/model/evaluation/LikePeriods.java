package dev.plateau.model.evaluation;

import dev.plateau.model.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A few periods that stand for many, each with the mean demand of those that are like it. The period that is least like any
 * group so far starts the next, so busy hours stay apart and quiet ones go together.
 *
 * @param demand has a period for each group, numbered from 0
 * @param counts how many periods each stands for
 * @param groupOf the group of each period
 */
public record LikePeriods(Demand demand, int[] counts, int[] groupOf) {
    /** One row of lanes, which costs little more than one period. */
    public static final int FEW = Lanes.WIDTH;

    /** One row for each of two threads, and enough for the busy hours of a week. */
    public static final int MOST = 2 * FEW;

    /** Loads are compared by -log(1 - load), as a difference matters more near a full cell. This keeps that finite. */
    private static final double LEAST_FREE = 0.1;

    /** At most so many groups, by each period's loads at some settings. */
    public static LikePeriods of(Demand all, double[][] loads, int most) {
        return grouped(all, groups(all, loads, most));
    }

    /** A group for each hour of a weekday, and of a weekend, that the periods hold. */
    public static LikePeriods bySlot(Demand all) {
        List<Integer> slots =
                all.periods().stream().map(Demand.Period::slot).distinct().toList();
        return grouped(
                all,
                all.periods().stream()
                        .mapToInt(period -> slots.indexOf(period.slot()))
                        .toArray());
    }

    private static LikePeriods grouped(Demand all, int[] groupOf) {
        List<List<Demand.Period>> groups = IntStream.rangeClosed(
                        0, Arrays.stream(groupOf).max().orElseThrow())
                .mapToObj(group -> IntStream.range(0, groupOf.length)
                        .filter(row -> groupOf[row] == group)
                        .mapToObj(all.periods()::get)
                        .toList())
                .toList();
        return new LikePeriods(
                all.withPeriods(IntStream.range(0, groups.size())
                        .mapToObj(group -> mean(group, groups.get(group)))
                        .toList()),
                groups.stream().mapToInt(List::size).toArray(),
                groupOf);
    }

    /** Each group's mean of a table that has a row for each period. */
    public double[][] means(double[][] table) {
        double[][] means = new double[counts.length][table[0].length];
        for (int row = 0; row < groupOf.length; row++) {
            Vectors.addScaled(means[groupOf[row]], 1.0 / counts[groupOf[row]], table[row]);
        }
        return means;
    }

    private static int[] groups(Demand all, double[][] loads, int most) {
        double[][] strains = Arrays.stream(loads)
                .map(row -> Arrays.stream(row).map(LikePeriods::strain).toArray())
                .toArray(double[][]::new);
        int[] groupOf = new int[loads.length];
        double[] distances = Vectors.filled(loads.length, Double.POSITIVE_INFINITY);
        for (int group = 0, centre = 0; group < most && distances[centre] > 0; group++) {
            double[] own = strains[centre];
            for (int row = 0; row < loads.length; row++) {
                boolean alike = all.periods().get(row).variant().isPresent()
                        == all.periods().get(centre).variant().isPresent();
                double distance = alike ? 0 : Double.MAX_VALUE;
                for (int cell = 0; cell < own.length; cell++) {
                    distance += (strains[row][cell] - own[cell]) * (strains[row][cell] - own[cell]);
                }
                groupOf[row] = distance < distances[row] ? group : groupOf[row];
                distances[row] = Math.min(distances[row], distance);
            }
            for (int row = 0; row < loads.length; row++) {
                centre = distances[row] > distances[centre] ? row : centre;
            }
        }
        return groupOf;
    }

    private static double strain(double load) {
        double free = Math.max(LEAST_FREE, 1 - load);
        return -Math.log(free) + (load - (1 - free)) / free;
    }

    private static Demand.Period mean(int number, List<Demand.Period> members) {
        return new Demand.Period(
                number,
                members.get(members.size() / 2).slot(),
                mean(members, Demand.Period::trafficKbps),
                mean(members, Demand.Period::scales),
                mean(members, Demand.Period::standingLoads),
                mean(members, Demand.Period::kindWeights),
                mean(members, Demand.Period::meanWeights),
                members.get(0).variant());
    }

    private static double[] mean(List<Demand.Period> members, Function<Demand.Period, double[]> part) {
        double[] mean = new double[part.apply(members.get(0)).length];
        members.forEach(member -> Vectors.addScaled(mean, 1.0 / members.size(), part.apply(member)));
        return mean;
    }
}
