package dev.plateau.bench.speed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.bench.Scorecard;
import dev.plateau.bench.campaign.Scratch;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Macro;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/**
 * Every route that reads a domain, from {@code plateau run}, on about 1,000 cells and on ten times as many. Each has 100
 * excluded cells, 100 exclusions in its calendar and an open proposal. The argument is the launcher of another build, to
 * be timed beside this one.
 */
public final class ApiSpeed {
    private static final int[] SIDES = {18, 58};
    private static final int EXCLUSIONS = 100;
    private static final int WARM_UP = 40;
    private static final int REQUESTS = 21;

    /** A slow route is asked for no longer than this. */
    private static final Duration MOST_TIME = Duration.ofSeconds(5);

    private static final String DOMAIN = "/api/v1/domains/region";
    private static final String PAGE_OF_CELLS = DOMAIN + "/cells";
    private static final List<String> ROUTES = List.of(
            PAGE_OF_CELLS,
            DOMAIN + "/cells?cursor=800",
            DOMAIN + "/cells?limit=10000",
            DOMAIN + "/cells/C7",
            DOMAIN + "/cells/C7/history",
            DOMAIN + "/cells/C7/writes",
            DOMAIN + "/cells/C7/relations",
            DOMAIN,
            DOMAIN + "/cycles",
            DOMAIN + "/cycles/{last}/writes",
            DOMAIN + "/proposals",
            DOMAIN + "/proposals/{proposal}",
            DOMAIN + "/calendar",
            DOMAIN + "/on-off-days",
            "/api/v1/audit",
            "/metrics");

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String token = UUID.randomUUID().toString();
    private final int port;

    private ApiSpeed() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Scorecard card = new Scorecard();
        print(card, Arrays.stream(arguments).findFirst().map(Path::of));
        System.exit(card.exitCode());
    }

    static void print(Scorecard card, Optional<Path> other) throws IOException, InterruptedException {
        Map<String, Double> usual = new ApiSpeed().milliseconds(Solve.LAUNCHER, SIDES[0]);
        Map<String, Double> large = new ApiSpeed().milliseconds(Solve.LAUNCHER, SIDES[1]);
        Map<String, Double> others = other.isPresent() ? new ApiSpeed().milliseconds(other.get(), SIDES[1]) : Map.of();
        card.line("%-48s %12s %12s %12s", "Median ms", "972 cells", "10,092", "other build");
        ROUTES.forEach(route -> card.line(
                "%-48s %12.1f %12.1f %12.1f",
                route,
                usual.getOrDefault(route, Double.NaN),
                large.getOrDefault(route, Double.NaN),
                others.getOrDefault(route, Double.NaN)));
        card.atMost("A page of 100 among 10,092 cells, in ms", large.getOrDefault(PAGE_OF_CELLS, Double.NaN), 20);
    }

    private Map<String, Double> milliseconds(Path launcher, int side) throws IOException, InterruptedException {
        Simulator simulator = Simulator.builder(
                        new Macro().side(side).samplesPerCell(10).build())
                .build();
        try (Scratch scratch = new Scratch();
                AdapterServer server = simulator.adapter().serve()) {
            Files.writeString(scratch.folder().resolve("operator.token"), token);
            Path config =
                    Files.writeString(scratch.folder().resolve("plateau.yaml"), """
                    adapters: {ran: {address: "%s"}}
                    domains: {region: {mode: auto, poll: 1s}}
                    policy:
                      goal: {objective: peak, trigger_load: off}
                      outlook: {enabled: false}
                      limits: {min_sinr_db: off, dead_band_db: 0.1}
                      verify: {max_load_rise: off}
                    http: {port: %d, requests_per_second: 10000, tokens: {bench: {role: operator, token_file: operator.token}}}
                    """.formatted(server.address(), port));
            Process controller = new ProcessBuilder(launcher.toString(), "run", "--config", config.toString())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try {
                long moved = cycle(simulator, controller);
                send("PUT", DOMAIN + "/mode", "{\"mode\": \"approve\"}");
                for (int entry = 0; entry < EXCLUSIONS; entry++) {
                    send("POST", DOMAIN + "/cells/C" + (9 * entry) + "/exclude", "");
                    send(
                            "POST",
                            DOMAIN + "/calendar",
                            "{\"kind\": \"exclusion\", \"duration\": \"6h\", \"reason\": \"works\", \"cells\": [\"C"
                                    + (9 * entry + 1) + "\"]}");
                }
                long proposal = cycle(simulator, controller);
                Map<String, Double> times = new HashMap<>();
                for (String route : ROUTES) {
                    times.put(route, median(route.replace("{last}", "" + moved).replace("{proposal}", "" + proposal)));
                }
                return times;
            } finally {
                controller.destroyForcibly().onExit().join();
            }
        }
    }

    /** Lets a period pass, and returns the number of its cycle once that has sent all its writes. */
    private long cycle(Simulator simulator, Process controller) throws IOException, InterruptedException {
        simulator.advance();
        while (controller.isAlive()) {
            Thread.sleep(500);
            try {
                JsonNode domain = new ObjectMapper().readTree(send("GET", DOMAIN, ""));
                if (domain.at("/last_cycle/period_end")
                                .asText()
                                .equals(simulator.now().toString())
                        && domain.path("open_writes").asInt() == 0) {
                    return domain.at("/last_cycle/number").asLong();
                }
            } catch (ConnectException e) {
                // It is still starting.
            }
        }
        throw new IOException("the controller has stopped");
    }

    private double median(String route) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + MOST_TIME.toNanos();
        List<Double> times = new ArrayList<>();
        while (times.size() < WARM_UP + REQUESTS && (times.size() < 3 || System.nanoTime() < deadline)) {
            long start = System.nanoTime();
            send("GET", route, "");
            times.add((System.nanoTime() - start) / 1e6);
        }
        return Scorecard.median(times.stream()
                .skip(Math.max(1, times.size() - REQUESTS))
                .mapToDouble(time -> time)
                .toArray());
    }

    private String send(String method, String route, String body) throws IOException, InterruptedException {
        HttpResponse<String> answer = client.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + route))
                        .header("Authorization", "Bearer " + token)
                        .method(method, HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() != 200) {
            throw new IOException(route + " gave " + answer.statusCode() + ": " + answer.body());
        }
        return answer.body();
    }
}
