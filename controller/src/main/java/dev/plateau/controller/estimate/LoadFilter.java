package dev.plateau.controller.estimate;

/**
 * A cell's load reading beside what the last period foretold for it, and the Kalman filter that joins the two.
 *
 * @param reading the measured load; for a full cell, what its users or its samples say if that is more
 * @param load the last filtered load, carried to the present powers and traffic by the model
 * @param response the part of its change that the model puts down to powers
 * @param doubt the variance that it inherits, as a share of the variance of one reading
 * @param modelVariance the variance that carrying it has added
 */
record LoadFilter(Kind kind, double reading, double load, double response, double doubt, double modelVariance) {
    /** Past this many deviations a reading casts doubt on the estimate, and the next one will tell. */
    private static final double SURPRISE = 3.5;

    /** Past this many it cannot be noise, and replaces the estimate. */
    private static final double NEWS = 6;

    /**
     * Where traffic is counted as carried, a full cell's samples say about 1. Only well above that do they inform. Nor is
     * a forecast believed beyond this without them: in the model a cell interferes as much as its load, even above 1.
     */
    private static final double INFORMATIVE_OVERLOAD = 1.2;

    /** Samples are few, so an overload that only they show is averaged over about five periods. */
    private static final double OVERLOAD_GAIN = 0.2;
    /** Just above 1, so that a plan must relieve a full cell and cannot leave it level. */
    private static final double LEAST_FULL_LOAD = 1.02;

    /** Users stay connected longer in a full cell, so their number overstates a deep overload. */
    private static final double MOST_CROWDED_LOAD = 1.5;

    /** Whether the counter measured the load. */
    enum Kind {
        /** In both periods. */
        COUNTED,
        /** Now, but the cell was full before, so the forecast rests on a guess. */
        RELIEVED,
        /** Not now, but the number of users shows how much more is asked of the cell. */
        CROWDED,
        /** Not now. */
        FULL
    }

    double filteredLoad(double noiseVariance) {
        return switch (kind) {
            case COUNTED -> load + gain(noiseVariance) * error();
            case RELIEVED -> reading;
            case CROWDED -> Math.max(LEAST_FULL_LOAD, Math.min(reading, MOST_CROWDED_LOAD));
            case FULL ->
                Math.max(
                        LEAST_FULL_LOAD,
                        reading > INFORMATIVE_OVERLOAD
                                ? load + OVERLOAD_GAIN * error()
                                : Math.min(load, INFORMATIVE_OVERLOAD));
        };
    }

    double filteredDoubt(double noiseVariance) {
        return kind != Kind.COUNTED || isSurprise(noiseVariance) ? 1 : gain(noiseVariance);
    }

    double error() {
        return reading - load;
    }

    double errorVariance(double noiseVariance) {
        return (1 + doubt) * noiseVariance + modelVariance;
    }

    /** The squared error in units of its expected variance, capped so that a few surprises do not pass for noise. */
    double score(double noiseVariance) {
        return Math.min(SURPRISE * SURPRISE, squaredDeviations(noiseVariance));
    }

    boolean isSurprise(double noiseVariance) {
        return squaredDeviations(noiseVariance) > SURPRISE * SURPRISE;
    }

    /** The weight of the reading against the forecast, which is also the doubt that is left. */
    private double gain(double noiseVariance) {
        double variance = doubt * noiseVariance + modelVariance;
        return squaredDeviations(noiseVariance) > NEWS * NEWS ? 1 : variance / (variance + noiseVariance);
    }

    private double squaredDeviations(double noiseVariance) {
        return error() * error() / errorVariance(noiseVariance);
    }
}
