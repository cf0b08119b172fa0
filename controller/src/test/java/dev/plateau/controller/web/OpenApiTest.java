package dev.plateau.controller.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.controller.Rig;
import dev.plateau.controller.web.Served.Answer;
import dev.plateau.sim.Simulator;
import io.javalin.http.HandlerType;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenApiTest {
    /** For browsers, and no part of the API. */
    private static final Set<String> PAGES = Set.of("/", "/dashboard.js", "/dashboard.css", "/session");

    private static final Map<String, String> BODIES = Map.of(
            "mode",
            "{\"mode\": \"shadow\"}",
            "calendar",
            "{\"kind\": \"envelope\", \"cells\": [\"*\"], \"max_cut_db\": 2.5, \"duration\": \"1h\", \"reason\": \"trial\"}");

    private Served served;
    private JsonNode document;

    @BeforeEach
    void serve(@TempDir Path folder) {
        served = Served.of(new Rig(folder).set("domains.city.mode", "approve").set("policy.limits.max_offset_db", 3));
        document = served.get("/api/v1/openapi.json").json();
    }

    @AfterEach
    void stop() {
        served.close();
    }

    @Test
    void theDocumentListsExactlyTheRoutesThatAreServed() {
        List<String> documented = new ArrayList<>();
        document.get("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .fieldNames()
                        .forEachRemaining(
                                method -> documented.add(method.toUpperCase(Locale.ROOT) + " " + path.getKey())));

        assertThat(documented)
                .containsExactlyInAnyOrderElementsOf(
                        routes().map(route -> route.method().name() + " " + route.path())
                                .toList());
    }

    @Test
    void everyAnswerHasTheDocumentedMembersAndNoOthers() {
        Rig rig = served.rig;
        checkAnswers(true);
        rig.cycle();
        checkAnswers(true);
        check(route("/approve"), "");
        rig.poll();
        rig.cycle();
        rig.act().exclude(rig.name(0), "works");
        checkAnswers(true);
        checkAnswers(false);
    }

    @Test
    void soHasTheGainOfOnAndOffDays(@TempDir Path folder) {
        served.close();
        Simulator simulator = Simulator.builder(Rig.congested())
                .periodLength(Duration.ofHours(12))
                .build();
        served = Served.of(new Rig(folder, simulator, 1)
                .set("policy.on_off_days", Map.of("enabled", true, "day_starts", "00:00")));
        served.rig.cycles(14);

        assertThat(served.get(Served.CITY + "/on-off-days").json().get("effects"))
                .hasSize(3);
        check(route("/on-off-days"), "");
    }

    private Stream<Route> routes() {
        return served.server.routes().stream().filter(route -> !PAGES.contains(route.path()));
    }

    private Route route(String ending) {
        return routes().filter(route -> route.path().endsWith(ending))
                .findFirst()
                .orElseThrow();
    }

    private void checkAnswers(boolean reads) {
        routes().filter(route -> !JobRoutes.isUpload(route.method().name(), route.path()))
                .filter(route -> route.method().equals(HandlerType.GET) == reads
                        && !route.path().matches("/metrics|.*\\.(json|csv|html)"))
                .forEach(route -> check(route, BODIES.getOrDefault(route.path().replaceFirst(".*/", ""), "")));
    }

    private void check(Route route, String body) {
        Answer answer = served.act(route.method().name(), served.pathOf(route), body);
        JsonNode responses = document.get("paths")
                .get(route.path())
                .get(route.method().name().toLowerCase(Locale.ROOT))
                .get("responses");
        JsonNode response = resolve(responses.get(answer.status() == 200 ? "200" : "default"));
        assertThat(answer.status()).isIn(200, 404, 409);
        check(
                answer.json(),
                response.get("content")
                        .get(answer.header("Content-Type").split(";")[0])
                        .get("schema"),
                route.path());
    }

    private void check(JsonNode value, JsonNode reference, String where) {
        JsonNode schema = resolve(reference);
        if (value.isNull()) {
            assertThat(schema.path("nullable").asBoolean())
                    .as("%s may be null", where)
                    .isTrue();
        } else if (schema.has("allOf")) {
            check(value, schema.get("allOf").get(0), where);
        } else if (schema.has("enum")) {
            assertThat(schema.get("enum")).as(where).contains(value);
        } else {
            String type = value.isIntegralNumber()
                    ? "integer"
                    : value.getNodeType().name().toLowerCase(Locale.ROOT);
            assertThat(schema.path("type").asText()).as(where).isEqualTo(type);
            schema.path("required")
                    .forEach(key -> assertThat(value.has(key.asText()))
                            .as("%s has %s", where, key)
                            .isTrue());
            value.properties()
                    .forEach(member -> check(
                            member.getValue(),
                            schema.path("properties").path(member.getKey()),
                            where + "." + member.getKey()));
            if (value.isArray()) {
                value.forEach(item -> check(item, schema.get("items"), where + "[]"));
            }
        }
    }

    private JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? document.requiredAt(node.get("$ref").asText().substring(1)) : node;
    }
}
