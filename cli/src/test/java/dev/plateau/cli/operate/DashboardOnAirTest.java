package dev.plateau.cli.operate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.operate.CalendarRequest;
import dev.plateau.model.lever.Lever;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Macro;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** What the page says as an overloaded network is cured with offsets, set against the simulator's truth. */
class DashboardOnAirTest extends DashboardFixture {
    private static final double OVERLOAD = 1.2;
    private static final Pattern LOAD = Pattern.compile("\\d\\.\\d{3}");

    private double baselinePeak;

    @Test
    void aProposalIsWrittenMeasuredAndRestored() throws IOException {
        Proposal proposal = openOverloaded();
        aProposalHasOnePeakBeforeAndOneAfter();

        live.simulator.advance(Duration.ofMinutes(5));
        click("#approve");
        click("#confirm");
        awaitText("#decision-result", "Moved");
        LiveController.await(() -> live.city().status().openWrites() == 0);
        awaitText("#figures", "cannot be measured while a counter is full");
        aCellShowsTheWriteOfItsOffsetAboveItsRelations(
                proposal, live.city().status().lastCycle().number());

        live.period();
        thePeriodOfAWriteHasItsLoads();

        live.act().setMode(Mode.AUTO);
        for (int period = 0; period < 6; period++) {
            live.period();
            LiveController.await(() -> live.city().status().openWrites() == 0);
        }
        live.act().pause();
        live.period();
        theGainIsOfOneCycleAndNearTheTrueOne();
        aRestoreIsOfTheCellsThatAreOffBaseline();
    }

    @Test
    void aRangeCoversTheProposalsOffsets() throws IOException {
        Proposal proposal = openOverloaded();

        click("#approve-range");
        browser.find("#entry[open] [name=reason]").sendKeys("trial week");
        script("document.querySelector('[name=until]').value = '2025-01-12T12:00'");
        photograph("range");
        click("#entry .primary");
        awaitText("#calendar", "offset −");
        live.period();

        awaitText("#decision-reason", "Within envelope 1");
        LiveController.await(() -> live.city().status().openWrites() == 0);
        assertThat(IntStream.range(0, live.baselineDbm.length))
                .anyMatch(cell -> !live.simulator.offsetsDb(cell).isEmpty());
        assertThat(live.simulator.truth().peak())
                .isCloseTo(proposal.peakAfter(), within(0.1))
                .isLessThan(OVERLOAD - 0.1);
    }

    @Test
    void aDatedEventIsRehearsedOnTheSimulatorsClockAndARestartIsNotGreen() throws IOException {
        start();
        open();
        Instant start = live.simulator.now().plus(Duration.ofHours(2).plusMinutes(20));
        live.act()
                .schedule(new CalendarRequest(
                        CalendarEntry.Kind.EVENT,
                        start,
                        null,
                        Duration.ofHours(1),
                        "cup final",
                        List.of(live.busiest()),
                        List.of(),
                        2.0,
                        null,
                        Map.of()));
        live.period();
        awaitText("#calendar", "cup final");
        assertThat(text("#calendar, #decision-reason")).doesNotContain("In force", "event");

        live.period();
        awaitText("#calendar", "In force");
        live.act().reject(live.city().status().proposal().cycle());
        live.period();
        awaitText("#decision-reason", "event (cup final)");
        assertThat(
                        script(
                                "return [...document.querySelectorAll('#audit time, #earlier time')].map(time => time.dateTime.slice(0, 10))"))
                .asInstanceOf(InstanceOfAssertFactories.LIST)
                .containsOnly(live.simulator.now().toString().substring(0, 10));

        try (Simulator again = Simulator.builder(live.simulator.network()).build();
                AdapterServer served = again.adapter().serve()) {
            live.reconfigure("adapters", Map.of("ran", Map.of("address", served.address())));
            awaitText("#banners", "A simulator that starts again needs a new store");
            assertThat(text("#state")).isEqualTo("Stalled");
            assertThat(text("#connection")).startsWith("Not live");
        }
    }

    private Proposal openOverloaded() throws IOException {
        live = new LiveController(
                folder,
                new Macro().side(3).samplesPerCell(60).build(),
                Map.of("port", 0),
                Map.of("limits", Map.of("max_offset_db", 3), "outlook", Map.of("min_reports", 10)));
        for (double factor = 1; live.simulator.truth().peak() < OVERLOAD; factor += 0.05) {
            live.simulator.scaleTraffic(factor);
        }
        baselinePeak = live.simulator.truth().peak();
        live.period();
        Proposal proposal = live.city().status().proposal();
        open();
        awaitText("#proposal-title", "PROPOSAL " + proposal.cycle());
        return proposal;
    }

    private static void aProposalHasOnePeakBeforeAndOneAfter() {
        refresh();
        assertThat(loadsIn("#proposal, #decision-reason")).isSubsetOf(loadsIn("#proposal-peak"));
        assertThat(text("#proposal")).contains("A counter is full");
        assertThat(text("#figures")).contains(loadsIn("#proposal-peak").get(1) + "\nunder proposal");
    }

    private static void aCellShowsTheWriteOfItsOffsetAboveItsRelations(Proposal proposal, long cycle) {
        browser.find("#cells input").sendKeys(shiftedBy(proposal), Keys.ENTER);
        awaitText("#cell-writes", "Applied Offset, cycle " + cycle);
        assertThat(browser.find("#cell-writes").getRect().y)
                .isLessThan(browser.find("#cell-relations li").getRect().y);
        press(Keys.ESCAPE);
    }

    private static void thePeriodOfAWriteHasItsLoads() {
        awaitText("#decision-reason", "before the last write");
        assertThat(text("#figures")).contains("or more, of 27").doesNotContain("unknown", "no load");
    }

    private void theGainIsOfOneCycleAndNearTheTrueOne() {
        refresh();
        Matcher tiles = Pattern.compile("PEAK\n([\\d.]+)\n.*\nGAIN\n(\\d+)%\nagainst a predicted ([\\d.]+)")
                .matcher(text("#figures"));
        assertThat(tiles.find()).as(text("#figures")).isTrue();
        double gain = Double.parseDouble(tiles.group(2));
        assertThat(Double.parseDouble(tiles.group(1)))
                .isCloseTo(live.simulator.truth().peak(), within(0.001));
        // The peak at baseline is the model's, fitted in part to full counters, so it is a few points off the truth.
        assertThat(gain)
                .isCloseTo(
                        100 * (1 - Double.parseDouble(tiles.group(1)) / Double.parseDouble(tiles.group(3))),
                        within(0.6))
                .isCloseTo(100 * (1 - live.simulator.truth().peak() / baselinePeak), within(5.0));
    }

    private void aRestoreIsOfTheCellsThatAreOffBaseline() {
        double[] powersDbm = live.simulator.powersDbm();
        long moved = IntStream.range(0, powersDbm.length)
                .filter(cell -> powersDbm[cell] != live.baselineDbm[cell]
                        || live.simulator.offsetsDb(cell).values().stream().anyMatch(offsetDb -> offsetDb != 0))
                .count();
        assertThat(text("#figures")).contains("OFF BASELINE\n" + moved + "\n");
        click("#restore");
        awaitText("#question", "to " + moved + " cells");
    }

    private static String shiftedBy(Proposal proposal) {
        return proposal.changes().stream()
                .filter(change -> change.lever().equals(Lever.OFFSET.id()))
                .findFirst()
                .orElseThrow()
                .cell();
    }

    private static List<String> loadsIn(String selector) {
        return LOAD.matcher(text(selector)).results().map(MatchResult::group).toList();
    }
}
