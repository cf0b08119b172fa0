package dev.plateau.model.calibration;

import java.util.OptionalDouble;

/** What is known before a {@link Calibration}. Immutable. A value that makes no sense throws at once. */
public final class CalibrationOptions {
    /** From here on a counter is full, unless its readings show a lower ceiling. */
    public static final double DEFAULT_FULL_LOAD = 0.99;

    final OptionalDouble linkEfficiency;
    final OptionalDouble fullLoad;
    final boolean fitsIdleShare;
    final int threads;

    private CalibrationOptions(
            OptionalDouble linkEfficiency, OptionalDouble fullLoad, boolean fitsIdleShare, int threads) {
        this.linkEfficiency = linkEfficiency;
        this.fullLoad = fullLoad;
        this.fitsIdleShare = fitsIdleShare;
        this.threads = threads;
    }

    /** Fits the link efficiency and finds the counters' ceiling, on every processor. */
    public static CalibrationOptions defaults() {
        return new CalibrationOptions(
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                false,
                Runtime.getRuntime().availableProcessors());
    }

    /** A link efficiency that is known, as it can be from loads measured at several powers. */
    public CalibrationOptions linkEfficiency(double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException("the link efficiency must be above 0, not " + value);
        }
        return new CalibrationOptions(OptionalDouble.of(value), fullLoad, fitsIdleShare, threads);
    }

    /** From this load on a counter is full, and says only that the demand is at least so high. */
    public CalibrationOptions fullLoad(double value) {
        if (!(value > 0 && value <= 1)) {
            throw new IllegalArgumentException("the load of a full cell must be above 0 and at most 1, not " + value);
        }
        return new CalibrationOptions(linkEfficiency, OptionalDouble.of(value), fitsIdleShare, threads);
    }

    /** Whether the idle share is to be found from the loads. By default the network's own is taken as known. */
    public CalibrationOptions fitIdleShare(boolean value) {
        return new CalibrationOptions(linkEfficiency, fullLoad, value, threads);
    }

    /** Results do not depend on the number of threads. */
    public CalibrationOptions threads(int value) {
        if (value < 1) {
            throw new IllegalArgumentException("threads must be 1 or more, not " + value);
        }
        return new CalibrationOptions(linkEfficiency, fullLoad, fitsIdleShare, value);
    }

    /** Takes the ceiling that the readings show, unless one was given. */
    CalibrationOptions orCeilingOf(LoadCounters counters) {
        return fullLoad.isPresent()
                ? this
                : new CalibrationOptions(linkEfficiency, counters.ceiling(), fitsIdleShare, threads);
    }

    /** A load above 1 comes from a model rather than a counter, and is taken as it stands. */
    boolean isFull(double load) {
        return load >= fullLoad.orElse(DEFAULT_FULL_LOAD) && load <= 1;
    }
}
