package dev.plateau.bench.speed;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.bench.Scorecard;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.operate.Operations;
import dev.plateau.controller.store.Store;
import dev.plateau.model.Network;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.TrafficWeek;
import dev.plateau.sim.scenario.Macro;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Whole cycles of {@code plateau run} on the region, from a period's end to the line that logs its cycle. The argument is
 * the launcher of another build, to be timed beside this one.
 */
public final class CycleSpeed {
    private static final int CYCLES = 9;

    /** The first cycles run before the compiler has finished. */
    private static final int WARM_UP = 2;

    /** With a plan a day, every fourth cycle plans. */
    private static final Duration PERIOD = Duration.ofHours(6);

    private static final int CYCLES_A_DAY = 4;
    private static final String AHEAD =
            "goal: {objective: throughput, trigger_load: off}, outlook: {enabled: true, plan_every: 1d}";

    private final Scorecard card;
    private final Network region = new Macro().side(58).build();

    private CycleSpeed(Scorecard card) {
        this.card = card;
    }

    public static void main(String[] arguments) throws IOException {
        Scorecard card = new Scorecard();
        print(card, arguments.length > 0 ? Path.of(arguments[0]) : Solve.LAUNCHER);
        System.exit(card.exitCode());
    }

    static void print(Scorecard card, Path other) throws IOException {
        CycleSpeed speed = new CycleSpeed(card);
        double[] theirs = speed.seconds(other);
        double[] ours = speed.seconds(Solve.LAUNCHER);
        for (boolean plans : new boolean[] {false, true}) {
            IntPredicate counts = cycle -> (cycle % CYCLES_A_DAY == 0) == plans;
            card.atLeast(
                    String.format(
                            Locale.ROOT,
                            "a cycle %s: %.2f s against %.2f s; times faster",
                            plans ? "that plans a day" : "between plans",
                            median(ours, counts),
                            median(theirs, counts)),
                    median(theirs, counts) / median(ours, counts),
                    2);
        }
    }

    private double[] seconds(Path launcher) throws IOException {
        card.line("%s", launcher);
        Simulator simulator = Simulator.builder(region).periodLength(PERIOD).build();
        RecordedRan ran = new RecordedRan(
                simulator.adapter(), Math.toIntExact(region.sampleCount()), Math.toIntExact(region.linkCount()));
        Path folder = Files.createTempDirectory("plateau-cycles");
        try (AdapterServer server = AdapterServer.builder(ran).epochsInMemory().start()) {
            Path config = Files.writeString(folder.resolve("plateau.yaml"), """
                    adapters: {ran: {address: "%s"}}
                    domains: {region: {mode: auto, poll: 20ms}}
                    policy: {%s, limits: {min_sinr_db: off, dead_band_db: 0.1}, data: {max_clock_skew: 99999d}}
                    http: {port: 0}
                    """.formatted(server.address(), AHEAD));
            learnAWeek(Config.read(config));
            ProcessBuilder run = new ProcessBuilder(launcher.toString(), "run", "--config", config.toString());
            run.environment().put("PLATEAU_LOG", "info");
            Process controller = run.redirectErrorStream(true).start();
            try (BufferedReader log = controller.inputReader(StandardCharsets.UTF_8)) {
                double[] seconds = new double[CYCLES];
                for (int cycle = 0; cycle < CYCLES; cycle++) {
                    simulator.advance();
                    ran.recordLatestPeriod();
                    long start = System.nanoTime();
                    String line = log.lines()
                            .filter(each -> each.matches(".* region cycle \\d+ .*") && !each.contains("no period"))
                            .findFirst()
                            .orElseThrow(() -> new IOException("the controller has stopped"));
                    seconds[cycle] = (System.nanoTime() - start) / 1e9;
                    card.line("%6.0f ms: %s", 1e3 * seconds[cycle], line.substring(line.indexOf("cycle")));
                }
                return seconds;
            } finally {
                controller.destroyForcibly().onExit().join();
            }
        } finally {
            try (Stream<Path> paths = Files.walk(folder)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }

    private void learnAWeek(Config config) {
        try (Store store = new Store(config.store())) {
            new Operations(config, store, Clock.systemUTC())
                    .act("region", "benchmark")
                    .learn(region, Optional.of(TrafficWeek.periods(region, 7, 1)));
        }
    }

    private static double median(double[] seconds, IntPredicate counts) {
        return Scorecard.median(IntStream.range(WARM_UP, seconds.length)
                .filter(counts)
                .mapToDouble(cycle -> seconds[cycle])
                .toArray());
    }
}
