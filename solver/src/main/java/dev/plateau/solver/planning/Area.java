package dev.plateau.solver.planning;

import dev.plateau.model.Areas;
import dev.plateau.model.LoadCost;
import dev.plateau.model.Network;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.HandoverRule;
import dev.plateau.solver.method.Judge;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A part of the network that can be planned on its own, with its cells in the order of their names. So a plan depends
 * neither on the order of rows, nor on cells that have nothing to do with it. Its periods are the model's, and then the same
 * again for each variant.
 */
final class Area {
    final int[] cells;
    final Demand demand;
    final HandoverRule rule;

    private final Model model;
    private final Lazy<Evaluator> links;
    private final Lazy<double[][]> loadsBefore;
    private final Lazy<Evaluator> reported;

    private Area(Model model, int[] cells) {
        this.model = model;
        this.cells = cells;
        Network network = model.demand.network().select(cells, model.options.threads);
        demand = model.demand
                .withPeriods(Stream.concat(Stream.of(model.demand), model.variants.stream())
                        .flatMap(variant -> variant.periods().stream())
                        .toList())
                .select(cells, network);
        rule = model.rule.select(cells, network);
        links = new Lazy<>(
                () -> network == model.demand.network() ? model.evaluator(1) : new Evaluator(demand, rule, 1));
        reported =
                new Lazy<>(() -> model.source.noise().isEmpty() && rule.sites().isEmpty()
                        ? links.get()
                        : new Evaluator(
                                Demand.of(model.source.measured().select(cells, model.options.threads)),
                                rule.withSites(Optional.empty()),
                                1));
        loadsBefore = new Lazy<>(() -> loadsOf(model.present()));
    }

    /** The parts in which something may move. A limit on the count of cells or rows makes them all one. */
    static List<Area> of(Model model, PlanRequest request) {
        Network network = model.demand.network();
        boolean counted = request.maxCells() < network.cellCount() || request.maxRows() < Integer.MAX_VALUE;
        return (counted
                        ? List.of(Areas.byName(network))
                        : Areas.of(
                                network,
                                cell -> model.rule
                                        .sites()
                                        .map(sites -> sites.joined(cell))
                                        .orElseGet(IntStream::empty)))
                .stream()
                        .filter(cells -> Arrays.stream(cells).anyMatch(model::isPlannable))
                        .map(cells -> new Area(model, cells))
                        .toList();
    }

    Network network() {
        return demand.network();
    }

    /** Its share of all cells. */
    double share() {
        return (double) cells.length / model.demand.network().cellCount();
    }

    /** The number of times that it holds each of the model's periods. */
    int copies() {
        return 1 + model.variants.size();
    }

    Evaluator evaluator(Demand over, int threads) {
        return links.get().over(over, threads);
    }

    /** Over the samples as the case gives them, which is what a promise about every sample is about. */
    Evaluator asReported() {
        return reported.get();
    }

    /** Frees its tables of links, so that those of all areas are never in memory together. */
    void forget() {
        links.forget();
        reported.forget();
    }

    double[][] loadsBefore() {
        return loadsBefore.get();
    }

    /** Its loads at the settings of a forecast for the whole network. */
    double[][] loadsOf(Forecast forecast) {
        double[][] loads = new double[demand.periodCount()][];
        Arrays.setAll(loads, row -> Vectors.select(forecast.loads()[row % forecast.periodCount()], cells));
        return copies() == 1
                ? loads
                : evaluator(demand, model.options.threads)
                        .at(forecast.settings().select(cells), 0)
                        .from(loads)
                        .loads(Judge.ACCURACY);
    }

    /** A cost of the whole network's loads, in the area's numbers of cells and periods. */
    LoadCost own(LoadCost cost) {
        List<Demand.Period> periods = model.demand.periods();
        int[] numbers = IntStream.range(0, demand.periodCount())
                .map(row -> periods.get(row % periods.size()).number())
                .toArray();
        return new LoadCost() {
            @Override
            public double of(int cell, int period, double load) {
                return cost.of(cells[cell], numbers[period], load);
            }

            @Override
            public double slope(int cell, int period, double load) {
                return cost.slope(cells[cell], numbers[period], load);
            }
        };
    }
}
