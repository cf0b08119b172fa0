package dev.plateau.bench.speed;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.bench.Scorecard;
import dev.plateau.bench.campaign.Scratch;
import dev.plateau.model.Network;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Macro;
import dev.plateau.sim.scenario.Sites;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Whole cycles of {@code plateau run} on about 10,000 cells, from a period's end to the line that logs its cycle: on one carrier,
 * and on three with every lever allowed, though so large a domain pools too few reports for sleep. The argument is the launcher of another build, to be timed on the one carrier.
 */
public final class CycleSpeed {
    private static final int CYCLES = 21;

    /** The first cycles run before the compiler has finished. */
    private static final int WARM_UP = 7;

    /** With a plan an hour, every fourth cycle plans. */
    private static final Duration PERIOD = Duration.ofMinutes(15);

    private static final Duration REST = Duration.ofMillis(300);

    private static final int CYCLES_A_PLAN = 4;

    /** Of the region of 10,092 cells. */
    private static final int SIDE = 58;

    /** Each has 171 cells, and an adapter of its own. */
    private static final int CLUSTERS = 59;

    private static final int SITES = 19;

    private final Scorecard card;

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
        double[] theirs = speed.cycles(other, oneCarrier(), "");
        double[] ours = speed.cycles(Solve.LAUNCHER, oneCarrier(), "");
        speed.compare("one carrier", ours, theirs, 2);

        speed.compare(
                "three carriers and four levers",
                speed.cycles(Solve.LAUNCHER, threeCarriers(), "levers: [power, offset, threshold, tilt, sleep],"),
                theirs,
                1);
    }

    private static List<Simulator> oneCarrier() {
        return List.of(Simulator.builder(new Macro().side(SIDE).build())
                .periodLength(PERIOD)
                .build());
    }

    private static List<Simulator> threeCarriers() {
        Sites sites = new Sites().sites(SITES);
        Network cluster = sites.build();
        return IntStream.range(0, CLUSTERS)
                .parallel()
                .mapToObj(copy -> copy == 0
                        ? cluster
                        : cluster.withCells(cluster.cells().stream()
                                .map(cell -> cell.toBuilder()
                                        .name(copy + cell.name())
                                        .site(copy + cell.site())
                                        .build())
                                .toList()))
                .map(network -> Simulator.builder(sites, network)
                        .realism(Realism.exact().neighbours(8).build())
                        .periodLength(PERIOD)
                        .build())
                .toList();
    }

    private void compare(String name, double[] ours, double[] theirs, double timesFaster) {
        for (boolean plans : new boolean[] {false, true}) {

            card.atLeast(
                    String.format(
                            Locale.ROOT,
                            "%s, a cycle %s: %.2f s against %.2f s; times faster",
                            name,
                            plans ? "that plans" : "between plans",
                            median(ours, plans),
                            median(theirs, plans)),
                    median(theirs, plans) / median(ours, plans),
                    timesFaster);
        }
    }

    private double[] cycles(Path launcher, List<Simulator> simulators, String levers) throws IOException {
        card.line("%s", launcher);
        List<RecordedRan> rans = simulators.stream().map(RecordedRan::new).toList();
        List<AdapterServer> servers = new ArrayList<>();
        try (Scratch scratch = new Scratch()) {
            Map<String, String> adapters = new LinkedHashMap<>();
            for (RecordedRan ran : rans) {
                AdapterServer server =
                        AdapterServer.builder(ran).epochsInMemory().start();
                servers.add(server);
                adapters.put("ran" + servers.size(), "{address: \"" + server.address() + "\"}");
            }
            Path config = Files.writeString(scratch.folder().resolve("plateau.yaml"), """
                    adapters: %s
                    domains: {region: {adapters: %s, mode: auto, poll: 100ms}}
                    policy: {%s
                      goal: {objective: throughput, trigger_load: off}, outlook: {enabled: true, plan_every: 1h},
                      limits: {min_sinr_db: off, dead_band_db: 0.1}, data: {max_clock_skew: 99999d}}
                    http: {port: 0}
                    """.formatted(
                            adapters.toString().replace("=", ": "), adapters.keySet(), levers));
            learnAWeek(launcher, config, levers.isEmpty() ? "macro --side " + SIDE : "sites --sites " + SITES);
            ProcessBuilder run = new ProcessBuilder(launcher.toString(), "run", "--config", config.toString());
            run.environment().put("PLATEAU_LOG", "info");
            Process controller = run.redirectErrorStream(true).start();
            try (BufferedReader log = controller.inputReader(StandardCharsets.UTF_8)) {
                return timed(rans, controller, log);
            } finally {
                controller.destroy();
                controller.onExit().join();
            }
        } finally {
            servers.forEach(AdapterServer::close);
        }
    }

    /** Each build fills a store of its own format. Tilt and sleep wait until the domain knows its day. */
    private static void learnAWeek(Path launcher, Path config, String scenario) {
        String week = config.resolveSibling("week").toString();
        List<String> writing = new ArrayList<>(List.of(launcher.toString(), "scenario"));
        writing.addAll(List.of(scenario.split(" ", -1)));
        writing.addAll(List.of("--days", "7", "--out", week));
        Command.run(Map.of(), writing);
        Command.run(Map.of(), List.of(launcher.toString(), "learn", week, "--config", config.toString()));
    }

    private double[] timed(List<RecordedRan> rans, Process controller, BufferedReader log) throws IOException {
        double[] seconds = new double[CYCLES];
        for (int cycle = 0; cycle < CYCLES; cycle++) {
            for (RecordedRan ran : rans) {
                ran.recordNextPeriod();
            }
            awaitRest(controller);
            rans.forEach(RecordedRan::offer);
            long start = System.nanoTime();
            String line = log.lines()
                    .filter(each -> each.matches(".* region cycle \\d+ (HELD|MOVED|ROLLED_BACK).*")
                            && !each.contains("no period"))
                    .findFirst()
                    .orElseThrow(() -> new IOException("the controller has stopped"));
            seconds[cycle] = (System.nanoTime() - start) / 1e9;
            card.line("%6.0f ms: %s", 1e3 * seconds[cycle], line.substring(line.indexOf("cycle")));
        }
        return seconds;
    }

    /** The writes and the replay record of one cycle are not to be timed with the next. */
    private static void awaitRest(Process controller) {
        Duration used = Duration.ZERO;
        Duration before;
        do {
            before = used;
            Uninterruptibles.sleepUninterruptibly(REST);
            used = controller.info().totalCpuDuration().orElse(used);
        } while (used.minus(before).compareTo(REST.dividedBy(2)) > 0);
    }

    private static double median(double[] seconds, boolean plans) {
        return Scorecard.median(IntStream.range(WARM_UP, seconds.length)
                .filter(cycle -> (cycle % CYCLES_A_PLAN == 0) == plans)
                .mapToDouble(cycle -> seconds[cycle])
                .toArray());
    }
}
