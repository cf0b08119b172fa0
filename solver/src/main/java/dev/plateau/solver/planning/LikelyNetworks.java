package dev.plateau.solver.planning;

import dev.plateau.model.Areas;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.calibration.ReportNoise;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.HandoverRule;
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
import java.util.stream.IntStream;

/**
 * Tries a plan on networks that would have given the same measurements: with the reports' noise drawn again, the samples
 * weighted anew, either end of the likely idle shares, and each cell's traffic as another day might bring it. The plan was fitted to none
 * of them, so what it owes to luck falls away.
 */
final class LikelyNetworks {
    private static final int TRIED = 10;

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
    private final Demand measured;
    private final double[][] loads;

    private record Pair(Forecast before, Forecast after) {}

    private LikelyNetworks(Model model) {
        this.model = model;
        Set<Integer> planned =
                model.demand.periods().stream().map(Demand.Period::number).collect(Collectors.toSet());
        Demand all = model.source.demand();
        measured = all.withPeriods(all.periods().stream()
                .filter(period -> planned.contains(period.number()))
                .toList());
        loads = evaluator(measured).from(model.present().loads()).loads(ACCURACY);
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
        List<Pair> pairs = IntStream.range(0, TRIED)
                .mapToObj(draw -> networks.tried(draw, plan.settings()))
                .toList();
        Pair promised = new Pair(plan.before(), plan.after());
        return Optional.of(new GainRange(
                days,
                networks.ratios(promised, pairs, Forecast::peak),
                networks.range(
                        promised,
                        pairs,
                        pair -> (double) pair.after.congested() / pair.before.congested() - 1,
                        change -> Math.max(-1, change)),
                networks.ratios(promised, pairs, Forecast::throughputKbps)));
    }

    private Pair tried(int draw, Settings settings) {
        Demand demand = measured;
        if (model.source.noise().isPresent()) {
            ReportNoise noise = model.source.noise().get();

            Network network = noise.redrawn(
                    measured.network(),
                    Math.max(noise.levelDb(), model.options.levelErrorDb),
                    draw,
                    model.options.threads);
            Optional<Demand.Variant> variant = model.source.variant().filter(other -> draw % 2 == 1);
            demand = evaluator(measured.withNetwork(network)
                            .withPeriods(measured.periods().stream()
                                    .map(period -> variant.map(period::in).orElse(period))
                                    .toList()))
                    .scaledTo(loads);
        }
        Model likely = new Model(
                model.options.withEvents(onOtherDays(demand, new SplittableRandom(draw))),
                List.of(),
                model.source,
                model.options);
        Evaluator evaluator =
                likely.evaluator(model.options.threads).from(model.present().loads());
        return new Pair(
                likely.forecast(Settings.present(demand.network()), evaluator.loads(ACCURACY)),
                likely.forecast(settings, evaluator.at(settings, 0).loads(ACCURACY)));
    }

    /** Each cell's traffic gets a factor for each day. */
    private Demand onOtherDays(Demand demand, SplittableRandom random) {
        double spread = demand.periodCount() == 1 ? HOURLY_SPREAD : DAILY_SPREAD;
        int[] cells = Areas.byName(demand.network());
        Map<Optional<LocalDate>, double[]> byDay = new HashMap<>();
        return demand.withPeriods(demand.periods().stream()
                .map(period -> period.times(byDay.computeIfAbsent(
                        model.start(period).map(OffsetDateTime::toLocalDate), day -> {
                            double[] factors = new double[cells.length];
                            Arrays.stream(cells)
                                    .forEach(cell -> factors[cell] = Math.exp(spread * random.nextGaussian()));
                            return factors;
                        })))
                .toList());
    }

    private Evaluator evaluator(Demand demand) {
        return new Evaluator(demand, HandoverRule.fixed(demand.network()), model.options.threads);
    }

    /** For a figure that is never 0, whose changes are spread evenly in their logarithm. */
    private GainRange.Range ratios(Pair promised, List<Pair> pairs, ToDoubleFunction<Forecast> figure) {
        return range(
                promised,
                pairs,
                pair -> Math.log(figure.applyAsDouble(pair.after) / figure.applyAsDouble(pair.before)),
                Math::expm1);
    }

    /** Around the mean of the changes, and always as far as the promise. */
    private GainRange.Range range(
            Pair promised, List<Pair> pairs, ToDoubleFunction<Pair> change, DoubleUnaryOperator asShare) {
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
        return new GainRange.Range(
                asShare.applyAsDouble(Math.min(promise, mean - DEVIATIONS * spread)),
                asShare.applyAsDouble(Math.max(promise, mean + DEVIATIONS * spread)));
    }
}
