package dev.plateau.cli.solve;

import dev.plateau.cli.CommandException;
import dev.plateau.model.Cell;
import dev.plateau.plugin.Plugins;
import dev.plateau.solver.Algorithm;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.planning.Cost;
import dev.plateau.solver.planning.PlanRequest;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The flags that say what to solve for, and how. */
final class SolveFlags {
    private static final List<Cost> BUILT_IN =
            List.of(Cost.peak(), Cost.leastChange(), Cost.throughput(), Cost.overload());

    @Option(
            names = "--objective",
            paramLabel = "NAME",
            completionCandidates = BuiltInObjectives.class,
            description =
                    "throughput (the safe default): the best speed for users. overload: the fewest overloads. peak (else the default): the"
                            + " lowest peak load. least-change: the fewest dB that reach the target peak. Or a plug-in's name.")
    private Optional<String> objective = Optional.empty();

    @Option(
            names = "--target-peak",
            paramLabel = "LOAD",
            description = "The peak to reach. Default for least-change: 90%% of the possible gain.")
    private Optional<Double> targetPeak = Optional.empty();

    @Option(
            names = "--change-price",
            paramLabel = "X",
            description =
                    "For throughput or a plug-in: the gain that moving every cell by 1 dB must bring. Default: 0.01.")
    private Optional<Double> changePrice = Optional.empty();

    @Option(
            names = "--objective-option",
            paramLabel = "KEY=VALUE",
            description = "An option of the plug-in. May be repeated.")
    private Map<String, String> pluginOptions = new LinkedHashMap<>();

    @Option(names = "--algorithm", paramLabel = "newton|bisection", description = "Default: newton.")
    private Algorithm algorithm = Algorithm.NEWTON;

    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description =
                    "The relative gap left between the result and its bound. Default: 1e-5; for throughput, 1e-4.")
    private Optional<Double> tolerance = Optional.empty();

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop solving after this long, and exit with 4.")
    private Optional<Double> timeLimitSeconds = Optional.empty();

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
    private Optional<Integer> threads = Optional.empty();

    /** Their names, for shell completion. */
    static final class BuiltInObjectives implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return BUILT_IN.stream().map(Cost::name).iterator();
        }
    }

    SolveOptions.Builder options() {
        SolveOptions.Builder options = SolveOptions.builder().algorithm(algorithm);
        tolerance.ifPresent(options::tolerance);
        targetPeak.ifPresent(options::targetPeak);
        threads.ifPresent(options::threads);
        timeLimitSeconds.ifPresent(seconds -> {
            if (!(seconds >= 0)) {
                throw new CommandException("--time-limit must be 0 seconds or more, not " + seconds);
            }
            options.timeLimit(Duration.ofNanos((long) (seconds * 1e9)));
        });
        return options;
    }

    /** A plug-in's cost needs the cells. */
    Cost cost(boolean safe, List<Cell> cells, PluginFlags plugins) {
        String name = objective.orElse((safe ? Cost.throughput() : Cost.peak()).name());
        Cost own = builtIn(name).orElse(null);
        if (own == null) {
            return Cost.of(name, having(name, plugins).cost(name, pluginOptions, cells));
        } else if (!pluginOptions.isEmpty()) {
            throw new CommandException("--objective-option is for a plug-in, and " + own.name() + " is built in");
        } else if (changePrice.isPresent() && Findings.isAboutThePeak(own)) {
            throw new CommandException("--change-price needs --objective throughput or overload, or a plug-in");
        }
        return own;
    }

    /** Tells of a wrong name before the case is read. */
    void check(PluginFlags plugins) {
        objective.filter(name -> builtIn(name).isEmpty()).ifPresent(name -> having(name, plugins));
    }

    void applyTo(PlanRequest.Builder request) {
        changePrice.ifPresent(request::changePrice);
    }

    String describe(Cost cost) {
        return "The objective is " + cost.name()
                + changePrice
                        .map(price -> ", with a price on change of " + Findings.plain(price))
                        .orElse("") + ".";
    }

    private static Optional<Cost> builtIn(String name) {
        String word = name.toLowerCase(Locale.ROOT).replace('_', '-');
        return BUILT_IN.stream().filter(cost -> cost.name().equals(word)).findFirst();
    }

    private static Plugins having(String name, PluginFlags plugins) {
        return plugins.having(
                name, "--objective", BUILT_IN.stream().map(Cost::name).toList());
    }
}
