package dev.plateau.cli.solve;

import static dev.plateau.cli.solve.CaseFixture.number;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What holds sleep back. In {@link SleepingSector}, a night's hour asleep costs nothing, and a day's fills the low carrier. */
class SleepLimitsTest {
    @TempDir
    Path folder;

    @Test
    void noLossAllowedCongestsACell() throws IOException {
        assertThat(windows(sector(), "--max-sleep-loss", 0.9)).containsExactly("", "00:00-08:00");
    }

    /** At load 0.3 on both, a day's hour has 0.86 flows awake and 1.5 asleep, of 17.7 in the day with its one peak at 0.7. */
    @ParameterizedTest
    @CsvSource({"0.01, 8", "0.12, 11", "0.5, 23"})
    void theBudgetBuysBusierHours(double loss, double hoursADay) throws IOException {
        CaseFixture sector = edited(sector(), "periods.csv", "36000.0,0.5,0.25", "21600,0.3,0.23");
        edited(sector, "periods.csv", "(T20:00\\+01:00,\\w+),.*", "$1,50400,0.7,0.27");

        JsonNode result = sector.solve("--sleep", "--max-sleep-loss", loss);

        assertThat(1 - number(result, "/throughput_kbps") / number(result, "/throughput_before_kbps"))
                .isLessThanOrEqualTo(loss);
        assertThat((number(result, "/energy_before_kwh") - number(result, "/energy_kwh")) / 7 / 0.12)
                .isBetween(hoursADay - 0.5, hoursADay + 0.5);
    }

    @Test
    void sleepRaisesNoPeak() throws IOException {
        CaseFixture sector = edited(sector(), "periods.csv", "36000.0,0.5,0.25", "21600,0.3,0.23");

        assertThat(windows(sector, "--max-sleep-loss", 0.5)).containsExactly("", "00:00-08:00");
    }

    @Test
    void oneBusyNightKeepsThatHourAwake() throws IOException {
        CaseFixture sector =
                edited(sector(), "periods.csv", "(2026-12-16T02:00\\+01:00,\\w+),.*", "$1,32400,0.45,0.245");

        assertThat(windows(sector, "--max-sleep-loss", 0.9)).containsExactly("", "00:00-02:00 03:00-08:00");
    }

    @Test
    void aUserWhoHearsNoOtherCellKeepsItsCellAwake() throws IOException {
        CaseFixture sector = sector().write(
                        "samples",
                        "serving_cell,serving_rsrp_dbm,n1_cell,n1_rsrp_dbm~High,-80,Low,-130~"
                                + "High,-80,Low,-80~Low,-75,,~".repeat(20));

        assertThat(sector.run("solve", "--sleep", "--levers", "power", "--max-cut-db", 0)
                        .out())
                .contains("NO_GAIN");
    }

    /** The user can leave either of two higher carriers for the other, but does not hear the lowest. */
    @Test
    void twoCarriersThatCoverForEachOtherDoNotBothSleep() throws IOException {
        CaseFixture sector = edited(sector(), "periods.csv", "(.*),High,(.*)", "$0\n$1,Top,$2");
        edited(sector, "cells.csv", "High,100,180,46,2,2(.*)", "$0\nTop,100,180,46,3,3$1");
        sector.write(
                "samples",
                "serving_cell,serving_rsrp_dbm,n1_cell,n1_rsrp_dbm,n2_cell,n2_rsrp_dbm~Top,-80,High,-70,Low,-130~"
                        + "Top,-80,High,-70,Low,-70~High,-80,Top,-100,Low,-70~Low,-75,High,-100,Top,-100~".repeat(20));

        assertThat(windows(sector, "--min-rsrp-dbm", "off")).containsExactlyInAnyOrder("", "", "00:00-08:00");
    }

    @Test
    void aProtectedCellNeitherSleepsNorTakesUsers() throws IOException {
        for (String flags : List.of("1,0", "0,1")) {
            CaseFixture sector = edited(
                    sector(),
                    "cells.csv",
                    "(?s)sleep_w(.*?),80(.*),80",
                    "sleep_w,protected$1,80," + flags.charAt(0) + "$2,80," + flags.charAt(2));

            assertThat(sector.run("solve", "--sleep").out()).contains("NO_GAIN");
        }
    }

    @Test
    void sleepWithoutHoursOrWithoutItsFlagIsRefused() throws IOException {
        assertThat(sector().run("solve", "--max-sleep-loss", 0.1).err()).contains("needs --sleep");
        assertThat(sector().run("solve", "--sleep", "--max-sleep-loss", 5).err())
                .contains("such as 0.05");
        assertThat(sector().run("solve", "--sleep", "--period", "2026-12-14T03:00+01:00")
                        .err())
                .contains("traffic of each hour");
    }

    private CaseFixture sector() throws IOException {
        return SleepingSector.write(folder, hour -> false);
    }

    private CaseFixture edited(CaseFixture sector, String name, String pattern, String replacement) throws IOException {
        String text = Files.readString(folder.resolve(name));
        assertThat(text).containsPattern(pattern);
        Files.writeString(folder.resolve(name), text.replaceAll(pattern, replacement));
        return sector;
    }

    private static List<String> windows(CaseFixture sector, Object flag, Object value) throws IOException {
        sector.solve("--sleep", flag, value);
        return CaseFixture.rows(sector.plan()).stream()
                .map(row -> row.get("asleep_weekdays"))
                .toList();
    }
}
