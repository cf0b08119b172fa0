package dev.plateau.cli.ran;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.plateau.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimCommandTest {
    private static CommandRun sim(String flags) {
        return plateau((Object[]) ("sim macro --port 0 " + flags).split(" "));
    }

    private static List<String> peaks(String flags) {
        CommandRun run = sim("--speed 1e6 " + flags);
        assertThat(run.exitCode()).as(run.err()).isZero();
        return run.out()
                .lines()
                .filter(line -> line.contains("true peak"))
                .map(line -> line.replaceAll(".*true peak load ([\\d.]+).*", "$1"))
                .toList();
    }

    @Test
    void servesPartsOfANetworkAndStopsAfterItsPeriods() {
        CommandRun run = sim("--adapters 2 --speed 1e6 --periods 2 --start 19:30 --realistic");

        assertThat(run.exitCode()).isZero();
        assertThat(run.out().lines())
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("Serving 24 cells on 127.0.0.1:"),
                        line -> assertThat(line).startsWith("Serving 24 cells on 127.0.0.1:"),
                        line -> assertThat(line).contains("T19:45:00Z  period 1:"),
                        line -> assertThat(line).contains("T20:00:00Z  period 2:"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"two-cells", "bangkok", "hotspot", "mixed", "overloaded"})
    void aReferenceCaseStartsAtItsKnownPeak(String name) throws IOException {
        Path folder = Path.of(System.getProperty("plateau.shared", ""), "cases", name);
        assumeTrue(Files.isDirectory(folder), "the reference cases are absent");
        double peak = new ObjectMapper()
                .readTree(folder.resolve("expected.json").toFile())
                .get("peak_before")
                .asDouble();

        assertThat(plateau("sim", folder, "--port", 0, "--periods", 1).out())
                .contains(String.format(Locale.ROOT, "true peak load %.3f,", peak));
    }

    @Test
    void aFaultLastsFromItsFirstPeriodToItsLast() {
        List<String> peaks = peaks("--periods 4 --traffic-scale 2 --fault outage:C16@2-3");

        assertThat(peaks).containsExactly(peaks.get(0), peaks.get(1), peaks.get(1), peaks.get(0));
        assertThat(peaks.get(1)).isNotEqualTo(peaks.get(0));
    }

    @Test
    void singleFlagsAdjustThePreset() {
        String steady = "--realistic --no-moving-hotspots --outages-per-cell-day 0 --periods 2 --start 07:00";

        assertThat(peaks(steady)).doesNotHaveDuplicates();
        assertThat(peaks(steady + " --no-daily-traffic").stream().distinct()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "--sample-share 25, --sample-share 25.0: the share",
        "--neighbours -1, --neighbours -1",
        "--load-noise NaN, --load-noise",
        "--knob p-a, data-only or moves-borders",
        "--period 15, with its unit",
        "--period 0, a period must last",
        "--speed 0, --speed",
        "--start noon, HH:MM",
        "--adapters 49, 1 to 48 adapters",
        "--fault gremlins, the faults are outage",
        "--fault outage, name a cell",
        "--fault outage:c7, did you mean \"C7\"",
        "--fault hangs:C7, takes no cell",
        "--fault hangs@5-2, the last cannot come before",
        "--tls-cert only.pem, given together",
        "--host 0.0.0.0, insecure"
    })
    void refusesABadFlagWithItsCause(String flags, String message) {
        CommandRun run = sim("--periods 1 " + flags);

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains(message).doesNotContain("Exception");
    }
}
