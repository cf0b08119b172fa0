package dev.plateau.cli.solve;

import dev.plateau.cli.CommandException;
import dev.plateau.solver.Algorithm;
import dev.plateau.solver.Objective;
import dev.plateau.solver.SolveOptions;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what to solve for, and how. */
final class SolveFlags {
    @Option(
            names = "--objective",
            paramLabel = "peak|least-change",
            description = "The lowest peak (default), or the least change in dB that reaches the target peak.")
    private Objective objective = Objective.PEAK;

    @Option(
            names = "--target-peak",
            paramLabel = "LOAD",
            description = "The peak to reach. Default for least-change: 90%% of the possible gain.")
    private @Nullable Double targetPeak;

    @Option(names = "--max-cut-db", paramLabel = "DB", description = "Cut no cell by more than this.")
    private @Nullable Double maxCutDb;

    @Option(names = "--algorithm", paramLabel = "newton|bisection", description = "Default: newton.")
    private Algorithm algorithm = Algorithm.NEWTON;

    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description = "The relative gap left between the peak and its lower bound. Default: 1e-5.")
    private double tolerance = SolveOptions.DEFAULT_TOLERANCE;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop solving after this long, and exit with 4.")
    private @Nullable Double timeLimitSeconds;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
    private @Nullable Integer threads;

    SolveOptions options() {
        SolveOptions.Builder options =
                SolveOptions.builder().objective(objective).algorithm(algorithm).tolerance(tolerance);
        if (targetPeak != null) {
            options.targetPeak(targetPeak);
        }
        if (maxCutDb != null) {
            options.maxCutDb(maxCutDb);
        }
        if (timeLimitSeconds != null) {
            if (!(timeLimitSeconds >= 0)) {
                throw new CommandException("--time-limit must be 0 seconds or more, not " + timeLimitSeconds);
            }
            options.timeLimit(Duration.ofNanos((long) (timeLimitSeconds * 1e9)));
        }
        if (threads != null) {
            options.threads(threads);
        }
        return options.build();
    }
}
