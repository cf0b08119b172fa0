package dev.plateau.cli.operate;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.cli.CommandRun;
import dev.plateau.controller.Controller;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.web.WebServer;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Macro;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checking and reloading the file of a running controller. */
class ReloadCommandTest {
    private final Simulator simulator =
            Simulator.builder(new Macro().side(2).samplesPerCell(20).build()).build();
    private AdapterServer adapter;
    private Path file;
    private String original;
    private Controller controller;
    private WebServer web;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        adapter = simulator.adapter().serve();
        original = """
                adapters: {ran: {address: "%s"}}
                domains: {city: {mode: auto}}
                policy: {goal: {trigger_load: off, objective: peak}, outlook: {enabled: false}, limits: {max_step_db: 2}}
                http: {port: 0}
                """.formatted(adapter.address());
        file = Files.writeString(folder.resolve("plateau.yaml"), original);
        controller = Controller.open(Config.read(file), simulator.clock());
        web = WebServer.start(controller);
    }

    @AfterEach
    void stop() {
        web.close();
        controller.close();
        adapter.close();
    }

    @Test
    void checkShowsWhatReloadThenApplies() throws IOException {
        Files.writeString(
                file,
                original.replace("max_step_db: 2", "max_step_db: 0.5")
                        .replace("domains: {", "domains: {coast: {carriers: none}, "));

        assertThat(run("check", "-c", file).out())
                .contains("is valid", "policy.limits.max_step_db: 2 -> 0.5", "domains: [city] -> [coast, city]");
        assertThat(controller.config().domains()).hasSize(1);

        assertThat(run("reload").out()).contains("is in force", "max_step_db: 2 -> 0.5");
        simulator.advance();
        CycleRecord cycle = controller.step("city").orElseThrow();
        assertThat(cycle.configVersion()).isEqualTo(Config.read(file).version());
        assertThat(Arrays.stream(simulator.powersDbm()).min().orElseThrow()).isEqualTo(45.5);
        assertThat(run("status").out()).contains("coast");
        assertThat(plateau("history", "-c", file, "--audit").out()).contains("reload", "max_step_db");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{port: 0}|{port: 0, tokens: {noc: {sha256: short}}}|line 4: http.tokens.noc.sha256",
                "mode: auto|mode: atuo|line 2: domains.city.mode",
                "{port: 0}|{port: 1}|only with a restart",
                "http:|store: {file: other.db}\\nhttp:|only with a restart"
            })
    void aBadFileChangesNothingAndSaysWhy(String good, String bad, String why) throws IOException {
        String version = controller.config().version();
        Files.writeString(
                file, original.replace("max_step_db: 2", "max_step_db: 0.5").replace(good, bad.translateEscapes()));

        CommandRun reload = run("reload");

        assertThat(reload.exitCode()).isOne();
        assertThat(reload.err()).contains("nothing is changed", why).hasLineCount(1);
        assertThat(run("status").out()).contains("is not in force", why);
        CommandRun check = run("check", "-c", file);
        assertThat(check.out() + check.err()).contains(why.replace("only with", "needs"));
        simulator.advance();
        assertThat(controller.step("city").orElseThrow().configVersion()).isEqualTo(version);
        assertThat(Arrays.stream(simulator.powersDbm()).min().orElseThrow()).isEqualTo(44);

        Files.writeString(file, original);
        run("reload");
        assertThat(run("status").out()).doesNotContain("is not in force");
    }

    @Test
    void aDomainThatIsRenamedKeepsItsBaselinesAndItsOldNameStops() throws IOException {
        double[] baselineDbm = simulator.powersDbm();
        controller.start();
        simulator.advance();
        LiveController.await(() -> !Arrays.equals(simulator.powersDbm(), baselineDbm)
                && controller.operations().view("city").status().openWrites() == 0);

        Files.writeString(file, original.replace("city", "town"));

        LiveController.await(() -> controller.config().domain("town").isPresent()
                && controller.operations().view("town").status().cells() > 0);
        assertThat(plateau("restore", "-c", file).exitCode()).isZero();
        assertThat(simulator.powersDbm()).isEqualTo(baselineDbm);
    }

    private CommandRun run(Object... words) {
        return plateau(Stream.concat(Stream.of(words), Stream.of("--url", web.address()))
                .toArray());
    }
}
