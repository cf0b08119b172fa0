package dev.plateau.solver;

import com.google.auto.value.AutoValue;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What to solve for, and how. Immutable; the builder documents each option. */
@AutoValue
public abstract class SolveOptions {
    /** Far finer than a counter, and coarse enough for single-precision passes to steer by. */
    public static final double DEFAULT_TOLERANCE = 1e-5;

    /** Rounding in double precision hides a finer gap. */
    public static final double MIN_TOLERANCE = 1e-10;

    /** A wider gap is as large as the gain itself. */
    public static final double MAX_TOLERANCE = 0.1;

    /** More is a slip. */
    public static final int MAX_THREADS = 1024;

    SolveOptions() {}

    /** The lowest peak, by Newton's method, on every processor. */
    public static SolveOptions defaults() {
        return builder().build();
    }

    public static Builder builder() {
        return new AutoValue_SolveOptions.Builder()
                .objective(Objective.PEAK)
                .algorithm(Algorithm.NEWTON)
                .ignoresUnsampledCells(false)
                .threads(Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors()))
                .cancelWhen(() -> false)
                .onProgress(progress -> {});
    }

    public abstract Builder toBuilder();

    public abstract Objective objective();

    public abstract Algorithm algorithm();

    public abstract OptionalDouble targetPeak();

    public abstract OptionalDouble maxCutDb();

    public double tolerance() {
        return givenTolerance().orElse(DEFAULT_TOLERANCE);
    }

    public abstract int threads();

    public abstract Optional<Duration> timeLimit();

    public abstract boolean ignoresUnsampledCells();

    /** Whether the tolerance was set, and is not the default. */
    public boolean hasTolerance() {
        return givenTolerance().isPresent();
    }

    /** Whether the caller has asked the solve to stop. */
    public boolean isCancelled() {
        return cancelWhen().getAsBoolean();
    }

    /** Passes progress to the caller's listener. */
    public void report(int passes, double lowerBound, double upperBound) {
        onProgress().accept(new Progress(passes, lowerBound, upperBound));
    }

    abstract @Nullable WarmStart warmStart();

    abstract OptionalDouble givenTolerance();

    abstract BooleanSupplier cancelWhen();

    abstract Consumer<Progress> onProgress();

    /** Collects options. A value that makes no sense throws {@link IllegalArgumentException}, at the latest when it is built. */
    @AutoValue.Builder
    public abstract static class Builder {
        Builder() {}

        public abstract Builder objective(Objective value);

        public abstract Builder algorithm(Algorithm value);

        /**
         * The peak that least change must reach; by default the one that keeps 90% of the possible gain. Under either
         * objective, a plan that misses it has the status {@link Status#TARGET_UNREACHABLE}.
         */
        public abstract Builder targetPeak(double value);

        /** No cell goes further than this under its present power, unless its maximum forces it to. */
        public abstract Builder maxCutDb(double value);

        /** The gap that may remain between the peak and its lower bound, as a share of the peak. */
        public Builder tolerance(double value) {
            return givenTolerance(value);
        }

        /**
         * Leaves cells that are known only by their load out of targets, bounds and the status. No plan lowers them, so
         * otherwise one that is the busiest leaves least change nothing to gain.
         */
        public Builder ignoreUnsampledCells() {
            return ignoresUnsampledCells(true);
        }

        /** Results do not depend on the number of threads. */
        public abstract Builder threads(int value);

        /** After this long the solve finishes the few passes that a valid plan needs, and returns it. */
        public abstract Builder timeLimit(Duration value);

        /** Stops the solve, as the time limit does, once this is true. So does interrupting the solving thread. */
        public abstract Builder cancelWhen(BooleanSupplier value);

        /** Called on the solving thread, at most ten times a second. */
        public abstract Builder onProgress(Consumer<Progress> value);

        /** Starts from the solution of a similar network with the same cells. It changes the speed, not the answer. */
        public Builder warmStart(Solution earlier) {
            return warmStart(earlier.asWarmStart());
        }

        /** Starts from a guess at the lowest-peak plan, and at its loads. It changes the speed, not the answer. */
        public Builder warmStart(double[] powersDbm, double[] loads) {
            require(powersDbm.length == loads.length, "a warm start needs one load for each power", loads.length);
            return warmStart(new WarmStart(powersDbm.clone(), loads.clone(), new double[loads.length], Map.of()));
        }

        /** Starts from a guess at the loads at the present powers, in place of any warm start. */
        public Builder expectedLoads(double[] loads) {
            return warmStart(
                    new WarmStart(new double[loads.length], new double[loads.length], loads.clone(), Map.of()));
        }

        public SolveOptions build() {
            SolveOptions built = unchecked();
            double target = built.targetPeak().orElse(1);
            double cutDb = built.maxCutDb().orElse(0);
            Duration limit = built.timeLimit().orElse(Duration.ZERO);
            require(target > 0 && Double.isFinite(target), "the target peak must be above 0", target);
            require(cutDb >= 0, "the deepest cut must be 0 dB or more", cutDb);
            require(!limit.isNegative(), "the time limit must be 0 or more", limit);
            require(
                    built.tolerance() >= MIN_TOLERANCE && built.tolerance() <= MAX_TOLERANCE,
                    "the tolerance must be from 1e-10 to 0.1",
                    built.tolerance());
            require(
                    built.threads() >= 1 && built.threads() <= MAX_THREADS,
                    "threads must be from 1 to " + MAX_THREADS,
                    built.threads());
            return built;
        }

        abstract Builder givenTolerance(double value);

        abstract Builder ignoresUnsampledCells(boolean value);

        abstract Builder warmStart(@Nullable WarmStart value);

        abstract SolveOptions unchecked();

        private static void require(boolean holds, String rule, Object value) {
            if (!holds) {
                throw new IllegalArgumentException(rule + ", not " + value);
            }
        }
    }
}
