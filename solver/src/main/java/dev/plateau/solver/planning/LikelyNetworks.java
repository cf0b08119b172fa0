package dev.plateau.solver.planning;

import dev.plateau.model.Areas;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.calibration.IdleShares;
import dev.plateau.model.calibration.ReportNoise;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.HandoverRule;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tries a plan on networks that would have given the same measurements: with the reports' noise drawn again, the samples
 * weighted anew, any likely idle share, and each cell's traffic as another day might bring it. The plan was fitted to none
 * of them, so what it owes to luck falls away.
 */
final class LikelyNetworks {
    private static final int TRIED = 8;

    /** Student's t for so few, at which nine further networks in ten fall within the range. */
    private static final double DEVIATIONS = 2;

    /** A busy cell's daily peak moves by this share (hourly loads of 477 cells; ITU AI/ML in 5G Challenge, 2023). */
    private static final double DAILY_SPREAD = 0.07;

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
                range(promised, pairs, Forecast::peak),
                range(promised, pairs, Forecast::congested),
                range(promised, pairs, Forecast::throughputKbps)));
    }

    private Pair tried(int draw, Settings settings) {
        Demand demand = measured;
        if (model.source.noise().isPresent()) {
            ReportNoise noise = model.source.noise().get();
            IdleShares shares = model.source.calibration().orElseThrow().idleShares();
            double share = shares.lowest() + (shares.highest() - shares.lowest()) * draw / (TRIED - 1);
            Network network = noise.redrawn(
                    measured.network(),
                    Math.max(noise.levelDb(), model.options.levelErrorDb),
                    draw,
                    model.options.threads);
            demand = evaluator(measured.withNetwork(network.withReferenceSignalShare(share)))
                    .scaledTo(loads);
        }
        double[] factors = new double[settings.cellCount()];
        SplittableRandom random = new SplittableRandom(draw);
        for (int cell : Areas.byName(measured.network())) {
            factors[cell] = Math.exp(DAILY_SPREAD * random.nextGaussian());
        }
        Model likely =
                new Model(model.options.withEvents(demand.times(factors)), List.of(), model.source, model.options);
        Evaluator evaluator =
                likely.evaluator(model.options.threads).from(model.present().loads());
        return new Pair(
                likely.forecast(Settings.present(demand.network()), evaluator.loads(ACCURACY)),
                likely.forecast(settings, evaluator.at(settings, 0).loads(ACCURACY)));
    }

    private Evaluator evaluator(Demand demand) {
        return new Evaluator(demand, HandoverRule.fixed(demand.network()), model.options.threads);
    }

    /** Around the mean of the changes, and always as far as the promise. Nothing falls by more than all of it. */
    private static GainRange.Range range(Pair promised, List<Pair> pairs, ToDoubleFunction<Forecast> figure) {
        ToDoubleFunction<Pair> change =
                pair -> figure.applyAsDouble(pair.after) / figure.applyAsDouble(pair.before) - 1;
        double[] changes =
                pairs.stream().mapToDouble(change).filter(Double::isFinite).toArray();
        double mean = Arrays.stream(changes).average().orElse(0);
        double spread = Math.sqrt(Arrays.stream(changes)
                        .map(each -> (each - mean) * (each - mean))
                        .sum()
                / Math.max(1, changes.length - 1));
        double promise = Double.isFinite(change.applyAsDouble(promised)) ? change.applyAsDouble(promised) : mean;
        return new GainRange.Range(
                Math.max(-1, Math.min(promise, mean - DEVIATIONS * spread)),
                Math.max(promise, mean + DEVIATIONS * spread));
    }
}
