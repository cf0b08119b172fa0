package dev.plateau.cli.operate;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.cli.CommandRun;
import dev.plateau.controller.Controller;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.web.WebServer;
import dev.plateau.sim.Simulator;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code assess}, the API and the dashboard say of a controller's on and off days. */
class OnAndOffDaysTest {
    private static final int PERIODS_A_DAY = 4;

    @TempDir
    Path folder;

    private final Simulator simulator = Simulator.builder(LiveController.smallNetwork())
            .start(Instant.parse("2025-01-13T00:00:00Z")) // an off day
            .periodLength(Duration.ofDays(1).dividedBy(PERIODS_A_DAY))
            .build();
    private AdapterServer adapter;
    private Path config;
    private Controller controller;
    private WebServer web;

    @BeforeEach
    void start() throws IOException {
        adapter = simulator.adapter().serve();
        config = Files.writeString(folder.resolve("plateau.yaml"), """
                adapters: {ran: {address: "%s"}}
                domains: {city: {mode: auto}}
                policy:
                  goal: {trigger_load: off, objective: peak}
                  outlook: {enabled: false}
                  limits: {max_step_db: off, min_sinr_db: off, dead_band_db: 0.1}
                  on_off_days: {enabled: true, day_starts: "00:00"}
                http: {port: 0}
                """.formatted(adapter.address()));
        controller = Controller.open(Config.read(config), simulator.clock());
        web = WebServer.start(controller);
    }

    @AfterEach
    void stop() {
        web.close();
        controller.close();
        adapter.close();
    }

    @Test
    void theCommandAndTheApiGiveTheFallInThePeakThatTheSimulatorHad() throws IOException {
        double baselinePeak = simulator.truth().peak();
        passDays(1);
        CommandRun early = plateau("assess", "--config", config);
        assertThat(early.exitCode()).isEqualTo(2);
        assertThat(early.err()).contains("nothing can be compared in city");
        assertThat(api().get("verdict").asText()).isEqualTo("No effect can be shown.");

        passDays(6);
        while (!api().at("/schedule/0/on").asBoolean()) {
            passDays(1);
        }

        JsonNode assessed = plateau("assess", "-c", config, "--json").json();
        JsonNode served = api();
        double fall = simulator.truth().peak() / baselinePeak - 1;
        assertThat(fall).isLessThan(-0.05);
        assertThat(assessed.at("/effects/peak/estimate").asDouble()).isCloseTo(fall, within(0.01));
        assertThat(served.at("/effects/peak/high").asDouble())
                .isNegative()
                .isCloseTo(assessed.at("/effects/peak/high").asDouble(), within(1e-4));
        assertThat(served.get("verdict")).isEqualTo(assessed.get("verdict"));
        assertThat(served.get("days_on")).isEqualTo(assessed.get("days_after"));
        Path report = folder.resolve("gain.html");
        assertThat(plateau("assess", "-c", config, "--domain", "city", "--report", report)
                        .out())
                .contains("daily peak load", "drawn at random");
        assertThat(report).content().contains("seed 1, from 00:00 UTC");
    }

    @Test
    void mistakenArgumentsAreNamed() {
        passDays(1);
        assertThat(plateau("assess").err()).contains("either a CASE and --change-at, or --config");
        assertThat(plateau("assess", folder, "-c", config).err()).contains("takes no CASE");
        assertThat(plateau("assess", "-c", config, "--domain", "coast"))
                .matches(run -> run.exitCode() == 2 && run.err().contains("the domains are city"));
    }

    @Test
    @Tag("long")
    void theDashboardShowsTheComingDaysAndTheGain() throws IOException {
        DashboardFixture.startBrowser();
        passDays(7);
        JsonNode served = api();

        DashboardFixture.browser.open(web.signedInAddress());
        DashboardFixture.browser.find("#on-off-effects dd");

        assertThat(DashboardFixture.text("#on-off"))
                .contains(
                        served.at("/schedule/0/on").asBoolean() ? "Today on" : "Today off",
                        served.get("verdict").asText(),
                        served.at("/effects/peak/change").asText(),
                        "Better. 95% interval");
        DashboardFixture.photograph("on-off-days");
        DashboardFixture.browser.open("about:blank");
        assertThat(DashboardFixture.errors()).isEmpty();
    }

    private void passDays(int days) {
        for (int period = 0; period < days * PERIODS_A_DAY; period++) {
            simulator.advance();
            controller.step("city");
        }
    }

    private JsonNode api() throws IOException {
        URI address = URI.create(web.address().toString()).resolve("/api/v1/domains/city/on-off-days");
        URLConnection call = address.toURL().openConnection();
        call.setRequestProperty(
                "Authorization", "Bearer " + web.ownToken().orElseThrow().value());
        try (InputStream answer = call.getInputStream()) {
            return new ObjectMapper().readTree(answer);
        }
    }
}
