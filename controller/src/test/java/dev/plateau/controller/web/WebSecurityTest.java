package dev.plateau.controller.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.controller.Rig;
import dev.plateau.controller.web.Served.Answer;
import io.javalin.http.HandlerType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebSecurityTest {
    private static final Set<String> HEALTH = Set.of("/healthz", "/readyz");
    private static final String PAUSE = Served.CITY + "/pause";

    private static Served served;

    @BeforeAll
    static void serveAProposal(@TempDir Path folder) {
        served = Served.of(new Rig(folder)
                .set("domains.city.mode", "approve")
                .set("http.allowed_hosts", List.of("plateau.example", "*.noc.example")));
        served.rig.cycle();
    }

    @AfterAll
    static void stop() {
        served.close();
    }

    @AfterEach
    void nothingRefusedHasHadAnyEffect() {
        assertThat(served.get("/api/v1/audit").json().path("items")).isEmpty();
        assertThat(served.get(Served.CITY).json().at("/proposal/status").asText())
                .isEqualTo("open");
    }

    @Test
    void everyRouteButHealthRefusesAMissingOrWrongToken() {
        List<String[]> wrong = List.of(
                new String[0],
                Served.bearer(Tokens.generate()),
                Served.bearer(Served.OPERATOR + "x"),
                Served.bearer(Tokens.digest(Served.OPERATOR)),
                new String[] {"Authorization", "Basic " + Served.OPERATOR},
                new String[] {
                    "Cookie", "plateau_token_" + served.server.address().getPort() + "=" + Tokens.generate()
                });
        assertThat(served.server.routes()).hasSizeGreaterThan(25);
        for (Route route : served.server.routes()) {
            for (String[] headers : wrong) {
                Answer answer = served.send(route.method().name(), served.pathOf(route), "", headers);
                if (HEALTH.contains(route.path())) {
                    assertThat(answer.status()).isEqualTo(200);
                } else if (route.method().equals(HandlerType.DELETE)
                        && route.path().equals("/session")) {
                    assertThat(answer.header("Set-Cookie")).contains("Max-Age=0");
                } else {
                    answer.assertProblem(401, "token");
                    assertThat(answer.header("WWW-Authenticate")).startsWith("Bearer");
                    assertThat(served.send("HEAD", served.pathOf(route), "", headers)
                                    .status())
                            .isEqualTo(401);
                }
            }
        }
    }

    @Test
    void aViewerReadsEveryRouteAndIsRefusedByEveryOneThatChanges() {
        List<Route> routes = served.server.routes().stream()
                .filter(route -> !route.path().equals("/session")
                        && !(route.path().equals("/") && route.method().equals(HandlerType.POST)))
                .toList();
        assertThat(routes)
                .filteredOn(route -> !route.method().equals(HandlerType.GET))
                .hasSizeGreaterThan(8);
        for (Route route : routes) {
            Answer answer = served.send(route.method().name(), served.pathOf(route), "", Served.bearer(Served.VIEWER));
            if (route.method().equals(HandlerType.GET)) {
                assertThat(answer.status()).as(route.path()).isEqualTo(200);
            } else {
                answer.assertProblem(403, "wall is a viewer");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Origin, https://elsewhere.example",
        "Origin, null",
        "Origin, http://127.0.0.1:1",
        "Sec-Fetch-Site, cross-site",
        "Sec-Fetch-Site, same-site"
    })
    void anotherSiteIsRefusedEvenWithAnOperatorsToken(String header, String value) {
        Answer answer = served.send("POST", PAUSE, "", header, value, "Authorization", "Bearer " + Served.OPERATOR);

        answer.assertProblem(403, "other web sites");
        assertThat(answer.header("Access-Control-Allow-Origin")).isEmpty();
    }

    @Test
    void aLinkFromAnotherSiteOpensTheDashboardButNoFrameDoes() {
        Answer page = served.send(
                "GET",
                "/",
                "",
                "Sec-Fetch-Site",
                "cross-site",
                "Sec-Fetch-Mode",
                "navigate",
                "Authorization",
                "Bearer " + Served.VIEWER);

        assertThat(page.status()).isEqualTo(200);
        assertThat(page.header("Content-Security-Policy"))
                .contains("default-src 'none'", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
    }

    @ParameterizedTest
    @CsvSource({
        "rebound.example, 403",
        "127.0.0.1.rebound.example, 403",
        "localhost.rebound.example:80, 403",
        "xnoc.example, 403",
        "localhost:9, 200",
        "[::1]:9, 200",
        "Plateau.Example, 200",
        "a.noc.example:443, 200"
    })
    void onlyKnownHostNamesAreServed(String host, int status) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), served.server.address().getPort())) {
            String request =
                    "GET /api/v1/caller HTTP/1.1\r\nHost: %s\r\nAuthorization: Bearer %s\r\nConnection: close\r\n\r\n";
            socket.getOutputStream()
                    .write(request.formatted(host, Served.VIEWER).getBytes(StandardCharsets.US_ASCII));

            assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("HTTP/1.1 " + status);
        }
    }

    @Test
    void aLargeRequestIsRefusedWhetherOrNotItDeclaresItsSize() {
        String body = "{\"mode\": \"auto\"}" + " ".repeat(Bodies.MAX_BYTES);
        HttpRequest.BodyPublisher chunked = HttpRequest.BodyPublishers.ofInputStream(
                () -> new ByteArrayInputStream(body.getBytes(StandardCharsets.UTF_8)));

        served.act("POST", PAUSE, body).assertProblem(413, "at most 16384 bytes");
        served.send("PUT", Served.CITY + "/mode", chunked, Served.bearer(Served.OPERATOR))
                .assertProblem(413, "at most");
        served.send("GET", "/healthz", "", "Padding", "x".repeat(9000)).assertProblem(431, "too large");
    }

    @Test
    void aBrowserSignsInOnceAndItsCookieHasTheTokensRole() {
        Answer form = served.send("GET", "/", "", "Accept", "text/html");
        Answer refused = served.send("POST", "/session", "token=%zz", "Accept", "text/html");
        String cookie =
                served.send("POST", "/session", "token=" + Served.VIEWER).header("Set-Cookie");

        assertThat(List.of(form.status(), refused.status())).containsOnly(401);
        assertThat(form.text()).contains("<form").doesNotContain("That token");
        assertThat(refused.text()).contains("That token is not");
        assertThat(cookie).contains("HttpOnly", "SameSite=Strict");
        assertThat(served.send("GET", "/api/v1/caller", "", "Cookie", cookie.split(";")[0])
                        .json()
                        .path("name")
                        .asText())
                .isEqualTo("wall");
        served.send("POST", PAUSE, "", "Cookie", cookie.split(";")[0]).assertProblem(403, "viewer");
    }

    @Test
    void aFloodIsSlowedAndDoesNotKeepAnOperatorFromPausing(@TempDir Path folder) {
        try (Served limited = new Served(new Rig(folder).set("http.requests_per_second", 1))) {
            for (String token : List.of(Tokens.generate(), Served.OPERATOR)) {
                Answer slowed = Stream.generate(() -> limited.send("GET", "/api/v1/caller", "", Served.bearer(token)))
                        .limit(200)
                        .filter(answer -> answer.status() == 429)
                        .findFirst()
                        .orElseThrow();
                assertThat(slowed.header("Retry-After")).isEqualTo("1");
            }

            assertThat(limited.act("POST", PAUSE, "").json().path("paused").asBoolean())
                    .isTrue();
        }
    }

    @Test
    void theRateLimitAllowsTwoSecondsAtOnceAndThenItsRate() {
        AtomicLong nanos = new AtomicLong(Long.MAX_VALUE - 5);
        RateLimit limit = new RateLimit(10, nanos::get);

        assertThat(IntStream.range(0, 99).filter(request -> limit.allows("a"))).hasSize(20);
        nanos.addAndGet(500_000_000);
        assertThat(IntStream.range(0, 99).filter(request -> limit.allows("a"))).hasSize(5);
        assertThat(limit.allows("b")).isTrue();
    }
}
