package dev.plateau.solver;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What to solve for, and how. Immutable; the builder documents each option. */
public final class SolveOptions {
    /** Far finer than a counter, and coarse enough for single-precision passes to steer by. */
    public static final double DEFAULT_TOLERANCE = 1e-5;

    /** Rounding in double precision hides a finer gap. */
    public static final double MIN_TOLERANCE = 1e-10;

    /** A wider gap is as large as the gain itself. */
    public static final double MAX_TOLERANCE = 0.1;

    /** More is a slip. */
    public static final int MAX_THREADS = 1024;

    private final Builder values;

    private SolveOptions(Builder values) {
        this.values = values;
    }

    /** The lowest peak, by Newton's method, on every processor. */
    public static SolveOptions defaults() {
        return builder().build();
    }

    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        return new Builder(values);
    }

    public Objective objective() {
        return values.objective;
    }

    public Algorithm algorithm() {
        return values.algorithm;
    }

    public OptionalDouble targetPeak() {
        return values.targetPeak;
    }

    public OptionalDouble maxCutDb() {
        return values.maxCutDb;
    }

    public double tolerance() {
        return values.tolerance.orElse(DEFAULT_TOLERANCE);
    }

    public int threads() {
        return values.threads;
    }

    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(values.timeLimit);
    }

    public boolean ignoresUnsampledCells() {
        return values.ignoresUnsampledCells;
    }

    /** Whether the tolerance was set, and is not the default. */
    public boolean hasTolerance() {
        return values.tolerance.isPresent();
    }

    /** Whether the caller has asked the solve to stop. */
    public boolean isCancelled() {
        return values.cancelled.getAsBoolean();
    }

    /** Passes progress to the caller's listener. */
    public void report(int passes, double lowerBound, double upperBound) {
        values.onProgress.accept(new Progress(passes, lowerBound, upperBound));
    }

    @Nullable
    WarmStart warmStart() {
        return values.warmStart;
    }

    /** Collects options. A value that makes no sense throws {@link IllegalArgumentException} at once. */
    public static final class Builder {
        private Objective objective = Objective.PEAK;
        private Algorithm algorithm = Algorithm.NEWTON;
        private OptionalDouble targetPeak = OptionalDouble.empty();
        private OptionalDouble maxCutDb = OptionalDouble.empty();
        private OptionalDouble tolerance = OptionalDouble.empty();
        private boolean ignoresUnsampledCells;
        private int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
        private @Nullable Duration timeLimit;
        private BooleanSupplier cancelled = () -> false;
        private Consumer<Progress> onProgress = progress -> {};
        private @Nullable WarmStart warmStart;

        private Builder() {}

        private Builder(Builder other) {
            objective = other.objective;
            algorithm = other.algorithm;
            targetPeak = other.targetPeak;
            maxCutDb = other.maxCutDb;
            tolerance = other.tolerance;
            ignoresUnsampledCells = other.ignoresUnsampledCells;
            threads = other.threads;
            timeLimit = other.timeLimit;
            cancelled = other.cancelled;
            onProgress = other.onProgress;
            warmStart = other.warmStart;
        }

        public Builder objective(Objective value) {
            objective = value;
            return this;
        }

        public Builder algorithm(Algorithm value) {
            algorithm = value;
            return this;
        }

        /**
         * The peak that least change must reach; by default the one that keeps 90% of the possible gain. Under either
         * objective, a plan that misses it has the status {@link Status#TARGET_UNREACHABLE}.
         */
        public Builder targetPeak(double value) {
            require(value > 0 && Double.isFinite(value), "the target peak must be above 0", value);
            targetPeak = OptionalDouble.of(value);
            return this;
        }

        /** No cell goes further than this under its present power, unless its maximum forces it to. */
        public Builder maxCutDb(double value) {
            require(value >= 0, "the deepest cut must be 0 dB or more", value);
            maxCutDb = OptionalDouble.of(value);
            return this;
        }

        /** The gap that may remain between the peak and its lower bound, as a share of the peak. */
        public Builder tolerance(double value) {
            require(value >= MIN_TOLERANCE && value <= MAX_TOLERANCE, "the tolerance must be from 1e-10 to 0.1", value);
            tolerance = OptionalDouble.of(value);
            return this;
        }

        /**
         * Leaves cells that are known only by their load out of targets, bounds and the status. No plan lowers them, so
         * otherwise one that is the busiest leaves least change nothing to gain.
         */
        public Builder ignoreUnsampledCells() {
            ignoresUnsampledCells = true;
            return this;
        }

        /** Results do not depend on the number of threads. */
        public Builder threads(int value) {
            require(value >= 1 && value <= MAX_THREADS, "threads must be from 1 to " + MAX_THREADS, value);
            threads = value;
            return this;
        }

        /** After this long the solve finishes the few passes that a valid plan needs, and returns it. */
        public Builder timeLimit(Duration value) {
            require(!value.isNegative(), "the time limit must be 0 or more", value);
            timeLimit = value;
            return this;
        }

        /** Stops the solve, as the time limit does, once this is true. So does interrupting the solving thread. */
        public Builder cancelWhen(BooleanSupplier value) {
            cancelled = value;
            return this;
        }

        /** Called on the solving thread, at most ten times a second. */
        public Builder onProgress(Consumer<Progress> value) {
            onProgress = value;
            return this;
        }

        /** Starts from the solution of a similar network with the same cells. It changes the speed, not the answer. */
        public Builder warmStart(Solution earlier) {
            warmStart = earlier.asWarmStart();
            return this;
        }

        /** Starts from a guess at the lowest-peak plan, and at its loads. It changes the speed, not the answer. */
        public Builder warmStart(double[] powersDbm, double[] loads) {
            require(powersDbm.length == loads.length, "a warm start needs one load for each power", loads.length);
            warmStart = new WarmStart(powersDbm.clone(), loads.clone(), new double[loads.length], Map.of());
            return this;
        }

        /** Starts from a guess at the loads at the present powers, in place of any warm start. */
        public Builder expectedLoads(double[] loads) {
            warmStart = new WarmStart(new double[loads.length], new double[loads.length], loads.clone(), Map.of());
            return this;
        }

        public SolveOptions build() {
            return new SolveOptions(new Builder(this));
        }

        private static void require(boolean holds, String rule, Object value) {
            if (!holds) {
                throw new IllegalArgumentException(rule + ", not " + value);
            }
        }
    }
}
