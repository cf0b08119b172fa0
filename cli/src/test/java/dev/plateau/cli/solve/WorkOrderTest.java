package dev.plateau.cli.solve;

import static dev.plateau.cli.solve.CaseFixture.number;
import static dev.plateau.cli.solve.CaseFixture.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkOrderTest {
    private static final Object[] OFFSETS_ALONE = {"--knob", "lte-p-a", "--max-cut-db", 0, "--max-offset-db", 3};

    private CaseFixture town;
    private Path order;

    @BeforeEach
    void emptyFolder(@TempDir Path folder) {
        town = new CaseFixture(folder);
        order = folder.resolve("new/order");
    }

    /** 46 dBm over 1,200 elements is 15.2 dBm each, or 12.2 on each of two ports. */
    @ParameterizedTest
    @CsvSource({
        "nr-max-tx-power, 1, configuredMaxTxPower, 39811, 19953",
        "nr-ssb-power, 1, ss-PBCH-BlockPower, 15, 12",
        "lte-reference-signal-power, 2, referenceSignalPower, 12, 9",
        "lte-p-a, 1, p-a, dB0, dB-3"
    })
    void givesTheValueToEnterAndTheOneThatTakesItBack(String knob, int ports, String parameter, String from, String to)
            throws IOException {
        town.pair(",ports", "," + ports, "," + ports)
                .write("samples", CaseFixture.SAMPLES + "~Busy,-90,50000,Calm,-95~Calm,-80,20000,Busy,-99~");
        solve("--knob", knob, "--max-cut-db", 3);
        assertThat(lines("changes.csv")).containsExactly("Calm,," + parameter + "," + from + "," + to + ",-3.00");
        assertThat(lines("backout.csv")).containsExactly("Calm,," + parameter + "," + to + "," + from + ",3.00");
        assertThat(order.resolve("plan.csv")).hasSameTextualContentAs(town.plan());
    }

    @Test
    void addsOffsetsToTheOperatorsOwnInBothDirectionsAndForIdleHandsets() throws IOException {
        town.pair("", "", "").write("relations", "cell,neighbour,offset_db,q_offset_db~Busy,Calm,1,0~Calm,Busy,-1,~");
        JsonNode result = solve(OFFSETS_ALONE);
        int shift = (int) (town.planColumn("offset_db").get(1)
                - town.planColumn("offset_db").get(0));
        assertThat(shift).isBetween(2, 6);
        assertThat(lines("changes.csv"))
                .extracting(line -> line.substring(0, line.lastIndexOf(',')))
                .containsExactly(
                        "Busy,Calm,cellIndividualOffset,dB1,dB" + (1 + shift),
                        "Busy,Calm,qOffset,dB0,dB" + -shift,
                        "Calm,Busy,cellIndividualOffset,dB-1,dB" + (-1 - shift),
                        "Calm,Busy,qOffset,dB1,dB" + (1 + shift));
        assertThat(number(result, "/peak")).isLessThan(number(result, "/peak_before"));
    }

    @Test
    void aBarredRelationCarriesNobody() throws IOException {
        town.pair("", "", "").write("relations", "cell,neighbour,barred~Busy,Calm,1~Calm,Busy,0~");
        JsonNode result = solve(OFFSETS_ALONE);
        assertThat(number(result, "/peak")).isCloseTo(number(result, "/peak_before"), within(1e-6));
        assertThat(result.get("status").asText()).isEqualTo("NO_GAIN");
        assertThat(order).doesNotExist();
    }

    @Test
    void everySumCanBeEnteredAndTheFiguresAreThoseOfWhatIsEntered() throws IOException {
        StringBuilder relations = new StringBuilder("cell,neighbour,offset_db~");
        for (int cell = 0; cell < 27; cell++) {
            for (int other = 0; other < 27; other++) {
                int ownDb = (cell + other) % 7 == 0 ? Integer.signum(cell - other) * 6 : 0;
                relations.append(cell == other ? "" : "C" + cell + ",C" + other + "," + ownDb + "~");
            }
        }
        town.week(1).write("relations", relations.toString());
        // With deeper cuts, power alone would do.
        JsonNode result =
                solve("--objective", "throughput", "--knob", "nr-ssb-power", "--max-offset-db", 3, "--max-cut-db", 1);
        List<Double> offsetsDb = town.planColumn("offset_db");
        List<Map<String, String>> changes = rows(order.resolve("changes.csv"));
        List<Map<String, String>> handovers = changes.stream()
                .filter(row -> row.get("parameter").startsWith("cellIndividualOffset"))
                .toList();
        assertThat(handovers)
                .hasSize((int) number(result, "/relations_changed"))
                .hasSizeGreaterThan(10)
                .allSatisfy(row -> {
                    int to = Integer.parseInt(row.get("to"));
                    assertThat(Math.abs(to) <= 6 || to % 2 == 0)
                            .as(row.toString())
                            .isTrue();
                    assertThat((double) to - Integer.parseInt(row.get("from")))
                            .isEqualTo(offsetsDb.get(indexOf(row.get("neighbour")))
                                    - offsetsDb.get(indexOf(row.get("cell"))));
                });
        assertThat(number(town.evaluate("--plan", town.plan(), "--knob", "nr-ssb-power"), "/peak"))
                .isCloseTo(number(result, "/peak"), within(1e-4));

        Map<String, String> original = new HashMap<>();
        changes.forEach(row -> original.put(keyOf(row), row.get("from")));
        Map<String, String> network = new HashMap<>(original);
        for (Map<String, String> row : Stream.concat(changes.stream(), rows(order.resolve("backout.csv")).stream())
                .toList()) {
            assertThat(network.put(keyOf(row), row.get("to"))).isEqualTo(row.get("from"));
        }
        assertThat(network).isEqualTo(original);
    }

    @Test
    void advisesOnEachCongestedCell() throws IOException {
        town.pair("", "", "")
                .write("cells", CaseFixture.CELLS + "~Busy,100,180,46~Calm,100,180,46~Alone,100,180,46~")
                .write(
                        "samples",
                        CaseFixture.SAMPLES + "~Busy,-90,50000,Calm,-95~Calm,-80,50000,Busy,-110~Alone,-70,108000,,~");
        JsonNode advice = town.solve("--top-bits-per-hz", 5, "--max-cut-db", 6).get("advice");
        assertThat(advice.findValuesAsText("cell")).containsExactly("Alone", "Busy");
        assertThat(advice.findValuesAsText("cure").get(0)).isEqualTo("capacity");
        assertThat(number(advice, "/0/capacity_factor")).isCloseTo(1.2 / 0.8, within(0.01));
        assertThat(town.run("solve", "--top-bits-per-hz", 5, "--max-cut-db", 6).out())
                .containsPattern("Alone .* 5[01]% more capacity");
    }

    private JsonNode solve(Object... flags) {
        return town.solve(Stream.concat(Stream.of("--no-analysis", "--work-order", order), Stream.of(flags))
                .toArray());
    }

    private List<String> lines(String file) throws IOException {
        return Files.readAllLines(order.resolve(file)).stream().skip(1).toList();
    }

    private static int indexOf(String name) {
        return Integer.parseInt(name.substring(1));
    }

    private static String keyOf(Map<String, String> row) {
        return row.get("cell") + " " + row.get("neighbour") + " " + row.get("parameter");
    }
}
