package dev.plateau.solver;

import dev.plateau.model.kernel.Kernel;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Tells the searches of one solve whether to go on, and passes their progress to the caller. */
final class Budget {
    private static final long REPORT_EVERY_NANOS = 100_000_000;

    private final SolveOptions options;
    private final Kernel kernel;
    private final long startNanos = System.nanoTime();
    private final long limitNanos;
    private long reportedNanos = startNanos - REPORT_EVERY_NANOS;
    private boolean spent;

    Budget(SolveOptions options, Kernel kernel) {
        this.options = options;
        this.kernel = kernel;
        Duration limit = options.timeLimit().orElse(null);
        limitNanos = limit == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(limit);
    }

    /** Asks for one more step of a search whose best peak lies in this bracket. A refusal is final. */
    boolean allowsStep(double lowerBound, double upperBound) {
        long now = System.nanoTime();
        if (now - reportedNanos >= REPORT_EVERY_NANOS) {
            reportedNanos = now;
            options.onProgress().accept(new Progress(kernel.passes(), lowerBound, upperBound));
        }
        spent = spent
                || now - startNanos >= limitNanos
                || options.cancelled().getAsBoolean()
                || Thread.currentThread().isInterrupted();
        return !spent;
    }

    /** Whether a step was refused. */
    boolean isSpent() {
        return spent;
    }
}
