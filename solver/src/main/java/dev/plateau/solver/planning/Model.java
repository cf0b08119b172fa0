package dev.plateau.solver.planning;

import dev.plateau.model.Feasibility;
import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.HandoverRule;
import dev.plateau.model.evaluation.Radio;
import dev.plateau.model.evaluation.Reception;
import dev.plateau.solver.method.Judge;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The demand that plans are made for, and the rule by which its users change cell. Immutable. */
final class Model {
    final Demand demand;

    /** The same demand under other values of what the measurements leave open. Each gives the same present loads. */
    final List<Demand> variants;

    final HandoverRule rule;
    final PlanOptions options;
    final Source source;
    private final Lazy<Evaluator> links;
    private final Lazy<Forecast> present;
    private final Lazy<Bounds> coverageBounds;
    private boolean isStandIn;

    Model(Demand demand, List<Demand> variants, Source source, PlanOptions options) {
        this(
                demand,
                variants,
                source,
                options,
                options.handoverRule(demand.network()).withSites(source.sites()),
                null,
                null);
    }

    private Model(
            Demand demand,
            List<Demand> variants,
            Source source,
            PlanOptions options,
            HandoverRule rule,
            @Nullable Lazy<Evaluator> shared,
            double @Nullable [][] presentLoads) {
        this.demand = demand;
        this.variants = variants;
        this.source = source;
        this.options = options;
        this.rule = rule;
        links = shared != null ? shared : new Lazy<>(() -> new Evaluator(demand, rule, options.threads));
        Settings settings = Settings.present(demand.network());
        present = new Lazy<>(() -> presentLoads == null ? solved(settings, true) : forecast(settings, presentLoads));

        coverageBounds = new Lazy<>(() -> options.minRsrpDbm.isEmpty()
                ? Bounds.NONE
                : Coverage.bounds(source.measured(), Coverage.RSRP_FLOOR, options.minRsrpDbm.getAsDouble(), 0));
    }

    /** For a {@link Miniature}: a model that rests on no measurement, in which bounds alone say what may move. */
    static Model standIn(Evaluator links, Demand demand, PlanOptions options) {
        HandoverRule rule = links.rule();
        Source source = new Source(
                demand.network(), null, Optional.empty(), Optional.empty(), demand, Optional.empty(), rule.sites());
        Model model = new Model(demand, List.of(), source, options, rule, new Lazy<>(() -> links), null);
        model.isStandIn = true;
        return model;
    }

    /** The same users under other options. */
    Model with(PlanOptions others) {
        return new Model(demand, variants, source, others);
    }

    /** The same links, with no forecast remembered. */
    Model afresh() {
        return changed(all -> all, null);
    }

    /** Multiplies all traffic. */
    Model grown(double scale) {
        double[] factors = Vectors.filled(demand.network().cellCount(), scale);
        return changed(all -> all.times(factors), null);
    }

    /** Some of the periods, by their rows. */
    private Model select(int[] rows) {

        double[][] loads =
                Arrays.stream(rows).mapToObj(row -> present().loads()[row]).toArray(double[][]::new);
        return changed(
                all -> all.withPeriods(
                        Arrays.stream(rows).mapToObj(all.periods()::get).toList()),
                loads);
    }

    private Model changed(UnaryOperator<Demand> change, double @Nullable [][] presentLoads) {
        return new Model(
                change.apply(demand),
                variants.stream().map(change).toList(),
                source,
                options,
                rule,
                links,
                presentLoads);
    }

    /** Without the periods that have no finite load, unless all are such. */
    Model finite() {
        if (demand.periodCount() == 1 || present().isFinite()) {
            return this;
        }
        int[] rows = IntStream.range(0, demand.periodCount())
                .filter(row -> Double.isFinite(present().peak(row)))
                .toArray();
        return rows.length == 0 ? this : select(rows);
    }

    Optional<OffsetDateTime> start(Demand.Period period) {
        return Optional.ofNullable(source.periods()).map(known -> known.start(period.number()));
    }

    Bounds coverageBounds() {
        return coverageBounds.get();
    }

    /** Nothing is known of what a change does to a cell without samples, so it keeps its settings. */
    boolean isPlannable(int cell) {
        return (isStandIn || demand.isSampled(cell)) && !rule.isOffAir(cell);
    }

    int[] sector(int cell) {
        return rule.sites().map(sites -> sites.sector(cell)).orElse(new int[] {cell});
    }

    /** A new evaluator, for one job. */
    Evaluator evaluator(int threads) {
        return links.get().over(demand, threads);
    }

    /** What samples receive. One carrier's need no table of links, which for a country would not fit in memory. */
    Reception reception(Settings settings, double[] loads) {
        return rule.sites().isPresent()
                ? new Reception(evaluator(options.threads), settings, loads)
                : new Reception(demand.network(), rule, settings, loads);
    }

    /** Whether the solver's own network describes it: one period, in which all samples count alike. */
    boolean isOnePeriod() {
        return demand.periodCount() == 1 && demand.periods().get(0).kindWeights().length == 1;
    }

    /** The network in one period, with the users of cells that are off air moved to others. */
    Network networkIn(Demand.Period period) {
        if (!rule.isAnyOffAir()) {
            return demand.networkIn(period);
        }
        return Demand.withStandingLoads(
                evaluator(options.threads).assignedNetwork(period.scales()), period.standingLoads());
    }

    /** The network in which every cell has the most demand that it has in any period. */
    Network busiestNetwork() {
        double[] scales = new double[demand.network().cellCount()];
        double[] standingLoads = new double[scales.length];
        for (Demand.Period period : demand.periods()) {
            for (int cell = 0; cell < scales.length; cell++) {
                scales[cell] = Math.max(scales[cell], period.scales()[cell]);
                standingLoads[cell] = Math.max(standingLoads[cell], period.standingLoads()[cell]);
            }
        }
        return networkIn(demand.periods().get(0).withScales(scales).withStandingLoads(standingLoads));
    }

    /** That of the period whose loads are the least finite. */
    Feasibility feasibility() {
        return IntStream.range(0, demand.periodCount())
                .filter(row -> demand.periodCount() == 1
                        || present().peak(row) == present().peak())
                .mapToObj(row -> networkIn(demand.periods().get(row)))
                .map(network ->
                        LoadModel.of(network).withThreads(options.threads).feasibility())
                .max(Comparator.comparingDouble(Feasibility::spectralRadius))
                .orElseThrow();
    }

    Forecast present() {
        return present.get();
    }

    Forecast forecast(Settings settings) {
        return settings.equals(Settings.present(demand.network())) ? present() : solved(settings, false);
    }

    private Forecast solved(Settings settings, boolean asMeasured) {
        Radio radio = rule.radio(settings);
        if (isOnePeriod() && rule.movesNobody(radio)) {
            double[] powersDbm = demand.network().powersDbm();
            Arrays.setAll(powersDbm, cell -> powersDbm[cell] + radio.dataDb(cell));
            double[] loads = LoadModel.of(networkIn(demand.periods().get(0)))
                    .withThreads(options.threads)
                    .withAccuracy(options.accuracy)
                    .loads(powersDbm, options.expectedLoads(settings.cellCount()))
                    .orElseGet(() -> Vectors.filled(settings.cellCount(), Double.POSITIVE_INFINITY));
            return forecast(settings, new double[][] {loads});
        }
        Evaluator evaluator = evaluator(options.threads).at(settings, 0);
        if (options.expectedLoads.length > 0 && demand.periodCount() == 1) {
            evaluator.from(new double[][] {options.expectedLoads});
        } else if (asMeasured && source.calibration().isPresent()) {
            evaluator.from(demand.periods().stream()
                    .map(period -> source.calibration().orElseThrow().loadsIn(period.number()))
                    .toArray(double[][]::new));
        }
        return forecast(settings, evaluator.loads(Math.max(Judge.ACCURACY, options.accuracy)));
    }

    /** The forecast for settings whose loads are known. */
    Forecast forecast(Settings settings, double[][] loads) {
        boolean unmoved = rule.movesNobody(rule.radio(settings));
        double[][] marked = Arrays.stream(loads)
                .map(row -> (unmoved && isOnePeriod()) || Vectors.maxAbs(row) < Evaluator.RUNAWAY_LOAD
                        ? row
                        : Vectors.filled(row.length, Double.POSITIVE_INFINITY))
                .toArray(double[][]::new);
        if (unmoved) {
            return new Forecast(this, settings, marked, (period, cell) -> period.trafficKbps()[cell]);
        }
        var served = new Lazy<>(() -> evaluator(1).at(settings, 0).servedKbps());
        return new Forecast(
                this, settings, marked, (period, cell) -> served.get().applyAsDouble(period, cell));
    }
}
