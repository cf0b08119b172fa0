package dev.plateau.solver.planning;

import dev.plateau.model.LoadCost;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.kernel.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What one more carrier in a sector would gain on top of a plan. The sector is planned again with the new cell, on a
 * {@link Miniature} of its surroundings.
 *
 * @param cell the sector's cell of the highest priority
 * @param carrier one that its neighbours have; empty for one that nobody uses yet, as wide and as strong as that cell
 * @param throughputGain for the whole network's users: 0.05 is 5% more
 * @param peakBefore the sector's highest load without the carrier
 * @param peak the same with it, the new cell included
 */
public record AddedCarrier(int cell, Optional<String> carrier, double throughputGain, double peakBefore, double peak) {
    /** By default, so many sectors are tried that lack a neighbour's carrier, and as many that would need a new one. */
    private static final int TRIED_OF_EACH = 3;

    private static final LoadCost FLOWS = Cost.throughput().terms();

    /** The greatest gain first. With no cells named, it tries the sectors in which users wait longest under the plan. */
    static List<AddedCarrier> ranked(Model model, PlanRequest request, Forecast plan, BitSet named) {
        double allFlows = plan.sum(FLOWS);
        if (!plan.isFinite() || allFlows == 0) {
            return List.of();
        }
        int[] sectors = (named.isEmpty()
                        ? IntStream.range(0, model.demand.network().cellCount())
                        : named.stream())
                .map(cell -> NewCell.topOf(model, cell))
                .filter(model::isPlannable)
                .distinct()
                .toArray();
        int[] tried = named.isEmpty() ? slowest(model, plan, sectors) : sectors;
        Job limits = new Job(model, request);
        return Workers.map(request.solve().threads(), tried.length, rank -> of(limits, plan, allFlows, tried[rank]))
                .stream()
                .sorted(Comparator.comparingDouble(added -> -added.throughputGain))
                .toList();
    }

    private static int[] slowest(Model model, Forecast plan, int[] sectors) {
        Map<Integer, Double> flows = Arrays.stream(sectors)
                .boxed()
                .collect(Collectors.toMap(top -> top, top -> Vectors.sumAbs(flowsIn(plan, model.sector(top)))));
        List<Integer> ranked = Arrays.stream(sectors)
                .boxed()
                .sorted(Comparator.comparingDouble(top -> -flows.getOrDefault(top, 0.0)))
                .toList();
        return List.of(true, false).stream()
                .flatMap(lacks -> ranked.stream()
                        .filter(top -> NewCell.lacked(model, top).isPresent() == lacks)
                        .limit(TRIED_OF_EACH))
                .mapToInt(top -> top)
                .toArray();
    }

    private static AddedCarrier of(Job limits, Forecast plan, double allFlows, int top) {
        Model model = limits.model;
        int[] sector = model.sector(top);
        double[] weights = weights(plan, sector);
        int[] rows = IntStream.range(0, weights.length)
                .filter(row -> weights[row] > 0)
                .toArray();
        LoadCost flows = new LoadCost() {
            @Override
            public double of(int place, int period, double load) {
                return weights[rows[period]] * FLOWS.of(place, period, load);
            }

            @Override
            public double slope(int place, int period, double load) {
                return weights[rows[period]] * FLOWS.slope(place, period, load);
            }
        };
        double price =
                Cost.DEFAULT_CHANGE_PRICE * allFlows / model.demand.network().cellCount();
        Miniature without = Miniature.of(model, sector, Vicinity.NARROW, rows, plan);
        Forecast before = without.model.forecast(without.standing());
        int added = without.cells.length;
        NewCell cell = new NewCell(without.model, without.placeOf(top));
        Miniature with = without.plus(cell, other -> Arrays.stream(sector).anyMatch(own -> own == other));
        Forecast after = with.sketch(limits, flows, price, with.standing(), place -> place == added);
        double saved = before.sum(flows) - after.sum(flows);
        int[] places = Arrays.stream(sector).map(without::placeOf).toArray();
        double peakBefore = Vectors.max(Vectors.select(plan.highestLoads(), sector));
        double peak = Math.max(after.highestLoads()[added], Vectors.max(Vectors.select(after.highestLoads(), places)));
        // A carrier that gains nothing would stay closed.
        return saved > 0
                ? new AddedCarrier(
                        top, cell.carrier(), saved / Math.max(allFlows - saved, after.sum(flows)), peakBefore, peak)
                : new AddedCarrier(top, cell.carrier(), 0, peakBefore, peakBefore);
    }

    /** How many periods each stands for. The sector's busiest stands for itself, and the others are picked by its flows. */
    private static double[] weights(Forecast plan, int[] sector) {
        double[] flows = flowsIn(plan, sector);
        int[] ranked = IntStream.range(0, flows.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -flows[row]))
                .mapToInt(row -> row)
                .toArray();
        int[] rest = Arrays.copyOfRange(ranked, 1, ranked.length);
        double[] factors = Thinned.factors(Vectors.select(flows, rest), Miniature.PERIODS - 1);
        double[] weights = new double[flows.length];
        weights[ranked[0]] = 1;
        IntStream.range(0, rest.length).forEach(rank -> weights[rest[rank]] = factors[rank]);
        return weights;
    }

    private static double[] flowsIn(Forecast plan, int[] cells) {
        double[] flows = new double[plan.periodCount()];
        for (int row = 0; row < flows.length; row++) {
            for (int cell : cells) {
                flows[row] += FLOWS.of(cell, row, plan.load(row, cell));
            }
        }
        return flows;
    }
}
