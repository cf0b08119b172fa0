package dev.plateau.cli.operate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.controller.config.Mode;
import dev.plateau.ran.v1.CellState;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Sites;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the page says of whole sites, set against the simulator's truth. */
class DashboardSitesTest extends DashboardFixture {
    @Test
    void aSectorShowsItsCarriersAndWhoSleepsAndTheFiguresTheEnergySaved() throws IOException {
        Simulator simulator = Simulator.builder(new Sites().sites(2))
                .periodLength(Duration.ofHours(1))
                .build();
        simulator.scaleTraffic(0.1);
        live = new LiveController(
                folder, simulator, Map.of("port", 0), Map.of("levers", List.of("threshold", "tilt", "sleep")));
        live.act().setMode(Mode.AUTO);
        for (int hour = 0; hour < 30; hour++) {
            live.period();
            LiveController.await(() -> live.city().status().openWrites() == 0);
        }
        List<String> asleep = IntStream.range(0, live.baselineDbm.length)
                .filter(cell -> simulator.state(cell) == CellState.CELL_STATE_ASLEEP)
                .mapToObj(cell -> simulator.network().cell(cell).name())
                .toList();
        assertThat(asleep).isNotEmpty();

        open();
        awaitText("#sectors", "asleep until");
        photograph("sites");

        assertThat(browser.texts("#sectors tbody tr")).hasSize(6);
        assertThat(text("#sectors thead"))
                .contains(
                        simulator.network().cell(0).carrier(),
                        simulator.network().cell(2).carrier());
        assertThat(browser.texts("#sectors td"))
                .filteredOn(field -> field.contains("asleep"))
                .hasSameSizeAs(asleep);
        assertThat(text("#figures"))
                .containsPattern("(?i)asleep\\s+" + asleep.size() + "\\s")
                .containsPattern("[1-9][\\d.]*\\s+kWh");
        assertThat(text("#banners")).doesNotContain("Off air", "Quarantined");

        script("page.openCell('" + asleep.get(0) + "')");
        awaitText("#cell-writes", "awake → asleep until");
        assertThat(text("#cell-charts")).containsIgnoringCase("tilt");
        photograph("sleeper");

        live.act().pause();
        awaitText("#cell-writes", "→ awake");
    }
}
