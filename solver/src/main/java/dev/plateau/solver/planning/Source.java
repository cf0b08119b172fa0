package dev.plateau.solver.planning;

import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.calibration.Calibration;
import dev.plateau.model.calibration.ReportNoise;
import dev.plateau.model.calibration.SampleOrder;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.HandoverRule;
import dev.plateau.model.evaluation.PeriodDemand;
import dev.plateau.solver.method.Judge;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What was measured, and the demand that was fitted to it, before any what-if.
 *
 * @param measured the network as it was given
 * @param noise empty when no load was measured: the samples are then taken as exact
 */
record Source(
        Network measured,
        @Nullable Periods periods,
        Optional<ReportNoise> noise,
        Optional<Calibration> calibration,
        Demand demand) {
    /** Calibrates to the periods' loads, or else to the cells' own. */
    static Source of(Network measured, @Nullable Periods given, PlanOptions options) {
        Network network = options.withRateCurve(measured);
        boolean byPeriod = given != null && given.hasMeasuredLoads();
        if (!options.calibrate
                || !(byPeriod
                        || network.cells().stream()
                                .anyMatch(cell -> cell.measuredLoad().isPresent()))) {
            return new Source(measured, given, Optional.empty(), Optional.empty(), over(Demand.of(network), given));
        }
        SampleOrder sorted = SampleOrder.of(network, given, options.threads);
        Periods periods = sorted.periods();
        ReportNoise noise = new ReportNoise(sorted.network());
        Network mended = noise.mended(sorted.network(), options.threads);
        Calibration fit = byPeriod && periods != null
                ? Calibration.of(mended, periods, options.calibration())
                : Calibration.of(mended, options.calibration());
        return new Source(
                measured,
                periods,
                Optional.of(noise),
                Optional.of(fit),
                byPeriod ? fit.demand() : over(fit.demand(), periods));
    }

    /** The demand under each other idle share that fits the measurements. */
    List<Demand> variants(int threads) {
        double[] shares = calibration.map(fit -> fit.idleShares().others()).orElse(new double[0]);
        if (shares.length == 0) {
            return List.of();
        }
        Evaluator evaluator = new Evaluator(demand, HandoverRule.fixed(demand.network()), threads);
        double[][] loads = evaluator.loads(Judge.ACCURACY);
        return Arrays.stream(shares)
                .mapToObj(share -> evaluator
                        .over(demand.withPeriods(demand.periods().stream()
                                .map(period -> period.withIdleShare(share))
                                .toList()))
                        .scaledTo(loads))
                .toList();
    }

    private static Demand over(Demand one, @Nullable Periods periods) {
        return periods == null ? one : PeriodDemand.of(one, periods, load -> false);
    }
}
