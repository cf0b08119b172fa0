package dev.plateau.solver.planning;

import dev.plateau.model.Feasibility;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.RateCurve;
import dev.plateau.model.Settings;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.calibration.Calibration;
import dev.plateau.model.calibration.FitVerdict;
import dev.plateau.model.calibration.ReportNoise;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.EdgeShortfall;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Status;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plans one setting of a measured network for all its periods, and answers questions about it. Immutable.
 *
 * <pre>{@code
 * Planner planner = Planner.of(network, periods, PlanOptions.builder().minRsrpDbm(-110).build());
 * Plan plan = planner.plan(PlanRequest.builder().cost(Cost.throughput()).maxOffsetDb(3).build());
 * double gain = plan.after().throughputKbps() / plan.before().throughputKbps();
 * }</pre>
 */
public final class Planner {
    private final Model whole;
    private final Lazy<Model> planned;

    private Planner(Model whole) {
        this.whole = whole;
        planned = new Lazy<>(whole::finite);
    }

    /** Calibrates the network if any cell carries a measured load, and applies the options. */
    public static Planner of(Network measured, PlanOptions options) {
        return make(measured, null, options);
    }

    /** The same over many periods. It calibrates to their loads, or else to the cells' own. */
    public static Planner of(Network measured, Periods periods, PlanOptions options) {
        return make(measured, periods, options);
    }

    private static Planner make(Network measured, @Nullable Periods periods, PlanOptions options) {
        Source source = Source.of(measured, periods, options);
        List<Demand> variants = source.variants(options.threads).stream()
                .map(options::withEvents)
                .toList();
        return new Planner(new Model(options.withEvents(source.demand()), variants, source, options));
    }

    /** The same calibrated model, with nothing remembered of its forecasts. */
    public Planner afresh() {
        return new Planner(whole.afresh());
    }

    /** The model that plans are made on, with its coverage floors. With periods, each cell has its highest demand. */
    public Network network() {
        Network busiest = whole.busiestNetwork();
        return whole.options.minRsrpDbm.isEmpty() ? busiest : Coverage.withFloors(busiest, whole.coverageBounds());
    }

    /** As it was given, or fitted. */
    public RateCurve rateCurve() {
        return whole.demand.network().rateCurve();
    }

    public Optional<Calibration> calibration() {
        return whole.source.calibration();
    }

    /** The standard deviation of the noise in reported levels, as far as the reports show it. */
    public double reportNoiseDb() {
        return whole.source.noise().map(ReportNoise::levelDb).orElse(0.0);
    }

    /** What an engineer should know about the periods and the outage, as sentences. */
    public List<String> warnings() {
        return DataWarnings.of(whole, planned.get());
    }

    /** The periods that forecasts and plans leave out, in order. */
    public List<UnservedPeriod> unservedPeriods() {
        return UnservedPeriod.of(whole, planned.get());
    }

    public List<Integer> offAirCells() {
        return IntStream.range(0, whole.demand.network().cellCount())
                .filter(whole.rule::isOffAir)
                .boxed()
                .toList();
    }

    /** At the present settings. Periods that have no finite load there are left out of every forecast and plan. */
    public Forecast present() {
        return planned.get().present();
    }

    /**
     * The loads at some settings.
     *
     * @throws IllegalArgumentException if they move a lever of which the model knows nothing
     */
    public Forecast forecast(Settings settings) {
        for (Lever lever : settings.levers()) {
            if (!canMove(lever) && Vectors.maxAbs(settings.changes(lever, whole.demand.network())) > 0) {
                throw new IllegalArgumentException("the case does not tell what a change of " + lever.column()
                        + " does: that takes the cells' positions and sectors");
            }
        }
        return planned.get().forecast(settings);
    }

    /** Each cell's highest load at these powers, after any handovers; empty when they are not finite. */
    public Optional<double[]> loadsAt(double[] powersDbm) {
        return Optional.of(forecast(atPowers(powersDbm)))
                .filter(Forecast::isFinite)
                .map(Forecast::highestLoads);
    }

    /** Whether the demand has finite loads, in the period that is furthest from having them. */
    public Feasibility feasibility() {
        return whole.feasibility();
    }

    public Plan plan(SolveOptions solve) {
        return plan(PlanRequest.of(solve));
    }

    /**
     * Reports trouble in the plan's status.
     *
     * @throws IllegalArgumentException if a radio is over its maximum even at the lowest powers allowed
     */
    public Plan plan(PlanRequest request) {
        Job job = new Job(planned.get(), request);
        boolean untrusted = request.isForAir()
                && calibration()
                        .filter(fit -> fit.verdict().grade() == FitVerdict.Grade.POOR)
                        .isPresent();
        Outcome outcome = untrusted ? Outcome.unchanged(job, Status.BAD_FIT) : Methods.answer(job);
        return new Plan(job, outcome, planned.get().demand.periodCount() < whole.demand.periodCount());
    }

    /** What a plan may really gain. Empty for a model that rests neither on measured loads nor on several days. */
    public Optional<GainRange> range(Plan plan) {
        return LikelyNetworks.range(planned.get(), plan);
    }

    /** What cures each cell that is congested now, the busiest first. */
    public List<Advice> advice(PlanRequest request) {
        return advice(request, present());
    }

    /** The same beside a plan's forecast. It never claims less for settings than that plan reaches. */
    public List<Advice> advice(PlanRequest request, Forecast known) {
        return Advice.of(planned.get(), request.unordered(), known);
    }

    /** What one more carrier would gain on top of a plan in the sector of each of these cells, or else in the likeliest. */
    public List<AddedCarrier> addedCarriers(PlanRequest request, Forecast known, BitSet cells) {
        return AddedCarrier.ranked(planned.get(), request, known, cells);
    }

    /** SINR is that of the period with the highest present peak, or with every cell full where loads are not finite. */
    public Coverage coverage(Settings settings) {
        return coverage(forecast(settings));
    }

    public Coverage coverage(Forecast after) {
        return new Coverage(planned.get(), present(), after);
    }

    /** For each of these settings, awake: the share of traffic whose SINR would be under this level with every cell at full load. */
    public double[] edgeShares(double sinrDb, Settings... each) {
        return Coverage.edgeShares(planned.get(), List.of(each), sinrDb);
    }

    /** What the edge budget holds: the traffic-weighted mean of how far that SINR is under the level. */
    public double edgeShortfallDb(Settings settings, double sinrDb) {
        Evaluator evaluator = planned.get().evaluator(1).at(settings, 0);
        return new EdgeShortfall(evaluator, EdgeShortfall.Level.SINR, sinrDb, new int[settings.cellCount()])
                .valuesDb(evaluator, 0)[0];
    }

    /** The share of traffic whose users have no cell that serves them, as after an outage. */
    public double lostShare() {
        return lostShare(Settings.present(whole.demand.network()));
    }

    /** The same under some settings, in which cells may sleep. */
    public double lostShare(Settings settings) {
        return whole.rule.isAnyOffAir() || settings.asleep().isPresent()
                ? whole.evaluator(whole.options.threads).at(settings, 0).lostShare()
                : 0;
    }

    /** Whether a lever's value is known for any cell, and the model knows what it does there. */
    public boolean canMove(Lever lever) {
        Network network = whole.demand.network();
        return IntStream.range(0, network.cellCount())
                .anyMatch(cell -> lever.present(network.cell(cell)).isPresent() && whole.rule.knows(lever, cell));
    }

    /** The cells of a cell's sector, itself among them, the highest priority first. */
    public int[] sector(int cell) {
        return whole.sector(cell);
    }

    /**
     * The lowest powers at which the samples that have a minimum RSRP now keep it, all but a share of each cell's.
     *
     * @param setBy the name that the bounds carry
     */
    public Bounds coverageBounds(String setBy, double minRsrpDbm, double shareAtRisk) {
        return Coverage.bounds(whole.demand.network(), setBy, minRsrpDbm, shareAtRisk);
    }

    /** The plan with the lowest peak within another's limits, which the next three take. It may be that plan itself. */
    public Plan lowestPeak(Plan plan, PlanRequest request) {
        return request.cost().kind() == Cost.Kind.PEAK
                ? plan
                : plan(request.withCost(Cost.peak()).unordered());
    }

    /** Over periods, or when borders move, the optimised headroom is that of one plan for the traffic that fills the network. */
    public Headroom headroom(PlanRequest request, Plan lowest) {
        return Headroom.of(planned.get(), request.withCost(Cost.peak()).unordered(), lowest);
    }

    /** The cells that hold the lowest peak up, busiest first. */
    public List<Bottleneck> bottlenecks(Plan lowest) {
        return Bottleneck.of(planned.get(), lowest);
    }

    /** Up to this many points from no change to nearly the lowest peak, one plan each; none when loads are not finite. */
    public List<TradeOff> tradeOff(PlanRequest request, Plan lowest, int points) {
        return TradeOff.curve(planned.get(), request.unordered(), lowest.outcome(), points);
    }

    private Settings atPowers(double[] powersDbm) {
        return Settings.present(whole.demand.network()).withPowersDbm(powersDbm);
    }
}
