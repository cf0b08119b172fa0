package dev.plateau.solver.planning;

import dev.plateau.model.Areas;
import dev.plateau.model.LoadCost;
import dev.plateau.model.Settings;
import dev.plateau.model.calibration.ReportNoise;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.HandoverRule;
import dev.plateau.model.evaluation.LikePeriods;
import dev.plateau.model.evaluation.Redraw;
import dev.plateau.model.kernel.Workers;
import dev.plateau.solver.method.Loads;
import dev.plateau.solver.method.SumGoal;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Tries a plan on networks that would have given the same measurements: with the reports' noise drawn again, the samples
 * weighted anew, either end of the likely idle shares, and each cell's traffic as another day might bring it. The plan was fitted to none
 * of them, so what it owes to luck falls away.
 */
final class LikelyNetworks {
    private static final int TRIED = 10;

    /** Each has a copy of half the links. */
    private static final int TRIED_AT_ONCE = 2;

    /** Student's t for so few, at which nine further networks in ten fall within the range. */
    private static final double DEVIATIONS = 2;

    // How far a busy cell's load moves from day to day, and from hour to hour (477 cells; ITU AI/ML in 5G Challenge,
    // 2023).
    private static final double DAILY_SPREAD = 0.07;
    private static final double HOURLY_SPREAD = 0.12;

    /** Without measured loads, fewer days say nothing of other days. */
    private static final int FEWEST_DAYS = 4;

    /** Ranges are given in whole percent. */
    private static final double ACCURACY = 1e-3;

    private final Model model;
    private final LikePeriods like;

    /** Of the network as it was measured, without what-ifs. */
    private final Evaluator measured;

    private final double[][] loads;
    private final Evaluator supposed;

    private record Figures(double peak, double congested, double throughput) {
        static Figures of(Forecast forecast) {
            return new Figures(forecast.peak(), forecast.congested(), forecast.throughputKbps());
        }
    }

    private record Pair(Figures before, Figures after) {}

    private LikelyNetworks(Model model) {
        this.model = model;
        Set<Integer> planned =
                model.demand.periods().stream().map(Demand.Period::number).collect(Collectors.toSet());
        Demand all = model.source.demand();
        like = LikePeriods.of(
                all.withPeriods(all.periods().stream()
                        .filter(period -> planned.contains(period.number()))
                        .toList()),
                model.present().loads(),
                LikePeriods.FEW);
        int threads = Math.max(1, model.options.threads / TRIED_AT_ONCE);
        supposed = model.evaluator(threads).over(like.demand());
        measured = model.rule.isAnyOffAir()
                ? new Evaluator(like.demand(), HandoverRule.fixed(all.network()), threads)
                : supposed;
        loads = measured.from(like.means(model.present().loads())).loads(ACCURACY);
    }

    static Optional<GainRange> range(Model model, Plan plan) {
        int days = (int) Math.max(
                1,
                model.demand.periods().stream()
                        .flatMap(period -> model.start(period).stream())
                        .map(OffsetDateTime::toLocalDate)
                        .distinct()
                        .count());
        if ((model.source.calibration().isEmpty() && days < FEWEST_DAYS)
                || !plan.after().isFinite()) {
            return Optional.empty();
        }
        LikelyNetworks networks = new LikelyNetworks(model);
        List<Pair> pairs = Workers.map(
                Math.min(TRIED_AT_ONCE, model.options.threads), TRIED, draw -> networks.tried(draw, plan.settings()));
        Pair promised = new Pair(Figures.of(plan.before()), Figures.of(plan.after()));
        return Optional.of(new GainRange(
                days,
                networks.ratios(promised, pairs, Figures::peak, 1),
                networks.range(
                        promised,
                        pairs,
                        pair -> pair.after.congested() / pair.before.congested() - 1,
                        change -> Math.max(-1, change),
                        1),
                networks.ratios(promised, pairs, Figures::throughput, -1)));
    }

    private Pair tried(int draw, Settings settings) {
        Demand demand = like.demand();
        Evaluator links = supposed;
        if (model.source.noise().isPresent()) {
            ReportNoise noise = model.source.noise().get();
            double errorDb = Math.max(noise.levelDb(), model.options.levelErrorDb);
            Optional<Demand.Variant> variant = model.source.variant().filter(other -> draw % 2 == 1);
            links = Redraw.of(supposed, noise::copies, errorDb, draw);
            demand = (measured == supposed ? links : Redraw.of(measured, noise::copies, errorDb, draw))
                    .over(demand.withPeriods(demand.periods().stream()
                            .map(period -> variant.map(period::in).orElse(period))
                            .toList()))
                    .scaledTo(loads);
        }
        Evaluator evaluator = links.over(model.options.withEvents(onOtherDays(demand, new SplittableRandom(draw))))
                .from(loads);
        return new Pair(
                figures(evaluator.loads(ACCURACY)),
                figures(evaluator.at(settings, 0).loads(ACCURACY)));
    }

    /** Traffic is the same before and after, so it is left out of the throughput. */
    private Figures figures(double[][] table) {
        ToDoubleFunction<LoadCost> sum =
                cost -> new SumGoal(like.demand(), cost, group -> like.counts()[group], 1).of(table);
        double peak = Loads.peak(table);
        return peak >= Evaluator.RUNAWAY_LOAD
                ? new Figures(Double.NaN, Double.NaN, Double.NaN)
                : new Figures(
                        peak,
                        sum.applyAsDouble((cell, period, load) -> load > Forecast.CONGESTED_LOAD ? 1 : 0),
                        1 / sum.applyAsDouble(new Cost.ActiveFlows()));
    }

    /** Each cell's traffic gets a factor for each day. */
    private Demand onOtherDays(Demand demand, SplittableRandom random) {
        double spread = model.demand.periodCount() == 1 ? HOURLY_SPREAD : DAILY_SPREAD;
        int[] cells = Areas.byName(demand.network());
        Map<Optional<LocalDate>, double[]> byDay = new HashMap<>();
        double[][] byGroup = like.means(model.demand.periods().stream()
                .map(period -> byDay.computeIfAbsent(model.start(period).map(OffsetDateTime::toLocalDate), day -> {
                    double[] factors = new double[cells.length];
                    Arrays.stream(cells).forEach(cell -> factors[cell] = Math.exp(spread * random.nextGaussian()));
                    return factors;
                }))
                .toArray(double[][]::new));
        return demand.withPeriods(demand.periods().stream()
                .map(group -> group.times(byGroup[group.number()]))
                .toList());
    }

    /** For a figure that is never 0, whose changes are spread evenly in their logarithm. */
    private GainRange.Range ratios(Pair promised, List<Pair> pairs, ToDoubleFunction<Figures> figure, int worse) {
        return range(
                promised,
                pairs,
                pair -> Math.log(figure.applyAsDouble(pair.after) / figure.applyAsDouble(pair.before)),
                Math::expm1,
                worse);
    }

    /** Around the mean of the changes. The bad end, 1 for the high one and -1 for the low, is counted from the promise if that is worse. */
    private GainRange.Range range(
            Pair promised, List<Pair> pairs, ToDoubleFunction<Pair> change, DoubleUnaryOperator asShare, int worse) {
        double[] changes =
                pairs.stream().mapToDouble(change).filter(Double::isFinite).toArray();
        double mean = Arrays.stream(changes).average().orElse(0);
        double scatter = Math.sqrt(Arrays.stream(changes)
                        .map(each -> (each - mean) * (each - mean))
                        .sum()
                / Math.max(1, changes.length - 1));
        // All of them share the model's faults. It is taken to be as wrong about a change as it was about the loads.
        double misfit = model.source
                .calibration()
                .map(fit -> fit.verdict().relativeMisfit())
                .filter(Double::isFinite)
                .orElse(0.0);
        double spread = Math.hypot(scatter, misfit * mean);
        double promise = Double.isFinite(change.applyAsDouble(promised)) ? change.applyAsDouble(promised) : mean;
        double bad = asShare.applyAsDouble(worse * (Math.max(worse * promise, worse * mean) + DEVIATIONS * spread));
        double good = asShare.applyAsDouble(worse * Math.min(worse * promise, worse * mean - DEVIATIONS * spread));
        return new GainRange.Range(Math.min(bad, good), Math.max(bad, good));
    }
}
