package dev.plateau.cli.solve;

import static dev.plateau.cli.solve.CaseFixture.CELLS;
import static dev.plateau.cli.solve.CaseFixture.SAMPLES;
import static dev.plateau.cli.solve.CaseFixture.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.cli.CommandRun;
import dev.plateau.plugin.CellCost;
import dev.plateau.plugin.Plugin;
import dev.plateau.plugin.PluginOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Periods, throughput, limits, what-ifs and warnings, through the command line. */
class WeekCommandTest {
    private CaseFixture town;

    /** Listed only in the jar that a test writes. */
    public static final class OneCell implements Plugin {
        @Override
        public String name() {
            return "one-cell";
        }

        @Override
        public CellCost create(PluginOptions options) {
            double index = options.number("index", 0);
            return cells -> (cell, period, load) -> index < 0 ? Double.NaN : cell == index ? load : 0;
        }
    }

    @BeforeEach
    void emptyFolder(@TempDir Path folder) {
        town = new CaseFixture(folder);
    }

    @Test
    void givesALoneCellsWeekAsTheFormulasDo() throws IOException {
        town.write("cells", CELLS + "~A,100,180,46~")
                .write("samples", SAMPLES + "~A,-70,1,,~")
                .write(
                        "periods",
                        "time,cell,traffic_kbps~2026-01-05T08:00+01:00,A,36000~2026-01-05T09:00+01:00,A,64800~");
        JsonNode week = town.evaluate("--link-efficiency", 0.75, "--top-bits-per-hz", 4);
        assertThat(number(week, "/periods")).isEqualTo(2);
        assertThat(number(week, "/peak")).isCloseTo(0.9, within(1e-5));
        assertThat(number(week, "/congested")).isOne();
        assertThat(number(week, "/throughput_kbps")).isCloseTo(100_800 / (1 + 9.0), withinPercentage(0.01));
        assertThat(week.at("/worst_periods/0/time").asText()).isEqualTo("2026-01-05T09:00:00+01:00");

        assertThat(number(town.evaluate("--top-bits-per-hz", 4, "--period", "2026-01-05 08:00"), "/peak"))
                .isCloseTo(0.5, within(1e-5));
        town.write("next", "time,cell,traffic_kbps~2026-01-12,A,7200~");
        assertThat(number(
                        town.evaluate(
                                "--top-bits-per-hz",
                                4,
                                "--periods",
                                town.folder().resolve("next.csv")),
                        "/peak"))
                .isCloseTo(0.1, within(1e-5));
    }

    @Test
    void aThroughputPlanClosesItsBoundStatesARangeAndEvaluatesTheSame() throws IOException {
        JsonNode solved = town.week(5).solve("--objective", "throughput");
        double gain = number(solved, "/throughput_kbps") / number(solved, "/throughput_before_kbps");
        double meanCutDb = -town.planColumn("change_db").stream()
                .mapToDouble(db -> db)
                .average()
                .orElseThrow();
        assertThat(gain).isGreaterThan(1);
        assertThat(number(solved, "/cost"))
                .isCloseTo(1 / gain + 0.01 * meanCutDb, within(1e-4))
                .isCloseTo(number(solved, "/cost_bound"), within(2e-4));
        assertThat(town.planColumn("change_db")).allMatch(db -> db >= -6.000001);
        assertThat(number(solved, "/gain_range/peak/low"))
                .isLessThan(number(solved, "/gain_range/peak/high"))
                .isNegative();

        JsonNode evaluated = town.evaluate("--plan", town.plan());
        for (String key : List.of("/peak", "/congested", "/throughput_kbps", "/energy_ratio", "/edge_share")) {
            assertThat(number(evaluated, key)).as(key).isCloseTo(number(solved, key), withinPercentage(0.05));
        }
        assertThat(number(
                        town.solve("--objective", "throughput", "--change-price", 10, "--no-analysis"),
                        "/cells_changed"))
                .isZero();
    }

    @Test
    void namesTheBusyPeriodsThatAPlanMakesWorse() throws IOException {
        town.pair("", "", "")
                .write(
                        "periods",
                        "time,cell,traffic_kbps~2026-01-05 12:00,Busy,205000~2026-01-05 12:00,Calm,5000~"
                                + "2026-01-05 21:00,Busy,100000~2026-01-05 21:00,Calm,45000~")
                .write("cut", "cell,power_dbm~Calm,40~");
        Path cut = town.folder().resolve("cut.csv");
        assertThat(town.evaluate("--plan", cut).get("busy_periods_worse").findValuesAsText("time"))
                .containsExactly("2026-01-05T21:00:00Z");
        assertThat(town.run("evaluate", "--plan", cut).out())
                .contains("WARNING: The plan makes 1 busy period worse: the peak at Mon 2026-01-05 21:00");
    }

    @Test
    void keepsHardLimitsAndSaysWhichBinds() throws IOException {
        JsonNode few = town.week(1).solve("--objective", "throughput", "--max-cells", 3, "--no-analysis");
        assertThat(number(few, "/cells_changed")).isBetween(1.0, 3.0);
        assertThat(few.get("binding_limits")).isNotEmpty();

        Files.delete(town.folder().resolve("periods.csv"));
        town.pair(",protected", ",", ",yes").solve();
        assertThat(town.planColumn("power_dbm").get(1)).isEqualTo(46);
        assertThat(town.planColumn("load").get(1))
                .isLessThan(town.planColumn("load_before").get(1) + 1e-4);

        town.pair(",carrier,max_power_dbm,radio,radio_max_dbm", ",1,49,R,49.1", ",2,49,R,49.1");
        JsonNode shared = town.solve();
        assertThat(town.planColumn("power_dbm").stream()
                        .mapToDouble(dbm -> Math.pow(10, dbm / 10))
                        .sum())
                .isLessThan(Math.pow(10, 4.9101));
        assertThat(shared.get("binding_limits").toString()).contains("radio");
    }

    @Test
    void warnsOfHarmToTheEdgeUnlessABudgetGuardsIt() throws IOException {
        town.pair("", "", "").write("samples", SAMPLES + "~Busy,-90,52000,Calm,-91.5~Calm,-80,6000,Busy,-81~");
        JsonNode free = town.solve("--knob", "lte-p-a");
        assertThat(number(free, "/edge_share")).isCloseTo(6 / 58.0, within(1e-3));
        assertThat(free.get("warnings").toString()).contains("under -3 dB at full load rises from 0.0% to 10.3%");

        JsonNode guarded = town.solve("--knob", "lte-p-a", "--min-sinr-db", -3);
        assertThat(town.planColumn("power_dbm")).containsExactly(46.0, 43.0);
        assertThat(guarded.get("warnings").toString()).doesNotContain("at full load rises");
    }

    @Test
    void warnsAtTheTopOfAnUncalibratedModelAndCallsItsPlanABound() throws IOException {
        town.pair("", "", "")
                .write(
                        "samples",
                        SAMPLES
                                + "~Busy,-90,5000,Calm,-91.5~Busy,-80,200000,,~Calm,-90,12000,Busy,-90.5~Calm,-70,50000,,~");
        assertThat(town.run("solve", "--max-cut-db", 2)
                        .out()
                        .lines()
                        .limit(3)
                        .toList()
                        .toString())
                .contains("WARNING: The model is not calibrated", "this is a bound, and not a plan to put on air");

        assertThat(town.pair(",load", ",0.9", ",0.5").solve().get("warnings").toString())
                .doesNotContain("not calibrated");
    }

    @Test
    void anEventIsNotCalibratedAwayAndACellOffAirHandsOverItsUsers() throws IOException {
        town.pair(",load", ",0.5", ",0.3");
        JsonNode event = town.evaluate("--event", "Bu*=1.5");
        assertThat(number(event, "/loads/0/load")).isGreaterThan(0.75);
        assertThat(event.at("/warnings/0").asText()).contains("what-if", "Bu* is multiplied by 1.5");

        JsonNode outage = town.evaluate("--off", "Calm");
        assertThat(number(outage, "/loads/1/load")).isZero();
        assertThat(outage.at("/what_if/0").asText()).isEqualTo("Calm is off air");
    }

    @Test
    void aDeadLoadCounterIsNotFitted() throws IOException {
        JsonNode result = town.pair(",load", ",0", ",0.3").solve();
        assertThat(result.at("/calibration/cells/0/basis").asText()).isEqualTo("no-load");
        assertThat(number(result, "/peak_before")).isGreaterThan(0.3);
        assertThat(result.at("/notes/0").asText()).contains("dead counter", "Busy");
    }

    @Test
    void aPredictedCaseIsMarkedInEveryOutput() throws IOException {
        town.week(1);
        Path samples = town.folder().resolve("samples.csv");
        Files.writeString(
                samples, Files.readString(samples).replace("\n", ",1\n").replaceFirst(",1\n", ",predicted\n"));
        Path order = town.folder().resolve("order");
        CommandRun blind =
                town.run("solve", "--knob", "nr-ssb-power", "--max-cut-db", 3, "--no-analysis", "--work-order", order);
        assertThat(blind.out()).contains("NO_GAIN", "moving borders by power without offsets");
        assertThat(order).doesNotExist();

        assertThat(town.run("solve", "--no-analysis", "--work-order", order).out())
                .contains("WARNING: This case is predicted");
        assertThat(CaseFixture.rows(order.resolve("changes.csv")))
                .allMatch(row -> row.get("parameter").equals("p-a"));
        for (String file : List.of("changes.csv", "backout.csv", "plan.csv")) {
            assertThat(CaseFixture.rows(order.resolve(file)))
                    .isNotEmpty()
                    .allMatch(row -> "1".equals(row.get("predicted")));
        }
        assertThat(order.resolve("report.html")).content().contains("(predicted)");
        assertThat(town.evaluate().get("predicted").asBoolean()).isTrue();
    }

    @Test
    void aHeuristicPlanIsNeverCalledTheBestPossible() {
        String summary = town.week(1)
                .run("solve", "--borders", "follow", "--target-peak", 0.05, "--demand-scale", 0.5, "--no-analysis")
                .out();
        assertThat(summary).contains("No plan was found that reaches").doesNotContain("best possible", "Lower bound");
        assertThat(town.run("solve", "--borders", "follow", "--time-limit", 0).exitCode())
                .isEqualTo(4);
    }

    @Test
    void takesAnObjectiveFromAPlugin() throws IOException {
        Path plugins = Files.createDirectory(town.pair("", "", "").folder().resolve("plugins"));
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(plugins.resolve("one.jar")))) {
            jar.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
            jar.write(OneCell.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        JsonNode result = town.solve(
                "--objective", "one-cell", "--plugins", plugins, "--objective-option", "index=1", "--max-cut-db", 1);
        assertThat(result.get("objective").asText()).isEqualTo("one-cell");
        assertThat(town.planColumn("power_dbm")).containsExactly(45.0, 46.0);

        CommandRun broken =
                town.run("solve", "--objective", "one-cell", "--plugins", plugins, "--objective-option", "index=-1");
        assertThat(broken.exitCode()).isEqualTo(2);
        assertThat(broken.err()).contains("one-cell").doesNotContain("\tat ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--objective througput|did you mean \"throughput\"?",
                "--change-price 0.1|needs --objective throughput",
                "--max-edge-loss-db 1|needs --min-sinr-db",
                "--event Busy|needs a factor",
                "--event busy=2|no cell matches \"busy\"; did you mean \"Busy\"?",
                "--off Arena*|no cell matches",
                "--knob pa|is not nr-max-tx-power or",
                "--work-order unused --knob off|needs a knob",
                "--levers power,ofset|did you mean \"offset\"?",
                "--levers power --max-offset-db 3|needs offset among",
                "--max-cut-db none|is not a number, or off",
                "--period 2026-01-05|no periods.csv",
                "--max-offset-db -1|offset",
                "--max-offset-db 0.5|whole decibels",
                "--full-load 96|96",
                "--link-efficiency 0|efficiency"
            })
    void refusesFlagsThatMakeNoSense(String flags, String message) throws IOException {
        CommandRun run = town.pair("", "", "").run("solve", (Object[]) flags.split(" "));
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).startsWith("plateau: ").contains(message);
    }
}
