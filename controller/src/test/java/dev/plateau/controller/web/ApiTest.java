package dev.plateau.controller.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.config.ConfigException;
import dev.plateau.controller.Rig;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.sim.CellFault;
import dev.plateau.sim.Realism;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiTest {
    private static final String CITY = Served.CITY;

    @TempDir
    Path folder;

    private Served served;

    @AfterEach
    void stop() {
        served.close();
    }

    @Test
    void anApprovedProposalIsWrittenAndARestoreUndoesItOnTheRecord() {
        Rig rig = serve(new Rig(folder));
        served.act("PUT", CITY + "/mode", "{\"mode\": \"approve\"}");
        rig.cycle();
        JsonNode changes = served.get(CITY + "/proposals/1").json().path("changes");
        assertThat(rig.written).isEmpty();

        served.act("POST", CITY + "/proposals/1/approve", "");
        rig.poll();

        assertThat(changes)
                .isNotEmpty()
                .allSatisfy(change -> assertThat(rig.simulator
                                .powersDbm()[rig.index(change.path("cell").asText())])
                        .isCloseTo(change.path("to_dbm").asDouble(), within(1e-4)));
        served.act("POST", CITY + "/proposals/1/approve", "").assertProblem(409, "is written");

        served.act("POST", CITY + "/restore", "");
        rig.poll();

        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
        assertThat(served.get("/api/v1/audit?domain=city").json().path("items"))
                .extracting(entry -> entry.path("actor").asText() + " "
                        + entry.path("action").asText())
                .containsExactly("noc restore", "noc approve", "noc mode");
    }

    @Test
    void pagesHoldEachItemOnceEvenWhileCyclesAreAdded() {
        Rig rig = serve(new Rig(folder));
        rig.cycles(5);

        assertThat(walk(CITY + "/cycles?limit=2", "number", rig::cycle)).containsExactly("5", "4", "3", "2", "1");
        assertThat(walk(CITY + "/cells?limit=9", "name", () -> {}))
                .containsExactlyElementsOf(
                        IntStream.range(0, 27).mapToObj(rig::name).toList());
    }

    @Test
    void aLoadThatWasNotReportedIsNull() {
        Rig rig = serve(new Rig(folder));
        rig.simulator.inject(0, CellFault.MISSING_COUNTERS);
        rig.cycle();

        JsonNode cells = served.get(CITY + "/cells").json().path("items");

        assertThat(cells.get(0).get("measured_load").isNull()).isTrue();
        assertThat(cells.get(1).get("measured_load").asDouble()).isPositive();
    }

    @Test
    void aCellOfAnyNameCanBeReadExcludedAndReleased() {
        List<String> names = List.of(
                "SubNetwork=1,Cell=A/1",
                "50% + more",
                "a%2Fb",
                "Zürich 東",
                "<b>?#&;x",
                "back\\slash",
                "a/../b",
                "x/history",
                "a//b");
        Network.Builder network = Network.builder(names.stream()
                .map(name -> Cell.builder(name, 100, 180, 46).build())
                .toList());
        IntStream.range(0, names.size())
                .forEach(cell -> network.addSample(1000, new int[] {cell}, new double[] {-100}));
        serve(new Rig(folder, network.build(), Realism.exact().build(), 1)).cycle();

        for (String name : names) {
            String cell = CITY + "/cells/" + Served.encode(name);
            assertThat(served.get(cell).json().path("name").asText())
                    .as(served.get(cell).text())
                    .isEqualTo(name);
            assertThat(served.act("POST", cell + "/exclude", "{\"reason\": \"Wartung ü\"}")
                            .json()
                            .at("/holds/0/reason")
                            .asText())
                    .isEqualTo("Wartung ü");
            assertThat(served.act("POST", cell + "/release", "").json().get("holds"))
                    .isEmpty();
        }
    }

    @Test
    void eachMistakeGetsAProblemThatSaysWhatIsWrong() {
        Rig rig = serve(new Rig(folder));
        rig.cycle();
        String cell = CITY + "/cells/" + Served.encode(rig.name(0));

        served.get("/api/v1/domains/town").assertProblem(404, "the domains are city");
        served.get("/api/v1/audit?domain=town").assertProblem(404, "town");
        served.get(CITY + "/cells/none/history").assertProblem(404, "no cell \"none\"");
        served.get(CITY + "/cycles/9/writes").assertProblem(404, "no cycle 9");
        served.get(CITY + "/proposals/latest").assertProblem(404, "go by number");
        served.get("/api/v2/domains").assertProblem(404, "no route");
        served.get(CITY + "/pause").assertProblem(405, "no route GET");
        for (String query : List.of("limit=0", "limit=10001", "limit=-1", "limit=99999999999", "cursor=x")) {
            served.get(CITY + "/cycles?" + query).assertProblem(400, query.split("=")[0] + " must be");
        }
        for (String body : List.of(
                "",
                "auto",
                "[]",
                "null",
                "{\"mode\": 1}",
                "{\"mode\": \"fast\"}",
                "{\"mode\": \"shadow\", \"x\": 1}",
                "[".repeat(9000))) {
            served.act("PUT", CITY + "/mode", body).assertProblem(400, "");
        }
        served.act("POST", cell + "/exclude", "{\"reason\": \"" + "x".repeat(501) + "\"}")
                .assertProblem(400, "at most 500");
        served.act("POST", cell + "/release", "").assertProblem(409, "is not held");
        assertThat(served.get("/api/v1/audit").json().get("items")).isEmpty();
    }

    @Test
    void withoutItsStoreTheServerIsAliveButNotReady() {
        serve(new Rig(folder)).stopController();

        assertThat(served.get("/healthz").status()).isEqualTo(200);
        served.get("/readyz").assertProblem(503, "store");
        served.act("POST", CITY + "/pause", "").assertProblem(503, "store");
        assertThat(served.get("/metrics").text())
                .contains("plateau_store_up 0")
                .doesNotContain("plateau_domain_paused{");
    }

    @Test
    void aPortInUseIsOnePlainMessage(@TempDir Path other) {
        serve(new Rig(folder));
        try (Rig second =
                new Rig(other).set("http.port", served.server.address().getPort())) {
            assertThatThrownBy(() -> WebServer.start(second.controller()))
                    .isInstanceOf(ConfigException.class)
                    .hasMessageContaining("http.port: cannot listen on 127.0.0.1");
        }
    }

    private Rig serve(Rig rig) {
        served = Served.of(rig);
        return rig;
    }

    private List<String> walk(String path, String key, Runnable betweenPages) {
        List<String> found = new ArrayList<>();
        for (String cursor = ""; cursor != null; betweenPages.run()) {
            JsonNode page = served.get(path + (cursor.isEmpty() ? "" : "&cursor=" + cursor))
                    .json();
            assertThat(page.path("items")).isNotEmpty();
            found.addAll(page.path("items").findValuesAsText(key));
            cursor = page.get("next_cursor").textValue();
        }
        return found;
    }
}
