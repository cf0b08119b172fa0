package dev.plateau.cli.loop;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.cli.CommandRun;
import dev.plateau.cli.Main;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Macro;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
    @TempDir
    Path folder;

    @Test
    @Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void servesItsApiLogsJsonAndStopsOnASignal() throws IOException, InterruptedException {
        try (Simulator simulator = Simulator.builder(
                                new Macro().side(2).samplesPerCell(20).build())
                        .build();
                AdapterServer adapter = simulator.adapter().serve()) {
            Process run = start(config(adapter.address(), "{format: json}"));
            try (BufferedReader log = run.errorReader(StandardCharsets.UTF_8)) {
                JsonNode line = awaitMessage(log, "The dashboard is at ");
                assertThat(line.get("level").asText()).isEqualTo("INFO");
                assertThat(Instant.parse(line.get("time").asText())).isBeforeOrEqualTo(Instant.now());

                String url = line.get("message").asText().replaceAll(".* ", "");
                assertThat(plateau("status", "--url", url).out()).contains("city", "shadow");

                run.toHandle().destroy();
                awaitMessage(log, "Stopping");
                assertThat(run.waitFor()).isEqualTo(128 + 15);
            } finally {
                run.destroyForcibly();
            }
        }
    }

    @Test
    void namesAMistakeInTheLoggingSection() throws IOException {
        CommandRun run = plateau("run", "-c", config("localhost:1", "{format: jsno}"));

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("line 4", "logging.format", "json").hasLineCount(1);
    }

    private Path config(String address, String logging) throws IOException {
        return Files.writeString(folder.resolve("plateau.yaml"), """
                adapters: {ran: {address: "%s"}}
                domains: {city: {}}
                http: {port: 0}
                logging: %s
                """.formatted(address, logging));
    }

    private static Process start(Path config) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        return new ProcessBuilder(
                        java,
                        "-Dplateau.scalar=true",
                        "-cp",
                        classPath,
                        Main.class.getName(),
                        "run",
                        "-c",
                        config.toString())
                .start();
    }

    /** Fails on any line that is not JSON. */
    private static JsonNode awaitMessage(BufferedReader log, String start) throws IOException {
        for (String text = log.readLine(); text != null; text = log.readLine()) {
            JsonNode line = new ObjectMapper().readTree(text);
            if (line.get("message").asText().startsWith(start)) {
                return line;
            }
        }
        throw new AssertionError("the log ended without \"" + start + "\"");
    }
}
