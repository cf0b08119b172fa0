package dev.plateau.cli.operate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.operate.CalendarRequest;
import dev.plateau.controller.web.Tokens;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Cookie;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** Ways of using the page that write nothing to the network, so one controller serves them all. */
class DashboardHandlingTest extends DashboardFixture {
    private static LiveController shared;

    @BeforeAll
    static void startController(@TempDir Path home) throws IOException {
        shared = new LiveController(home, LiveController.smallNetwork(), Map.of("port", 0));
    }

    @AfterAll
    static void stopController() {
        if (shared != null) {
            shared.close();
        }
    }

    @BeforeEach
    void openOnAProposal() {
        live = shared;
        live.period();
        open();
    }

    @Override
    void stop() {
        live.reconfigure("http", Map.of("port", 0));
        live.city().calendar().forEach(entry -> live.act().cancel(entry.id()));
        live.city().status().holds().forEach(hold -> live.act().release(hold.cell()));
        LiveController.await(() -> !live.city().status().restoring());
        live.act().resume();
    }

    @Test
    void reasonsOutliveARestoreAndASecondExclusion() {
        String cell = live.busiest();
        live.act().pause("storm");
        live.act().exclude(cell, "mast works");

        click("#restore");
        click("#confirm");
        awaitText("#banners", "Restored");
        awaitText("#banners", "Paused by");
        assertThat(text("#banners")).containsPattern("Paused by colleague at .*: storm\\.");

        press("/", cell, Keys.ENTER);
        click("#cell[open] #exclude");
        awaitText("#audit", "owner exclude");
        browser.await(page -> script("return page.underWay.size").equals(0L));
        browser.find("#exclusion-reason").sendKeys("a hospital", Keys.ENTER);
        awaitText("#cell-holds", "mast works; owner: a hospital");
    }

    @Test
    void aDoubleClickOrASecondEnterAddsOneEntry() {
        fillInAFreeze();
        new Actions(browser.driver())
                .doubleClick(browser.find("#entry .primary"))
                .perform();
        browser.find("#entry:not([open])");
        assertThat(live.city().calendar()).hasSize(1);

        fillInAFreeze();
        script("const form = document.querySelector('#entry-form'); form.requestSubmit(); form.requestSubmit()");
        browser.find("#entry:not([open])");
        assertThat(live.city().calendar()).hasSize(2);
    }

    @Test
    void newsMovesNeitherFocusNorSelection() {
        CalendarEntry first = freeze(Duration.ofDays(1), "first");
        freeze(Duration.ofDays(2), "second");
        CalendarEntry third = freeze(Duration.ofDays(3), "third");
        awaitText("#calendar", "third");
        click("#calendar li:last-child button");
        press(Keys.ESCAPE);

        live.act().cancel(first.id());
        refresh();
        assertThat(script("return document.activeElement.closest('li').textContent"))
                .asString()
                .contains("third");

        live.act().cancel(third.id());
        refresh();
        assertThat(script("return document.activeElement.id"))
                .as("not another entry's Cancel")
                .isEqualTo("calendar");

        click("#restore");
        press(Keys.ESCAPE);
        new Actions(browser.driver()).doubleClick(browser.find("#audit li b")).perform();
        press(Keys.SPACE);
        live.act().exclude(live.busiest(), "works");
        awaitText("#audit", "works");
        refresh();
        assertThat(script("return getSelection().toString()")).asString().contains("colleague");
        assertThat(script("return document.activeElement.tagName")).isNotEqualTo("BUTTON");
    }

    @Test
    void aSilentControllerIsNotRunningAndSigningOutNeedsNoAnswer() {
        cutOff(true);
        awaitText("#offline", "What you see is from");
        assertThat(text("#state")).isEqualTo("State unknown");
        assertThat(browser.texts(".dot.good")).isEmpty();
        cutOff(false);
        awaitText("#state", "Awaiting approval");

        cutOff(true);
        click("#sign-out");
        assertThat(text("body")).startsWith("You are signed out");
        browser.open("about:blank");
        cutOff(false);
        browser.open(live.web.address());

        browser.find("#token");
        assertThat(browser.driver().manage().getCookies())
                .noneMatch(cookie ->
                        cookie.getName().contains("_" + live.web.address().getPort()));
        assertThat(errors()).allMatch(error -> error.contains("Failed to load resource"));
    }

    @Test
    void theCookieWhichOtherPortsGetOpensNoData() throws IOException {
        Cookie cookie = browser.driver()
                .manage()
                .getCookieNamed("plateau_token_" + live.web.address().getPort());
        HttpURLConnection call = (HttpURLConnection)
                live.web.address().resolve("api/v1/domains").toURL().openConnection();
        call.setRequestProperty("Cookie", cookie.getName() + "=" + cookie.getValue());

        assertThat(call.getResponseCode()).isEqualTo(401);
        assertThat(cookie.getValue())
                .doesNotContain(live.web.ownToken().orElseThrow().value());
    }

    @Test
    void aMistypedDomainShowsNoOther() {
        browser.open(live.web.address() + "#Typo");

        awaitText("#no-domain", "There is no domain \"Typo\"");
        assertThat(browser.find("#pause").isDisplayed()).isFalse();
        click("#domains [href='#coast']");
        awaitText("#name", "coast");
        assertThat(text("#no-domain")).isEmpty();
    }

    @Test
    void aRejectedProposalIsNotSaidToStand() {
        long number = live.city().status().proposal().cycle();
        live.period();

        click("#reject");

        awaitText("#decision-reason", "owner has since rejected proposal " + number);
        assertThat(text("#decision")).doesNotContain("stands");
    }

    @Test
    void aFreezeThatBeginsDisablesApprovalAndItsTimesAreLocal() {
        browser.driver().executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", "Asia/Tokyo"));
        try {
            browser.driver().navigate().refresh();
            long number = live.city().status().proposal().cycle();
            Instant until = Instant.parse("2025-03-01T20:00:00Z");
            live.act().schedule(entry(live.simulator.now().plusSeconds(60), until, "release"));
            live.simulator.advance(Duration.ofSeconds(61));

            awaitText("#state", "Frozen");
            assertThat(browser.find("#proposal").isDisplayed()).isTrue();
            assertThat(browser.texts("#approve:enabled, #approve-range:enabled"))
                    .isEmpty();
            assertThatThrownBy(() -> live.act().approve(number)).hasMessageContaining("frozen");

            live.period();
            awaitText("#rulings", "frozen until 2 Mar, 05:00");
            assertThat(text("body")).doesNotContainPattern("\\dT\\d\\d:");
        } finally {
            browser.driver().executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", ""));
        }
    }

    @Test
    void aDemotedTokenLosesItsButtons() {
        String digest = Tokens.digest(live.web.ownToken().orElseThrow().value());
        browser.find("#pause:enabled");

        live.reconfigure("http", Map.of("port", 0, "tokens", Map.of("wall", Map.of("sha256", digest))));

        awaitText("#caller", "wall (viewer)");
        assertThat(browser.texts(".toolbar button:enabled, #approve:enabled, #reject:enabled, #schedule:enabled"))
                .isEmpty();
    }

    private void fillInAFreeze() {
        click("#schedule");
        browser.find("#entry[open] [name=reason]").sendKeys("new year");
        script("document.querySelector('[name=until]').value = '2025-06-01T12:00'");
    }

    private CalendarEntry freeze(Duration ahead, String reason) {
        Instant from = live.simulator.now().plus(ahead);
        return live.act().schedule(entry(from, from.plusSeconds(3600), reason));
    }

    private static CalendarRequest entry(Instant from, Instant until, String reason) {
        return new CalendarRequest(
                CalendarEntry.Kind.FREEZE, from, until, null, reason, List.of(), List.of(), null, null, Map.of());
    }
}
