package dev.plateau.cli.release;

import static dev.plateau.cli.CommandRun.plateau;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.cli.CommandRun;
import dev.plateau.sim.AdapterFault;
import dev.plateau.sim.CellFault;
import dev.plateau.sim.SimulatedAdapter;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.export.FileExport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a release's folder. {@code .ci/record-release} runs it with that release's jars, and no others. */
public final class ReleaseRecorder {
    private final Path release;
    private final Path work;

    private ReleaseRecorder(Path release, Path work) {
        this.release = release;
        this.work = work;
    }

    /** Takes the release's folder, which holds its configuration files, and an empty one to work in. */
    public static void main(String[] args) throws Exception {
        ReleaseRecorder recorder = new ReleaseRecorder(Path.of(args[0]), Path.of(args[1]));
        recorder.writeCase();
        recorder.writeAdapterState();
        recorder.writeStore();
        recorder.pinInterfaces();
        recorder.pinStore();
        System.exit(0);
    }

    private void writeCase() {
        run(
                "scenario",
                "macro",
                "--side",
                2,
                "--samples-per-cell",
                12,
                "--cell-mbps",
                16,
                "--out",
                release.resolve("case"));
        run("solve", release.resolve("case"), "--max-cut-db", 6, "--out", release.resolve("plan.csv"));
    }

    private void writeAdapterState() throws IOException {
        new FileExport(ReleaseNetwork.simulator(release), release.resolve("o1")).writePeriods();
        try (StoredAdapter adapter = new StoredAdapter(release.resolve("o1/o1.yaml"))) {
            adapter.set("C0", 46, 44, 7);
            adapter.set("C1", 46, 45, 9);
            pin("o1-state", adapter.readings());
        }
    }

    /** North writes by itself and ends with a hold of each kind and open writes. South ends with a proposal. */
    private void writeStore() throws Exception {
        Simulator simulator = ReleaseNetwork.simulator(release, ReleaseNetwork.START);
        IntStream.of(1, 2).forEach(cell -> simulator.inject(cell, CellFault.REJECTS_WRITES));
        try (AdapterServer server = simulator.adapter().serve()) {
            Path config = RunningController.configure(release, work, server.address(), "file: plateau.db");
            try (RunningController controller = new RunningController(config)) {
                for (int period = 0; period < 5; period++) {
                    simulator.advance(Duration.ofMinutes(1));
                    Thread.sleep(2_000);
                    controller.runPeriod(simulator, period == 0 ? StoredController.DOMAINS : List.of("south"));
                    Thread.sleep(2_000);
                    if (period == 0) {
                        simulator.setPower(4, 45.5);
                        controller.call(
                                "POST", "/api/v1/domains/north/cells/C1/exclude", "{\"reason\": \"a hospital\"}");
                    }
                }
            }
        }
        Files.copy(work.resolve("plateau.db"), release.resolve("plateau.db"));
        simulator.advance();
        ReleaseNetwork.save(simulator, release);
    }

    private void pinInterfaces() throws IOException {
        pin("flags", Interfaces.flags());
        pin("contract", Interfaces.contract());
        pin("commands", Interfaces.commands(release, work));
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
                    pin("service", StoredController.service(controller));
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
