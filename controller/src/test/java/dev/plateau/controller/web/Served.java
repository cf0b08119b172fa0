package dev.plateau.controller.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.plateau.controller.Rig;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** A rig whose controller is served on a free loopback port, with a viewer's token and an operator's. */
final class Served implements AutoCloseable {
    static final String VIEWER = Tokens.generate();
    static final String OPERATOR = Tokens.generate();
    static final String CITY = "/api/v1/domains/city";

    final ShellJobs jobs = new ShellJobs(this);
    final Rig rig;
    final WebServer server;
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Answer(HttpResponse<String> response) {
        int status() {
            return response.statusCode();
        }

        String text() {
            return response.body();
        }

        String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        JsonNode json() {
            try {
                return new ObjectMapper().readTree(text());
            } catch (IOException e) {
                throw new AssertionError("not JSON: " + text(), e);
            }
        }

        void assertProblem(int status, String detail) {
            assertThat(status()).as("%s: %s", response, text()).isEqualTo(status);
            assertThat(header("Content-Type")).startsWith("application/problem+json");
            assertThat(json().path("status").asInt()).isEqualTo(status);
            assertThat(json().path("detail").asText()).contains(detail);
        }
    }

    Served(Rig rig) {
        this.rig = rig.set("http.port", 0)
                .set("http.tokens.wall", Map.of("role", "viewer", "sha256", Tokens.digest(VIEWER)))
                .set("http.tokens.noc", Map.of("role", "operator", "sha256", Tokens.digest(OPERATOR)));
        server = WebServer.start(rig.controller(), jobs);
    }

    /** A rig whose tests are not about the rate limit. */
    static Served of(Rig rig) {
        return new Served(rig.set("http.requests_per_second", 100_000));
    }

    static String[] bearer(String token) {
        return new String[] {"Authorization", "Bearer " + token};
    }

    static String encode(String name) {
        return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** The route's path, naming things that exist once a first proposal has been made. */
    String pathOf(Route route) {
        if (route.path().contains("{job}")) {
            return route.path().replace("/api/v1/jobs/{job}", jobs.finished());
        }
        return route.path()
                .replace("{domain}", Rig.DOMAIN)
                .replace("{cell}", encode(rig.name(0)))
                .replaceAll("\\{(cycle|proposal|entry)}", "1");
    }

    Answer get(String path) {
        return send("GET", path, "", bearer(VIEWER));
    }

    Answer act(String method, String path, String body) {
        return send(method, path, body, bearer(OPERATOR));
    }

    Answer send(String method, String path, String body, String... headers) {
        return send(method, path, HttpRequest.BodyPublishers.ofString(body), headers);
    }

    Answer send(String method, String path, HttpRequest.BodyPublisher body, String... headers) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(server.address().resolve(path)).method(method, body);
        try {
            return new Answer(client.send(
                    (headers.length == 0 ? request : request.headers(headers)).build(),
                    HttpResponse.BodyHandlers.ofString()));
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(method + " " + path, e);
        }
    }

    @Override
    public void close() {
        server.close();
        rig.close();
    }
}
