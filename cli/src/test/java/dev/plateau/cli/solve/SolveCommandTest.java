package dev.plateau.cli.solve;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
    @TempDir
    Path folder;

    @Test
    void givesTheLoadOfALoneCellAsShannonDoes() throws IOException {
        writeCase(
                "cell,prbs,prb_bandwidth_khz,power_dbm\nA,100,180,46\n",
                "sample,cell,rsrp_dbm,demand_kbps\n1,A,-110,20000\n");
        double snrDb = -110 + 10 * Math.log10(12) - (-174 + 10 * Math.log10(180_000) + 5);
        double load = 20_000 / (18_000 * Math.log(1 + Math.pow(10, snrDb / 10)) / Math.log(2));

        assertThat(number(plateau("evaluate", folder, "--noise-figure-db", 5, "--json"), "/peak"))
                .isCloseTo(load, within(1e-6));
        CommandRun doubled = solve(folder, "--noise-figure-db", 5, "--demand-scale", 2);
        assertThat(number(doubled, "/peak")).isCloseTo(2 * load, within(1e-6));
        assertThat(number(doubled, "/headroom/present")).isCloseTo(0.5 / load, within(1e-3));
        assertThat(number(doubled, "/coverage/rsrp_dbm/p50")).isCloseTo(-110, within(0.02));
    }

    @Test
    void evaluatingAPlanGivesThePeakThatSolvingPromised() throws IOException {
        Path plan = folder.resolve("plan.csv");
        CommandRun solved = solve("macro", "--max-cut-db", 3, "--out", plan);
        CommandRun evaluated = plateau("evaluate", "macro", "--plan", plan, "--json");
        assertThat(number(solved, "/peak")).isLessThan(0.95 * number(solved, "/peak_before"));
        assertThat(number(evaluated, "/peak")).isCloseTo(number(solved, "/peak"), within(1e-5));
        assertThat(column(plan, 2))
                .allMatch(powerDbm -> powerDbm >= 43 && powerDbm <= 46)
                .contains(43.0);
        assertThat(plateau("evaluate", "macro", "--plan", plan).out()).contains("Peak load", "->", "Busiest cells");
    }

    @Test
    void aWrittenScenarioSolvesAsItDoesInMemory() {
        assertThat(plateau("scenario", "macro", "--out", folder).exitCode()).isZero();
        assertThat(number(solve(folder), "/peak")).isCloseTo(number(solve("macro"), "/peak"), within(1e-4));
    }

    @Test
    void scenariosTakeTheirParameters() {
        plateau("scenario", "stadium", "--users", 300, "--seed", 7, "--step-db", 1, "--max-cut-db", 2, "--out", folder);
        assertThat(number(solve(folder), "/samples")).isEqualTo(300);
        assertThat(number(solve(folder), "/total_change_db") % 1).isZero();
    }

    @Test
    void writesTheSamePlanOnAnyNumberOfThreads() {
        solve("macro", "--threads", 1, "--out", folder.resolve("one.csv"));
        solve("macro", "--threads", 3, "--repeat", 2, "--out", folder.resolve("three.csv"));
        assertThat(folder.resolve("three.csv")).hasSameBinaryContentAs(folder.resolve("one.csv"));
    }

    @Test
    void summarisesForAPersonAndWarnsOfDeepCuts() {
        CommandRun run = plateau("solve", "macro", "--demand-scale", 0.5);
        assertThat(run.out())
                .contains("OPTIMAL", "Peak load", "Radiated power", "Busiest cells", "Deepest cuts", "Headroom");
        assertThat(run.err()).contains("warning: ", "cut by more than");
    }

    @Test
    void stillWritesThePlanWhenTheTargetIsOutOfReach() {
        Path plan = folder.resolve("plan.csv");
        CommandRun run =
                solve("macro", "--demand-scale=0.5", "--objective=least-change", "--target-peak=0.01", "--out", plan);
        assertStatus(run, "TARGET_UNREACHABLE", 3);
        assertThat(plan).exists();
    }

    @Test
    void ranksOverloadedCellsByUnservedDemand() throws IOException {
        writeCase(
                "cell,prbs,prb_bandwidth_khz,power_dbm\nSmall,10,180,46\nLarge,100,180,46\nCalm,100,180,46\n",
                "sample,cell,rsrp_dbm,demand_kbps\n1,Small,-120,20000\n2,Large,-120,90000\n3,Calm,-90,100\n");
        CommandRun run = solve(folder);
        assertStatus(run, "OVERLOADED", 3);
        JsonNode overloaded = run.json().get("overloaded");
        assertThat(overloaded.findValuesAsText("cell")).containsExactly("Large", "Small");
        assertThat(number(run, "/overloaded/0/load")).isLessThan(number(run, "/overloaded/1/load"));
    }

    @Test
    void saysHowFarInfeasibleDemandMustFall() {
        CommandRun run = solve("macro", "--demand-scale", 20);
        assertStatus(run, "INFEASIBLE", 3);
        assertThat(run.json().at("/infeasibility/cells")).isNotEmpty();
        double limit = 20 * number(run, "/infeasibility/max_demand_scale");
        assertThat(plateau("evaluate", "macro", "--demand-scale", 0.99 * limit).exitCode())
                .isZero();
        assertThat(plateau("evaluate", "macro", "--demand-scale", 1.01 * limit).exitCode())
                .isEqualTo(3);
    }

    @Test
    void reportsItsBracketWhenTimeRunsOut() {
        CommandRun run = solve("macro", "--time-limit", 0);
        assertStatus(run, "NOT_CONVERGED", 4);
        assertThat(number(solve("macro"), "/peak")).isBetween(number(run, "/lower_bound"), number(run, "/peak"));
    }

    @Test
    void keepsCoveredSamplesAboveTheMinimumRsrp() throws IOException {
        writeTwoCells("", "", "");
        Path plan = folder.resolve("plan.csv");
        solve(folder, "--min-rsrp-dbm", -82, "--out", plan);
        assertThat(column(plan, 2).get(1)).isBetween(44.0, 44.001);
    }

    @Test
    void picksAmongTheAllowedPowers() throws IOException {
        writeTwoCells(",allowed_powers_dbm", ",46", ",41.23 44.23 46");
        Path plan = folder.resolve("plan.csv");
        solve(folder, "--out", plan);
        assertThat(column(plan, 2)).containsExactly(46.0, 41.23);
    }

    @Test
    void startsFromTheMeasuredLoadsUnlessToldNotTo() throws IOException {
        writeTwoCells(",load_pct", ",90", ",45");
        CommandRun run = solve(folder);
        assertThat(number(run, "/peak_before")).isCloseTo(0.9, within(1e-3));
        assertThat(run.json().at("/calibration/cells").findValuesAsText("basis"))
                .containsExactly("fitted", "fitted");
        assertThat(plateau("solve", folder).out()).contains("Calibration", "Worst fits");
        assertThat(number(solve(folder, "--no-calibration"), "/peak_before")).isLessThan(0.8);
    }

    @Test
    void aPlanForMovingBordersHoldsAfterItsHandovers() {
        Path plan = folder.resolve("plan.csv");
        CommandRun solved = solve("macro", "--borders", "follow", "--hysteresis-db", 2, "--no-analysis", "--out", plan);
        CommandRun evaluated =
                plateau("evaluate", "macro", "--borders=follow", "--hysteresis-db=2", "--plan", plan, "--json");
        assertThat(number(evaluated, "/coverage/handover_share")).isPositive();
        assertThat(number(evaluated, "/peak"))
                .isCloseTo(number(solved, "/peak"), within(1e-4))
                .isLessThan(number(solved, "/peak_before"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "solve|Missing required parameter",
                "solve stadum|did you mean \"stadium\"?",
                "solve macro --objective best|\"best\" is not peak or least-change",
                "solve macro --max-cut 3|--max-cut-db",
                "solve macro --max-cut-db -3|0 dB or more",
                "solve macro --target-peak NaN|must be above 0",
                "solve macro --threads 0|threads must be",
                "solve macro --repeat 0|--repeat must be",
                "solve macro --hysteresis-db 2|needs --borders follow",
                "solve macro --out no/such/plan.csv|its folder does not exist",
                "evaluate macro --plan no-plan.csv|no-plan.csv: no such file",
                "scenario|name a scenario",
                "scenario macro --side 0 --out unused|side"
            })
    void refusesBadUsageWithoutAStackTrace(String line, String message) {
        CommandRun run = plateau((Object[]) line.split(" "));
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("plateau: ").contains(message).doesNotContain("\tat ");
    }

    @Test
    void neverWritesOverTheCase() throws IOException {
        writeTwoCells("", "", "");
        assertThat(solve(folder, "--out", folder.resolve("cells.csv")).exitCode())
                .isEqualTo(2);
        assertThat(folder.resolve("cells.csv")).content().startsWith("cell,prbs");
    }

    private static CommandRun solve(Object... args) {
        return plateau(
                Stream.concat(Stream.of("solve", "--json"), Stream.of(args)).toArray());
    }

    private static void assertStatus(CommandRun run, String status, int exitCode) {
        assertThat(run.json().get("status").asText()).isEqualTo(status);
        assertThat(run.exitCode()).isEqualTo(exitCode);
    }

    private static double number(CommandRun run, String pointer) {
        JsonNode value = run.json().at(pointer);
        assertThat(value.isNumber()).as(pointer + " in " + run).isTrue();
        return value.asDouble();
    }

    private static List<Double> column(Path plan, int column) throws IOException {
        return Files.readAllLines(plan).stream()
                .skip(1)
                .map(row -> Double.valueOf(row.split(",")[column]))
                .toList();
    }

    /** A busy cell, and a calm one that it hears well and that can afford a deep cut. */
    private void writeTwoCells(String column, String busy, String calm) throws IOException {
        writeCase(
                "cell,prbs,prb_bandwidth_khz,power_dbm" + column + "\nBusy,100,180,46" + busy + "\nCalm,100,180,46"
                        + calm + "\n",
                "serving_cell,serving_rsrp_dbm,demand_kbps,n1_cell,n1_rsrp_dbm\nBusy,-90,40000,Calm,-92\nCalm,-80,30000,Busy,-99\n");
    }

    private void writeCase(String cells, String samples) throws IOException {
        Files.writeString(folder.resolve("cells.csv"), cells);
        Files.writeString(folder.resolve("samples.csv"), samples);
    }
}
