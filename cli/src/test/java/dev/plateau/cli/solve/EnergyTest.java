package dev.plateau.cli.solve;

import static dev.plateau.cli.solve.CaseFixture.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plan's kWh, and its sleep in files and work orders. See {@link SleepingSector}. */
class EnergyTest {
    /** The load only moves, so each hour asleep saves 200 W less 80. */
    private static final double KWH_AN_HOUR_A_DAY = 7 * 0.12;

    @TempDir
    Path folder;

    @Test
    void anOrderSleepsTheQuietHoursAndItsPlanEvaluatesAlike() throws IOException {
        CaseFixture sector = SleepingSector.write(folder, hour -> false);
        JsonNode result = sector.solve("--sleep", "--work-order", folder.resolve("order"));

        assertThat(result.get("energy_basis").asText()).isEqualTo("metered");
        assertThat(number(result, "/energy_before_kwh")).isCloseTo(SleepingSector.AWAKE_KWH, within(0.1));
        assertThat(number(result, "/energy_kwh"))
                .isCloseTo(SleepingSector.AWAKE_KWH - 8 * KWH_AN_HOUR_A_DAY, within(0.3));
        assertThat(rows("changes.csv"))
                .containsExactly(
                        "High,,energySavingControl (weekdays),none,00:00-08:00,",
                        "High,,energySavingControl (weekends),none,00:00-08:00,");
        assertThat(rows("backout.csv")).hasSize(2).allMatch(row -> row.endsWith(",00:00-08:00,none,"));
        assertThat(number(sector.evaluate("--plan", folder.resolve("order/plan.csv")), "/energy_kwh"))
                .isCloseTo(number(result, "/energy_kwh"), within(0.01));
    }

    @Test
    void sleepInForceIsNotSavedTwiceAndTheBackoutKeepsIt() throws IOException {
        JsonNode result = SleepingSector.write(folder, hour -> hour >= 1 && hour < 4)
                .solve("--sleep", "--work-order", folder.resolve("order"));

        assertThat(number(result, "/energy_before_kwh"))
                .isCloseTo(SleepingSector.AWAKE_KWH - 3 * KWH_AN_HOUR_A_DAY, within(0.2));
        assertThat(number(result, "/energy_kwh"))
                .isCloseTo(SleepingSector.AWAKE_KWH - 8 * KWH_AN_HOUR_A_DAY, within(0.3));
        assertThat(rows("backout.csv")).hasSize(2).allMatch(row -> row.endsWith(",00:00-08:00,01:00-04:00,"));
    }

    @Test
    void evaluateShowsTheHarmOfAScheduleWrittenByHand() throws IOException {
        CaseFixture sector = SleepingSector.write(folder, hour -> false);
        Path plan = folder.resolve("mine.csv");

        Files.writeString(plan, "cell,Asleep weekdays\nHigh,12:00-14:00\n");
        assertThat(number(sector.evaluate("--plan", plan), "/peak")).isGreaterThan(0.8);
        Files.writeString(plan, "cell,asleep_weekends\nHigh,23:00-02:00\nLow,01:00-03:00\n");
        assertThat(sector.evaluate("--plan", plan).get("warnings").toString()).contains("without service");
        Files.writeString(plan, "cell,asleep_weekends\nHigh,23:30-02:00\n");
        assertThat(sector.run("evaluate", "--plan", plan).err()).contains("mine.csv line 2", "whole hour");
        Files.writeString(plan, "cell,asleep_weekends\nHigh,23:00-02:00\n");
        Files.delete(folder.resolve("periods.csv"));
        sector.write("samples", "serving_cell,serving_rsrp_dbm,demand_kbps~High,-80,100~");
        assertThat(sector.run("evaluate", "--plan", plan).err()).contains("takes a case with periods");
        assertThat(sector.evaluate().get("energy_basis").asText()).isEqualTo("defaults");
    }

    private List<String> rows(String file) throws IOException {
        return Files.readAllLines(folder.resolve("order").resolve(file)).stream()
                .skip(1)
                .toList();
    }
}
