package dev.plateau.controller.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** What the errors of one period's forecasts teach about the counters and about the model. */
final class ForecastErrors {
    /** A counter noisier than this says nothing, and one finer than the least is exact. */
    private static final double MOST_NOISE = 0.25;

    private static final double LEAST_NOISE = 1e-6;
    /** Enough to find the noise within about 1%. */
    private static final int NOISE_HALVINGS = 10;

    /** How far the model's response to power is likely to be off, as a share of it. Less evidence moves it less. */
    private static final double RESPONSE_DOUBT = 0.04;

    private final List<LoadFilter> forecasts;

    /** Takes a forecast or null for each cell, and keeps those that a counter can check. */
    ForecastErrors(LoadFilter[] byCell) {
        forecasts = Arrays.stream(byCell)
                .filter(forecast -> forecast != null && forecast.kind() == LoadFilter.Kind.COUNTED)
                .toList();
    }

    boolean isEmpty() {
        return forecasts.isEmpty();
    }

    OptionalDouble rootMeanSquare() {
        return forecasts.stream().mapToDouble(each -> each.error() * each.error()).average().stream()
                .map(Math::sqrt)
                .findAny();
    }

    /** The variance of a reading at which the errors are, on average, as large as expected. */
    double noiseVariance() {
        double low = LEAST_NOISE * LEAST_NOISE;
        double high = MOST_NOISE * MOST_NOISE;
        for (int halving = 0; halving < NOISE_HALVINGS; halving++) {
            double middle = Math.sqrt(low * high);
            double scores = 0;
            for (LoadFilter forecast : forecasts) {
                scores += forecast.score(middle);
            }
            if (scores > forecasts.size()) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The share by which loads responded to power more than was foretold, by weighted ridge regression. */
    double excessResponse(double noiseVariance) {
        double agreement = 0;
        double information = 1 / (RESPONSE_DOUBT * RESPONSE_DOUBT);
        for (LoadFilter forecast : forecasts) {
            if (!forecast.isSurprise(noiseVariance)) {
                double weight = forecast.response() / forecast.errorVariance(noiseVariance);
                agreement += weight * forecast.error();
                information += weight * forecast.response();
            }
        }
        return agreement / information;
    }
}
