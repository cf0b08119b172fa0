package dev.plateau.cli.operate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Hold;
import dev.plateau.ran.v1.CellState;
import dev.plateau.sim.CellFault;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** What the dashboard says when something is wrong, or when an operator slips. */
class DashboardFaultsTest extends DashboardFixture {

    @Test
    void aRestoreNamesTheCellsThatAreNotBackAndWhy() throws IOException {
        start();
        List<Change> changes = live.city().status().proposal().changes();
        String deaf = changes.get(0).cell();
        String foreign = changes.get(1).cell();
        live.approve();
        LiveController.await(() -> live.city().status().openWrites() == 0);
        live.simulator.inject(live.index(deaf), CellFault.IGNORES_WRITES);
        live.simulator.setPower(live.index(foreign), 39);
        open();

        click("#restore");
        click("#confirm");

        awaitText("#banners", deaf + " (its write fails: read-back did not show it");
        assertThat(text("#banners"))
                .contains(foreign + " (someone else set its power")
                .doesNotContain("Restored");
        assertThat(text("#state")).isEqualTo("Not restored");
        awaitText("#figures", "OFF BASELINE\n2\n1 in power, 1 set by someone else");
        photograph("not-restored");

        live.simulator.clear(live.index(deaf), CellFault.IGNORES_WRITES);
        click("#restore");
        click("#question input");
        click("#confirm");
        awaitText("#banners", "Restored: read-back showed every cell");
        assertThat(live.simulator.powersDbm()).isEqualTo(live.baselineDbm);

        live.simulator.setPower(live.index(foreign), 39);
        live.period();
        awaitText("#banners", "Left alone: " + foreign);
        assertThat(text("#banners")).doesNotContain("Restored");
    }

    @Test
    void withTheAdapterDownNothingIsLiveOrRestoredAndPausingARestoreWarns() throws IOException {
        start();
        live.approve();
        open();
        live.adapter.close();

        awaitText("#banners", "no connection can be made");
        // The adapter's health is stored just after the obstacle, and a refresh can come between them.
        awaitText("#state", "Adapter down");
        assertThat(text("#state")).isEqualTo("Adapter down");
        assertThat(text("#connection")).matches("Not live: data .* old");
        assertThat(text("body")).doesNotContain("UNAVAILABLE", "finishConnect", "Connection refused");

        click("#restore");
        click("#confirm");
        awaitText("#banners", "(adapter ran does not answer)");
        assertThat(text("body")).doesNotContain("Restored");

        click("#pause");
        awaitText("#question", "Pausing stops it");
        assertThat(live.city().status().restoring()).isTrue();
        click("#confirm");
        awaitText("#banners", "stopped the restore");
    }

    @Test
    void aDoubleClickOnPauseLeavesItPausedAndTheReasonShows() throws IOException {
        start();
        open();

        WebElement pause = browser.find("#pause");
        pause.click();
        awaitText("#state", "Paused");
        new Actions(browser.driver()).click().perform();
        click("#banners button");
        press("storm", Keys.ENTER);

        awaitText("#banners", ": storm.");
        assertThat(live.city().status().paused()).isTrue();
    }

    @Test
    void approvingAProposalWhoseCellWasExcludedIsRefused() throws IOException {
        start();
        open();
        String cell = live.deepestCut();
        click("#approve");

        live.act().exclude(cell, "works");
        click("#confirm");

        awaitText("#toast", "proposal 1 is stale: colleague excluded " + cell);
        assertThat(errors()).allMatch(error -> error.contains("409"));
    }

    @Test
    void anApprovalThatLapsesIsNews() throws IOException {
        start();
        open();
        click("#approve");

        live.simulator.setPower(live.index(live.deepestCut()), 39);
        click("#confirm");

        awaitText("#banners", "lapsed and was not written");
    }

    @ParameterizedTest
    @CsvSource({"IGNORES_WRITES, read-back did not show", "COLLAPSES_ON_CHANGE, of its traffic"})
    void aBannerLeadsToAQuarantinedCellAndItsHarm(CellFault fault, String harm) throws IOException {
        start();
        String cell = live.deepestCut();
        live.simulator.inject(live.index(cell), fault);
        live.approve();
        LiveController.await(() -> live.city().status().openWrites() == 0);
        live.period();
        live.act().setMode(Mode.AUTO);
        open();

        awaitText("#banners", "Quarantined: " + cell);
        assertThat(text("#banners")).contains(harm, "Check the cell's alarms", "Release lets");
        assertThat(text("#state")).isEqualTo("Cell quarantined");
        click("#banners button");
        awaitText("#cell-name", cell);
    }

    @Test
    void releasingAsksFirstAndEndsOneHold() throws IOException {
        start();
        String cell = live.deepestCut();
        live.simulator.setPower(live.index(cell), 39);
        live.period();
        live.act().exclude(cell, "works");
        open();
        click("#banners button");
        awaitText("#cell-holds", "works");
        int yielded = browser.texts("#cell-holds li").get(0).contains("Yielded") ? 1 : 2;

        click("#cell-holds li:nth-child(" + yielded + ") button");

        awaitText("#question", "39 dBm, replaces its baseline of 46 dBm");
        assertThat(live.city().cell(cell).holds()).hasSize(2);
        click("#confirm");
        LiveController.await(() -> live.city().cell(cell).holds().size() < 2);
        assertThat(live.city().cell(cell).holds()).extracting(Hold::kind).containsExactly(Hold.Kind.EXCLUDED);
    }

    @Test
    void aCellOffAirIsShownAsSuchAndHasNoLoad() throws IOException {
        start();
        String cell = live.deepestCut();
        live.simulator.setState(live.index(cell), CellState.CELL_STATE_FAILED);
        live.period();
        open();

        awaitText("#banners", "Off air: " + cell + ".");
        awaitText("#rulings", "they cover for " + cell + ", which is off air");
        press("/", cell);

        assertThat(browser.texts("#cells tbody tr:first-child td"))
                .startsWith(cell, "–")
                .endsWith("Off air");
    }

    @Test
    void coverForAnOutageIsNotCalledARestore() throws IOException {
        start();
        live.approve();
        LiveController.await(() -> live.city().status().openWrites() == 0);
        live.period();
        live.simulator.setState(live.index(live.busiest()), CellState.CELL_STATE_FAILED);
        live.period();
        open();

        awaitText("#decision-reason", "Back to baseline");
        assertThat(text("#decision-result")).isEqualTo("Outage cover");
    }

    @Test
    void aFrozenControllerIsNotLiveAndAPauseWithNoAnswerHasNotFailed() throws IOException {
        start();
        try (FreezableProxy proxy = new FreezableProxy(live.web.address().getPort())) {
            browser.open(proxy.address() + "#" + live.web.signedInAddress().getFragment());
            awaitText("#connection", "Live");
            proxy.freeze();
            askForNews();
            script(
                    "const usual = AbortSignal.timeout; AbortSignal.timeout = () => { AbortSignal.timeout = usual; return usual.call(AbortSignal, 500); }");

            click("#pause");

            awaitText("#toast", "may still take effect");
            awaitText("#offline", "Not live: the controller does not answer. What you see is from");
            proxy.thaw();
            awaitText("#state", "Paused");
            browser.open("about:blank");
        }
    }
}
