package dev.plateau.controller;

import com.google.inject.Module;
import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.adapter.sdk.Ran;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.operate.Alert;
import dev.plateau.controller.operate.DomainActions;
import dev.plateau.controller.operate.DomainView;
import dev.plateau.controller.operate.Page;
import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.sim.AcknowledgedWrite;
import dev.plateau.sim.Realism;
import dev.plateau.sim.SimulatedAdapter;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Macro;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small congested network, served on loopback, and a controller for it that tests step in the simulator's time. */
public final class Rig implements AutoCloseable {
    public static final String DOMAIN = "city";

    private static final Network NETWORK =
            new Macro().side(3).samplesPerCell(30).hotspotShare(0.1).build();
    private static final Network CONGESTED = NETWORK.withDemandScale(scaleForPeak(0.85));

    public final Simulator simulator;
    public final List<SimulatedAdapter> adapters;
    public final List<AdapterServer> servers = new ArrayList<>();
    public final List<AcknowledgedWrite> written = new CopyOnWriteArrayList<>();
    public final List<Event> events = new CopyOnWriteArrayList<>();
    public final List<Module> modules = new ArrayList<>();
    public final double[] baselineDbm;

    /** The one that is stepped, viewed and acted on. */
    public String domain = DOMAIN;

    private final Path folder;
    private final Map<String, Object> settings = new LinkedHashMap<>();
    private Controller controller;

    public Rig(Path folder) {
        this(folder, Realism.exact().build(), 1);
    }

    public Rig(Path folder, Realism realism, int adapterCount) {
        this(folder, CONGESTED, realism, adapterCount);
    }

    public Rig(Path folder, Network network, Realism realism, int adapterCount) {
        this(folder, Simulator.builder(network).realism(realism).build(), adapterCount);
    }

    public Rig(Path folder, Simulator simulator, int adapterCount) {
        this.folder = folder;
        this.simulator = simulator;
        simulator.onWrite(written::add);
        baselineDbm = simulator.powersDbm();
        adapters = simulator.adapters(adapterCount);
        for (int index = 0; index < adapterCount; index++) {
            serve("ran" + index, adapters.get(index));
        }
        set(
                "domains.city.adapters",
                IntStream.range(0, adapterCount)
                        .mapToObj(index -> "ran" + index)
                        .toList());
        set("domains.city.mode", "auto");
        set("policy.model.threads", 1);
        // Planning for the last period moves in the first cycle, with no reports to gather.
        set("policy.goal.objective", "least-change");
        set("policy.outlook.enabled", false);
        set("policy.limits.min_sinr_db", "off");
        set("policy.limits.dead_band_db", 0.1);
    }

    /** 27 cells, whose peak is about 0.85. */
    public static Network congested() {
        return CONGESTED;
    }

    /** Sets a key of the configuration, written with dots, for the next controller that opens. */
    @SuppressWarnings("unchecked")
    public Rig set(String key, Object value) {
        Map<String, Object> section = settings;
        String[] path = key.split("\\.");
        for (int depth = 0; depth < path.length - 1; depth++) {
            section = (Map<String, Object>) section.computeIfAbsent(path[depth], name -> new LinkedHashMap<>());
        }
        section.put(path[path.length - 1], value);
        return this;
    }

    /** Replaces the domains by these, in auto mode, each with its cells. The first becomes {@link #domain}. */
    public Rig domains(List<Map.Entry<String, List<String>>> cellsByName) {
        stopController();
        return setDomains(cellsByName);
    }

    /** As {@link #domains}, with no restart. */
    public Rig reloadWithDomains(List<Map.Entry<String, List<String>>> cellsByName) {
        controller().liveConfig().apply(setDomains(cellsByName).config(), "test");
        return this;
    }

    private Rig setDomains(List<Map.Entry<String, List<String>>> cellsByName) {
        settings.remove("domains");
        for (Map.Entry<String, List<String>> some : cellsByName) {
            List<String> names = IntStream.range(0, adapters.size())
                    .mapToObj(index -> "ran" + index)
                    .toList();
            set(
                    "domains." + some.getKey(),
                    new LinkedHashMap<>(Map.of("mode", "auto", "adapters", names, "cells", some.getValue())));
        }
        domain = cellsByName.get(0).getKey();
        return this;
    }

    /** Each cell's relations that have an offset, as the simulator has them. */
    public List<Map<Integer, Integer>> offsetsDb() {
        return IntStream.range(0, baselineDbm.length)
                .mapToObj(simulator::offsetsDb)
                .toList();
    }

    /** Serves a network under this adapter name, in place of any other. */
    public Rig serve(String name, Ran ran) {
        try {
            servers.add(AdapterServer.builder(ran).epochsInMemory().start());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return set(
                "adapters." + name + ".address", servers.get(servers.size() - 1).address());
    }

    public Config config() {
        return Config.of(settings, folder);
    }

    public Controller controller() {
        if (controller == null) {
            controller = Controller.open(config(), simulator.clock(), modules.toArray(Module[]::new));
            controller.listen(events::add);
        }
        return controller;
    }

    /** Closes the controller. The next use opens another on the same store. */
    public void stopController() {
        if (controller != null) {
            controller.close();
            controller = null;
        }
    }

    /** Lets a period pass, and runs the cycle on it. */
    public CycleRecord cycle() {
        simulator.advance();
        return poll().orElseThrow();
    }

    public List<CycleRecord> cycles(int count) {
        return Stream.generate(this::cycle).limit(count).toList();
    }

    /** Lets a period pass, and waits until a controller that runs by itself has recorded the cycle on it. */
    public void advanceAndAwaitCycle() {
        simulator.advance();
        Instant end = simulator.now();
        await(
                "the period has its cycle",
                () -> view().cycles(Page.NEWEST, 3).items().stream().anyMatch(cycle -> end.equals(cycle.periodEnd())));
    }

    public List<Alert.Kind> alerts() {
        return view().status().alerts().stream().map(Alert::kind).toList();
    }

    /** Steps the controller while no time passes. */
    public Optional<CycleRecord> poll() {
        return controller().step(domain);
    }

    public DomainView view() {
        return controller().operations().view(domain);
    }

    public DomainActions act() {
        return controller().operations().act(domain, "operator");
    }

    public String name(int cell) {
        return simulator.network().cell(cell).name();
    }

    public int index(String name) {
        return IntStream.range(0, baselineDbm.length)
                .filter(cell -> name(cell).equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** The cell that the first move will cut furthest, as a proposal shows. Leaves the domain in auto mode. */
    public int firstToMove() {
        act().setMode(Mode.APPROVE);
        Change deepest = view().proposal(cycle().number()).changes().stream()
                .filter(change -> change.lever().equals("power"))
                .min(Comparator.comparingDouble(change -> change.to() - change.from()))
                .orElseThrow();
        act().setMode(Mode.AUTO);
        return index(deepest.cell());
    }

    public int busiest() {
        double[] loads = simulator.truth().loads();
        return IntStream.range(0, loads.length)
                .boxed()
                .max(Comparator.comparingDouble(cell -> loads[cell]))
                .orElseThrow();
    }

    public List<Hold.Kind> holds(int cell) {
        return view().cell(name(cell)).holds().stream().map(Hold::kind).toList();
    }

    public List<Event> events(Event.Kind kind) {
        return events.stream().filter(event -> event.kind() == kind).toList();
    }

    /** Waits for something that another thread or process brings about. */
    public static void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("gave up waiting until " + what);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
    }

    @Override
    public void close() {
        stopController();
        simulator.close();
        servers.forEach(AdapterServer::close);
    }

    private static double scaleForPeak(double peak) {
        double low = 0;
        double high = 4;
        for (int halving = 0; halving < 12; halving++) {
            double middle = (low + high) / 2;
            boolean under = LoadModel.of(NETWORK.withDemandScale(middle))
                    .loads(NETWORK.powersDbm())
                    .filter(loads -> Arrays.stream(loads).max().orElseThrow() < peak)
                    .isPresent();
            low = under ? middle : low;
            high = under ? high : middle;
        }
        return low;
    }
}
