package dev.plateau.controller.decision;

import dev.plateau.solver.Objective;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.planning.PlanOptions;
import java.util.OptionalDouble;

/** What moves aim for, and how far they may go. Immutable. A limit that is off is infinite. */
public final class MovePolicy {
    final Objective objective;
    final OptionalDouble targetPeak;
    final double maxFromBaselineDb;
    final double maxStepDb;
    final double minRsrpDbm;
    final double hysteresisDb;
    final int threads;

    private MovePolicy(Builder builder) {
        objective = builder.objective;
        targetPeak = builder.targetPeak;
        maxFromBaselineDb = builder.maxFromBaselineDb;
        maxStepDb = builder.maxStepDb;
        minRsrpDbm = builder.minRsrpDbm;
        hysteresisDb = builder.hysteresisDb;
        threads = builder.threads;
    }

    /** Starts from the lowest peak at 2 dB a cycle, within the cells' own limits only. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects a policy, from values that the configuration has already checked. */
    public static final class Builder {
        private Objective objective = Objective.PEAK;
        private OptionalDouble targetPeak = OptionalDouble.empty();
        private double maxFromBaselineDb = Double.POSITIVE_INFINITY;
        private double maxStepDb = 2;
        private double minRsrpDbm = Double.NEGATIVE_INFINITY;
        private double hysteresisDb = PlanOptions.DEFAULT_HYSTERESIS_DB;
        private int threads = SolveOptions.defaults().threads();

        private Builder() {}

        public Builder objective(Objective value) {
            objective = value;
            return this;
        }

        /** The peak that least change aims for; by default the one that keeps 90% of the gain possible from baseline. */
        public Builder targetPeak(double value) {
            targetPeak = OptionalDouble.of(value);
            return this;
        }

        /** Either way. */
        public Builder maxFromBaselineDb(double value) {
            maxFromBaselineDb = value;
            return this;
        }

        public Builder maxStepDb(double value) {
            maxStepDb = value;
            return this;
        }

        /** No cut that lowers RSRP takes more than a twentieth of a cell's samples below this, from baseline. */
        public Builder minRsrpDbm(double value) {
            minRsrpDbm = value;
            return this;
        }

        public Builder hysteresisDb(double value) {
            hysteresisDb = value;
            return this;
        }

        public Builder threads(int value) {
            threads = value;
            return this;
        }

        public MovePolicy build() {
            return new MovePolicy(this);
        }
    }
}
