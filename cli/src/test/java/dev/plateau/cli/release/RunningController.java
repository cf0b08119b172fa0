package dev.plateau.cli.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.plateau.cli.Main;
import dev.plateau.sim.Simulator;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** {@code plateau run} in a process of its own, seen only through its HTTP API. */
final class RunningController implements AutoCloseable {
    private static final Pattern ADDRESS = Pattern.compile("http://127\\.0\\.0\\.1:\\d+");
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final HttpClient client = HttpClient.newHttpClient();
    private final Path log;
    private final Process process;
    private final String url;

    RunningController(Path config) throws Exception {
        log = config.resolveSibling("controller.log");
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        "--config",
                        config.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        await(
                "the dashboard's address",
                () -> ADDRESS.matcher(Files.readString(log)).find());
        url = ADDRESS.matcher(Files.readString(log))
                .results()
                .findFirst()
                .orElseThrow()
                .group();
    }

    /** The release's configuration, for this adapter and store. */
    static Path configure(Path release, Path work, String adapter, String store) throws IOException {
        return Files.writeString(
                work.resolve("plateau.yaml"),
                Files.readString(release.resolve("plateau.yaml"))
                        .replace("ADAPTER", adapter)
                        .replace("STORE", store));
    }

    String url() {
        return url;
    }

    HttpResponse<String> call(String method, String path, String body) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .timeout(PATIENCE);
        Path token = log.resolveSibling("plateau.token");
        if (Files.exists(token)) {
            request.header("Authorization", "Bearer " + Files.readString(token).strip());
        }
        return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    JsonNode api(String method, String path) throws Exception {
        HttpResponse<String> answer = call(method, "/api/v1" + path, "");
        if (answer.statusCode() != 200) {
            throw new AssertionError(method + " " + path + " gave " + answer.statusCode() + ": " + answer.body());
        }
        return new ObjectMapper().readTree(answer.body());
    }

    JsonNode domain(String name) throws Exception {
        return api("GET", "/domains/" + name);
    }

    /** Lets a period pass, and waits until each domain has decided on it. */
    void runPeriod(Simulator simulator, List<String> domains) throws Exception {
        simulator.advance();
        for (String domain : domains) {
            await(
                    domain + "'s cycle",
                    () -> api("GET", "/domains/" + domain + "/cycles?limit=3")
                            .findValuesAsText("period_end")
                            .contains(simulator.now().toString()));
        }
    }

    void await(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.call()) {
            if (!process.isAlive() || System.nanoTime() - deadline > 0) {
                process.destroyForcibly();
                throw new AssertionError("waited in vain for " + what + ":\n" + Files.readString(log));
            }
            Thread.sleep(100);
        }
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().completeOnTimeout(process, 1, TimeUnit.MINUTES).join().destroyForcibly();
    }
}
