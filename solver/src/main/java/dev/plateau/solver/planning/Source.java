package dev.plateau.solver.planning;

import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.calibration.Calibration;
import dev.plateau.model.calibration.CalibrationOptions;
import dev.plateau.model.calibration.IdleShares;
import dev.plateau.model.calibration.ReportNoise;
import dev.plateau.model.calibration.SampleOrder;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.HandoverRule;
import dev.plateau.model.evaluation.LaneWarmUp;
import dev.plateau.model.evaluation.PeriodDemand;
import dev.plateau.model.site.Sites;
import dev.plateau.solver.method.Judge;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What was measured, and the demand that was fitted to it, before any what-if.
 *
 * @param measured the network as it was given
 * @param variant the network at the highest idle share that fits, if that is far from the lowest
 * @param noise empty when no load was measured: the samples are then taken as exact
 */
record Source(
        Network measured,
        @Nullable Periods periods,
        Optional<ReportNoise> noise,
        Optional<Calibration> calibration,
        Demand demand,
        Optional<Demand.Variant> variant,
        Optional<Sites> sites) {
    /** Calibrates to the periods' loads, or else to the cells' own. */
    static Source of(Network measured, @Nullable Periods given, PlanOptions options) {
        Network network = options.withRateCurve(measured);
        LaneWarmUp.expect(network.linkCount(), given == null ? 1 : given.count());
        boolean byPeriod = given != null && given.hasMeasuredLoads();
        if (!options.calibrate
                || !(byPeriod
                        || network.cells().stream()
                                .anyMatch(cell -> cell.measuredLoad().isPresent()))) {
            return new Source(
                    measured,
                    given,
                    Optional.empty(),
                    Optional.empty(),
                    over(Demand.of(network), given),
                    Optional.empty(),
                    Sites.of(network, options.sightings, options.threads));
        }
        ReportNoise noise = new ReportNoise(network);
        SampleOrder sorted = SampleOrder.of(network, given, options.sightings, noise::copies, options.threads);
        Periods periods = sorted.periods();

        Network mended = noise.mended(sorted.network(), options.threads);
        Optional<Sites> sites = Sites.of(mended, sorted.sightings(), options.threads);
        BiFunction<Network, CalibrationOptions, Calibration> calibrate = (fitted, known) ->
                byPeriod && periods != null ? Calibration.of(fitted, periods, known) : Calibration.of(fitted, known);
        Calibration fit = calibrate.apply(mended, options.calibration());
        Optional<Demand.Variant> variant = Optional.of(fit.idleShares())
                .filter(IdleShares::isOpen)
                .map(shares -> variant(
                        fit.network(),
                        calibrate
                                .apply(
                                        mended.withReferenceSignalShare(shares.highest()),
                                        options.calibration().fitIdleShare(false))
                                .network()));
        return new Source(
                measured,
                periods,
                Optional.of(noise),
                Optional.of(fit),
                byPeriod ? fit.demand() : over(fit.demand(), periods),
                variant,
                sites);
    }

    /** The demand that gives the same loads in the variant. */
    List<Demand> variants(int threads) {
        return variant.stream()
                .map(other -> {
                    Evaluator evaluator = new Evaluator(demand, HandoverRule.fixed(demand.network()), threads);
                    return evaluator
                            .over(demand.withPeriods(demand.periods().stream()
                                    .map(period -> period.in(other))
                                    .toList()))
                            .scaledTo(evaluator.loads(Judge.ACCURACY));
                })
                .toList();
    }

    private static Demand.Variant variant(Network usual, Network other) {
        double[] scales = new double[usual.cellCount()];
        Arrays.setAll(
                scales, cell -> background(usual, cell) > 0 ? background(other, cell) / background(usual, cell) : 1);
        return new Demand.Variant(other.referenceSignalShare(), scales);
    }

    private static double background(Network network, int cell) {
        float[] gains = network.backgroundGains(cell);
        return IntStream.range(0, gains.length)
                .mapToDouble(entry -> gains[entry])
                .sum();
    }

    private static Demand over(Demand one, @Nullable Periods periods) {
        return periods == null ? one : PeriodDemand.of(one, periods, load -> false);
    }
}
