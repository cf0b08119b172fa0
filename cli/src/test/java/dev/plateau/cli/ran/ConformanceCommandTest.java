package dev.plateau.cli.ran;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.cli.CommandRun;
import dev.plateau.sim.AcknowledgedWrite;
import dev.plateau.sim.CellFault;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Macro;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ConformanceCommandTest {
    private final Simulator simulator =
            Simulator.builder(new Macro().side(2).build()).build();
    private final List<AcknowledgedWrite> writes = new CopyOnWriteArrayList<>();
    private AdapterServer server;

    @BeforeEach
    void serve() throws IOException {
        simulator.advance();
        simulator.onWrite(writes::add);
        server = simulator.adapter().serve();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void writesNothingUnlessAllowedAndSaysWhatThatLeavesUnchecked() {
        CommandRun run = plateau("conformance", server.address());

        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).contains("writes are not allowed", "Conforms: 18 passed, 0 failed, 0 warned, 3 skipped");
        assertThat(writes).isEmpty();
    }

    @Test
    void withWritesAllowedItRestoresTheCell() {
        CommandRun run = plateau("conformance", server.address(), "--allow-writes", "--cell", "C5", "--json");

        assertThat(run.json().get("passed").asBoolean()).isTrue();
        assertThat(run.json().get("checks").findValuesAsText("verdict")).containsOnly("PASS");
        assertThat(writes).isNotEmpty();
        assertThat(simulator.powersDbm()).containsOnly(46);
    }

    @Test
    void aFailedCheckGivesExitOne() {
        simulator.inject(3, CellFault.IMPLAUSIBLE_COUNTERS);
        simulator.advance();

        CommandRun run = plateau("conformance", server.address());

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.out()).containsPattern("FAIL  counters +cell \"C3\" has load 42.9");
    }

    @Test
    void aSocketThatNeverAnswersFailsOneCheckWithinTheTimeout() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            CommandRun run = plateau("conformance", "127.0.0.1:" + silent.getLocalPort(), "--timeout", "200ms");

            assertThat(run.exitCode()).isEqualTo(1);
            assertThat(run.out()).contains("DEADLINE_EXCEEDED", "0 passed, 1 failed");
        }
    }

    /** The address is this test's own server, spelt as if it were not on loopback. */
    @Test
    void refusesPlainTextBeyondLoopback() {
        CommandRun run = plateau("conformance", "0.0.0.0:" + server.port());

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("--tls-ca", "--insecure");
    }
}
