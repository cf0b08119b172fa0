package dev.plateau.cli.solve;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.print.PrintOptions;

@Tag("long")
class ReportTest extends ReportFixture {
    private static final String MARKUP = "<script>alert(1)</script>";

    private static final String LONG_NAME = "NORTH-WEST_INDUSTRIAL_ESTATE_ROOFTOP_L1800_C";

    @Test
    void drawsEveryChartAndSortsTheTable() {
        CommandRun run = openReport("macro", "--max-cut-db", 6);
        assertThat(browser.find("#figures").getText())
                .contains(String.format(
                        Locale.ROOT, "→ %.3f", run.json().get("peak").asDouble()));
        for (String chart : List.of("loads", "map", "changes-power", "trade-off", "rsrp", "sinr")) {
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
        assertThat(browser.texts("#calibration td:first-child")).containsExactlyInAnyOrder(MARKUP, other);
        // A pointer goes to the middle of the part that is in view.
        script("document.querySelector('#map canvas').scrollIntoView({block: 'center', behavior: 'instant'})");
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

        browser.find("#cells input[type=search]").sendKeys("c777");
        assertThat(browser.texts("#cells td:first-child")).hasSize(11).startsWith("C777");
    }

    @ParameterizedTest
    @EnumSource(PrintOptions.Orientation.class)
    void printsEveryChangedCellAndColumnAndEachMapLayer(PrintOptions.Orientation orientation) throws Exception {
        plateau("scenario", "macro", "--side", 10, "--samples-per-cell", 20, "--out", folder);
        for (String file : List.of("cells.csv", "samples.csv")) {
            Path path = folder.resolve(file);
            Files.writeString(path, Files.readString(path).replaceAll("\\bC(\\d+)", LONG_NAME + "$1"));
        }
        Path plan = folder.resolve("plan.out");
        openReport(folder, "--max-cut-db", 3, "--out", plan);
        browser.find("#cells input[type=search]").sendKeys("77");

        String paper = browser.print(orientation, folder);
        List<String[]> changed = Files.readAllLines(plan).stream()
                .skip(1)
                .map(line -> line.split(","))
                .filter(row -> Double.parseDouble(row[2]) < 45.99)
                .toList();
        assertThat(changed).hasSizeGreaterThan(200);
        for (String[] row : changed) {
            String loadAfter = String.format(Locale.ROOT, "%.3f", Double.parseDouble(row[4]));
            assertThat(paper).containsPattern(row[0] + " +46( +-?[\\d.]+){3} +" + loadAfter.substring(0, 4));
        }
        assertThat(paper).contains("Load before", "Load after", "Change of power", "Signal quality", "Made on");
        assertThat(browser.texts("#cells td:first-child")).hasSize(3);
    }

    @Test
    void chartsKeepWithinTheirCardsOnPaperAndThePageWithinAPhone() {
        openReport("macro", "--max-cut-db", 6);
        browser.emulate("print", 690);
        assertThat(script("""
                        return [...document.querySelectorAll('section canvas')].filter(canvas => {
                          const [inner, outer] = [canvas, canvas.closest('section')].map(e => e.getBoundingClientRect());
                          return inner.width > 0 && inner.right <= outer.right && inner.bottom <= outer.bottom;
                        }).length""")).isEqualTo(8L);
        browser.emulate("screen", 390);
        browser.await(
                page -> script("return document.documentElement.scrollWidth").equals(390L));
    }

    @Test
    void marksACellOnTheMapWhenItIsSearchedForOrItsRowIsClicked() {
        openReport("macro", "--max-cut-db", 6);
        assertThat(ringCentre()).isNull();
        browser.find("#cells td").click();
        assertThat(tipAt(ringCentre())).startsWith(browser.find("#cells td").getText() + "\n");

        browser.find("#cells input[type=search]").sendKeys("c1");
        assertThat(tipAt(ringCentre())).startsWith("C1\n");
    }

    @Test
    void showsChangedCellsOnlyAndNamesTheCellUnderABar() {
        CommandRun run = openReport("macro", "--objective", "least-change", "--max-cut-db", 6);
        WebElement bars = browser.find("#changes-power .u-over");
        new Actions(browser.driver()).scrollToElement(bars).moveToElement(bars).perform();
        String legend = browser.await(page -> {
            String text =
                    browser.find("#changes-power .u-series:last-child .u-value").getText();
            return text.isEmpty() ? null : text;
        });
        assertThat(browser.texts("#cells tbody tr"))
                .anyMatch(row -> legend.equals(String.format(
                        Locale.ROOT, "%.2f (%s)", Double.valueOf(row.split("\\s+")[3]), row.split("\\s+")[0])));

        browser.find("#changed-only").click();
        assertThat(numbersInColumn(4))
                .hasSize(run.json().get("cells_changed").asInt())
                .hasSizeLessThan(48)
                .allMatch(changeDb -> changeDb < 0);
    }

    @Test
    void judgesTheModelAndListsTheWorstFitsFirst() throws IOException {
        Random random = new Random(1);
        assertThat(statusAfterCalibrating(load -> load)).isEqualTo("good");
        assertThat(browser.find("#calibration-fit").getText()).startsWith("The model fits:");

        assertThat(statusAfterCalibrating(load -> 0.05 + 0.85 * random.nextDouble()))
                .isEqualTo("bad");
        assertThat(browser.find("#warnings li").getText()).contains("fits badly", "same cells and hours");
        assertThat(browser.texts("#calibration td:nth-child(2)")).isSortedAccordingTo(Comparator.reverseOrder());

        assertThat(statusAfterCalibrating(load -> load / 100)).isEqualTo("bad");
        assertThat(browser.find("#warnings li").getText()).contains("fits badly", "times lower", "units");

        assertThat(statusAfterCalibrating(load -> load > 0.12 ? 1 : Double.NaN)).isNotEqualTo("good");
        assertThat(browser.find("#calibration-fit").getText())
                .contains("have a usable load")
                .doesNotContain("0.0000");
    }

    @Test
    void aWeeksReportHasAHeatMapOffsetsAndItsTermsAndShowsAWhatIfAsOne() throws IOException {
        new CaseFixture(folder).week(2);
        CommandRun run = openReport(
                folder,
                "--objective",
                "throughput",
                "--max-offset-db",
                3,
                "--max-cut-db",
                1,
                "--demand-scale",
                0.9,
                "--no-analysis");
        assertThat(browser.find("h1").getText()).endsWith("(what-if)");
        assertThat(browser.find("#basis").getText())
                .contains(
                        "48 periods from Mon 2026-01-05 00:00",
                        "multiplied by 0.9",
                        "Offsets stay within 3 dB",
                        "(assumed)");
        assertThat(browser.texts("#map-layers button")).contains("Offset");
        assertThat(browser.find("#order output").getDomProperty("textContent"))
                .endsWith("of "
                        + run.json().get("changes").findValues("parameter").size());

        JsonNode busiest = run.json()
                .get("worst_periods")
                .valueStream()
                .max(Comparator.comparingDouble(cell -> cell.get("load_before").asDouble()))
                .orElseThrow();
        Object topRow = script("""
                const [canvas, tips] = [document.querySelector('#heat canvas'), new Set()];
                for (let x = 0; x < canvas.clientWidth; x++) {
                  canvas.onpointermove({ offsetX: x, offsetY: 22 * canvas.clientWidth / 620 });
                  tips.add(byId('heat-tip').textContent);
                }
                return [...tips].filter(Boolean)""");
        assertThat(((List<?>) topRow).stream().map(String::valueOf))
                .hasSize(48)
                .allMatch(tip -> tip.startsWith(busiest.get("cell").asText() + ","))
                .anyMatch(
                        tip -> tip.contains(busiest.get("time_before").asText().substring(11, 16)
                                + String.format(
                                        Locale.ROOT,
                                        ": load %.2f",
                                        busiest.get("load_before").asDouble())));
        assertThat(colouredPixels("heat")).isGreaterThan(10_000);
        assertThat(browser.print(PrintOptions.Orientation.PORTRAIT, folder))
                .contains("Load by cell and period", "Change of offset", "What to enter");
    }

    @Test
    void listsAndMapsEveryCauseOfAnInfeasibleNetwork() {
        CommandRun run = openReport("stadium", "--demand-scale", 20);
        List<String> causes = run.json()
                .at("/infeasibility/cells")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
        assertThat(causes).hasSizeGreaterThan(20);
        assertThat(browser.find("header").getText()).contains("INFEASIBLE", "It must fall by more than");
        assertThat(browser.find("#causes output").getText()).endsWith("of " + causes.size());
        assertThat(browser.find("#causes td").getText()).isEqualTo(causes.get(0));
        assertThat(colouredPixels("map")).isGreaterThan(20L * causes.size());
    }

    @Test
    void saysWhichCellsThePlanItselfOverloads() throws IOException {
        Files.writeString(
                folder.resolve("cells.csv"), "cell,prbs,prb_bandwidth_khz,power_dbm\nA,100,180,46\nB,100,180,46\n");
        Files.writeString(
                folder.resolve("samples.csv"),
                "serving_cell,serving_rsrp_dbm,demand_kbps,n1_cell,n1_rsrp_dbm\nA,-120,60000,B,-122\nB,-100,30000,A,-120\n");
        openReport(folder);
        assertThat(browser.texts("#overloaded tbody tr"))
                .satisfiesExactly(
                        row -> assertThat(row).startsWith("A").contains("Over already"),
                        row -> assertThat(row).startsWith("B").contains("Pushed over by the plan"));
        assertThat(browser.find("#warnings").getText()).contains("The plan itself pushes", "B goes from");
        assertThat(browser.find("#map").getText()).contains("No cell has a position");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lat,lon|48.1|11.5|0.000027|0.005|Not shown: 2 cells with no position, or at latitude and longitude 0 (Nowhere, Null)",
                "y_m,x_m|5300000|690000|3|500|Far outside this view: 1 cell (Null)"
            })
    void mapsSectorsThreeMetresApartAndNotesCellsThatItCannotPlace(
            String columns, double north, double east, double threeMetres, double siteGap, String note)
            throws IOException {
        StringBuilder cells = new StringBuilder("cell,prbs,prb_bandwidth_khz,power_dbm," + columns);
        StringBuilder samples = new StringBuilder("sample,cell,gain_db,demand_kbps\n");
        List<String> names = new ArrayList<>();
        for (int cell = 0; cell < 12; cell++) {
            names.add("S" + cell);
            cells.append("\nS" + cell + ",100,180,46," + (north + cell / 6 * siteGap + cell % 3 * threeMetres) + ","
                    + (east + cell / 3 % 2 * siteGap));
            samples.append(cell + ",S" + cell + ",-100,1000\n");
        }
        Files.writeString(folder.resolve("cells.csv"), cells + "\nNull,100,180,46,0,0\nNowhere,100,180,46,,\n");
        Files.writeString(folder.resolve("samples.csv"), samples);
        openReport(folder);
        assertThat(browser.find("#map-note").getText()).contains(note, "Nowhere");
        Map<?, ?> pixels = (Map<?, ?>) script("""
                const [canvas, tip, pixels] = [document.querySelector('#map canvas'), byId('map-tip'), {}];
                for (let x = 0; x < canvas.clientWidth; x += 3) for (let y = 0; y < canvas.clientHeight; y += 3) {
                  canvas.onpointermove({ buttons: 0, offsetX: x, offsetY: y });
                  if (!tip.hidden) pixels[tip.textContent.split('\\n')[0]] = (pixels[tip.textContent.split('\\n')[0]] ?? 0) + 9;
                }
                return pixels""");
        assertThat(names).allSatisfy(name -> assertThat((Long) pixels.get(name)).isGreaterThan(300));
    }

    /** Gives each cell of a calm network a measured load made from its true one, and returns the badge's tone. */
    private String statusAfterCalibrating(DoubleUnaryOperator measure) throws IOException {
        plateau("scenario", "macro", "--cell-mbps", 6, "--out", folder);
        StringBuilder cells = new StringBuilder("cell,prbs,prb_bandwidth_khz,power_dbm,load\n");
        for (JsonNode cell : plateau("evaluate", folder, "--json").json().get("loads")) {
            double load = measure.applyAsDouble(cell.get("load").asDouble());
            cells.append(cell.get("cell").asText() + ",100,180,46," + (Double.isNaN(load) ? "" : load) + "\n");
        }
        Files.writeString(folder.resolve("cells.csv"), cells);
        openReport(folder, "--change-price", 0.001, "--no-analysis");
        return browser.find("#status").getDomAttribute("class");
    }
}
