package dev.plateau.cli.solve;

import static dev.plateau.cli.solve.CaseFixture.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Advice on sites that can be worked out on paper. Each link has the top rate, of 72 Mbit/s a cell. */
class AdviceTest {
    private static final String CELLS = CaseFixture.CELLS + ",carrier,priority,threshold_dbm,site,lat,lon,tilt_deg~";
    private static final String SAMPLES = "serving_cell,serving_rsrp_dbm,demand_kbps,lat,lon,n1_cell,n1_rsrp_dbm~";
    private static final double METRES_PER_DEG = 111_200;

    @TempDir
    private Path folder;

    @Test
    void aSectorsOtherCarrierComesBeforeCapacity() throws IOException {
        JsonNode advice = solve(
                        "Low,100,180,46,1,1,,S,,,~High,100,180,46,2,2,,S,,,~", users("High", 0.9) + users("Low", 0.1))
                .at("/advice/0");

        assertThat(advice.get("cure").asText()).isEqualTo("carriers");
        assertThat(number(advice, "/capacity_factor")).isEqualTo(1);
        assertThat(advice.at("/other_carriers/0/cell").asText()).isEqualTo("Low");
        assertThat(number(advice, "/other_carriers/0/load")).isCloseTo(0.1, within(1e-3));
    }

    @Test
    void aSectorWhoseCarriersAreAllFullNeedsCapacity() throws IOException {
        JsonNode result =
                solve("Low,100,180,46,1,1,,S,,,~High,100,180,46,2,2,,S,,,~", users("High", 0.9) + users("Low", 0.9));

        assertThat(result.get("advice").findValuesAsText("cure")).contains("capacity");
        assertThat(number(result, "/added_carriers/0/peak_before")).isCloseTo(0.9, within(1e-3));
        // Three carriers at best share the load evenly, and only the top cell's users are sure to move.
        assertThat(number(result, "/added_carriers/0/peak")).isBetween(0.6, 0.901);
    }

    /** Flows go from 0.9 / 0.1 + 0.5 / 0.5 to 2 × 0.45 / 0.55 + 1, or to 9 + 2 × 0.25 / 0.75. */
    @Test
    void sectorsAreRankedByWhatASecondCarrierWouldGain() throws IOException {
        JsonNode added = solve(
                        "Calm,100,180,46,,,,,,,~Busy,100,180,46,,,,,,,~",
                        users("Busy", 0.9) + users("Calm", 0.5),
                        "--add-carrier",
                        "*")
                .get("added_carriers");

        assertThat(added.findValuesAsText("cell")).containsExactly("Busy", "Calm");
        assertThat(added.at("/0/carrier").isNull()).isTrue();
        assertThat(number(added, "/0/peak")).isCloseTo(0.45, within(0.03));
        assertThat(number(added, "/0/throughput_gain")).isCloseTo(10 / (0.9 / 0.55 + 1) - 1, within(0.05));
        assertThat(number(added, "/1/throughput_gain")).isCloseTo(10 / (9 + 0.5 / 0.75) - 1, within(0.003));
    }

    /** The neighbours' carrier is half as wide, so the best split leaves about two thirds of the load on each. */
    @Test
    void aSectorGetsTheCarrierThatItsNeighboursHave() throws IOException {
        JsonNode added = solve(
                        "Busy,100,180,46,1,1,,A,,,~Low,100,180,46,1,1,,B,,,~High,50,180,43,2,2,-100,B,,,~",
                        users("Busy", 0.9).replace(",,~", ",Low,-130~") + users("Low", 0.1) + users("High", 0.05),
                        "--add-carrier",
                        "Busy")
                .get("added_carriers");

        assertThat(added.findValuesAsText("carrier")).containsExactly("2");
        assertThat(number(added, "/0/peak")).isBetween(0.6, 0.7);
    }

    @Test
    void aCarrierThatCannotBeTriedIsRefused() throws IOException {
        CaseFixture fixture = new CaseFixture(folder)
                .write("cells", CELLS + "Busy,100,180,46,,,,,,,~Empty,100,180,46,,,,,,,~")
                .write("samples", SAMPLES + users("Busy", 0.9));

        assertThat(fixture.run("solve", "--add-carrier", "Empty").err()).contains("no sample");
        assertThat(fixture.run("solve", "--add-carrier", "Busy", "--no-analysis")
                        .err())
                .contains("cannot go with");
    }

    /** Two masts 1 km apart. One is loud right under the other, and a place 600 m north of that is weak. */
    @Test
    void namesAnOvershootingCellAndAHole() throws IOException {
        String cells = "Far,100,180,46,,,,A," + at(0, 0) + ",2~Near,100,180,46,,,,B," + at(1000, 0) + ",8~";
        JsonNode result = solve(
                cells,
                repeated(20, user -> "Far,-80,100," + at(100 + user, 0) + ",Near,-110~")
                        + repeated(60, user -> "Near,-80,100," + at(880, user - 30) + ",Far,-83~")
                        + repeated(200, user -> "Near,-90,100," + at(1100 + 3 * user, 0) + ",Far,-110~")
                        + repeated(30, user -> "Near,-119,100," + at(985 + user, 600) + ",,~")
                        + repeated(2, user -> "Near,-119,100," + at(1200, 0) + ",,~"));

        assertThat(result.get("overshooting").findValuesAsText("cell")).containsExactly("Far");
        assertThat(number(result, "/overshooting/0/far_share")).isCloseTo(60 / 80.0, within(1e-6));
        assertThat(number(result, "/overshooting/0/distance_m")).isCloseTo(880, within(2.0));
        assertThat(result.get("holes").findValuesAsText("cell")).containsExactly("Near");
        assertThat(number(result, "/holes/0/reports")).isEqualTo(30);
        assertThat(number(result, "/holes/0/distance_m")).isCloseTo(600, within(2.0));
        assertThat(number(result, "/holes/0/bearing_deg") % 360).isZero();
        assertThat(number(result, "/holes/0/lat")).isCloseTo(600 / METRES_PER_DEG, within(1e-6));
    }

    private JsonNode solve(String cells, String samples, Object... flags) throws IOException {
        return new CaseFixture(folder)
                .write("cells", CELLS + cells)
                .write("samples", SAMPLES + samples)
                .solve(Stream.concat(Stream.of("--top-bits-per-hz", 4, "--max-cut-db", 0), Stream.of(flags))
                        .toArray());
    }

    private static String users(String cell, double load) {
        return repeated(200, user -> cell + "," + (-90 + user * 0.1) + "," + 360 * load + ",,,,~");
    }

    private static String repeated(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining());
    }

    private static String at(double eastM, double northM) {
        return String.format(Locale.ROOT, "%.7f,%.7f", northM / METRES_PER_DEG, 10 + eastM / METRES_PER_DEG);
    }
}
