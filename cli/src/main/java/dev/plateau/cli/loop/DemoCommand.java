package dev.plateau.cli.loop;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.cli.CaseArgument;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.ExitCode;
import dev.plateau.cli.Words;
import dev.plateau.cli.ran.DurationConverter;
import dev.plateau.cli.ran.RealismOptions;
import dev.plateau.cli.trial.TrialPolicy;
import dev.plateau.controller.Controller;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.event.Event;
import dev.plateau.model.Network;
import dev.plateau.ran.v1.CellState;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import dev.plateau.solver.Objective;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code plateau demo}: the simulator and the controller in one process, talking over gRPC. */
@Command(
        name = "demo",
        description = "Runs the controller on a simulated network, with no set-up, until you press Ctrl-C.")
public final class DemoCommand implements Callable<Integer> {
    private static final String DOMAIN = "demo";
    private static final int BAR_COLUMNS = 40;
    private static final List<String> EVERY_LEVER = List.of("power", "offset", "threshold", "tilt", Policy.SLEEP);
    private static final double MACRO_MAX_CUT_DB = 6;

    @Parameters(
            arity = "0..1",
            paramLabel = "CASE",
            description = "A case's folder, or a scenario: stadium (the default), macro or sites.")
    private String name = "stadium";

    @Option(names = "--mode", paramLabel = "MODE", description = "auto (the default), approve or shadow.")
    private Mode mode = Mode.AUTO;

    @Option(names = "--cycles", paramLabel = "N", description = "Stop after N periods.")
    private int cycles = Integer.MAX_VALUE;

    @Option(
            names = "--pace",
            paramLabel = "TIME",
            converter = DurationConverter.class,
            description =
                    "The real time that a 15-minute period takes. Default: 2s. The first day of sites does not wait.")
    private Duration pace = Duration.ofSeconds(2);

    @Option(
            names = "--objective",
            paramLabel = "NAME",
            description = "peak (the default) or least-change. On sites, overload.")
    private @Nullable Objective objective;

    @Option(
            names = "--max-cut-db",
            paramLabel = "X",
            description = "The furthest from baseline. Default: 6, but no limit on the stadium.")
    private @Nullable Double maxCutDb;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the scenario's users and the noise. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The dashboard's port on loopback. Default: any free one.")
    private int port;

    @Option(names = "--no-browser", description = "Do not open the dashboard.")
    private boolean noBrowser;

    @Mixin
    private RealismOptions realism = new RealismOptions();

    @Spec
    private @Nullable CommandSpec spec;

    public DemoCommand() {}

    @Override
    public Integer call() throws IOException {
        if (cycles < 1) {
            throw new CommandException("--cycles must be at least 1");
        }
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        CaseArgument input = caseArgument();
        Network network = input.seed(seed).load(spec.commandLine().getErr());
        Simulator simulator = input.simulator(network)
                .realism(realism.realism(
                        isOfSites()
                                ? Realism.realistic().weeklyTraffic(true)
                                : Realism.exact().neighbours(8).sampleShare(name.equals("stadium") ? 0.25 : 1)))
                .seed(seed)
                .start(Instant.now().truncatedTo(ChronoUnit.HOURS))
                .build();
        try (AdapterServer adapter = simulator.adapter().serve()) {
            Path folder = Files.createTempDirectory("plateau-demo");
            folder.toFile().deleteOnExit();
            Config config = config(adapter.address(), network, folder);
            out.printf(
                    Locale.ROOT,
                    "%s: %d cells and %d users, served over gRPC at %s. Ctrl-C stops the demo.%n",
                    name,
                    network.cellCount(),
                    network.sampleCount(),
                    adapter.address());
            Serving.serve(
                    config,
                    (controller, dashboard) -> {
                        show(dashboard, folder, out);
                        play(simulator, controller, out);
                    },
                    () -> empty(folder));
        }
        return ExitCode.OK;
    }

    private CaseArgument caseArgument() {
        return CommandLine.populateCommand(new CaseArgument(), "--", name);
    }

    /** Whole sites run as a live network would: under the shipped policy, through days and nights. */
    private boolean isOfSites() {
        return name.equalsIgnoreCase("sites") && !Files.isDirectory(Path.of(name));
    }

    private Config config(String address, Network network, Path folder) {
        TrialPolicy policy = isOfSites() ? TrialPolicy.live().levers(EVERY_LEVER) : TrialPolicy.unrestricted();
        if (objective != null) {
            policy.objective(objective);
        }
        if (maxCutDb != null) {
            policy.maxFromBaselineDb(maxCutDb);
        } else if (!name.equals("stadium")) {
            policy.maxFromBaselineDb(MACRO_MAX_CUT_DB);
        }
        return Config.of(
                Map.of(
                        "adapters", Map.of("simulator", Map.of("address", address)),
                        "domains", Map.of(DOMAIN, Map.of("mode", Words.of(mode), "poll", "100ms")),
                        "policy", policy.keys(network.noiseFigureDb()),
                        "store", Map.of("keep_cycles", 500, "replay_megabytes", 0),
                        "logging", Map.of("level", "warn"),
                        "http", Map.of("port", port)),
                folder);
    }

    private void show(URI dashboard, Path folder, PrintWriter out) {
        out.println("The dashboard is at " + dashboard);
        if (!noBrowser) {
            DesktopBrowser.open(dashboard, folder);
        }
    }

    /** Simulated time stands still while the controller works, so that it can act on every period. */
    private void play(Simulator simulator, Controller controller, PrintWriter out) throws InterruptedException {
        BlockingQueue<CycleRecord> done = new LinkedBlockingQueue<>();
        controller.listen(event -> {
            if (event.kind() == Event.Kind.CYCLE && event.cycle() != null) {
                done.add(event.cycle());
            }
        });
        out.printf("%n%6s  %9s  %-" + BAR_COLUMNS + "s  %s%n", "period", "true peak", "", "the controller");
        out.println(line(0, simulator.truth().peak(), ""));
        for (int period = 1; period <= cycles; period++) {
            // The shipped policy learns a day before it plans ahead.
            boolean learning = isOfSites() && period <= Duration.ofDays(1).dividedBy(simulator.periodLength());
            long dueNanos = System.nanoTime() + (learning ? 0 : pace.toNanos());
            done.clear();
            simulator.advance();
            CycleRecord cycle = done.take();
            String deed = Words.of(cycle.result()) + (cycle.changes() > 0 ? " " + cycle.changes() + " cells" : "");
            out.println(line(period, simulator.truth().peak(), isOfSites() ? energy(simulator) + deed : deed));
            out.flush();
            TimeUnit.NANOSECONDS.sleep(period < cycles ? dueNanos - System.nanoTime() : 0);
        }
    }

    private static String energy(Simulator simulator) {
        long asleep = IntStream.range(0, simulator.network().cellCount())
                .filter(cell -> simulator.state(cell) == CellState.CELL_STATE_ASLEEP)
                .count();
        double kw = Arrays.stream(simulator.truth().watts()).sum() / 1000;
        return String.format(
                Locale.ROOT,
                "%1$ta %1$tR  %2$.1f kW  %3$2d asleep  ",
                simulator.now().atOffset(ZoneOffset.UTC),
                kw,
                asleep);
    }

    private static String line(int period, double peak, String deed) {
        String bar = "#".repeat((int) Math.round(BAR_COLUMNS * Math.min(peak, 1)));
        return String.format(Locale.ROOT, "%6d  %9.3f  %-" + BAR_COLUMNS + "s  %s", period, peak, bar, deed)
                .stripTrailing();
    }

    private static void empty(Path folder) {
        for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
            file.delete();
        }
    }
}
