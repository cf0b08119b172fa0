package dev.plateau.controller.estimate;

import dev.plateau.controller.domain.SampledNetwork;
import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.model.Sighting;
import dev.plateau.model.calibration.Calibration;
import java.util.Arrays;
import java.util.OptionalDouble;

/** The network as the controller believes it to be after one period. Immutable; arrays have one entry a cell. */
public final class Estimate {
    /** Growth without finite loads is cut back in steps, until under a percent is left, which no plan would show. */
    private static final double LEAST_GROWTH = 1.01;

    private static final double GROWTH_KEPT = 0.8;

    private final Network network;
    private final Sighting.Table sightings;
    private final double[] loads;
    private final Calibration fit;
    private final EstimatorState memory;
    private final OptionalDouble predictionError;
    private final boolean followsMove;
    private final double largestTrafficChange;

    Estimate(
            SampledNetwork samples,
            double[] loads,
            Calibration fit,
            EstimatorState memory,
            OptionalDouble predictionError,
            boolean followsMove,
            double largestTrafficChange) {
        network = samples.network();
        sightings = samples.sightings();
        this.loads = loads;
        this.fit = fit;
        this.memory = memory;
        this.predictionError = predictionError;
        this.followsMove = followsMove;
        this.largestTrafficChange = largestTrafficChange;
    }

    /** The calibrated model. At the present powers it gives {@link #loads}. */
    public Network network() {
        return network;
    }

    /** What its samples hear of other carriers. */
    public Sighting.Table sightings() {
        return sightings;
    }

    /** The filtered loads. A full cell's may be above 1. */
    public double[] loads() {
        return loads.clone();
    }

    /** The highest load among cells with samples. Those without, such as other domains' cells, are beyond any plan. */
    public double peak() {
        return peakOf(loads);
    }

    /** The estimated standard deviation of one load reading; 0 until two periods have been seen. */
    public double loadNoise() {
        return Math.sqrt(memory.noiseVariance);
    }

    /** The fit to this period alone. */
    public Calibration fit() {
        return fit;
    }

    /** The root mean square of the readings less what the last period foretold for these powers and this traffic. */
    public OptionalDouble predictionError() {
        return predictionError;
    }

    /** What the next cycle needs. Store it whether or not this one writes. */
    public EstimatorState state() {
        return memory;
    }

    /** The estimate with each cell's demand this many times what it is, or with as much of that growth as has finite loads. */
    public Estimate withGrowth(double[] growth) {
        Network grown = network.withDemandScale(growth);
        return LoadModel.of(grown)
                .loads(network.powersDbm())
                .map(grownLoads -> new Estimate(
                        new SampledNetwork(grown, sightings),
                        grownLoads,
                        fit,
                        memory,
                        predictionError,
                        followsMove,
                        largestTrafficChange))
                .orElseGet(() -> Arrays.stream(growth).allMatch(factor -> factor < LEAST_GROWTH)
                        ? this
                        : withGrowth(Arrays.stream(growth)
                                .map(factor -> Math.pow(factor, GROWTH_KEPT))
                                .toArray()));
    }

    public double peakOf(double[] someLoads) {
        double peak = 0;
        for (int cell = 0; cell < someLoads.length; cell++) {
            peak = network.demandKbps(cell) > 0 ? Math.max(peak, someLoads[cell]) : peak;
        }
        return peak;
    }

    /** The mean variance of the filtered loads, as a share of that of one reading. */
    double doubt() {
        return memory.meanDoubt();
    }

    /** The largest share by which any cell's traffic has changed since the period before. */
    public double largestTrafficChange() {
        return largestTrafficChange;
    }

    /** Whether any power has changed since the period before. */
    public boolean followsMove() {
        return followsMove;
    }
}
