package dev.plateau.cli.release;

import static dev.plateau.cli.CommandRun.plateau;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.cli.CommandRun;
import dev.plateau.sim.AdapterFault;
import dev.plateau.sim.SimulatedAdapter;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.export.FileExport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;

/** Writes a release's folder. {@code .ci/record-release} runs it with that release's jars, and no others. */
public final class ReleaseRecorder {
    private static final List<String> CALENDAR = List.of(
            "'kind': 'freeze', 'from': '2036-01-01T00:00:00Z', 'duration': '6h'",
            "'kind': 'event', 'from': '2036-02-01T00:00:00Z', 'duration': '4h', 'cells': ['S8'], 'traffic_factor': 3",
            "'kind': 'envelope', 'from': '2036-03-01T00:00:00Z', 'duration': '7d', 'cells': ['S9'], 'max_cut_db': 3",
            "'kind': 'exclusion', 'duration': '3600d', 'cells': ['S11']");

    private final Path release;
    private final Path work;
    private final String manual;

    private ReleaseRecorder(Path release, Path work, Path manual) throws IOException {
        this.release = release;
        this.work = work;
        this.manual = Files.readString(manual);
    }

    /** Takes the release's folder, which holds its configuration files, an empty one to work in, and its manual. */
    public static void main(String[] args) throws Exception {
        ReleaseRecorder recorder = new ReleaseRecorder(Path.of(args[0]), Path.of(args[1]), Path.of(args[2]));
        recorder.writeCase();
        recorder.writeAdapterState();
        recorder.writeStore();
        recorder.pinInterfaces();
        recorder.pinStore();
        System.exit(0);
    }

    private void writeCase() throws IOException {
        Path network = release.resolve("case");
        Files.createFile(release.resolve("offsets.txt"));
        run("scenario", "macro", "--side=2", "--samples-per-cell=60", "--cell-mbps=26", "--days=1", "--out", network);
        addSecondCarrier(network);
        new FileExport(ReleaseNetwork.simulator(release), release.resolve("o1")).writePeriods();
        Files.copy(release.resolve("o1/relations.csv"), network.resolve("relations.csv"));
        run("solve", network, "--objective=throughput", "--max-offset-db=3", "--out", release.resolve("plan.csv"));
    }

    /** Cells S0 and on copy C0 and on. A domain can move offsets only if all its borders are its own. */
    private static void addSecondCarrier(Path network) throws IOException {
        for (String table : List.of("cells.csv", "samples.csv", "periods.csv")) {
            List<String> copies = Files.readAllLines(network.resolve(table)).stream()
                    .skip(1)
                    .map(row -> row.replaceFirst("^(C\\d+),1,", "$1,2,").replaceFirst("^(\\d+),", "copy-$1,"))
                    .map(row -> row.replace('C', 'S'))
                    .toList();
            Files.write(network.resolve(table), copies, StandardOpenOption.APPEND);
        }
    }

    private void writeAdapterState() throws IOException {
        try (StoredAdapter adapter = new StoredAdapter(release.resolve("o1/o1.yaml"))) {
            adapter.set("C0", 46, 44, 7);
            adapter.set("C1", 46, 45, 9);
            adapter.setOffset("C2", "C3", 0, 2, 11);
            adapter.setOffset("C3", "C2", 0, -2, 11);
            pin("o1-state", adapter.readings());
        }
    }

    /**
     * North has learnt a week, has powers and offsets on air, and ends in the middle of a move of both. South measures
     * on and off days, and has a calendar and a proposal.
     */
    private void writeStore() throws Exception {
        Simulator simulator = ReleaseNetwork.simulator(release, ReleaseNetwork.START);
        try (AdapterServer server = simulator.adapter().serve()) {
            Path config = RunningController.configure(release, work, server.address(), "file: plateau.db");
            run("learn", release.resolve("case"), "--domain=north", "--config", config);
            try (RunningController controller = new RunningController(config)) {
                for (int period = 0; period < 3; period++) {
                    simulator.advance(Duration.ofMinutes(1));
                    Thread.sleep(2_000);
                    controller.runPeriod(simulator, StoredController.DOMAINS);
                    Thread.sleep(4_000);
                    if (period == 0) {
                        fillCalendar(controller);
                    }
                }
            }
        }
        Files.copy(work.resolve("plateau.db"), release.resolve("plateau.db"));
        simulator.advance();
        ReleaseNetwork.save(simulator, release);
    }

    private static void fillCalendar(RunningController controller) throws Exception {
        for (String entry : CALENDAR) {
            String body = "{%s, 'reason': 'planned works'}".formatted(entry).replace('\'', '"');
            if (controller.call("POST", "/api/v1/domains/south/calendar", body).statusCode() >= 300) {
                throw new IllegalStateException("the calendar refused " + body);
            }
        }
    }

    private void pinInterfaces() throws IOException {
        pin("flags", Interfaces.flags().shownIn(manual));
        pin("contract", Interfaces.contract());
        pin("commands", Interfaces.commands(release, work).shownIn(manual));
    }

    /** Only what both kinds of store show is pinned, which leaves out what belongs to the run that reads them. */
    private void pinStore() throws Exception {
        Path postgres = Files.createDirectories(work.resolve("postgres"));
        String url = "url: \"" + System.getenv("PLATEAU_TEST_POSTGRES_URL") + "\"";
        run(
                "store",
                "copy",
                "--config",
                work.resolve("plateau.yaml"),
                "--to",
                RunningController.configure(release, postgres, "127.0.0.1:1", url));
        Pins shown = read(postgres, url, false);
        shown.lines().retainAll(read(work, "file: plateau.db", true).lines());
        // That depends on today's date.
        shown.lines().removeIf(line -> line.contains(".in_force"));
        pin("store", shown);
    }

    private Pins read(Path folder, String store, boolean carryOn) throws Exception {
        Pins pins = new Pins();
        Simulator simulator = ReleaseNetwork.afterwards(release);
        SimulatedAdapter adapter = simulator.adapter();
        adapter.inject(AdapterFault.UNREACHABLE);
        try (AdapterServer server = adapter.serve()) {
            Path config = RunningController.configure(release, folder, server.address(), store);
            StoredController.commands(pins, config);
            try (RunningController controller = new RunningController(config)) {
                StoredController.history(pins, controller);
                if (carryOn) {
                    adapter.clear(AdapterFault.UNREACHABLE);
                    controller.runPeriod(simulator, StoredController.DOMAINS);
                    pin("service", StoredController.service(controller).shownIn(manual));
                }
            }
        }
        return pins;
    }

    private void pin(String name, Pins pins) throws IOException {
        Files.write(release.resolve(name + ".pins"), pins.lines());
    }

    private static void run(Object... args) {
        CommandRun run = plateau(args);
        if (run.exitCode() != 0) {
            throw new IllegalStateException(run.toString());
        }
    }
}
