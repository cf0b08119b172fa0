package dev.plateau.cli.release;

import static dev.plateau.cli.CommandRun.plateau;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.plateau.adapter.o1.O1Adapter;
import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.sim.AdapterFault;
import dev.plateau.sim.SimulatedAdapter;
import dev.plateau.sim.Simulator;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds this build to what release 0.1.0 did and stored. Mend the product, never the release's folder. */
class ReleaseTest {
    private static final Path RELEASE = Path.of(System.getProperty("plateau.root"), "cli/src/test/release/0.1.0");

    @TempDir
    Path work;

    @Test
    void keepsEveryFlag() throws IOException {
        assertKeeps("flags", Interfaces.flags());
    }

    @Test
    void keepsEveryCallAndFieldOfTheContract() throws IOException {
        assertKeeps("contract", Interfaces.contract());
    }

    @Test
    void keepsExitCodesAndJsonKeys() throws IOException {
        assertKeeps("commands", Interfaces.commands(RELEASE, work));
    }

    @Test
    void carriesOnFromItsSqliteStore() throws Exception {
        Files.copy(RELEASE.resolve("plateau.db"), work.resolve("plateau.db"));
        carryOn("file: plateau.db");
    }

    @Test
    void carriesOnFromItsPostgresDump() throws Exception {
        String url = System.getenv("PLATEAU_TEST_POSTGRES_URL");
        assumeTrue(url != null || Boolean.getBoolean("plateau.requireServices"), "see .ci/services/postgres.sh");
        String schema = "release_" + UUID.randomUUID().toString().replace("-", "");
        try (Connection database = DriverManager.getConnection("jdbc:" + url);
                Statement sql = database.createStatement();
                InputStream dump = new GZIPInputStream(Files.newInputStream(RELEASE.resolve("postgres.sql.gz")))) {
            sql.execute("CREATE SCHEMA " + schema + "; SET search_path TO " + schema);
            try {
                sql.execute(new String(dump.readAllBytes(), UTF_8));
                carryOn("url: \"" + url + "&currentSchema=" + schema + "\"");
            } finally {
                sql.execute("DROP SCHEMA " + schema + " CASCADE");
            }
        }
    }

    @Test
    void carriesOnFromItsO1StateFolder() throws IOException {
        Path folder = StoredAdapter.copy(RELEASE.resolve("o1"), work.resolve("o1"));
        try (StoredAdapter adapter = new StoredAdapter(folder.resolve("o1.yaml"))) {
            assertKeeps("o1-state", adapter.readings());
            assertThat(adapter.set("C0", 46, 43, 6)).isEqualTo(Outcome.OUTCOME_FENCED);
            assertThat(adapter.set("C0", 46, 43, 7)).isEqualTo(Outcome.OUTCOME_PENDING);
        }
    }

    /** These files hold the keys that the store and the state folder were written without. */
    @Test
    void startsOnItsSettings() throws Exception {
        Path folder = StoredAdapter.copy(RELEASE.resolve("o1"), work.resolve("o1"));
        Files.writeString(folder.resolve("secret"), UUID.randomUUID().toString());
        try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            for (String name : List.of("netconf.yaml", "provmns.yaml", "controller.yaml")) {
                String text = Files.readString(RELEASE.resolve("settings").resolve(name));
                Files.writeString(folder.resolve(name), text.replace("PORT", "" + silent.getLocalPort()));
            }
            for (String name : List.of("netconf.yaml", "provmns.yaml")) {
                try (O1Adapter adapter = O1Adapter.start(folder.resolve(name))) {
                    assertThat(adapter.address()).startsWith("127.0.0.1:");
                }
            }
            try (RunningController controller = new RunningController(folder.resolve("controller.yaml"))) {
                assertThat(controller.call("GET", "/api/v1/domains", "").statusCode())
                        .isEqualTo(401);
            }
        }
    }

    @Test
    void noticesAValueThatAStoreHasLost() throws Exception {
        Path store = Files.copy(RELEASE.resolve("plateau.db"), work.resolve("plateau.db"));
        Path config = RunningController.configure(RELEASE, work, "127.0.0.1:1", "file: plateau.db");
        Pins whole = new Pins();
        StoredController.commands(whole, config);
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + store);
                Statement sql = database.createStatement()) {
            sql.execute("UPDATE audit SET detail = '' WHERE cell = 'C1'");
        }
        Pins damaged = new Pins();
        StoredController.commands(damaged, config);

        Path pinned = RELEASE.resolve("store.pins");
        assertThat(whole.lost(pinned)).noneMatch(line -> line.startsWith("history"));
        assertThat(damaged.lost(pinned)).anyMatch(line -> line.matches("history --audit .*a hospital.*"));
    }

    @Test
    void noticesAKeyThatIsGoneOrHasAnotherType() throws IOException {
        Pins before = new Pins();
        before.shape("x ", new ObjectMapper().readTree("{\"peak\": 1, \"cells\": [{\"name\": \"A\"}]}"));
        Pins after = new Pins();
        after.shape("x ", new ObjectMapper().readTree("{\"peak\": \"1\", \"cells\": [{\"id\": \"A\"}], \"more\": 2}"));

        assertThat(after.lost(Files.write(work.resolve("x.pins"), before.lines())))
                .containsExactly("x .cells[].name", "x .cells[].name is string", "x .peak is number");
    }

    private void carryOn(String store) throws Exception {
        Simulator simulator = ReleaseNetwork.afterwards(RELEASE);
        double[] leftDbm = simulator.powersDbm();
        SimulatedAdapter adapter = simulator.adapter();
        adapter.inject(AdapterFault.UNREACHABLE);
        try (AdapterServer server = adapter.serve()) {
            Path config = RunningController.configure(RELEASE, work, server.address(), store);
            Pins shown = new Pins();
            StoredController.commands(shown, config);
            try (RunningController controller = new RunningController(config)) {
                StoredController.history(shown, controller);
                assertKeeps("store", shown);

                adapter.clear(AdapterFault.UNREACHABLE);
                controller.runPeriod(simulator, StoredController.DOMAINS);
                assertKeeps("service", StoredController.service(controller));
                assertThat(controller
                                .api("GET", "/domains/north/cycles/5/writes")
                                .findValuesAsText("status"))
                        .as("the writes that were open")
                        .isNotEmpty()
                        .containsOnly("applied");

                controller.api("POST", "/domains/north/restore");
                controller.await("the restore", () -> {
                    simulator.advance(Duration.ofSeconds(10));
                    return !controller.domain("north").get("restoring").asBoolean();
                });
            }
            assertThat(plateau("history", "north", "--config", config).exitCode())
                    .isZero();
        }
        // The release's baselines are back, but for the cell that an engineer had set.
        assertThat(Arrays.stream(leftDbm, 0, 7).filter(powerDbm -> powerDbm < 46))
                .hasSizeGreaterThan(1);
        assertThat(Arrays.copyOf(simulator.powersDbm(), 7)).containsExactly(46, 46, 46, 46, 45.5, 46, 46);
    }

    private static void assertKeeps(String name, Pins pins) throws IOException {
        assertThat(pins.lost(RELEASE.resolve(name + ".pins")))
                .as("lines of %s.pins that this build has lost", name)
                .isEmpty();
    }
}
