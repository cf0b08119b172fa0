package dev.plateau.solver.planning;

import java.util.OptionalDouble;

/** How a {@link Planner} sees the network. Immutable; the builder documents each option. */
public final class PlanOptions {
    public static final double DEFAULT_HYSTERESIS_DB = 1;

    private static final double MOST_HYSTERESIS_DB = 30;
    private static final double MOST_DEMAND_SCALE = 1e6;
    private static final double LOWEST_RSRP_DBM = -200;

    final double demandScale;
    final OptionalDouble referenceSignalShare;
    final OptionalDouble minRsrpDbm;
    final Borders borders;
    final double hysteresisDb;
    final boolean calibrate;

    private PlanOptions(Builder builder) {
        demandScale = builder.demandScale;
        referenceSignalShare = builder.referenceSignalShare;
        minRsrpDbm = builder.minRsrpDbm;
        borders = builder.borders;
        hysteresisDb = builder.hysteresisDb;
        calibrate = builder.calibrate;
    }

    public static PlanOptions defaults() {
        return builder().build();
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Collects options. A value that makes no sense throws {@link IllegalArgumentException} at once. */
    public static final class Builder {
        private double demandScale = 1;
        private OptionalDouble referenceSignalShare = OptionalDouble.empty();
        private OptionalDouble minRsrpDbm = OptionalDouble.empty();
        private Borders borders = Borders.FIXED;
        private double hysteresisDb = DEFAULT_HYSTERESIS_DB;
        private boolean calibrate = true;

        private Builder() {}

        /** Multiplies all traffic, after calibration. */
        public Builder demandScale(double value) {
            require(value > 0 && value <= MOST_DEMAND_SCALE, "the demand scale must be above 0 and at most 1e6", value);
            demandScale = value;
            return this;
        }

        /** The share of its power that a cell radiates at zero load; by default the network's own. */
        public Builder referenceSignalShare(double value) {
            require(value >= 0 && value < 1, "the reference signal share must be from 0 to under 1", value);
            referenceSignalShare = OptionalDouble.of(value);
            return this;
        }

        /** No sample that has this RSRP now falls below it. */
        public Builder minRsrpDbm(double value) {
            require(value >= LOWEST_RSRP_DBM && value < 0, "the minimum RSRP must be from -200 to under 0 dBm", value);
            minRsrpDbm = OptionalDouble.of(value);
            return this;
        }

        public Builder borders(Borders value) {
            borders = value;
            return this;
        }

        /** How much stronger a neighbour must become before a sample hands over to it. */
        public Builder hysteresisDb(double value) {
            require(value >= 0 && value <= MOST_HYSTERESIS_DB, "the hysteresis must be from 0 to 30 dB", value);
            hysteresisDb = value;
            return this;
        }

        /** Whether to fit the model to the loads that cells carry. On by default. */
        public Builder calibrate(boolean value) {
            calibrate = value;
            return this;
        }

        public PlanOptions build() {
            return new PlanOptions(this);
        }

        private static void require(boolean holds, String rule, double value) {
            if (!holds) {
                throw new IllegalArgumentException(rule + ", not " + value);
            }
        }
    }
}
