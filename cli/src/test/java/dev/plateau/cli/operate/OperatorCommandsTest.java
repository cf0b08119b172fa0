package dev.plateau.cli.operate;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.cli.CommandRun;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.operate.DomainStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

class OperatorCommandsTest {
    private LiveController live;
    private Path tokenFile;

    @BeforeEach
    void serveWithWhatTheTokenCommandPrints(@TempDir Path folder) throws IOException {
        CommandRun token = plateau("token", "noc", "--role", "operator");
        tokenFile = Files.writeString(folder.resolve("token"), token.out());
        Map<String, Map<String, Object>> printed = new Yaml().load(token.err());
        live = new LiveController(
                folder,
                LiveController.smallNetwork(),
                Map.of("port", 0, "tokens", printed.get("http").get("tokens")));
        live.period();
    }

    @AfterEach
    void stop() {
        live.close();
    }

    @Test
    void statusShowsTheProposalAndTheCommandThatWritesIt() {
        assertThat(operator("status").out())
                .containsPattern("city +approve +running +0\\.\\d{3} +27 +0 +0 +1 open +1 proposed");
        assertThat(operator("status", "city").out())
                .contains(
                        "plateau approve city 1",
                        live.city().proposal(1).changes().get(0).cell());
        assertThat(operator("status", "--json").json()).hasSize(2);

        assertThat(operator("approve", "city", 1).out()).startsWith("Approved proposal 1 of city");

        LiveController.await(() -> !Arrays.equals(live.simulator.powersDbm(), live.baselineDbm));
        assertThat(live.city().proposal(1).actor()).isEqualTo("noc");
    }

    @Test
    void aRejectedProposalCannotBeApproved() {
        assertThat(operator("reject", "city", 1).exitCode()).isZero();

        assertFails(operator("approve", "city", 1), 1, "proposal 1 is rejected");
    }

    @Test
    void pauseResumeAndModeReachTheDomains() {
        operator("pause", "--all");
        assertThat(live.controller.operations().domains()).allMatch(DomainStatus::paused);

        assertThat(operator("mode", "city", "Shadow").out()).contains("shadow mode, and still paused");
        operator("resume", "city");

        assertThat(live.city().status().mode()).isEqualTo(Mode.SHADOW);
        assertThat(live.controller.operations().domains())
                .filteredOn(DomainStatus::paused)
                .extracting(DomainStatus::name)
                .containsExactly("coast");
    }

    @Test
    void oneWrongNameDoesNotKeepTheOtherCellsFromBeingExcluded() {
        String cell = live.simulator.network().cell(3).name();

        assertFails(
                operator("exclude", "city", "no/such 100%", cell, "--reason", "mast \"works\""),
                1,
                "no cell \"no/such 100%\"");
        assertThat(live.city().cell(cell).holds()).extracting(Hold::reason).containsExactly("mast \"works\"");

        operator("release", "city", cell);
        assertThat(live.city().cell(cell).holds()).isEmpty();
    }

    @Test
    void theCalendarTakesEntriesAndAPauseAReason() {
        assertThat(operator(
                                "calendar",
                                "freeze",
                                "city",
                                "--from",
                                "2025-02-01 22:00+01:00",
                                "--until",
                                "2025-02-03T06:00Z",
                                "--reason",
                                "release")
                        .out())
                .contains("Scheduled freeze 1");
        assertThat(operator("calendar", "exclude", "city", "C1*", "--site", "C4", "--for", "6h", "--reason", "works")
                        .out())
                .contains("exclusion 2 of C1*, C3, C4, C5", "in force");
        assertThat(operator(
                                "calendar",
                                "event",
                                "city",
                                "C2",
                                "--traffic",
                                3,
                                "--until",
                                "2025-01-09",
                                "--reason",
                                "final")
                        .out())
                .contains("3.0 times the traffic");
        assertThat(operator(
                                "calendar",
                                "approve",
                                "city",
                                "*",
                                "--max-cut-db",
                                3,
                                "--within",
                                "offset=2",
                                "--for",
                                "7d",
                                "--reason",
                                "trial")
                        .out())
                .contains("power 3.0 under", "offset 2.0 under to 2.0 over");
        operator("calendar", "cancel", "city", 3);
        operator("pause", "city", "--reason", "storm");

        assertThat(live.city().calendar().get(0).from()).isEqualTo("2025-02-01T21:00:00Z");
        assertThat(operator("calendar", "list").out())
                .contains("freeze 1", "exclusion 2", "envelope 4")
                .doesNotContain("event");
        assertThat(operator("status", "city").out()).contains("Calendar: freeze 1", ": storm");
        assertFails(
                operator("calendar", "freeze", "city", "--until", "3/2/25", "--reason", "x"),
                2,
                "--until must be a time such as");
        assertFails(operator("calendar", "exclude", "city", "--for", "1h", "--reason", "x"), 2, "name its cells");
        assertFails(
                operator("calendar", "approve", "city", "*", "--within", "ofset=2", "--for", "1h", "--reason", "x"),
                2,
                "no lever \"ofset\"");
        assertFails(operator("calendar", "cancel", "city", 3), 2, "no calendar entry 3");
    }

    @Test
    void eachMistakeIsOneLineThatSaysWhatToDo() {
        assertFails(plateau("status", "--url", live.web.address()), 2, "PLATEAU_TOKEN");
        assertFails(plateau("status", "--url", "localhost"), 2, "--url must look like");
        assertFails(operator("pause"), 2, "name a domain");
        assertFails(operator("pause", "town"), 2, "the domains are");
        assertFails(plateau("token", "plateau"), 2, "choose another");
        live.web.close();
        assertFails(operator("status"), 1, "no controller answers");
    }

    @Test
    void completionKnowsTheCommandsAndTheirOptions() {
        assertThat(plateau("completion").out()).contains("approve", "--token-file", "complete -F");
    }

    private CommandRun operator(Object... words) {
        return plateau(
                Stream.concat(Stream.of(words), Stream.of("--url", live.web.address(), "--token-file", tokenFile))
                        .toArray());
    }

    private static void assertFails(CommandRun run, int exitCode, String message) {
        assertThat(run.err()).contains(message).doesNotContain("\tat ");
        assertThat(run.exitCode()).isEqualTo(exitCode);
    }
}
