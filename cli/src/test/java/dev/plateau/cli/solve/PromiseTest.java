package dev.plateau.cli.solve;

import static dev.plateau.cli.solve.CaseFixture.number;
import static dev.plateau.cli.solve.CaseFixture.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a plan promises allows for what its data cannot show, and rests on nothing that has no meaning. */
class PromiseTest {
    @TempDir
    private Path folder;

    @Test
    void onePeriodGivesARangeAroundThePromise() throws IOException {
        LiveNetwork network = new LiveNetwork(1);
        network.noiseDb = 2;

        JsonNode result = network.write(folder).solve("--no-analysis", "--max-offset-db", 3);

        assertThat(number(result, "/peak") / number(result, "/peak_before") - 1)
                .isNegative()
                .isBetween(number(result, "/gain_range/peak/low"), number(result, "/gain_range/peak/high"));
        assertThat(number(result, "/gain_range/peak/high") - number(result, "/gain_range/peak/low"))
                .isBetween(0.02, 0.6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 2})
    void estimatesTheNoiseInReports(double noiseDb) throws IOException {
        LiveNetwork network = new LiveNetwork(2);
        network.noiseDb = noiseDb;
        network.users = 2500;

        assertThat(number(network.write(folder).evaluate("--no-analysis"), "/calibration/report_noise_db"))
                .isCloseTo(noiseDb, within(0.25 * noiseDb));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2, 0.55})
    void fitsTheIdleShareToPeriods(double idleShare) throws IOException {
        LiveNetwork network = new LiveNetwork(3);
        network.idleShare = idleShare;
        network.periods = 24;

        assertThat(number(network.write(folder).evaluate("--no-analysis"), "/calibration/idle_share"))
                .isCloseTo(idleShare, within(0.11));
    }

    @Test
    void theOrderOfRowsMovesNoPlan() throws IOException {
        assertThat(movedByShuffling(4)).isEmpty();
    }

    @Test
    @Tag("long")
    void theOrderOfRowsMovesNoneOfManyPlans() throws IOException {
        assertThat(movedByShuffling(120)).isEmpty();
    }

    /** Borders are fixed: where they move, the rounding of the fit can lead the search to another local best. */
    @ParameterizedTest
    @ValueSource(strings = {"peak", "throughput"})
    void unconnectedCopiesEachGetThePlanOfOne(String objective) throws IOException {
        LiveNetwork network = new LiveNetwork(4);
        network.periods = 6;
        CaseFixture live = network.write(folder);
        JsonNode one = live.solve("--no-analysis", "--knob", "off", "--objective", objective);
        for (String name : List.of("cells.csv", "samples.csv", "periods.csv")) {
            List<String> lines = Files.readAllLines(folder.resolve(name));
            List<String> copies = new ArrayList<>(lines.subList(0, 1));
            IntStream.range(0, 4)
                    .forEach(copy -> lines.stream()
                            .skip(1)
                            .map(line -> line.replaceAll("c(\\d)", "c$1_" + copy)
                                    .replaceFirst("^(\\d+),", "$1_" + copy + ","))
                            .forEach(copies::add));
            Files.write(folder.resolve(name), copies);
        }

        JsonNode four = live.solve("--no-analysis", "--knob", "off", "--objective", objective);

        assertThat(number(four, "/peak")).isCloseTo(number(one, "/peak"), within(2e-3));
        assertThat(four.get("changes")).hasSize(4 * one.get("changes").size()).isNotEmpty();
    }

    @Test
    void aPlanListsTheCellsAsTheCaseDoes() throws IOException {
        CaseFixture live = new LiveNetwork(1).write(folder);
        LiveNetwork.shuffleRows(folder, new Random(1));

        live.solve("--no-analysis");

        assertThat(rows(live.plan()))
                .extracting(row -> row.get("cell"))
                .isEqualTo(rows(folder.resolve("cells.csv")).stream()
                        .map(row -> row.get("cell"))
                        .toList());
    }

    /** The seeds of the networks whose settings differ once the rows of every file are shuffled. */
    private List<Integer> movedByShuffling(int networks) throws IOException {
        List<Integer> moved = new ArrayList<>();
        for (int seed = 0; seed < networks; seed++) {
            LiveNetwork network = new LiveNetwork(seed);
            network.users = 100;
            network.noiseDb = seed % 5 / 2.0;
            network.periods = 1 + seed % 3;
            CaseFixture live = network.write(folder.resolve("n" + seed))
                    .write("relations", LiveNetwork.relations((cell, other) -> 0));
            String objective = seed % 2 == 0 ? "throughput" : "peak";
            List<String> settings = settings(live, objective);
            LiveNetwork.shuffleRows(live.folder(), new Random(seed));
            if (!settings(live, objective).equals(settings)) {
                moved.add(seed);
            }
        }
        return moved;
    }

    private static List<String> settings(CaseFixture live, String objective) throws IOException {
        String status = live.solve("--no-analysis", "--objective", objective)
                .get("status")
                .asText();
        List<Map<String, String>> plan = Files.exists(live.plan()) ? rows(live.plan()) : List.of();
        return plan.isEmpty()
                ? List.of(status)
                : plan.stream()
                        .map(row -> row.get("cell") + " " + row.get("power_dbm") + " " + row.get("offset_db"))
                        .sorted()
                        .toList();
    }
}
