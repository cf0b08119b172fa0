package dev.plateau.cli.loop;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.casefile.CaseWriter;
import dev.plateau.cli.CommandRun;
import dev.plateau.controller.Controller;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.store.Store;
import dev.plateau.model.Cell;
import dev.plateau.sim.AdapterFault;
import dev.plateau.sim.SimulatedAdapter;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Macro;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands around a controller that has made two moves on a simulated network. */
class LoopCommandsTest {
    @TempDir
    Path folder;

    private final Simulator simulator =
            Simulator.builder(new Macro().side(2).samplesPerCell(20).build()).build();
    private final double[] baselineDbm = simulator.powersDbm();
    private AdapterServer server;
    private Path config;
    private Controller controller;

    @BeforeEach
    void moveTwice() throws IOException {
        server = simulator.adapter().serve();
        config = Files.writeString(folder.resolve("plateau.yaml"), """
                adapters: {ran: {address: "%s"}}
                domains: {city: {mode: auto, poll: 50ms}}
                policy: {goal: {trigger_load: off, objective: peak}, outlook: {enabled: false}}
                http: {port: 0}
                """.formatted(server.address()));
        controller = Controller.open(Config.read(config), simulator.clock());
        for (int cycle = 0; cycle < 2; cycle++) {
            simulator.advance();
            assertThat(controller.step("city").orElseThrow().writes()).isPositive();
        }
    }

    @AfterEach
    void stop() {
        controller.close();
        server.close();
    }

    @Test
    void historyAndReplayWorkBesideAControllerButASecondOneIsRefused() {
        assertThat(plateau("history", "-c", config).out()).contains("city", "moved");
        var write = plateau("history", "city", "-c", config, "--cycle", 2, "--json")
                .json()
                .at("/writes/0");
        int cell = simulator.network().cells().stream()
                .map(Cell::name)
                .toList()
                .indexOf(write.get("cell").asText());
        assertThat(write.get("to_dbm").asDouble()).isEqualTo(simulator.powersDbm()[cell]);
        assertThat(plateau("history", "-c", config, "--cell", write.get("cell").asText())
                        .out())
                .contains("its baseline is 46.00 dBm", "applied");
        assertThat(plateau("replay", "-c", config, "--all").out()).contains("cycle 1: the same", "cycle 2: the same");

        CommandRun second = plateau("run", "-c", config);
        assertThat(second.exitCode()).isEqualTo(2);
        assertThat(second.err()).contains("in use by another controller").hasLineCount(1);
    }

    @Test
    void historyShowsWhatAnUnwrittenCycleWouldHaveChanged() {
        controller.operations().act("city", "operator").pause();
        simulator.advance();
        int planned = controller.step("city").orElseThrow().changes();

        var shown = plateau("history", "-c", config, "--cycle", 3, "--json").json();

        assertThat(shown.get("writes")).isEmpty();
        assertThat(shown.get("planned")).isNotEmpty().hasSize(planned);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void restoreWorksWhetherOrNotAControllerIsRunning(boolean running) {
        if (running) {
            controller.start();
        } else {
            controller.close();
        }
        assertThat(plateau("restore", "-c", config, "--dry-run").out()).contains("baseline 46.00 dBm");
        assertThat(simulator.powersDbm()).isNotEqualTo(baselineDbm);

        CommandRun restore = plateau("restore", "-c", config);

        assertThat(restore.exitCode()).isZero();
        assertThat(restore.out()).contains("12 of 12 cells are at their baseline");
        assertThat(simulator.powersDbm()).isEqualTo(baselineDbm);
        assertThat(plateau("history", "-c", config, "--audit").out()).contains("(command line)", "restore");
    }

    @Test
    void restoreFailsWhileTheAdapterIsDown() throws IOException {
        controller.close();
        Files.writeString(config, Files.readString(config).replace(server.address(), downAdapter()));

        CommandRun restore = plateau("restore", "-c", config, "--wait", "0");

        assertThat(restore.exitCode()).isOne();
        assertThat(restore.err()).contains("is not restored yet", "adapter ran", "UNAVAILABLE");
    }

    @Test
    void restoreFailsWhileACellIsNotBackAndCanTakeBackYieldedOnes() {
        controller.close();
        simulator.setPower(0, 40);
        String name = simulator.network().cell(0).name();

        CommandRun partial = plateau("restore", "-c", config);
        CommandRun whole = plateau("restore", "-c", config, "--yielded");

        assertThat(partial.exitCode()).isOne();
        assertThat(partial.out()).contains("11 of 12", name + ": power at 40.00 dBm", "someone else");
        assertThat(partial.err()).contains("--yielded");
        assertThat(whole.exitCode()).isZero();
        assertThat(simulator.powersDbm()).isEqualTo(baselineDbm);
    }

    @Test
    void restoreRefusesAStoreWithoutBaselines() throws IOException {
        Path empty = Files.createFile(folder.resolve("empty.db"));
        Path wrong =
                Files.writeString(folder.resolve("wrong.yaml"), Files.readString(config) + "store: {file: empty.db}");

        CommandRun onZeroBytes = plateau("restore", "-c", wrong);
        Controller.open(Config.read(wrong), simulator.clock()).close();
        CommandRun onNoCells = plateau("restore", "-c", wrong);

        assertThat(List.of(onZeroBytes, onNoCells)).allSatisfy(run -> {
            assertThat(run.exitCode()).isEqualTo(2);
            assertThat(run.err()).contains(empty.toString(), "no baselines").hasLineCount(1);
        });
    }

    @Test
    void aDomainThatHasLearntFromACaseNeedNotWaitForReports() throws IOException {
        String measured = folder.resolve("case").toString();
        CaseWriter.write(simulator.network(), Path.of(measured));
        assertThat(plateau("learn", measured, "-c", config).err()).contains("policy.outlook.enabled");
        Files.writeString(config, Files.readString(config).replace("enabled: false", "min_reports: 30"));
        assertThat(plateau("learn", measured, "-c", config).err()).contains("stop it first");
        controller.close();

        assertThat(plateau("learn", measured, "-c", config).out()).contains("12 cells");

        controller = Controller.open(Config.read(config), simulator.clock());
        simulator.advance();
        assertThat(controller.step("city").orElseThrow().reason()).startsWith("Following the plan");
    }

    @Test
    void learnTakesTimesWithNoOffsetInTheDomainsZone() throws IOException {
        controller.close();
        Files.writeString(config, Files.readString(config).replace("enabled: false", "zone: Asia/Shanghai"));
        Path measured = folder.resolve("case");
        CaseWriter.write(simulator.network(), measured);
        Files.writeString(
                measured.resolve("periods.csv"),
                simulator.network().cells().stream()
                        .map(cell -> "2025-01-06 09:00," + cell.name() + ",1000\n2025-01-06 10:00," + cell.name()
                                + ",2000\n")
                        .collect(Collectors.joining("", "time,cell,traffic_kbps\n", "")));

        assertThat(plateau("learn", measured, "-c", config).exitCode()).isZero();

        try (Store store = Store.existing(Config.read(config).store())) {
            float[] hoursSeen = store.read(tables -> tables.documents("city").remembered())
                    .week()
                    .hoursSeen();
            assertThat(IntStream.range(0, hoursSeen.length).filter(hour -> hoursSeen[hour] > 0))
                    .containsExactly(9, 10);
        }
    }

    @Test
    void restoreNamesTheExcludedCellsThatItWrites() {
        String moved = controller.operations().view("city").writes(1).get(0).cell();
        controller.operations().act("city", "operator").exclude(moved, "works");
        controller.close();

        assertThat(plateau("restore", "-c", config).out()).containsPattern(moved + ".*excluded");
    }

    @Test
    void restoreFailsOnCellsThatADomainNoLongerConfiguredHasMoved() throws IOException {
        controller.close();
        Files.writeString(config, Files.readString(config).replace("city: {", "town: {carriers: none, "));

        CommandRun restore = plateau("restore", "-c", config);

        assertThat(restore.exitCode()).isOne();
        assertThat(restore.err()).contains("of domain city are off their baseline");
    }

    @Test
    void historyShowsTheOffsetsThatTheNetworkHas() throws IOException {
        // Powers must go back, so only offsets can help.
        String limits = "limits: {max_offset_db: 3, max_from_baseline_db: 0}";
        Files.writeString(config, Files.readString(config).replace("policy: {", "policy: {" + limits + ", "));
        controller.liveConfig().reload("operator");
        simulator.advance();
        controller.step("city");
        List<String> names =
                simulator.network().cells().stream().map(Cell::name).toList();

        var writes =
                plateau("history", "-c", config, "--cycle", 3, "--json").json().get("offset_writes");

        assertThat(writes)
                .isNotEmpty()
                .allMatch(write -> write.get("to_db").asInt()
                        == simulator.offsetDb(
                                names.indexOf(write.get("cell").asText()),
                                names.indexOf(write.get("neighbour").asText())));
        assertThat(plateau(
                                "history",
                                "-c",
                                config,
                                "--cell",
                                writes.at("/0/cell").asText())
                        .out())
                .contains("offset towards " + writes.at("/0/neighbour").asText());
    }

    @Test
    void aBackupAndACopyHoldTheHistory() throws IOException {
        Path backup =
                Files.writeString(folder.resolve("backup.yaml"), Files.readString(config) + "store: {file: backup.db}");
        Path copy = Files.writeString(folder.resolve("copy.yaml"), Files.readString(config) + "store: {file: copy.db}");

        assertThat(plateau("store", "backup", "-c", config, folder.resolve("backup.db"))
                        .out())
                .contains("12 baselines, 2 cycles");
        assertThat(plateau("store", "copy", "-c", backup, "--to", copy).exitCode())
                .isZero();

        assertThat(plateau("history", "-c", copy).out())
                .isEqualTo(plateau("history", "-c", config).out());
    }

    @Test
    void saysInOneLineWhatIsNotThere() throws IOException {
        Path fresh =
                Files.writeString(folder.resolve("fresh.yaml"), Files.readString(config) + "store: {file: fresh.db}");

        assertThat(plateau("history", "-c", fresh).err())
                .contains("fresh.db does not exist")
                .hasLineCount(1);
        assertThat(plateau("restore", "town", "-c", config).err())
                .contains("no domain \"town\"; the domains are city")
                .hasLineCount(1);
        assertThat(plateau("replay", "-c", config, "--cycle", 9).err())
                .contains("cycle 9")
                .hasLineCount(1);
        assertThat(plateau("run", "-c", folder.resolve("absent.yaml")).err())
                .contains("no such file")
                .hasLineCount(1);
    }

    private String downAdapter() throws IOException {
        SimulatedAdapter down = simulator.adapter();
        down.inject(AdapterFault.UNREACHABLE);
        server.close();
        server = down.serve();
        return server.address();
    }
}
