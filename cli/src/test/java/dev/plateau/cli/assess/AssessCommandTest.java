package dev.plateau.cli.assess;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.cli.Browser;
import dev.plateau.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.print.PrintOptions;

/** Twelve cells on a line, for two weeks. A cell's load is its traffic over its capacity, and users share what is left. */
class AssessCommandTest {
    private static final LocalDateTime MONDAY = LocalDateTime.parse("2026-03-02T00:00");
    private static final int WEEK = 168;

    @TempDir
    Path folder;

    private double growth = 1;
    private double capacityGain = 1;
    private double commonSpeedGain = 1;
    private double busiestLoad = 0.7;
    private double gapShare;
    private int changedCells = 12;
    private double shareHandedFromC0ToC1;
    private double ceiling = 1;
    private int stuckCell = -1;

    @Test
    void claimsAnEffectInFewOfTheWeeksThatHaveNone() throws IOException {
        int claims = 0;
        for (int seed = 0; seed < 40; seed++) {
            writeWeeks(seed);
            claims += assess().at("/effects/throughput/shown").asBoolean() ? 1 : 0;
        }
        assertThat(claims).isLessThanOrEqualTo(5);
    }

    @Test
    void findsAGainThroughGrowthAndGaps() throws IOException {
        growth = 1.1;
        capacityGain = 1.15;
        gapShare = 0.1;
        double truth = writeWeeks(1);
        JsonNode result = assess();
        assertHolds(result.at("/effects/throughput"), truth);
        assertHolds(result.at("/effects/peak"), 1 / 1.15 - 1);
        assertThat(result.at("/effects/energy/shown").asBoolean()).isTrue();
        assertThat(result.get("traffic_change").asDouble()).isCloseTo(0.1, within(0.03));
    }

    @Test
    void moreTrafficAloneIsNoHarm() throws IOException {
        growth = 1.15;
        writeWeeks(2);
        assertThat(assess().get("verdict").asText()).isEqualTo("No effect can be shown.");
    }

    @Test
    void takesOffWhatMovedDistantCellsToo() throws IOException {
        changedCells = 2;
        capacityGain = 1.2;
        commonSpeedGain = 1.3;
        double truth = writeWeeks(3);
        JsonNode result = assess("--cells", "C0,C1");
        assertHolds(result.at("/effects/throughput"), truth);
        assertThat(result.get("neighbours").asInt()).isEqualTo(2);
        assertThat(result.get("controls").asInt()).isEqualTo(8);
        assertThat(result.at("/effects_with_neighbours/throughput/estimate").asDouble())
                .isBetween(0.01, truth);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.45, 0.6})
    void trafficThatIsHandedOverIsNoSpeed(double capacityLeft) throws IOException {
        changedCells = 1;
        busiestLoad = 0.2;
        shareHandedFromC0ToC1 = 0.5;
        capacityGain = capacityLeft;
        double truth = writeWeeks(6);
        assertThat(truth).isNegative();
        assertHolds(assess("--cells", "C0").at("/effects/throughput"), truth);
    }

    @Test
    void aCellThatGainsAtItsNeighboursCostIsWorseAndBothAreNamed() throws IOException {
        changedCells = 1;
        busiestLoad = 0.5;
        shareHandedFromC0ToC1 = 0.7;
        writeWeeks(7);
        Path report = folder.resolve("effect.html");
        JsonNode result = assess("--cells", "C0", "--report", report);
        assertThat(result.at("/effects/throughput/low").asDouble()).isPositive();
        assertThat(result.get("verdict").asText()).startsWith("Worse: user throughput");
        assertThat(result.get("neighbour_names")).hasToString("[\"C1\",\"C2\"]");
        assertThat(report)
                .content()
                .contains("\"badge\":\"WORSE\"", "\"Changed\":[\"C0\"]", "C1, C2", "2026-03-09 to C0");
        assertThat(plateau("assess", folder, "--change-at", "2026-03-09", "--cells", "C0")
                        .out())
                .contains("1 changed cell and 2 neighbours together", "Changed:\n  C0\n", "C1  C2");
    }

    @Test
    void whereNeighboursCannotBeToldNoCellServesAsAControl() throws IOException {
        changedCells = 1;
        busiestLoad = 0.5;
        shareHandedFromC0ToC1 = 0.7;
        double truth = writeWeeks(7);
        Files.delete(folder.resolve("cells.csv"));
        JsonNode result = assess("--cells", "C0");
        assertHolds(result.at("/effects/throughput"), truth);
        assertThat(result.get("verdict").asText()).startsWith("Worse: user throughput");
    }

    @Test
    void findsTheCeilingAndLeavesOutAStuckLoad() throws IOException {
        busiestLoad = 1.2;
        capacityGain = 1.8;
        ceiling = 0.96;
        stuckCell = 11;
        writeWeeks(8);
        JsonNode result = assess();
        assertThat(result.at("/effects/peak/bound").asText()).isEqualTo("at-most");
        assertThat(result.get("warnings").toString()).contains("load counter of C11.");
        assertThat(assess("--full-load", 1).at("/effects/peak/bound").asText()).isEqualTo("exact");
    }

    @Test
    void aPeakAtTheCeilingIsABoundAndTheReportIsOnePage() throws IOException {
        busiestLoad = 1.05;
        capacityGain = 1.6;
        writeWeeks(4);
        Path report = folder.resolve("effect.html");
        JsonNode effects = assess("--report", report).get("effects");
        assertThat(effects.at("/peak/bound").asText()).isEqualTo("at-most");
        assertThat(1 / 1.6 - 1)
                .isBetween(
                        effects.at("/peak/low").asDouble(),
                        effects.at("/peak/high").asDouble());
        assertThat(effects.at("/congested/high").asDouble()).isLessThan(-0.5);
        try (Browser browser = Browser.start()) {
            browser.open(report);
            String paper = browser.print(PrintOptions.Orientation.PORTRAIT, folder);
            assertThat(paper).contains("BETTER", "95% interval", "no control cells");
            assertThat(browser.find("#figures").getText()).contains("% or lower", "at their ceiling");
            assertThat(paper.strip()).as("page breaks").doesNotContain("\f");
            assertThat(browser.errors()).isEmpty();
        }
    }

    @Test
    void oneDayShowsNothingAndBadArgumentsAreNamed() throws IOException {
        capacityGain = 2;
        writeWeeks(5);
        assertThat(plateau("assess", folder, "--change-at", "2026-03-15").out())
                .contains("No effect can be shown", "two days on each side");
        CommandRun late = plateau("assess", folder, "--change-at", "2027-01-01");
        assertThat(late.exitCode()).isEqualTo(2);
        assertThat(late.err()).contains("both sides", "2026-03-15T23:00Z");
        assertThat(plateau("assess", folder, "--change-at", "2026-03-09", "--cells", "c1")
                        .err())
                .contains("no cell matches \"c1\"; did you mean \"C1\"?");
    }

    private static void assertHolds(JsonNode effect, double truth) {
        assertThat(truth)
                .isBetween(effect.get("low").asDouble(), effect.get("high").asDouble());
        assertThat(effect.get("shown").asBoolean()).as(effect.toString()).isTrue();
    }

    private JsonNode assess(Object... more) {
        return plateau(Stream.concat(
                                Stream.of("assess", folder, "--change-at", "2026-03-09", "--json"), Stream.of(more))
                        .toArray())
                .json();
    }

    /** Returns the true effect on the changed cells' throughput in the second week. */
    private double writeWeeks(int seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder cells = new StringBuilder("cell,prbs,prb_bandwidth_khz,power_dbm,x_m,y_m\n");
        for (int cell = 0; cell < 12; cell++) {
            cells.append("C" + cell + ",100,180,46," + 500 * cell + ",0\n");
        }
        StringBuilder rows = new StringBuilder("time,cell,traffic_kbps,load,throughput_kbps,energy_kwh\n");
        double[] flows = new double[2];
        double[] carried = new double[2];
        double dayFactor = 1;
        for (int hour = 0; hour < 2 * WEEK; hour++) {
            boolean after = hour >= WEEK;
            dayFactor = hour % 24 == 0 ? Math.exp(0.03 * random.nextGaussian()) : dayFactor;
            double shape = (0.2 + 0.8 * Math.exp(-Math.pow((hour % 24 - 14) / 4.0, 2))) * (hour / 24 % 7 < 5 ? 1 : 0.6);
            double handed = 0;
            for (int cell = 0; cell < 12; cell++) {
                double own = busiestLoad
                        * (1 - 0.02 * cell)
                        * shape
                        * dayFactor
                        * (after ? growth : 1)
                        * Math.exp(0.03 * random.nextGaussian());
                handed = cell == 0 && after ? shareHandedFromC0ToC1 * own : handed;
                double demand = own + (cell == 0 ? -handed : cell == 1 ? handed : 0);
                boolean changed = after && cell < changedCells;
                double load = Math.min(1, demand / (changed ? capacityGain : 1));
                flows[0] += changed ? activeFlows(own) : 0;
                carried[0] += changed ? own : 0;
                carried[1] += changed ? demand : 0;
                flows[1] += changed ? activeFlows(load) : 0;
                double speedKbps = 50_000 * demand / activeFlows(load) * (after ? commonSpeedGain : 1);
                if (random.nextDouble() >= gapShare) {
                    rows.append(MONDAY.plusHours(hour) + ",C" + cell + "," + 50_000 * demand + ","
                            + (cell == stuckCell ? 1 : Math.min(ceiling, load)) + "," + speedKbps + ","
                            + (0.3 + 0.4 * load) + "\n");
                }
            }
        }
        Files.writeString(folder.resolve("cells.csv"), cells);
        Files.writeString(folder.resolve("periods.csv"), rows);
        return carried[1] / flows[1] / (carried[0] / flows[0]) - 1;
    }

    private static double activeFlows(double load) {
        return load / (1 - Math.min(load, 0.95));
    }
}
