package dev.plateau.cli.trial;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.controller.Controller;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.model.calibration.CalibrationOptions;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.Truth;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * Runs the controller in {@code auto} mode against a simulator. The two meet only over gRPC on loopback; the truth that
 * this class reads never reaches the controller.
 */
public final class Trial {
    private static final String DOMAIN = "trial";

    private Trial() {}

    /**
     * One period, and the controller's answer to it.
     *
     * @param during what truly happened in the period
     * @param peak the true peak after the cycle's writes
     * @param shownGain the fall of the peak from the baseline's, as the dashboard would show it
     */
    public record Cycle(
            Truth during,
            double peak,
            int writes,
            CycleRecord.Result result,
            String reason,
            OptionalDouble shownGain) {}

    /** Which of the usual rules run. */
    public enum Rules {
        PLAIN,
        /** The top carrier also sleeps at night. */
        WITH_SLEEP,
        /** A calm cell does not step back. */
        NEVER_RETURNING
    }

    /** Runs this many periods, with a store that lasts as long as the trial. */
    public static List<Cycle> run(Simulator simulator, TrialPolicy policy, int cycles) throws IOException {
        Path folder = Files.createTempDirectory("plateau-trial");
        try (AdapterServer server = simulator.adapter().serve();
                Controller controller = Controller.open(config(simulator, server, policy, folder), simulator.clock())) {
            List<Cycle> history = new ArrayList<>();
            while (history.size() < cycles) {
                Truth during = simulator.advance();
                Optional<CycleRecord> record = controller.step(DOMAIN);
                history.add(new Cycle(
                        during,
                        simulator.truth().peak(),
                        record.map(CycleRecord::writes).orElse(0),
                        record.map(CycleRecord::result).orElse(CycleRecord.Result.HELD),
                        record.map(CycleRecord::reason).orElse("Nothing new to act on."),
                        record.map(Trial::shownGain).orElse(OptionalDouble.empty())));
            }
            return history;
        } finally {
            delete(folder);
        }
    }

    /** The same periods with nobody in control. A simulator of the same seed has the same traffic and outages. */
    public static List<Cycle> uncontrolled(Simulator simulator, int cycles) {
        return under(simulator, loads -> 0, cycles);
    }

    /** The same periods under the usual rules for thresholds and offsets. */
    public static List<Cycle> underRules(Simulator simulator, Rules rules, int cycles) {
        return under(simulator, new UsualRules(simulator, rules)::act, cycles);
    }

    private static List<Cycle> under(Simulator simulator, ToIntFunction<double[]> rule, int cycles) {
        List<Cycle> history = new ArrayList<>();
        while (history.size() < cycles) {
            Truth during = simulator.advance();
            int writes = rule.applyAsInt(during.loads());
            history.add(new Cycle(
                    during,
                    simulator.truth().peak(),
                    writes,
                    writes > 0 ? CycleRecord.Result.MOVED : CycleRecord.Result.HELD,
                    "No controller.",
                    OptionalDouble.empty()));
        }
        return history;
    }

    /** There is none while a counter is full. */
    private static OptionalDouble shownGain(CycleRecord cycle) {
        Double measured = cycle.measuredPeak();
        Double baseline = cycle.baselinePeak();
        return measured == null || baseline == null || measured >= CalibrationOptions.DEFAULT_FULL_LOAD
                ? OptionalDouble.empty()
                : OptionalDouble.of(1 - measured / baseline);
    }

    private static Config config(Simulator simulator, AdapterServer server, TrialPolicy policy, Path folder) {
        return Config.of(
                Map.of(
                        "adapters", Map.of("simulator", Map.of("address", server.address())),
                        "domains", Map.of(DOMAIN, Map.of("mode", "auto")),
                        "store", Map.of("replay_megabytes", 0),
                        "policy", policy.keys(simulator.network().noiseFigureDb())),
                folder);
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        }
    }
}
