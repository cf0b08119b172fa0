package dev.plateau.cli.solve;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.cli.Browser;
import dev.plateau.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.interactions.Actions;

class ReportTest {
    private static final String MARKUP = "<script>alert(1)</script>";

    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeEach
    void startBrowser() {
        browser = browser != null ? browser : Browser.start();
    }

    @AfterEach
    void thePageRaisedNoErrorAndFetchedNothing() {
        if (browser != null) {
            assertThat(browser.errors()).isEmpty();
            assertThat(script("return performance.getEntriesByType('resource').length"))
                    .isEqualTo(0L);
        }
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void drawsEveryChartAndSortsTheTable() {
        CommandRun run = openReport("macro", "--max-cut-db", 6);
        assertThat(browser.find("#figures").getText())
                .contains(String.format(
                        Locale.ROOT, "→ %.3f", run.json().get("peak").asDouble()));
        for (String chart : List.of("loads", "map", "changes", "trade-off", "rsrp", "sinr")) {
            browser.await(page -> colouredPixels(chart) > 50);
        }
        assertThat(numbersInColumn(5)).hasSize(48).isSortedAccordingTo(Comparator.reverseOrder());

        browser.find("#cells th:nth-child(4) button").click();
        browser.find("#cells th:nth-child(4) button").click();
        assertThat(numbersInColumn(4)).isSorted().startsWith(-6.0);

        String loadsBefore = mapPicture();
        browser.find("#map-layers button:nth-child(2)").click();
        assertThat(mapPicture()).isNotEqualTo(loadsBefore);
    }

    @Test
    void showsNamesAsTextEverywhere() throws IOException {
        String other = "<!--<script> /*DATA*/ <img src=x onerror=alert(2)>";
        Files.writeString(
                folder.resolve("cells.csv"),
                "cell,prbs,prb_bandwidth_khz,power_dbm,load,lat,lon\n" + MARKUP + ",100,180,46,0.7,13.7,100.5\n" + other
                        + ",100,180,46,0.3,,\n");
        Files.writeString(
                folder.resolve("samples.csv"),
                "serving_cell,serving_rsrp_dbm,demand_kbps,n1_cell,n1_rsrp_dbm\n" + MARKUP + ",-88,35000," + other
                        + ",-92\n" + other + ",-80,30000," + MARKUP + ",-95\n");
        openReport(folder);
        assertThat(browser.texts("#cells td:first-child")).containsExactly(MARKUP, other);
        assertThat(browser.texts("#calibration td:first-child")).containsExactly(MARKUP, other);
        new Actions(browser.driver())
                .moveToElement(browser.find("#map canvas"), 3, 3)
                .perform();
        assertThat(browser.find("#map-tip").getText()).startsWith(MARKUP);
        assertThat(script("return document.scripts.length + document.images.length"))
                .isEqualTo(2L);
    }

    @Test
    void pagesAndSearchesTenThousandCells() throws IOException {
        StringBuilder cells = new StringBuilder("cell,prbs,prb_bandwidth_khz,power_dbm,x_m,y_m\n");
        StringBuilder samples = new StringBuilder("sample,cell,gain_db,demand_kbps\n");
        for (int cell = 0; cell < 10_000; cell++) {
            cells.append("C" + cell + ",100,180,46," + cell % 100 + "," + cell / 100 + "\n");
            samples.append(cell + ",C" + cell + ",-100," + (1000 + cell) + "\n");
        }
        Files.writeString(folder.resolve("cells.csv"), cells);
        Files.writeString(folder.resolve("samples.csv"), samples);
        openReport(folder);
        assertThat((Long) script("return document.querySelectorAll('*').length"))
                .isLessThan(2000);
        assertThat(browser.find("#cells td").getText()).isEqualTo("C9999");

        browser.find("#cells .tools button:last-child").click();
        assertThat(browser.find("#cells output").getText()).isEqualTo("51–100 of 10,000");

        browser.find("#cells input").sendKeys("c777");
        assertThat(browser.texts("#cells td:first-child")).hasSize(11).startsWith("C777");
    }

    @Test
    void explainsAnInfeasibleNetworkWithoutCharts() {
        openReport("macro", "--demand-scale", 50);
        assertThat(browser.find("header").getText()).contains("INFEASIBLE", "It must fall by more than");
        assertThat(browser.texts("section")).allMatch(String::isEmpty);
    }

    private CommandRun openReport(Object... args) {
        Path report = folder.resolve("report.html");
        CommandRun run = plateau(Stream.concat(Stream.of("solve", "--json", "--report", report), Stream.of(args))
                .toArray());
        assertThat(report).as(run.err()).exists();
        browser.open(report);
        return run;
    }

    private List<Double> numbersInColumn(int column) {
        Object texts = script(
                "return [...document.querySelectorAll('#cells td:nth-child(" + column + ")')].map(td => td.innerText)");
        return ((List<?>) texts)
                .stream().map(text -> Double.valueOf((String) text)).toList();
    }

    /** Axes and labels are grey; only data is coloured. */
    private long colouredPixels(String section) {
        return (Long) script("""
                const canvas = document.querySelector('#%s canvas');
                const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
                return pixels.filter((red, at) => at %% 4 == 0 && pixels[at + 3] > 200 && Math.abs(red - pixels[at + 2]) > 60).length;
                """.formatted(section));
    }

    private String mapPicture() {
        return (String) script("return document.querySelector('#map canvas').toDataURL()");
    }

    private Object script(String body) {
        return browser.driver().executeScript(body);
    }
}
