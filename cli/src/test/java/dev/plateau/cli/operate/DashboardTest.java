package dev.plateau.cli.operate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.cli.Browser;
import dev.plateau.controller.config.Mode;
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
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

class DashboardTest {
    private static Browser browser;

    @TempDir
    Path folder;

    private LiveController live;

    @BeforeAll
    static void startBrowser() {
        browser = Browser.start();
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void theConsoleHasNoErrors() {
        browser.open("about:blank");
        live.close();
        assertThat(browser.errors()).isEmpty();
    }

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
        assertThat(live.simulator.powersDbm()).isEqualTo(atPause);

        browser.find("#restore").click();
        browser.find("#confirm").click();
        awaitText("#decision-result", "Restored");
        awaitText("#state", "Paused");
        assertThat(live.simulator.powersDbm()).isEqualTo(live.baselineDbm);
        assertThat(browser.texts("#audit li")).hasSize(4).allMatch(entry -> entry.contains("anonymous@127.0.0.1"));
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
        press(Keys.TAB, Keys.TAB, Keys.ENTER);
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
        assertThat(browser.errors()).as("the sign-in page comes as a refusal").allMatch(error -> error.contains("401"));
    }

    @Test
    void aLostControllerIsNeverShownAsLive() throws IOException {
        open(LiveController.smallNetwork(), Map.of("port", 0));
        awaitText("#connection", "Live");

        live.web.close();

        awaitText("#offline", "What you see is from");
        browser.open("about:blank");
        assertThat(browser.errors()).allMatch(error -> error.contains("Failed to load resource"));
    }

    private void open(Network network, Map<String, ?> http) throws IOException {
        live = new LiveController(folder, network, http);
        live.period();
        browser.open(live.web.address() + "#city");
    }

    private static void awaitText(String selector, String text) {
        browser.await(page -> String.join("\n", browser.texts(selector)).contains(text));
    }

    private static void press(CharSequence... keys) {
        new Actions(browser.driver()).sendKeys(keys).perform();
    }

    private static String focused() {
        return browser.driver().switchTo().activeElement().getText();
    }
}
