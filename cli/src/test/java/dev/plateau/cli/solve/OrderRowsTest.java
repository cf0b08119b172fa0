package dev.plateau.cli.solve;

import static dev.plateau.cli.CommandRun.plateau;
import static dev.plateau.cli.solve.CaseFixture.number;
import static dev.plateau.cli.solve.CaseFixture.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which rows a work order has, in what order, and that exactly those keep the limits. */
class OrderRowsTest {
    private static final String RELATIONS = LiveNetwork.relations((cell, other) -> 0);

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(ints = {4, 9})
    void fitsInTheRowsAllowedAndItsFiguresAreThoseOfItsRows(int most) throws IOException {
        CaseFixture live = new LiveNetwork(1).write(folder).write("relations", RELATIONS);
        assertThat(live.solve("--no-analysis", "--levers", "offset")
                        .get("changes")
                        .findValues("parameter"))
                .hasSizeGreaterThan(most);

        JsonNode result = order(live, "--levers", "offset", "--max-rows", most);

        assertThat(changes()).hasSizeBetween(1, most);
        assertThat(number(result, "/throughput_kbps")).isGreaterThan(number(result, "/throughput_before_kbps"));
        assertThat(number(live.evaluate("--no-analysis", "--plan", live.plan()), "/peak"))
                .isCloseTo(number(result, "/peak"), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"LTE, cellIndividualOffset qOffset", "NR, cellIndividualOffset/rsrpOffsetSsb"})
    void ranksPairsByTheirGainAndWritesBothWaysTogether(String technology, String parameters) throws IOException {
        LiveNetwork network = new LiveNetwork(1);
        network.technology = technology;

        JsonNode result = order(network.write(folder).write("relations", RELATIONS), "--levers", "offset");

        assertThat(result.get("changes").findValues("share").stream()
                        .map(JsonNode::asDouble)
                        .toList())
                .hasSizeGreaterThan(1)
                .isSortedAccordingTo(Comparator.reverseOrder());
        List<Map<String, String>> changes = changes();
        List<String> names = List.of(parameters.split(" "));
        for (int first = 0; first < changes.size(); first += 2 * names.size()) {
            Map<String, String> there = changes.get(first);
            Map<String, String> back = changes.get(first + names.size());
            assertThat(changes.subList(first, first + names.size()))
                    .extracting(row -> row.get("parameter"))
                    .isEqualTo(names);
            assertThat(List.of(back.get("neighbour"), back.get("cell")))
                    .containsExactly(there.get("cell"), there.get("neighbour"));
            assertThat(value(back, "change_db")).isEqualTo(-value(there, "change_db"));
        }
    }

    @Test
    void showsNoValueInForceThatItWasNotGiven() throws IOException {
        order(new LiveNetwork(1).write(folder), "--levers", "offset");

        assertThat(changes()).isNotEmpty().allSatisfy(row -> {
            assertThat(row.get("from") + row.get("to")).isEmpty();
            assertThat(value(row, "change_db")).isNotZero();
        });
    }

    /** The busy cell has offsets in force towards cells that no user hears, which may lie outside the case. */
    @ParameterizedTest
    @CsvSource({"14, true", "15, true", "14, false"})
    void leavesNoCellWithMoreThanSixteenOffsets(int inForce, boolean inTheCase) throws IOException {
        CaseFixture live = new LiveNetwork(1).write(folder);
        StringBuilder cells = new StringBuilder(Files.readString(folder.resolve("cells.csv")));
        StringBuilder relations = new StringBuilder(RELATIONS);
        for (int far = 0; far < inForce; far++) {
            cells.append(inTheCase ? "far" + far + ",100,180,46,LTE,,~" : "");
            relations.append("c0,far" + far + ",2~");
        }
        live.write("cells", cells.toString())
                .write("relations", RELATIONS)
                .solve("--no-analysis", "--levers", "offset");
        assertThat(rows(live.plan()).get(0).get("offset_neighbours").split("\\|"))
                .hasSizeGreaterThan(2);

        order(live.write("relations", relations.toString()), "--levers", "offset");

        assertThat(changes())
                .filteredOn(row ->
                        row.get("cell").equals("c0") && row.get("parameter").equals("cellIndividualOffset"))
                .hasSizeBetween(1, 16 - inForce);
    }

    /** In these cases some sums of offsets cannot be entered. Users are handed over here, by the order's own rows. */
    @ParameterizedTest
    @ValueSource(strings = {"rsrp", "protected", "worse"})
    void whatIsWrittenKeepsEveryLimitAndBeatsNoChange(String name) throws IOException {
        Path given = Path.of(System.getProperty("plateau.root"), "cli/src/test/cases/offsets-in-force", name);
        JsonNode result = plateau(
                        "solve",
                        given,
                        "--max-offset-db",
                        3,
                        "--min-rsrp-dbm",
                        -95,
                        "--no-analysis",
                        "--json",
                        "--work-order",
                        folder.resolve("order"))
                .json();
        if (!Files.exists(folder.resolve("order"))) {
            assertThat(result.get("status").asText()).isEqualTo("NO_GAIN");
            return;
        }

        assertThat(number(result, "/throughput_kbps")).isGreaterThan(number(result, "/throughput_before_kbps"));
        Map<String, Map<String, String>> plan = rows(folder.resolve("order/plan.csv")).stream()
                .collect(Collectors.toMap(row -> row.get("cell"), row -> row));
        rows(given.resolve("cells.csv")).stream()
                .filter(cell -> cell.get("protected").equals("1"))
                .map(cell -> plan.get(cell.get("cell")))
                .forEach(cell -> assertThat(value(cell, "load")).isLessThan(1.001 * value(cell, "load_before")));
        Map<String, Double> offsetsDb = new HashMap<>();
        rows(given.resolve("relations.csv")).stream()
                .filter(row -> row.get("barred").equals("0"))
                .forEach(row -> offsetsDb.put(row.get("cell") + row.get("neighbour"), 0.0));
        changes().stream()
                .filter(row -> row.get("parameter").equals("cellIndividualOffset"))
                .forEach(row -> offsetsDb.put(row.get("cell") + row.get("neighbour"), value(row, "change_db")));
        plan.keySet().forEach(cell -> offsetsDb.put(cell + cell, 0.0));
        ToDoubleFunction<Map<String, String>> levelDbm =
                link -> value(link, "rsrp_dbm") + value(plan.get(link.get("cell")), "change_db");
        for (List<Map<String, String>> links : rows(given.resolve("samples.csv")).stream()
                .collect(Collectors.groupingBy(link -> link.get("sample")))
                .values()) {
            String home = links.get(0).get("cell");
            Map<String, String> chosen = links.stream()
                    .max(Comparator.comparingDouble(link -> levelDbm.applyAsDouble(link)
                            + offsetsDb.getOrDefault(home + link.get("cell"), Double.NEGATIVE_INFINITY)))
                    .orElseThrow();
            if (value(links.get(0), "rsrp_dbm") >= -95) {
                assertThat(levelDbm.applyAsDouble(chosen)).as(chosen.toString()).isGreaterThan(-95.001);
            }
        }
    }

    private JsonNode order(CaseFixture live, Object... flags) {
        return live.solve(
                Stream.concat(Stream.of("--no-analysis", "--work-order", folder.resolve("order")), Stream.of(flags))
                        .toArray());
    }

    private List<Map<String, String>> changes() throws IOException {
        return rows(folder.resolve("order/changes.csv"));
    }

    private static double value(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
