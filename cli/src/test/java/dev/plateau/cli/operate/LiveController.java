package dev.plateau.cli.operate;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.controller.Controller;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.operate.DomainActions;
import dev.plateau.controller.operate.DomainView;
import dev.plateau.controller.web.WebServer;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.sim.Realism;
import dev.plateau.sim.SimulatedAdapter;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Macro;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A running controller in approve mode with its web server, on a simulator whose periods pass when a test says so. */
final class LiveController implements AutoCloseable {
    private static final Map<String, String> GOAL = Map.of("objective", "peak", "trigger_load", "off");

    final Simulator simulator;
    final double[] baselineDbm;
    final Controller controller;
    final WebServer web;
    final SimulatedAdapter ran;
    final AdapterServer adapter;
    private final Path folder;
    private final Map<String, Object> settings;

    LiveController(Path folder, Network network, Map<String, ?> http) throws IOException {
        this(folder, network, http, policy(Map.of()));
    }

    LiveController(Path folder, Network network, Map<String, ?> http, Map<String, ?> policy) throws IOException {
        this(folder, Simulator.builder(network).realism(Realism.exact().build()).build(), http, policy);
    }

    LiveController(Path folder, Simulator simulator, Map<String, ?> http, Map<String, ?> policy) throws IOException {
        this.simulator = simulator;
        baselineDbm = simulator.powersDbm();
        ran = simulator.adapter();
        adapter = ran.serve();
        this.folder = folder;
        settings = new HashMap<>(Map.of(
                "adapters",
                Map.of("ran", Map.of("address", adapter.address())),
                "domains",
                new TreeMap<>(Map.of(
                        "city",
                        Map.of("mode", "approve", "poll", "50ms"),
                        "coast",
                        Map.of("carriers", List.of("none")))),
                "policy",
                policy,
                "http",
                http));
        Config config = Config.of(settings, folder);
        controller = Controller.open(config, Clock.systemUTC());
        web = WebServer.start(controller);
        controller.start();
    }

    static Network smallNetwork() {
        return new Macro().side(3).samplesPerCell(30).build();
    }

    static void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + Duration.ofMinutes(2).toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw new AssertionError("gave up waiting");
            }
            LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
        }
    }

    DomainView city() {
        return controller.operations().view("city");
    }

    /** Changes the policy, and returns the first proposal under it. A step that is under way still has the old one. */
    Proposal proposeOffsetsAlone() {
        return proposeWithin(Map.of("max_offset_db", 3, "max_from_baseline_db", 0));
    }

    Proposal proposeWithin(Map<String, ?> limits) {
        reconfigure("policy", policy(limits));
        do {
            act().reject(city().status().proposal().cycle());
            period();
        } while (!city().status()
                .lastCycle()
                .configVersion()
                .equals(controller.config().version()));
        return city().status().proposal();
    }

    void reconfigure(String section, Map<String, ?> values) {
        settings.put(section, values);
        controller.liveConfig().apply(Config.of(settings, folder), "colleague");
    }

    DomainActions act() {
        return controller.operations().act("city", "colleague");
    }

    int index(String cell) {
        return simulator.network().cells().stream().map(Cell::name).toList().indexOf(cell);
    }

    String busiest() {
        return city().cells().stream()
                .max(Comparator.comparingDouble(cell -> cell.latest().measuredLoad()))
                .orElseThrow()
                .name();
    }

    /** The cell that the open proposal cuts furthest. */
    String deepestCut() {
        return city().status().proposal().changes().stream()
                .min(Comparator.comparingDouble(change -> change.to() - change.from()))
                .orElseThrow()
                .cell();
    }

    /** Approves the open proposal, and waits until it has been sent. */
    void approve() {
        act().approve(city().status().proposal().cycle());
        await(() -> !Arrays.equals(simulator.powersDbm(), baselineDbm));
    }

    /** Lets a period pass, and waits for the cycle on it. */
    void period() {
        simulator.advance();
        Instant end = simulator.now();
        await(() -> city().status().lastCycle() != null
                && end.equals(city().status().lastCycle().periodEnd()));
    }

    @Override
    public void close() {
        web.close();
        controller.close();
        adapter.close();
        simulator.close();
    }

    /** Plans for the last period, so that the first cycle has a proposal. */
    private static Map<String, ?> policy(Map<String, ?> limits) {
        Map<String, Object> all = new HashMap<>(Map.of("min_sinr_db", "off", "dead_band_db", 0.1));
        all.putAll(limits);
        return Map.of("goal", GOAL, "outlook", Map.of("enabled", false), "limits", all);
    }
}
