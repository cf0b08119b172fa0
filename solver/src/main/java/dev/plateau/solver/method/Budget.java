package dev.plateau.solver.method;

import dev.plateau.solver.SolveOptions;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/** Tells the searches of one job whether to go on, and passes their progress to the caller. */
public final class Budget {
    /** As often as a person can follow. */
    private static final long REPORT_EVERY_NANOS = 100_000_000;

    private final SolveOptions options;
    private final IntSupplier passes;
    private final long startNanos = System.nanoTime();
    private final long limitNanos;
    private long reportedNanos = startNanos - REPORT_EVERY_NANOS;
    private boolean spent;

    public Budget(SolveOptions options, IntSupplier passes) {
        this.options = options;
        this.passes = passes;
        Duration limit = options.timeLimit().orElse(null);
        limitNanos = limit == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(limit);
    }

    /** Asks for one more step of a search whose best peak lies in this bracket. A refusal is final. */
    public synchronized boolean allowsStep(double lowerBound, double upperBound) {
        long now = System.nanoTime();
        if (now - reportedNanos >= REPORT_EVERY_NANOS) {
            reportedNanos = now;
            options.report(passes.getAsInt(), lowerBound, upperBound);
        }
        return !isOver();
    }

    /** Whether a step was refused. */
    public synchronized boolean isSpent() {
        return spent;
    }

    /** Options for a solve within this job, which stops when the job does. */
    public SolveOptions.Builder inner() {
        return options.toBuilder()
                .cancelWhen(this::isOver)
                .onProgress(progress -> allowsStep(progress.lowerBound(), progress.upperBound()));
    }

    private synchronized boolean isOver() {
        spent = spent
                || System.nanoTime() - startNanos >= limitNanos
                || options.isCancelled()
                || Thread.currentThread().isInterrupted();
        return spent;
    }
}
