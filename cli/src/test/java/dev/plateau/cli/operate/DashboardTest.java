package dev.plateau.cli.operate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.operate.Page;
import dev.plateau.controller.web.Tokens;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.print.PrintOptions;

/** The everyday paths through the dashboard. */
class DashboardTest extends DashboardFixture {

    @Test
    void anOperatorApprovesPausesAndRestores() throws IOException {
        open(LiveController.smallNetwork(), Map.of("port", 0));
        double peakBefore = live.simulator.truth().peak();
        awaitText("#state", "Awaiting approval");
        browser.find("#review").click();
        awaitText("#changes-title", "Proposal 1");
        assertThat(browser.texts("#changes tbody tr")).isNotEmpty().noneMatch(row -> row.contains("–"));
        press(Keys.ESCAPE);
        assertThat(live.simulator.powersDbm()).isEqualTo(live.baselineDbm);

        browser.find("#approve").click();
        browser.find("#confirm").click();
        awaitText("#decision-result", "Moved");
        LiveController.await(() -> live.city().status().openWrites() == 0);
        assertThat(live.simulator.truth().peak()).isLessThan(peakBefore);

        browser.find("#modes [value=auto]").click();
        browser.find("#confirm").click();
        awaitText("#modes [aria-pressed=true]", "Auto");
        browser.find("#pause").click();
        awaitText("#state", "Paused");
        double[] atPause = live.simulator.powersDbm();
        live.period();
        awaitText("#decision-result", "Planned");
        assertThat(text("#rulings")).contains("Verified").doesNotContain("Verified Limit");
        assertThat(live.simulator.powersDbm()).isEqualTo(atPause);

        browser.find("#restore").click();
        browser.find("#confirm").click();
        awaitText("#banners", "Restored: read-back showed every cell");
        awaitText("#state", "Paused");
        assertThat(live.simulator.powersDbm()).isEqualTo(live.baselineDbm);
        assertThat(browser.texts("#audit li")).hasSize(4).allMatch(entry -> entry.contains("owner"));
        assertThat(
                        browser.driver()
                                .executeScript(
                                        "return performance.getEntriesByType('resource').every(e => e.name.startsWith(origin))"))
                .isEqualTo(true);
    }

    @Test
    void theKeyboardAloneExcludesACellWhoseNameLooksLikeMarkup() throws IOException {
        String name = "<img src=x>/50% &";
        Network network = LiveController.smallNetwork();
        List<Cell> cells = new ArrayList<>(network.cells());
        cells.set(
                0,
                Cell.builder(name, 100, 180, cells.get(0).powerDbm())
                        .carrier(cells.get(0).carrier())
                        .build());
        open(network.withCells(cells), Map.of("port", 0));
        awaitText("#map-note", "1 cell without a position");

        press("r", Keys.ENTER, Keys.ENTER, "/", "<img");
        for (int tabs = 0; !focused().equals(name); tabs++) {
            assertThat(tabs).isLessThan(20);
            press(Keys.TAB);
        }
        press(Keys.ENTER);
        awaitText("#cell-name", name);
        press(Keys.TAB, "<b>works</b>", Keys.ENTER);
        awaitText("#cell-holds", "<b>works</b>");
        assertThat(live.city().cell(name).holds()).hasSize(1);
        browser.find("#cell-holds button").sendKeys(Keys.ENTER);
        press(Keys.TAB, Keys.ENTER);
        LiveController.await(() -> live.city().cell(name).holds().isEmpty());

        assertThat(browser.driver().executeScript("return document.images.length"))
                .isEqualTo(0L);
        assertThat(live.controller.operations().audit("city", Page.NEWEST, 9).items())
                .as("Enter on a question's first button cancels")
                .extracting(entry -> entry.action())
                .containsExactly("release", "exclude");
    }

    @Test
    void aViewerSignsInAndCannotActButAnOperatorCan() throws IOException {
        String viewer = Tokens.generate();
        String operator = Tokens.generate();
        open(
                LiveController.smallNetwork(),
                Map.of(
                        "port",
                        0,
                        "tokens",
                        Map.of(
                                "wall", Map.of("sha256", Tokens.digest(viewer)),
                                "noc", Map.of("role", "operator", "sha256", Tokens.digest(operator)))));

        browser.find("#token").sendKeys(viewer, Keys.ENTER);
        awaitText("#state", "Awaiting approval");
        assertThat(browser.texts(".toolbar button:enabled, #approve:enabled, #reject:enabled"))
                .isEmpty();

        browser.find("#sign-out").click();
        browser.find("#token").sendKeys(operator, Keys.ENTER);
        awaitText("#state", "Awaiting approval");
        browser.find("#reject").click();
        awaitText("#audit", "noc reject");
        assertThat(live.city().proposal(1).status()).isEqualTo(Proposal.Status.REJECTED);

        browser.find("#domains [href='#coast']").click();
        awaitText("#name", "coast");
        browser.find("#modes [value=approve]").click();
        LiveController.await(
                () -> live.controller.operations().view("coast").status().mode() == Mode.APPROVE);
    }

    @Test
    void aLinkToADomainSurvivesSigningInAndTheSessionAddressIsAPage() throws IOException {
        String token = Tokens.generate();
        start(
                LiveController.smallNetwork(),
                Map.of("port", 0, "tokens", Map.of("wall", Map.of("sha256", Tokens.digest(token)))));
        browser.open(live.web.address() + "session");
        browser.find("#token");

        browser.open(live.web.address() + "#coast");
        browser.find("#token").sendKeys("a-wrong-token-of-good-length", Keys.ENTER);
        awaitText(".failure", "not one of this controller's");
        browser.find("#token").sendKeys(token, Keys.ENTER);

        awaitText("#name", "coast");
        browser.open(live.web.address() + "session");
        awaitText("#name", "city");
    }

    @Test
    void enterInTheSearchOpensTheCellAndTheFocusComesBackAfterDialogs() throws IOException {
        start();
        open();
        String cell = live.deepestCut();

        press("/", cell, Keys.ENTER);
        awaitText("#cell-name", cell);
        press(Keys.ESCAPE);
        click("#cells tbody button");
        awaitText("#cell-name", cell);
        live.act().exclude(cell, "works");
        awaitText("#cell-holds", "works");
        awaitText("#cells tbody", "Excluded");
        press(Keys.ESCAPE);
        browser.await(page -> focused().equals(cell));

        live.period();
        awaitText("#state", "Awaiting approval");
        click("#approve");
        click("#confirm");
        awaitText("#decision-result", "Moved");
        browser.await(page -> !page.switchTo().activeElement().getTagName().equals("body"));
    }

    @Test
    void onePeriodHasAnAxisAroundItsOwnTime() throws IOException {
        start();
        open();

        double end = live.simulator.now().getEpochSecond();
        browser.await(page -> script("return page.history.chart.plot.scales.x.min") != null);
        assertThat(((Number) script("return page.history.chart.plot.scales.x.min")).doubleValue())
                .isBetween(end - 3600, end);
        assertThat(((Number) script("return page.history.chart.plot.scales.x.max")).doubleValue())
                .isBetween(end, end + 3600);
    }

    @Test
    void aReviewNamesTheCellThatIsHelpedAndSaysWhenItsProposalIsReplaced() throws IOException {
        start();
        open();
        String busiest = live.busiest();
        assertThat(text("#figures")).contains(text("#proposal-peak").replaceFirst(".*→ ", "") + "\nunder proposal 1");

        click("#review");
        awaitText("#changes-help", "helps is " + busiest + ":");
        assertThat(browser.texts("#changes tbody td:first-child")).contains(busiest);
        script("document.querySelector('#changes input').value = 'no such cell'");
        live.act().reject(1);
        awaitText("#changes-news", "Proposal 1 is no longer open");
        live.period();

        awaitText("#changes-news", "Proposal 1 has been replaced. This is proposal 2");
        assertThat(text("#changes-title")).startsWith("Proposal 2");
        assertThat(browser.texts("#changes tbody tr")).isNotEmpty();
    }

    @Test
    void aFreezeAndAnEnvelopeAreScheduledAndEnded() throws IOException {
        start();
        open();
        String tomorrow = "document.querySelector('[name=until]').value = '2025-01-08T12:00'";

        click("#approve-range");
        browser.find("#entry[open] [name=reason]").sendKeys("trial week");
        script(tomorrow);
        click("#entry .primary");
        awaitText("#calendar", "power −2 to +0 from baseline");
        live.period();
        awaitText("#decision-result", "Moved");

        click("#schedule");
        browser.find("#entry[open] [name=reason]").sendKeys("<b>new year</b>");
        script(tomorrow);
        photograph("calendar");
        click("#entry .primary");
        awaitText("#state", "Frozen");
        assertThat(text("#banners")).contains("<b>new year</b>");

        click("#calendar li:last-child button");
        click("#confirm");
        LiveController.await(() -> live.city().calendar().size() == 1);
    }

    @Test
    void theGainAgainstBaselineIsAFigureThatTheSimulatorBearsOut() throws IOException {
        start();
        double startingPeak = live.simulator.truth().peak();
        live.act().setMode(Mode.AUTO);
        for (int period = 0; period < 4; period++) {
            live.period();
            LiveController.await(() -> live.city().status().openWrites() == 0);
        }
        live.act().pause();
        live.period();
        open();

        Matcher tile = Pattern.compile("GAIN\n(\\d+)%\nagainst a predicted ([\\d.]+) at baseline")
                .matcher(text("#figures"));
        assertThat(tile.find()).as(text("#figures")).isTrue();
        assertThat(Double.parseDouble(tile.group(1)))
                .isPositive()
                .isCloseTo(100 * (1 - live.simulator.truth().peak() / startingPeak), within(1.5));
        assertThat(Double.parseDouble(tile.group(2))).isCloseTo(startingPeak, within(0.005));
    }

    @Test
    void onPaperItKeepsItsFiguresAndEveryColumnAndLosesItsControls() throws IOException {
        start();
        open();

        String printed = browser.print(
                PrintOptions.Orientation.PORTRAIT,
                Path.of(System.getProperty("plateau.screenshots", folder.toString())));

        assertThat(printed)
                .contains("Awaiting approval", text("#proposal-peak").substring(0, 5), "baseline", "Status")
                .as("it says that there are more cells, and cuts no reason short")
                .contains(text("#cells output"))
                .containsPattern("(?s)Why.*max_step_db")
                .doesNotContain("Restore baseline");
        assertThat(printed)
                .as("a chart's legend stays in its card")
                .containsPattern("(?s)Plan, not written.*\\n.*SORTED LOADS");
    }

    @Test
    void offsetsShowInAProposalOnTheCellsAndInEachRelation() throws IOException {
        start();
        open();
        assertThat(text("#cells thead, #map-layers")).doesNotContain("Offset");
        Proposal proposal = live.proposeOffsetsAlone();
        Change shift = proposal.changes().stream()
                .filter(change -> change.lever().equals("offset"))
                .findFirst()
                .orElseThrow();
        awaitText("#proposal-title", "PROPOSAL " + proposal.cycle());

        click("#review");
        awaitText("#changes thead", "Offset, dB");
        script("page.proposal.changes.find('%s')".formatted(shift.cell()));
        awaitText("#changes tbody tr:first-child", "0 → %d".formatted((int) shift.to()));
        click("#changes .heading button");
        live.act().approve(proposal.cycle());
        awaitText("#figures", " in offset");
        click("#map-layers button:last-child");
        photograph("offsets");
        browser.find("#cells input").sendKeys(shift.cell(), Keys.ENTER);

        awaitText("#cell-figures", "OFFSET\n%d dB".formatted((int) shift.to()));
        assertThat(live.simulator.offsetsDb(live.index(shift.cell())))
                .isNotEmpty()
                .allSatisfy((neighbour, offsetDb) -> assertThat(text("#cell-relations"))
                        .contains("Offset towards %s: %+d dB, baseline 0 dB"
                                .formatted(
                                        live.simulator.network().cell(neighbour).name(), offsetDb)));
    }

    @Test
    void everythingFitsOnAPhone() throws IOException {
        start();
        live.proposeWithin(Map.of("max_offset_db", 3));
        String cell = live.deepestCut();
        live.simulator.setPower(live.index(cell), 40);
        live.period();
        open();
        photograph("desktop");
        browser.emulate("", 390);

        assertFits("main");
        photograph("phone");
        for (String opener : List.of("#review", "#schedule", "#restore", "#banners button")) {
            click(opener);
            browser.find("dialog[open]");
            assertFits("dialog[open]");
            assertThat(
                            script(
                                    "return [...document.querySelectorAll('dialog[open] .scroll')].every(table => table.scrollWidth <= table.clientWidth)"))
                    .as("no column is cut off")
                    .isEqualTo(true);
            photograph("phone-" + opener.replaceAll("\\W", ""));
            press(Keys.ESCAPE);
        }
    }

    /** Tables scroll sideways by themselves. Nothing else may reach past the screen's edge, or past its dialog's. */
    private static void assertFits(String selector) {
        String overhang = """
                const frame = document.querySelector('%s');
                const edge = Math.min(390, frame.getBoundingClientRect().right);
                return [document.body, frame, ...frame.querySelectorAll('button, input, select, section, dd, h2, .u-legend')]
                    .filter(part => !part.closest('.scroll') && part.checkVisibility())
                    .filter(part => part.getBoundingClientRect().right > (part === document.body ? 390 : edge) + 0.5
                        || (!part.matches('input') && part.scrollWidth > part.clientWidth + 1))
                    .map(part => part.tagName + '#' + part.id + ' ' + part.textContent.slice(0, 20)).join('; ')""".formatted(selector);
        try {
            browser.await(page -> script(overhang).equals(""));
        } catch (org.openqa.selenium.TimeoutException e) {
            throw new AssertionError("too wide: " + script(overhang), e);
        }
    }
}
