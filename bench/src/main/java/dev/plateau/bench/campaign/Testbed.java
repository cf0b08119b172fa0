package dev.plateau.bench.campaign;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.cli.Main;
import dev.plateau.controller.Controller;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.OnOffDays;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.operate.Alert;
import dev.plateau.controller.operate.DomainActions;
import dev.plateau.controller.operate.DomainView;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.sim.Realism;
import dev.plateau.sim.SimulatedAdapter;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.Truth;
import dev.plateau.sim.scenario.Macro;
import dev.plateau.sim.scenario.Scenario;
import dev.plateau.sim.scenario.Sites;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A simulated network whose congestion comes and goes, and a controller for it that can be stopped and reconfigured. */
final class Testbed implements AutoCloseable {
    static final double MAX_FROM_BASELINE_DB = 6;
    static final int MAX_OFFSET_DB = 3;
    static final String WITH_OFFSETS = "limits: {max_offset_db: " + MAX_OFFSET_DB + "}";
    static final String WITH_EVERY_LEVER = "levers: [power, offset, threshold, tilt, sleep], " + WITH_OFFSETS;

    /** A whole number of watts, so that a node that rounds to watts can still return to it exactly. */
    static final double START_DBM = Decibels.fromLinear(40_000);

    private static final int BUSY_PERIODS = 7;
    private static final int QUIET_PERIODS = 4;
    private static final double QUIET_SHARE = 0.6;

    /** Of the traffic at its height, on whole sites. */
    private static final double NIGHT_SHARE = 0.3;

    /** Whether it has three carriers and every lever, and traffic that follows the day. */
    final boolean wholeSites;

    /** Ways to lay the cells out in domains, each domain with its cells. The first that takes a cell has it. */
    final List<Map<String, String>> layouts;

    final Simulator simulator;
    final SimulatedAdapter adapter;
    final AdapterRelay relay;
    final List<Event> events = new CopyOnWriteArrayList<>();

    /** The step cap that the configuration has now. */
    double maxStepDb = 2;

    /** Short only while a fault makes calls hang, so that a busy machine causes no fault of its own. */
    boolean impatient;

    /** Whether the configuration is the default, which plans ahead from memory, or one that reacts. */
    boolean plansAhead;

    /** Whether the configuration draws on and off days, with a seed by which today is off. */
    boolean offDay;

    /** Whether the policy names a plug-in that hangs. */
    boolean hangingPlugin;

    /** One of {@link #layouts}. */
    Map<String, String> layout;

    /** How many users each cell had in the last period. One with none, as in its sleep, can show no harm. */
    double[] served = {};

    /** The most setpoints that the adapter takes in a request; 0 for any number. */
    volatile int mostSetpoints;

    /** Runs once the adapter has made a request's writes, and before it answers. */
    volatile Runnable afterRequest = () -> {};

    private final AdapterServer server;
    private final Path file;
    private final String morePolicy;
    private final int usersPerSample;
    private @Nullable Controller controller;
    private int periods;

    /** Takes more of the domain's policy, as YAML on one line. */
    Testbed(Path folder, long seed, String morePolicy) throws IOException {
        wholeSites = morePolicy.equals(WITH_EVERY_LEVER);
        plansAhead = wholeSites;
        layouts = List.of(
                Map.of("city", "*"),
                Map.of("town", "*"),
                new TreeMap<>(Map.of("annex", wholeSites ? "S1*" : "C1*", "city", "*")),
                new TreeMap<>(Map.of("east", wholeSites ? "S2*" : "C2*", "west", "*")));
        layout = layouts.get(0);
        Scenario<?> scenario = wholeSites
                ? new Sites().seed(seed).sites(3)
                : new Macro().seed(seed).side(3).samplesPerCell(20).hotspotShare(0.1);
        Network listed = scenario.build();
        Network network = wholeSites
                ? listed.withCells(listed.cells().stream()
                        .map(cell -> cell.toBuilder()
                                .powerDbm(START_DBM)
                                .maxPowerDbm(START_DBM)
                                .build())
                        .toList())
                : RestlessNetwork.busy(listed.withCells(listed.cells().stream()
                        .map(cell -> Cell.builder(cell.name(), cell.prbs(), cell.prbBandwidthKhz(), START_DBM)
                                .carrier(cell.carrier())
                                .build())
                        .toList()));
        // Among 20 users, failing handovers cannot be told from chance. So each sample stands for ten with offsets, and
        // for
        // more where thresholds can leave a cell with few.
        usersPerSample = wholeSites ? 100 : morePolicy.equals(WITH_OFFSETS) ? 10 : 1;
        simulator = Simulator.builder(scenario, network.withDemandScale(1.0 / usersPerSample))
                .realism(Realism.exact()
                        .neighbours(8)
                        .sampleShare(wholeSites ? 0.25 : 1)
                        .rsrpNoiseDb(1)
                        .loadNoise(0.01)
                        .saturation(true)
                        .build())
                // Later than the wall clock, which "plateau restore" goes by, so that it never ends a calendar entry.
                .start(Instant.parse("2090-01-02T00:00:00Z"))
                .seed(seed)
                .build();
        // The operator's own offsets, which a restore must give back exactly.
        simulator.setCellOffsets(IntStream.range(0, network.cellCount())
                .map(cell -> cell % 4 == 1 ? 1 : 0)
                .toArray());
        simulator.scaleTraffic(usersPerSample);
        adapter = simulator.adapter();
        server = AdapterServer.builder(new WatchedRan(adapter, () -> mostSetpoints, () -> afterRequest.run()))
                .epochsInMemory()
                .start();
        relay = new AdapterRelay(server.port());
        file = folder.resolve("plateau.yaml");
        this.morePolicy = morePolicy;
        reconfigure();
    }

    int cellCount() {
        return simulator.network().cellCount();
    }

    String name(int cell) {
        return simulator.network().cell(cell).name();
    }

    /** Rewrites the file, and has a running controller reload it. */
    void reconfigure() {
        try {
            Files.writeString(file, """
                    adapters: {ran: {address: "%s", timeout: %s}}
                    domains: {%s}
                    policy:
                      goal: {objective: %s}
                      outlook: {enabled: %s}
                      limits: {max_step_db: %s, max_from_baseline_db: %s%s}
                      verify: {quarantine: 2h}
                      model: {threads: 1}
                      on_off_days: {enabled: %s, seed: %d, day_starts: "00:00"}
                      plugins: {%s}
                    plugins: {timeout: %s}
                    store: {keep_cycles: 200, replay_megabytes: 1}
                    """.formatted(
                            relay.address(),
                            impatient ? "150ms" : "60s",
                            layout.entrySet().stream()
                                    .map(domain -> "%s: {mode: auto, cells: \"%s\", policy: {%s}}"
                                            .formatted(domain.getKey(), domain.getValue(), morePolicy))
                                    .collect(Collectors.joining(", ")),
                            plansAhead ? "overload" : "least-change",
                            plansAhead,
                            maxStepDb,
                            MAX_FROM_BASELINE_DB,
                            plansAhead ? ", min_sinr_db: -3, dead_band_db: 1" : ", min_sinr_db: off, dead_band_db: 0.1",
                            offDay,
                            seedOfAnOffDay(),
                            hangingPlugin ? HangingPlugin.NAME + ": {}" : "",
                            hangingPlugin ? "100ms" : "60s"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (controller != null) {
            controller.liveConfig().reload("campaign");
        }
    }

    private int seedOfAnOffDay() {
        LocalDate today = LocalDate.ofInstant(simulator.now(), ZoneOffset.UTC);
        return IntStream.iterate(0, seed -> seed + 1)
                .filter(seed -> !new OnOffDays(true, seed, LocalTime.MIDNIGHT, ZoneOffset.UTC, 14).isOn(today))
                .findFirst()
                .orElseThrow();
    }

    Truth advance() {
        Truth measured = simulator.advance();
        served = measured.users();
        simulator.scaleTraffic(usersPerSample * trafficShare(++periods));
        return measured;
    }

    private double trafficShare(int period) {
        if (!wholeSites) {
            return period % (BUSY_PERIODS + QUIET_PERIODS) < BUSY_PERIODS ? 1 : QUIET_SHARE;
        }
        double height = Math.sin(Math.PI * period / Duration.ofDays(1).dividedBy(simulator.periodLength()));
        return NIGHT_SHARE + (1 - NIGHT_SHARE) * height * height;
    }

    /** The controller, which is started if it is not running. */
    Controller controller() {
        if (controller == null) {
            controller = Controller.open(Config.read(file), simulator.clock());
            controller.listen(events::add);
        }
        return controller;
    }

    boolean isRunning() {
        return controller != null;
    }

    void stopController() {
        if (controller != null) {
            controller.close();
            controller = null;
        }
    }

    List<DomainView> views() {
        return layout.keySet().stream().map(controller().operations()::view).toList();
    }

    List<Alert> alerts() {
        return views().stream().flatMap(view -> view.status().alerts().stream()).toList();
    }

    /** The domain that has the cell now. One that a new layout gives to another has not passed to it before that one has run. */
    Optional<String> domainOf(int cell) {
        return layout.keySet().stream()
                .filter(domain -> controller().operations().view(domain).cells().stream()
                        .anyMatch(status -> status.name().equals(name(cell))))
                .findFirst();
    }

    /** Whether every cell is in the domain that the layout gives it to. */
    boolean isSettled() {
        List<DomainConfig> domains = controller().config().domains();
        return IntStream.range(0, cellCount())
                .allMatch(cell -> domainOf(cell)
                        .equals(domains.stream()
                                .filter(domain -> domain.cells().contains(name(cell)))
                                .map(DomainConfig::name)
                                .findFirst()));
    }

    DomainView view(int cell) {
        return controller().operations().view(domainOf(cell).orElseThrow());
    }

    DomainActions act(String domain) {
        return controller().operations().act(domain, "operator");
    }

    DomainActions act(int cell) {
        return act(domainOf(cell).orElseThrow());
    }

    void actOnAll(Consumer<DomainActions> action) {
        layout.keySet().forEach(domain -> action.accept(act(domain)));
    }

    /** Runs {@code plateau restore} with no controller running, and returns its exit code. */
    int restore(boolean yieldedToo) {
        stopController();
        List<String> words = new ArrayList<>(List.of("restore", "--config", file.toString(), "--wait", "0"));
        if (yieldedToo) {
            words.add("--yielded");
        }
        PrintWriter nowhere = new PrintWriter(new StringWriter());
        return Main.run(nowhere, nowhere, words.toArray(String[]::new));
    }

    @Override
    public void close() throws IOException {
        stopController();
        relay.close();
        server.close();
    }
}
