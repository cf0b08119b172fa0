package dev.plateau.cli.solve;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.print.PrintOptions;

/** The parts of a report agree with each other and with the plan, on screen and on paper. */
@Tag("long")
class ReportAgreesTest extends ReportFixture {
    @Test
    void theExampleCitysAdviceTitleAndOrderAgreeWithItsPlan() {
        Path city = Path.of(System.getProperty("plateau.root"), "examples", "city");
        plateau("import", city, "--cells", city.resolve("sites.xlsx"), "--out", folder.resolve("case"));
        JsonNode result = openReport(folder.resolve("case")).json();

        Map<String, JsonNode> planned = byCell(result.get("worst_periods"));
        assertThat(result.get("advice"))
                .isNotEmpty()
                .allSatisfy(advice -> assertThat(advice.get("load_after").asDouble())
                        .isLessThanOrEqualTo(planned.get(advice.get("cell").asText())
                                .get("load")
                                .asDouble()));
        assertThat(browser.texts("#advice tbody tr"))
                .hasSameSizeAs(result.get("advice"))
                .allSatisfy(row -> assertThat(row.contains("this plan"))
                        .isEqualTo(planned.get(row.split("\\s")[0]).get("load").asDouble() <= 0.8));
        assertThat(browser.find("h1").getText()).isEqualTo("19 sites: CTY001 to CTY019, 2026-12-14 to 2026-12-20");
        assertThat(browser.find("#order tbody tr").getText())
                .startsWith(result.at("/changes/0/rows/0/cell").asText())
                .contains(result.at("/changes/0/rows/0/parameter").asText(), "%");
        assertThat(browser.texts("#calibration dt"))
                .isEqualTo(browser.texts("#calibration th").subList(1, 8));
        assertThat(browser.texts("#calibration dd")).allMatch(meaning -> meaning.length() > 40);
        sectorsAndCarriersAreShown(result, planned);
    }

    private void sectorsAndCarriersAreShown(JsonNode result, Map<String, JsonNode> planned) {
        String busiest = result.at("/advice/0/cell").asText();
        assertThat(browser.texts("#sectors th")).endsWith("6300 (806 MHz)", "1300 (1815 MHz)", "3050 (2650 MHz)");
        assertThat(browser.find("#sectors output").getText()).endsWith("of 57");
        assertThat(browser.find("#sectors tbody tr").getText())
                .startsWith(busiest.replaceAll("_L.._", " "))
                .contains(String.format(
                        Locale.ROOT,
                        "%.2f → %.2f",
                        result.at("/peak_before").asDouble(),
                        planned.get(busiest).get("load").asDouble()));
        assertThat(browser.texts("#added-carriers tbody tr")).hasSize(6);
        assertThat(browser.texts("#ground figcaption"))
                .containsExactly("RSRP before", "RSRP after", "SINR before", "SINR after");
        for (String map : List.of("map", "ground")) {
            String picture = "return document.querySelector('#" + map + " canvas').toDataURL()";
            Object all = script(picture);
            browser.find("#" + map + " option:last-child").click();
            assertThat(script(picture)).isNotEqualTo(all);
            assertThat(colouredPixels(map)).isGreaterThan(500);
            browser.find("#" + map + " option").click();
            assertThat(script(picture)).isEqualTo(all);
        }
        browser.emulate("screen", 390);
        assertThat((Long) script("return document.documentElement.scrollWidth")).isLessThanOrEqualTo(390);
    }

    @Test
    void aSiteWithSixtyTimesItsTrafficIsNamedAndMappedAndItsHoursAreMarked() throws IOException {
        new CaseFixture(folder).week(1);
        Path periods = folder.resolve("periods.csv");
        Files.writeString(
                periods,
                Pattern.compile("(T0[34]:00:00Z,C1[234],)(.*)")
                        .matcher(Files.readString(periods))
                        .replaceAll(row -> row.group(1) + 60 * 30_000));
        openReport(folder, "--max-cut-db", 1, "--no-analysis");

        assertThat(browser.find("#warnings").getText()).contains("C12", "C13", "C14");
        assertThat(browser.texts("#unserved td:first-child")).containsExactlyInAnyOrder("C12", "C13", "C14");
        assertThat(browser.texts("#unserved td:last-child")).containsOnly("Mon 5 Jan 03:00, Mon 5 Jan 04:00");
        assertThat(browser.find("#map-note").getText()).contains("no finite load in some periods: C12, C13, C14");
        assertThat(browser.find("#map-sheets li").getDomProperty("textContent")).isIn("C12", "C13", "C14");
        browser.find("#unserved td").click();
        assertThat(tipAt(ringCentre())).contains("No finite load in 2 periods");
        // The night's hours are otherwise the palest, and only they are the darkest red in both pictures.
        for (String picture : List.of("peaks", "heat")) {
            List<?> span = (List<?>) script("""
                    const canvas = document.querySelector('#%s canvas');
                    const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height / 8).data;
                    const xs = [...pixels.keys()].filter(at => at %% 4 == 0 && pixels.slice(at, at + 3).join() == '190,20,50');
                    return [least, greatest].map(end => Math.round(100 * end(xs.map(at => at / 4 %% canvas.width)) / canvas.width))
                    """.formatted(picture));
            assertThat((Long) span.get(0)).as(picture).isBetween(12L, 25L);
            assertThat((Long) span.get(1)).as(picture).isGreaterThan((Long) span.get(0) + 4);
        }
    }

    @Test
    void listsTheCellsThatThePlanMakesCongested() {
        new CaseFixture(folder).week(1);
        JsonNode result =
                openReport(folder, "--demand-scale", 1.3, "--no-analysis").json();

        List<String> newly = result.get("worst_periods")
                .valueStream()
                .filter(cell -> cell.get("load_before").asDouble() <= 0.8
                        && cell.get("load").asDouble() > 0.8)
                .map(cell -> cell.get("cell").asText())
                .toList();
        assertThat(browser.texts("#congested td:first-child")).isNotEmpty().containsExactlyInAnyOrderElementsOf(newly);
        assertThat(browser.find("#figures").getText()).contains("the plan makes " + newly.size() + " cell");
    }

    @Test
    void aZoomedChartIsPrintedWholeAndStaysZoomed() throws IOException {
        new CaseFixture(folder).week(2);
        openReport(folder, "--max-cut-db", 1, "--no-analysis");
        String picture = "document.querySelector('#peaks canvas').toDataURL()";
        script("window.printed = []; addEventListener('beforeprint', () => printed.push(" + picture + "))");
        browser.print(PrintOptions.Orientation.PORTRAIT, folder);
        Object whole = script("return " + picture);
        new Actions(browser.driver())
                .dragAndDropBy(browser.find("#peaks .u-over"), 80, 0)
                .perform();
        browser.await(page -> !whole.equals(script("return " + picture)));
        Object zoomed = script("return " + picture);

        browser.print(PrintOptions.Orientation.PORTRAIT, folder);

        assertThat(script("return printed.length == 2 && printed[0] == printed[1]"))
                .isEqualTo(true);
        browser.await(page -> zoomed.equals(script("return " + picture)));
    }

    @Test
    void theEdgeFigureIsTheOneThatItsLimitHolds() throws IOException {
        new CaseFixture(folder)
                .write("cells", CaseFixture.CELLS + "~A,100,180,46~B,100,180,46~")
                .write("samples", CaseFixture.SAMPLES + "~A,-70,30000,B,-70~B,-70,1000,A,-70~B,-70,9000,A,-110~");
        openReport(folder, "--min-sinr-db", 2, "--max-edge-loss-db", 0.05, "--no-analysis");

        // Three quarters of the traffic and a fortieth more are at 0 dB, which is 2 dB short.
        Matcher edge = Pattern.compile("Edge shortfall, dB\n1.550 → ([\\d.]+)\nmay rise by 0.05;.*: 77.5% → ")
                .matcher(browser.find("#figures").getText());
        assertThat(edge.find()).as(browser.find("#figures").getText()).isTrue();
        assertThat(Double.valueOf(edge.group(1))).isLessThanOrEqualTo(1.6);
    }

    @Test
    void showsEachLeverInItsOwnUnitWhateverItIsCalled() throws IOException {
        new CaseFixture(folder).week(1);
        JsonNode result = openReport(folder, "--objective", "throughput", "--levers", "offset", "--no-analysis")
                .json();
        assertThat(browser.find("#figures").getText())
                .containsPattern("offset in " + result.get("cells_changed") + ", by up to [123] dB")
                .doesNotContain("0 dB in all", "power in");

        Path report = folder.resolve("report.html");
        Files.writeString(
                report,
                Files.readString(report)
                        .replace("\"id\":\"offset\",\"unit\":\"dB\"", "\"id\":\"tilt\",\"unit\":\"deg\""));
        browser.open(report);
        assertThat(browser.find("#figures").getText()).containsPattern("tilt in \\d+, by up to [123] deg");
        assertThat(browser.texts("#map-layers button")).containsExactly("Before", "After", "Tilt");
        assertThat(browser.texts("#cells th")).contains("Tilt change, deg");
        browser.await(page -> colouredPixels("changes-tilt") > 50);
    }

    @Test
    void marksCellsThatAreOffAndFindsAnUnchangedCellAndBothWorstPeriods() {
        new CaseFixture(folder).week(1);
        JsonNode result = openReport(folder, "--off", "C4", "--max-cut-db", 3, "--no-analysis")
                .json();
        assertThat(browser.find("#map-note").getText()).contains("off air: C4");
        JsonNode moved = result.get("worst_periods")
                .valueStream()
                .filter(cell -> !cell.get("time").equals(cell.get("time_before")))
                .findFirst()
                .orElseGet(() -> result.at("/worst_periods/0"));
        assertThat(browser.texts("#cells th")).endsWith("Worst period before", "Worst period after");
        assertThat(browser.texts("#cells tbody tr"))
                .anyMatch(row -> row.matches("(?s)" + moved.get("cell").asText() + "\\s.*"
                        + moved.get("time_before").asText().substring(11, 16) + ".*"
                        + moved.get("time").asText().substring(11, 16)));

        browser.find("#cells input[type=search]").sendKeys("C4");
        Object offCell = ringCentre();
        assertThat(tipAt(offCell)).startsWith("C4\nOff air");
        browser.find("#changed-only").click();
        browser.driver().executeScript("document.querySelector('#map canvas').onclick(arguments[0])", offCell);
        assertThat(browser.find("#cells tbody tr").getText()).startsWith("C4").contains("Off air");
        assertThat(browser.find("#changed-only").isSelected()).isFalse();
    }

    @Test
    void paperNamesTheCellsOfItsMapsAndItsHeatMapsCanBeRead() throws IOException {
        new CaseFixture(folder).week(1);
        JsonNode busiest = openReport(folder, "--max-cut-db", 1, "--no-analysis")
                .json()
                .get("worst_periods")
                .valueStream()
                .max((one, other) -> Double.compare(
                        one.get("load_before").asDouble(),
                        other.get("load_before").asDouble()))
                .orElseThrow();

        assertThat(browser.print(PrintOptions.Orientation.PORTRAIT, folder))
                .containsPattern("(?s)Load before.* 1\\. " + busiest.get("cell").asText() + "\\s");
        browser.emulate("print", 690);
        Number points = (Number) script("""
                const canvas = document.querySelector('#heat canvas');
                const scale = HEAT.sharpness * Math.min(canvas.clientWidth / canvas.width, canvas.clientHeight / canvas.height);
                return 0.75 * parseFloat(HEAT.font) * scale""");
        assertThat(points.doubleValue()).isGreaterThanOrEqualTo(7);
    }

    @Test
    void withNoPlanItShowsOnlyTheNetworkAsItIs() throws IOException {
        new CaseFixture(folder)
                .write("cells", CaseFixture.CELLS + ",load~A,100,180,46,0.1~B,100,180,46,0.1~")
                .write("samples", CaseFixture.SAMPLES + "~A,-80,9000,B,-95~B,-80,9000,A,-95~");
        assertThat(openReport(folder).json().get("status").asText()).isEqualTo("NO_GAIN");

        assertThat(browser.find("main").getText())
                .contains("Predicted peak load\n0.100")
                .doesNotContain("→", "After", " after", "Cells changed");
    }

    private static Map<String, JsonNode> byCell(JsonNode cells) {
        return cells.valueStream()
                .collect(Collectors.toMap(cell -> cell.get("cell").asText(), cell -> cell));
    }
}
