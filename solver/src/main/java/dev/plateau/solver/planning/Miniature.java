package dev.plateau.solver.planning;

import dev.plateau.model.Cell;
import dev.plateau.model.LoadCost;
import dev.plateau.model.Network;
import dev.plateau.model.SampleBatch;
import dev.plateau.model.Settings;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.lever.Lever;
import dev.plateau.model.site.Sites;
import dev.plateau.model.site.ThinnedSites;
import dev.plateau.solver.method.Loads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A small model on which a question about a few cells is planned in milliseconds. It has their {@link Vicinity} in a few
 * periods, and gives the loads of one forecast. Cells further out keep their settings and their load, and take any users who
 * come. Cells are addressed by their place in it. Immutable.
 */
final class Miniature {
    /** One row of the evaluator's lanes costs no more than a single period. */
    static final int PERIODS = 16;

    /** A share of the cost. Advice is given to two digits. */
    private static final double TOLERANCE = 0.005;

    final Model model;

    /** For each place, the whole model's cell, ascending. One that was added has none. */
    final int[] cells;

    private final Model whole;
    private final Settings standing;
    private final IntPredicate isFree;

    private Miniature(
            Model whole, int[] cells, IntPredicate isFree, Settings standing, Evaluator links, Demand demand) {
        this.whole = whole;
        this.cells = cells;
        this.isFree = isFree;
        this.standing = standing;
        PlanOptions.Builder options = PlanOptions.builder().threads(1);
        whole.options.minRsrpDbm.ifPresent(options::minRsrpDbm);
        model = Model.standIn(links, demand, options.build());
    }

    /** Around these cells, in the periods of these rows, with the loads of a forecast at its settings. */
    static Miniature of(Model whole, int[] centres, Vicinity vicinity, int[] rows, Forecast like) {
        Map<Integer, Thinned> near = vicinity.around(whole, centres);
        BitSet heard = new BitSet();
        near.forEach((cell, thinned) -> {
            heard.set(cell);
            thinned.heard().forEach(heard::set);
        });
        Arrays.stream(heard.stream().toArray())
                .flatMap(cell -> Arrays.stream(whole.sector(cell)))
                .forEach(heard::set);
        int[] cells = heard.stream().toArray();
        Evaluator links = cut(
                whole,
                cells,
                Arrays.stream(cells)
                        .mapToObj(cell -> withThreshold(whole, cell))
                        .toList(),
                near,
                rows);
        Demand scaled = links.scaledTo(loadsOf(whole.present(), rows, cells));
        Settings standing = moved(like.settings(), whole.demand.network(), cells, scaled.network());
        double[][] loads = loadsOf(like, rows, cells);
        double[][] caused = links.over(scaled).at(standing, 0).map(loads);
        List<Demand.Period> periods = new ArrayList<>();
        for (int row = 0; row < rows.length; row++) {
            double[] rest = loads[row];
            Vectors.addScaled(rest, -1, caused[row]);
            periods.add(scaled.periods()
                    .get(row)
                    .withStandingLoads(
                            Arrays.stream(rest).map(load -> Math.max(0, load)).toArray()));
        }
        return new Miniature(whole, cells, near::containsKey, standing, links, scaled.withPeriods(periods));
    }

    /** With one more cell, which comes last and has no samples. Only it and these cells of the whole model may then move. */
    Miniature plus(NewCell added, IntPredicate free) {
        int like = added.like();
        Network network = model.demand.network();
        int[] origins = IntStream.rangeClosed(0, cells.length)
                .map(place -> place < cells.length ? place : like)
                .toArray();
        Evaluator links = cut(
                model,
                origins,
                added.all(),
                IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(
                                place -> place, place -> new Thinned(network, place, Integer.MAX_VALUE))),
                IntStream.range(0, model.demand.periodCount()).toArray());
        links.demand().periods().forEach(period -> period.standingLoads()[cells.length] = 0);
        Settings settings = moved(
                        standing,
                        network,
                        IntStream.range(0, cells.length).toArray(),
                        links.demand().network())
                .including(List.of(Lever.THRESHOLD), links.demand().network());
        double[] thresholdsDbm = settings.values(Lever.THRESHOLD);
        thresholdsDbm[cells.length] = added.thresholdDbm();
        return new Miniature(whole, cells, free, settings.with(Lever.THRESHOLD, thresholdsDbm), links, links.demand());
    }

    int placeOf(int cell) {
        return Arrays.binarySearch(cells, cell);
    }

    boolean isFree(int place) {
        return place >= cells.length || (isFree.test(cells[place]) && whole.isPlannable(cells[place]));
    }

    /** The settings at which it gives the forecast's loads, but with any added cell open. */
    Settings standing() {
        return standing;
    }

    /** The whole model's settings, in its places. */
    Settings own(Settings settings) {
        return moved(settings, whole.demand.network(), cells, model.demand.network());
    }

    /**
     * A short search for the least sum of a cost, within the limits of a job on the whole model.
     *
     * @param pricePerDb in the cost's unit
     * @param sharesFreely the places whose threshold may take any value that keeps coverage, whatever the job allows
     */
    Forecast sketch(Job limits, LoadCost cost, double pricePerDb, Settings from, IntPredicate sharesFreely) {
        Network network = model.demand.network();
        PlanRequest asked = limits.request;
        PlanRequest.Builder request = PlanRequest.builder()
                .solve(asked.solve().toBuilder()
                        .threads(1)
                        .tolerance(TOLERANCE)
                        .maxCutDb(Double.POSITIVE_INFINITY)
                        .build())
                .cost(Cost.of("sketch", cost))
                .changePrice(pricePerDb
                        * network.cellCount()
                        / Math.max(pricePerDb, model.present().sum(cost)));
        asked.minSinrDb().ifPresent(floorDb -> request.edgeBudget(floorDb, asked.maxEdgeLossDb()));
        List<Lever> levers = new ArrayList<>(limits.ranges.levers);
        if (IntStream.range(0, network.cellCount()).anyMatch(sharesFreely) && !levers.contains(Lever.THRESHOLD)) {
            levers.add(Lever.THRESHOLD);
        }
        Settings held = standing.including(levers, network);
        Settings lowest = own(limits.ranges.lowest()).including(levers, network);
        Settings highest = own(limits.ranges.highest()).including(levers, network);
        Bounds.Builder bounds = Bounds.builder("");
        for (Lever lever : levers) {
            request.reach(lever, Double.POSITIVE_INFINITY);
            for (int place = 0; place < network.cellCount(); place++) {
                if (!isFree(place)) {
                    bounds.within(lever, place, held.value(lever, place), held.value(lever, place));
                } else if (lever != Lever.THRESHOLD || !sharesFreely.test(place)) {
                    bounds.within(lever, place, lowest.value(lever, place), highest.value(lever, place));
                }
            }
        }
        request.baseline(held).bounds(bounds.build()).sketchFrom(from);
        return Methods.answer(model, request.build()).after();
    }

    private static Evaluator cut(Model from, int[] origins, List<Cell> cells, Map<Integer, Thinned> kept, int[] rows) {
        int[] placeOf = new int[from.demand.network().cellCount()];
        for (int place = origins.length - 1; place >= 0; place--) {
            placeOf[origins[place]] = place;
        }
        Network.Builder builder = Network.builder(cells)
                .threads(1)
                .noiseFigureDb(from.demand.network().noiseFigureDb());
        SampleBatch batch = builder.newBatch();
        int[][] numbers = new int[origins.length][0];
        byte[][] kinds = new byte[origins.length][0];
        int[][] heard = new int[origins.length][0];
        float[][] background = new float[origins.length][0];
        for (int place = 0; place < origins.length; place++) {
            Thinned own = placeOf[origins[place]] == place ? kept.get(origins[place]) : null;
            if (own != null) {
                numbers[place] =
                        own.samples.stream().mapToInt(Thinned.Sample::number).toArray();
                kinds[place] = new byte[numbers[place].length];
                for (int at = 0; at < numbers[place].length; at++) {
                    Thinned.Sample sample = own.samples.get(at);
                    kinds[place][at] = (byte) from.demand.kindOf(origins[place], sample.number());
                    batch.add(
                            sample.demandKbps(),
                            places(sample.cells(), placeOf),
                            sample.gains(),
                            0,
                            sample.cells().length);
                }
                heard[place] = places(own.backgroundCells, placeOf);
                background[place] = own.backgroundGains;
            }
        }
        Network network = builder.build()
                .withBackground(heard, background)
                .withRateCurve(from.demand.network().rateCurve());
        List<Demand.Period> periods = from.demand
                .withPeriods(
                        Arrays.stream(rows).mapToObj(from.demand.periods()::get).toList())
                .select(origins, network)
                .periods();
        Optional<Sites> sites = from.rule.sites();
        if (sites.isPresent() || Arrays.stream(origins).distinct().count() < origins.length) {
            sites = Optional.of(ThinnedSites.of(sites, network, origins, numbers));
        }
        return new Evaluator(
                new Demand(network, kinds, periods),
                from.rule.select(origins, network).withSites(sites),
                1);
    }

    private static int[] places(int[] cells, int[] placeOf) {
        int[] places = new int[cells.length];
        Arrays.setAll(places, link -> placeOf[cells[link]]);
        return places;
    }

    /** A threshold that was estimated from all samples is kept, and may then move. */
    private static Cell withThreshold(Model whole, int index) {
        Cell cell = whole.demand.network().cell(index);
        return whole.rule
                .sites()
                .map(sites -> sites.thresholdDbm(index))
                .filter(dbm ->
                        Double.isFinite(dbm) && Lever.THRESHOLD.present(cell).isEmpty())
                .map(dbm -> cell.toBuilder().setting(Lever.THRESHOLD.id(), dbm).build())
                .orElse(cell);
    }

    /** The same changes, to the first cells of another network. */
    private static Settings moved(Settings settings, Network network, int[] cells, Network other) {
        Settings moved = Settings.present(other).including(settings.levers(), other);
        for (Lever lever : settings.levers()) {
            double[] values = moved.values(lever);
            for (int place = 0; place < cells.length; place++) {
                if (lever.present(network.cell(cells[place])).isPresent()) {
                    values[place] = settings.value(lever, cells[place]);
                }
            }
            moved = moved.with(lever, values);
        }
        return settings.pairs()
                .map(pairs -> pairs.select(cells))
                .map(moved::onlyOn)
                .orElse(moved);
    }

    /** A cell whose busiest period is left out has that load in the busiest that is kept. */
    private static double[][] loadsOf(Forecast forecast, int[] rows, int[] cells) {
        double[][] loads = Arrays.stream(rows)
                .mapToObj(row -> Vectors.select(forecast.loads()[row], cells))
                .toArray(double[][]::new);
        int[] worst = Loads.worstRows(loads);
        for (int place = 0; place < cells.length; place++) {
            loads[worst[place]][place] = forecast.load(forecast.worstPeriod(cells[place]), cells[place]);
        }
        return loads;
    }
}
