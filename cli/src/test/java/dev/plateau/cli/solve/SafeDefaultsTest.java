package dev.plateau.cli.solve;

import static dev.plateau.cli.CommandRun.plateau;
import static dev.plateau.cli.solve.CaseFixture.number;
import static dev.plateau.cli.solve.CaseFixture.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With no flags, a live network gets a plan that can go on air, or none. */
class SafeDefaultsTest {
    @TempDir
    private Path folder;

    @Test
    @Tag("long")
    void theReadmesRecipeEndsGreenOnTheExampleCity() throws IOException {
        Path root = Path.of(System.getProperty("plateau.root"));
        List<String> recipe = Files.readString(root.resolve("README.md"))
                .replace("\\\n", "")
                .lines()
                .filter(line -> line.matches("\\./plateau (import|solve case) .*"))
                .toList();
        assertThat(recipe).hasSize(2).endsWith("./plateau solve case --work-order order");

        for (String line : recipe) {
            CommandRun run = plateau(List.of(line.split(" +")).stream()
                    .skip(1)
                    .map(word -> word.startsWith("examples/")
                            ? root.resolve(word)
                            : word.matches("case|order") ? folder.resolve(word) : word)
                    .toArray());
            assertThat(run.exitCode()).as(run.toString()).isZero();
            assertThat(run.out() + run.err()).doesNotContainIgnoringCase("warning");
        }
        assertThat(rows(folder.resolve("order/changes.csv")))
                .extracting(row -> row.get("parameter"))
                .contains("referenceSignalPower", "a4ThresholdRsrp", "retTiltValue")
                .as("fewer rows than three for each of its cells")
                .hasSizeLessThan(3 * 159);
    }

    @Test
    void aLiveNetworkGetsThroughputItsOwnKnobAndOffsetsIfItHasRelations() throws IOException {
        CaseFixture live = new LiveNetwork(1).write(folder);
        JsonNode alone = live.solve();
        assertThat(alone.get("for_air").asBoolean()).isTrue();
        assertThat(alone.get("objective").asText()).isEqualTo("throughput");
        assertThat(alone.get("borders").asText()).isEqualTo("follow");
        assertThat(live.planColumn("change_db"))
                .allMatch(db -> db == Math.rint(db) && db >= -6)
                .anyMatch(db -> db < 0);
        assertThat(live.planColumn("offset_db")).containsOnly(0.0);

        live.write("relations", LiveNetwork.relations((cell, other) -> 0))
                .solve("--max-cut-db", 1); // With deeper cuts, power alone would do.
        assertThat(live.planColumn("offset_db"))
                .allMatch(db -> Math.abs(db) <= 3)
                .anyMatch(db -> db != 0);
        live.solve("--max-offset-db", "off");
        assertThat(live.planColumn("offset_db")).containsOnly(0.0);
        assertThat(live.solve("--knob", "off").get("borders").asText()).isEqualTo("fixed");
        assertThat(live.planColumn("change_db")).anyMatch(db -> db != Math.rint(db));
    }

    /** Calm's one user is 4.5 dB above the floor of RSRP, or has an SINR of 0 dB. Busy gains from any cut of Calm. */
    @ParameterizedTest
    @CsvSource({
        "-70, -110, --max-cut-db, 6",
        "-110.5, -135, --min-rsrp-dbm, 4.5",
        "-80, -80, --min-sinr-db, 3.5",
        "-80, -80, --max-edge-loss-db, 3.5"
    })
    void eachLimitHoldsUnderAnotherObjectiveUntilItIsOff(double ownDbm, double otherDbm, String flag, double mostCutDb)
            throws IOException {
        CaseFixture pair = new CaseFixture(folder)
                .pair(",load", ",0.8", ",0.2")
                .write(
                        "samples",
                        CaseFixture.SAMPLES + "~Busy,-90,30000,Calm,-91~Calm," + ownDbm + ",4000,Busy," + otherDbm
                                + "~");

        pair.solve("--objective", "peak", "--knob", "off", "--no-calibration", "--no-analysis");
        assertThat(-pair.planColumn("change_db").get(1)).isBetween(mostCutDb - 0.6, mostCutDb + 0.001);
        pair.solve("--objective", "peak", "--knob", "off", "--no-calibration", "--no-analysis", flag, "off");
        assertThat(-pair.planColumn("change_db").get(1)).isGreaterThan(mostCutDb + 0.5);
    }

    /** The peak is that of release e765c2a. */
    @Test
    void aCaseWithoutLoadsGetsTheBoundAndIsToldSo() {
        JsonNode result = plateau("solve", "stadium", "--json", "--no-analysis").json();

        assertThat(result.get("status").asText()).isEqualTo("OPTIMAL");
        assertThat(result.get("for_air").asBoolean()).isFalse();
        assertThat(number(result, "/peak")).isCloseTo(0.568, within(5e-4));
    }

    @Test
    void aWorkOrderFromACaseWithoutLoadsTakesTheSafeDefaults() throws IOException {
        CaseFixture day = new CaseFixture(folder).week(1);
        assertThat(day.run("solve", "--no-analysis", "--out", day.plan()).out()).contains("bound");
        assertThat(Collections.min(day.planColumn("change_db"))).isLessThan(-6.5);

        JsonNode result = day.solve("--no-analysis", "--work-order", folder.resolve("order"));
        assertThat(result.get("objective").asText()).isEqualTo("throughput");
        assertThat(Collections.min(day.planColumn("change_db"))).isBetween(-6.0, -1.0);
    }

    /** Cells that do not hear each other can only lose from a cut. Loads a thousandth of the truth fit no link. */
    @ParameterizedTest
    @CsvSource({"0.3, NO_GAIN", "0.0003, BAD_FIT"})
    void withoutAGainOrAFitNothingIsWrittenAndNoOldPlanStays(double load, String status) throws IOException {
        CaseFixture apart = new CaseFixture(folder)
                .write(
                        "cells",
                        CaseFixture.CELLS
                                + ",load~A,100,180,46,L~B,100,180,46,L~C,100,180,46,L~".replace("L~", load + "~"))
                .write("samples", CaseFixture.SAMPLES + "~A,-100,30000,,~B,-100,30000,,~C,-100,30000,,~")
                .write("plan", "earlier");

        CommandRun run = apart.run("solve", "--out", apart.plan(), "--work-order", folder.resolve("order"));

        assertThat(run.exitCode()).isEqualTo(3);
        assertThat(run.out()).contains(status, "There is no plan");
        assertThat(folder.resolve("order")).doesNotExist();
        assertThat(apart.plan()).doesNotExist();
        assertThat(folder.resolve("plan.csv.old")).hasContent("earlier");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void noDefaultPlanFillsACellThatHadRoom(int seed) throws IOException {
        CaseFixture live =
                new LiveNetwork(seed).write(folder).write("relations", LiveNetwork.relations((cell, other) -> 0));

        // Its neighbours are then nearly full, and the centre has far more than it can carry.
        JsonNode result = live.solve("--no-analysis", "--event", "c0=2", "--demand-scale", 1.05);

        assertThat(result.get("status").asText()).isEqualTo("OVERLOADED");
        List<Map<String, String>> plan = rows(live.plan());
        assertThat(plan)
                .filteredOn(row -> Double.parseDouble(row.get("load_before")) < 1)
                .isNotEmpty()
                .allMatch(row -> Double.parseDouble(row.get("load")) < 1);
    }

    @Test
    void anOrderIsNeverWrittenOverWholeOrInPart() throws IOException {
        CaseFixture live = new LiveNetwork(1).write(folder);
        Path order = folder.resolve("order");
        live.solve("--no-analysis", "--work-order", order);
        List<String> before = contents(order);

        for (CommandRun again : List.of(
                live.run("solve", "--max-cut-db", 1, "--work-order", order),
                live.run("solve", "--max-cut-db", 1, "--out", order.resolve("plan.csv")),
                live.run("solve", "--max-cut-db", 1, "--report", order.resolve("report.html")))) {
            assertThat(again.exitCode()).isEqualTo(2);
            assertThat(again.err()).contains("never written over");
        }
        assertThat(contents(order)).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({"power, power", "offset, offset", "'offset,power', offset"})
    void onlyTheNamedLeversMove(String levers, String expected) throws IOException {
        CaseFixture live =
                new LiveNetwork(1).write(folder).write("relations", LiveNetwork.relations((cell, other) -> 0));

        assertThat(live.solve("--no-analysis", "--max-cut-db", 2, "--levers", levers)
                        .get("changes")
                        .findValuesAsText("lever"))
                .contains(expected)
                .isSubsetOf(levers.split(","));
    }

    @Test
    void theOverloadObjectiveCuresAnOverloadAndLeavesAQuietNetworkAlone() throws IOException {
        CaseFixture live =
                new LiveNetwork(1).write(folder).write("relations", LiveNetwork.relations((cell, other) -> 0));

        JsonNode busy = live.solve("--no-analysis", "--objective", "overload", "--event", "c0=1.2");
        assertThat(number(busy, "/peak_before")).isGreaterThan(1);
        assertThat(number(busy, "/peak")).isLessThan(1);
        assertThat(live.solve("--no-analysis", "--objective", "overload", "--demand-scale", 0.3)
                        .get("status")
                        .asText())
                .isEqualTo("NO_GAIN");
    }

    private static List<String> contents(Path order) throws IOException {
        return List.of(
                Files.readString(order.resolve("changes.csv")),
                Files.readString(order.resolve("backout.csv")),
                Files.readString(order.resolve("plan.csv")),
                Files.readString(order.resolve("report.html")));
    }
}
