package dev.plateau.controller.estimate;

import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.SampledNetwork;
import dev.plateau.controller.estimate.EstimatorState.Trace;
import dev.plateau.model.Cell;
import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.model.calibration.Calibration;
import dev.plateau.model.calibration.CalibrationOptions;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Calibrates across cycles. A period's samples are few and noisy, so they are trusted only for how loads respond to
 * power. The loads themselves come from the counters, through one Kalman filter a cell: the model carries the last
 * estimate to the present powers and traffic, and the reading corrects it. The errors of those forecasts tell how noisy
 * the counters are, and what the link efficiency is.
 */
public final class Estimator {
    /** Each period has many cells, so about three of them tell the noise well enough. */
    private static final double NOISE_LEARNING_RATE = 0.3;
    /** From a link far poorer than any measured to eight layers at Shannon's rate. */
    private static final double LEAST_EFFICIENCY = 0.1;

    private static final double MOST_EFFICIENCY = 8;

    private Estimator() {}

    public static Estimate estimate(DomainSnapshot domain) {
        return estimate(domain, domain.samples());
    }

    /** The same from other samples. */
    public static Estimate estimate(DomainSnapshot domain, SampledNetwork observed) {
        byte[] stored = domain.memory().calibration();
        double[] usersGrowth = domain.cells().stream()
                .mapToDouble(
                        cell -> cell.measurement().users() / cell.previous().users())
                .toArray();
        return estimate(
                observed,
                usersGrowth,
                stored.length == 0 ? EstimatorState.EMPTY : EstimatorState.fromBytes(stored),
                domain.policy().model().referenceSignalShare(),
                domain.policy().model().threadsToUse());
    }

    /**
     * Estimates the network's state from one period, and from what earlier ones left.
     *
     * @param observed the cells on air, each with the power in force and whatever load and traffic it reported
     * @param usersGrowth each one's connected users over those of the last period; NaN where they are not counted
     */
    static Estimate estimate(
            SampledNetwork observed,
            double[] usersGrowth,
            EstimatorState memory,
            double referenceSignalShare,
            int threads) {
        Network network = observed.network().withReferenceSignalShare(referenceSignalShare);
        // Control itself levels loads, and that would read as a counter's ceiling.
        CalibrationOptions options = CalibrationOptions.defaults()
                .fullLoad(CalibrationOptions.DEFAULT_FULL_LOAD)
                .threads(threads);
        Calibration fit = Calibration.of(
                network, memory.linkEfficiency > 0 ? options.linkEfficiency(memory.linkEfficiency) : options);
        Forecaster forecaster = new Forecaster(network, usersGrowth, fit, memory, threads);
        LoadFilter[] forecasts = forecaster.forecasts();
        ForecastErrors errors = new ForecastErrors(forecasts);

        int periods = memory.periods;
        double noiseVariance = memory.noiseVariance;
        if (!errors.isEmpty()) {
            noiseVariance += Math.max(NOISE_LEARNING_RATE, 1.0 / ++periods) * (errors.noiseVariance() - noiseVariance);
        }
        double[] loads = fit.loads();
        Map<String, Trace> traces = new LinkedHashMap<>();
        for (int index = 0; index < loads.length; index++) {
            LoadFilter forecast = forecasts[index];
            loads[index] = forecast == null ? loads[index] : forecast.filteredLoad(noiseVariance);
            double doubt = forecast == null ? 1 : forecast.filteredDoubt(noiseVariance);
            Cell cell = network.cell(index);
            traces.put(
                    cell.name(),
                    new Trace(cell.powerDbm(), (float) forecaster.trafficKbps(index), (float) loads[index], (float)
                            doubt));
        }
        EstimatorState next = new EstimatorState(
                noiseVariance, periods, learntEfficiency(fit, errors.excessResponse(noiseVariance)), traces);
        return new Estimate(
                new SampledNetwork(anchoredAt(loads, fit, threads), observed.sightings()),
                loads,
                fit,
                next,
                errors.rootMeanSquare(),
                forecaster.anyPowerChanged(),
                forecaster.largestTrafficChange());
    }

    /**
     * One period cannot well tell a poor link from unreported interference, but a move can: the more interference, the
     * more loads respond to power. So the efficiency rises when loads respond more than foretold, and falls when less.
     */
    private static double learntEfficiency(Calibration fit, double excessResponse) {
        return Math.max(LEAST_EFFICIENCY, Math.min(MOST_EFFICIENCY, fit.linkEfficiency() * Math.exp(excessResponse)));
    }

    /** The calibrated model, with each cell's demand scaled so that these loads are its fixed point. */
    private static Network anchoredAt(double[] loads, Calibration fit, int threads) {
        Network network = fit.network();
        if (Arrays.equals(loads, fit.loads())) {
            return network;
        }
        double[] mapped = LoadModel.of(network).withThreads(threads).loadMap(loads, network.powersDbm());
        double[] scales = new double[loads.length];
        Arrays.setAll(scales, cell -> network.demandKbps(cell) > 0 ? loads[cell] / mapped[cell] : 1);
        return network.withDemandScale(scales);
    }
}
