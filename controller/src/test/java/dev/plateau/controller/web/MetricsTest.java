package dev.plateau.controller.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.plateau.controller.Rig;
import dev.plateau.controller.Services;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.sim.CellFault;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetricsTest {
    private static final Path RULES = Path.of(System.getProperty("plateau.root"), "cli/src/dist/etc/alerts.yaml");

    private static String atStart;
    private static String afterRollback;
    private static String cell;
    private static CycleRecord last;

    @BeforeAll
    static void scrapeAroundARollback(@TempDir Path folder) throws IOException {
        HttpServer receiver = WebhookTest.receiver(exchange -> exchange.sendResponseHeaders(204, -1));
        try (Served served = Served.of(new Rig(folder).set("webhook.url", WebhookTest.urlOf(receiver)))) {
            atStart = served.get("/metrics").text();
            int harmed = served.rig.firstToMove();
            cell = served.rig.name(harmed);
            served.rig.simulator.inject(harmed, CellFault.COLLAPSES_ON_CHANGE);
            last = served.rig.cycles(2).get(1);
            served.get(Served.CITY + "/cells/" + Served.encode(cell));
            served.get("/made-up");
            afterRollback = served.get("/metrics").text();
        } finally {
            receiver.stop(0);
        }
    }

    @Test
    void countersStartAtZeroAndUnknownGaugesAreAbsent() {
        assertThat(atStart)
                .contains("plateau_cycles_total{domain=\"city\",result=\"rolled-back\"} 0")
                .doesNotContain("plateau_measured_peak_load");
    }

    @Test
    void aRollbackShows() {
        assertThat(afterRollback)
                .contains(
                        "plateau_cycles_total{domain=\"city\",result=\"rolled-back\"} 1",
                        "plateau_cells_held{domain=\"city\",kind=\"quarantined\"} 1",
                        "plateau_domain_mode{domain=\"city\",mode=\"auto\"} 1",
                        "plateau_measured_peak_load{domain=\"city\"} " + last.measuredPeak());
    }

    @Test
    void noLabelComesFromACellOrARequest() {
        assertThat(afterRollback)
                .contains("/cells/{cell}")
                .doesNotContain("/cells/" + cell, "\"" + cell + "\"", "made-up");
    }

    @Test
    void everyMetricThatAnAlertUsesIsServed() throws IOException {
        assertThat(Pattern.compile("plateau_\\w+")
                        .matcher(Files.readString(RULES))
                        .results()
                        .map(MatchResult::group))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(afterRollback).containsPattern("(?m)^" + name + "[{ ]"));
    }

    @Test
    void promtoolAcceptsTheMetricsAndTheRulesAndTheAlertsFire() throws Exception {
        // Micrometer names the JVM's metrics, in ways that promtool has opinions on.
        promtool(afterRollback.replaceAll("(?m)^(# \\w+ )?(jvm|process)_.*\\n", ""), "check", "metrics");
        promtool("", "check", "rules", RULES.toString());
        promtool("", "test", "rules", "src/test/prometheus/alerts-test.yaml");
    }

    private static void promtool(String input, String... arguments) throws Exception {
        Process process;
        try {
            process = new ProcessBuilder(Stream.concat(Stream.of("promtool"), Stream.of(arguments))
                            .toList())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            process = Services.missing("promtool is not on PATH; it comes with Prometheus");
        }
        process.getOutputStream().write(input.getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
