package dev.plateau.cli.loop;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.cli.CommandRun;
import dev.plateau.model.Network;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Macro;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class RunCommandTest {
    private static final int TERMINATED = 128 + 15;

    @TempDir
    Path folder;

    private Simulator simulator;
    private AdapterServer adapter;

    @BeforeEach
    void serve() throws IOException {
        serve(new Macro().side(2).samplesPerCell(20).build());
    }

    @AfterEach
    void stop() {
        adapter.close();
        simulator.close();
    }

    @Test
    void servesItsApiLogsJsonReloadsAndStopsOnSignals() throws IOException, InterruptedException {
        try (RunningProcess run = new RunningProcess(config("logging: {format: json}"))) {
            assertThat(plateau("status", "--url", run.url()).out()).contains("city", "auto");

            run.apply("kill -HUP $1");
            run.awaitLine("of the configuration is in force");
            run.process.toHandle().destroy();

            run.awaitLine("Stopping");
            assertThat(run.process.waitFor()).isEqualTo(TERMINATED);
            for (String text : run.log) {
                JsonNode line = new ObjectMapper().readTree(text);
                assertThat(line.get("level").asText()).isEqualTo("INFO");
                assertThat(Instant.parse(line.get("time").asText())).isBeforeOrEqualTo(Instant.now());
            }
        }
    }

    @Test
    void aSignalWhileTheStoreOpensStopsItBeforeItWrites() throws Exception {
        double[] baselineDbm = simulator.powersDbm();
        simulator.advance();
        try (RunningProcess run = new RunningProcess(config(""))) {
            run.await(() -> Files.exists(folder.resolve("plateau.db.lock")));

            run.process.toHandle().destroy();

            run.await(() -> !run.process.isAlive() || !Arrays.equals(simulator.powersDbm(), baselineDbm));
            assertThat(simulator.powersDbm()).isEqualTo(baselineDbm);
            assertThat(run.process.exitValue()).isEqualTo(TERMINATED);
        }
    }

    @Test
    void onAFullDiskNothingSaysThatItIsHealthy() throws IOException, InterruptedException {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/prlimit")), "prlimit is needed to stop files from growing");
        try (RunningProcess run = new RunningProcess(config(""))) {
            String url = run.url();
            run.awaitLine("Running city");

            run.apply("prlimit --pid $1 --fsize=0:");
            simulator.advance();

            run.await(() -> get(url + "/readyz").statusCode() == 503);
            assertThat(get(url + "/metrics").body()).contains("plateau_store_up 0");
            assertThat(plateau("status", "--url", url).out())
                    .contains("failing", "CRITICAL")
                    .doesNotContain(" running ");

            run.apply("prlimit --pid $1 --fsize=unlimited:");

            run.awaitLine("cycle 1 MOVED");
            run.await(() -> get(url + "/readyz").statusCode() == 200);
        }
    }

    @Test
    void runningOutOfHeapIsNotBlamedOnTheAdapter() throws IOException {
        stop();
        serve(new Macro().side(3).samplesPerCell(12_000).build());
        simulator.advance();
        try (RunningProcess run = new RunningProcess(config(""), "-Xmx44m")) {
            String failure = run.awaitLine("FAILURE");

            assertThat(failure).contains("ran out of memory", "PLATEAU_JAVA_OPTS");
            assertThat(run.log).noneMatch(line -> line.contains("Cannot use adapter"));
        }
    }

    @Test
    void namesAMistakeInTheLoggingSection() throws IOException {
        CommandRun run = plateau("run", "-c", config("logging: {format: jsno}"));

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("line 5", "logging.format", "json").hasLineCount(1);
    }

    private void serve(Network network) throws IOException {
        simulator = Simulator.builder(network).build();
        adapter = simulator.adapter().serve();
    }

    private Path config(String lastLine) throws IOException {
        return Files.writeString(folder.resolve("plateau.yaml"), """
                adapters: {ran: {address: "%s"}}
                domains: {city: {mode: auto, poll: 200ms}}
                policy: {goal: {trigger_load: off, objective: peak}, outlook: {enabled: false}}
                http: {port: 0}
                %s
                """.formatted(adapter.address(), lastLine));
    }

    private static HttpResponse<String> get(String url) {
        try {
            return HttpClient.newHttpClient()
                    .send(HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(url, e);
        }
    }
}
