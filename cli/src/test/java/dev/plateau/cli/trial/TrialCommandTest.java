package dev.plateau.cli.trial;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.plateau.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrialCommandTest {
    private static final Path CASES = Path.of(System.getProperty("plateau.shared", "../../shared"), "cases");

    @TempDir
    Path folder;

    /** A busy cell that hears a quiet one, with gains 1,000 and 10,000 times the noise of -92.447 dBm. */
    @BeforeEach
    void writeACase() throws IOException {
        Files.writeString(
                folder.resolve("cells.csv"),
                "cell,prbs,prb_bandwidth_khz,power_dbm\nBusy,100,180,40\nQuiet,100,180,40\n");
        Files.writeString(folder.resolve("samples.csv"), """
                sample,cell,gain_db,serving,demand_kbps
                1,Busy,-102.447,1,50000
                1,Quiet,-102.447,0,
                2,Quiet,-92.447,1,20000
                """);
    }

    @Test
    void onWholeSitesTheRulesRunBesideItAndThePlanHoldsThresholds() throws IOException {
        Path plan = folder.resolve("plan.csv");

        JsonNode json = plateau("trial", "sites", "--levers=threshold", "--cycles=3", "--json", "--out", plan)
                .json();

        assertThat(json.get("peak").asDouble())
                .isLessThan(json.get("peak_before").asDouble());
        assertThat(json.at("/last_week/controlled/writes")).isEqualTo(json.get("writes"));
        assertThat(json.at("/last_week/rules/energy_kwh").asDouble()).isPositive();
        // 36 radios of some 150 to 300 W, for three quarters of an hour.
        assertThat(json.at("/last_week/uncontrolled/energy_kwh").asDouble()).isBetween(4.0, 8.1);
        assertThat(Files.readAllLines(plan).get(0)).contains("threshold_dbm");
    }

    @ParameterizedTest
    @CsvSource({
        "sites,--levers=tlit,did you mean",
        "sites,--sleep,needs --live-policy",
        "macro,--levers=tilt,only the scenario"
    })
    void leversThatCannotMoveAreRefused(String scenario, String flag, String message) {
        assertThat(plateau("trial", scenario, flag).err()).contains(message);
    }

    @Test
    void thePlanHoldsTheFinalPowersAndTheTrueLoads() throws IOException {
        Path plan = folder.resolve("plan.csv");
        double quietLoad = load(20_000, 10_000 / Math.pow(10, 0.5));
        double busyLoad = load(50_000, 1000 / (1 + quietLoad * 1000 / Math.pow(10, 0.5)));

        JsonNode json = plateau("trial", folder, "--max-cut-db=5", "--cycles=5", "--json", "--out", plan)
                .json();

        assertThat(json.get("peak_before").asDouble())
                .isCloseTo(load(50_000, 1000 / (1 + 1000 * load(20_000, 10_000))), within(1e-4));
        assertThat(json.get("peak").asDouble()).isCloseTo(busyLoad, within(1e-4));
        assertThat(json.get("optimum").asDouble()).isCloseTo(busyLoad, within(1e-4));
        // 5 dB take three steps of at most 2 dB.
        assertThat(json.get("cycles").findValuesAsText("writes")).containsExactly("1", "1", "1", "0", "0");
        assertThat(json.at("/cycles/4/peak")).isEqualTo(json.get("peak"));
        List<String> lines = Files.readAllLines(plan);
        assertThat(lines.get(0)).startsWith("cell,power_before_dbm,power_dbm,load_before,load");
        assertThat(lines.get(2)).startsWith("Quiet,40.000000,35.000000");
        assertThat(Double.parseDouble(lines.get(2).split(",")[4])).isCloseTo(quietLoad, within(1e-4));
    }

    @Test
    void leastChangeStopsAtItsTarget() {
        JsonNode json = plateau(
                        "trial", folder, "--objective=least-change", "--target-peak=0.6", "--cycles=8", "--json")
                .json();

        assertThat(json.get("peak").asDouble()).isCloseTo(0.6, withinPercentage(1));
    }

    @Test
    void theSummaryComparesThePeakWithTheOptimum() {
        CommandRun run = plateau("trial", folder, "--max-cut-db=2", "--cycles=2");

        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).contains("Peak load", "ended 0.0% above it").containsPattern("Writes +0 +1");
    }

    @Test
    void saysWhenStepsAreTooCoarseToTake() throws IOException {
        Files.writeString(
                folder.resolve("cells.csv"),
                "cell,prbs,prb_bandwidth_khz,power_dbm,step_db\nBusy,100,180,40,3\nQuiet,100,180,40,3\n");

        CommandRun stuck = plateau("trial", folder, "--cycles=1", "--json");
        CommandRun freed = plateau("trial", folder, "--cycles=1", "--json", "--max-step-db=3");

        assertThat(stuck.err()).contains("raise --max-step-db");
        assertThat(stuck.json().get("writes").asInt()).isZero();
        assertThat(freed.err()).doesNotContain("--max-step-db");
        assertThat(freed.json().get("writes").asInt()).isOne();
    }

    @Test
    void aRunWithoutWritesClaimsNoGainFromQuieterTraffic() throws IOException {
        Files.writeString(
                folder.resolve("cells.csv"),
                "cell,prbs,prb_bandwidth_khz,power_dbm,min_power_dbm\nBusy,100,180,40,40\nQuiet,100,180,40,40\n");

        JsonNode json = plateau("trial", folder, "--realistic", "--outages-per-cell-day=5", "--json")
                .json();

        assertThat(json.get("peak").asDouble())
                .isLessThan(json.get("peak_before").asDouble());
        assertThat(json.at("/uncontrolled/cycles").findValues("peak"))
                .isEqualTo(json.get("cycles").findValues("peak"));
        assertThat(json.get("optimum").isNull()).isTrue();
        assertThat(plateau("trial", folder, "--daily-traffic").out())
                .containsPattern("Peak load at the end +(\\S+) +\\1\\R");
    }

    @Test
    void daysRunTheSameWeekWithAndWithoutControl() {
        JsonNode json =
                plateau("trial", folder, "--days=1", "--max-cut-db=6", "--json").json();

        assertThat(json.get("cycles")).hasSize(96);
        assertThat(new HashSet<>(json.at("/uncontrolled/cycles").findValues("peak")))
                .hasSize(96);
        assertThat(json.get("highest_peak").asDouble())
                .isLessThan(json.at("/uncontrolled/highest_peak").asDouble());
        assertThat(plateau("trial", folder, "--days=1", "--cycles=2").err()).contains("either --days or --cycles");
    }

    @Test
    void offsetsAloneLowerThePeakAndThePlanGivesThatPeakAgain() {
        Path plan = folder.resolve("plan.csv");
        Path macro = folder.resolve("macro");
        plateau("scenario", "macro", "--side=2", "--cell-mbps=18", "--out", macro);

        JsonNode json = plateau(
                        "trial", macro, "--max-cut-db=0", "--max-offset-db=3", "--cycles=4", "--json", "--out", plan)
                .json();

        assertThat(json.get("peak").asDouble())
                .isLessThan(0.95 * json.at("/uncontrolled/peak").asDouble());
        assertThat(plateau("evaluate", macro, "--plan", plan, "--json")
                        .json()
                        .get("peak")
                        .asDouble())
                .isCloseTo(json.get("peak").asDouble(), withinPercentage(1));
    }

    @Test
    void theSeedAloneDecidesTheNoise() {
        assertThat(noisy(3)).isEqualTo(noisy(3)).isNotEqualTo(noisy(4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bangkok", "mixed", "overloaded"})
    void endsNearTheReferenceOptimum(String name) throws IOException {
        assumeTrue(Files.isDirectory(CASES), "the reference cases are not in " + CASES);
        double optimum = new ObjectMapper()
                .readTree(CASES.resolve(name).resolve("expected.json").toFile())
                .get("peak")
                .asDouble();

        JsonNode json = plateau("trial", CASES.resolve(name), "--json").json();

        assertThat(json.get("optimum").asDouble()).isCloseTo(optimum, withinPercentage(0.01));
        assertThat(json.get("peak").asDouble()).isCloseTo(optimum, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({
        "--cycles, 0",
        "--days, 0",
        "--max-offset-db, 0.5",
        "--max-cut-db, -1",
        "--max-cut-db, NaN",
        "--max-step-db, 0",
        "--target-peak, 0.5",
        "--objective, fastest",
        "--sample-share, 1.5",
        "--neighbours, -1",
        "--load-noise, -0.1"
    })
    void refusesABadFlagByName(String flag, String value) {
        CommandRun run = plateau("trial", folder, "--json", flag + "=" + value);

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(flag);
    }

    private String noisy(int seed) {
        return plateau(
                        "trial",
                        folder,
                        "--cycles=2",
                        "--json",
                        "--rsrp-noise-db=2",
                        "--load-noise=0.01",
                        "--seed",
                        seed)
                .out();
    }

    private static double load(double demandKbps, double sinr) {
        return demandKbps / (18_000 * Math.log1p(sinr) / Math.log(2));
    }
}
