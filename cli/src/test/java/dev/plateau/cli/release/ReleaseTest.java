package dev.plateau.cli.release;

import static dev.plateau.cli.CommandRun.plateau;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.plateau.adapter.o1.O1Adapter;
import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.cli.CommandRun;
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
import java.util.Set;
import java.util.UUID;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds this build to what the releases did and stored. Mend the product, never a release's folder. */
class ReleaseTest {
    private static final Path FIRST = Path.of(System.getProperty("plateau.root"), "cli/src/test/release/7ba8f8f");
    private static final Path LATEST = FIRST.resolveSibling("e765c2a");

    @TempDir
    Path work;

    @Test
    void keepsEveryFlag() throws IOException {
        assertKeeps(LATEST, "flags", Interfaces.flags());
    }

    @Test
    void keepsEveryCallAndFieldOfTheContract() throws IOException {
        assertKeeps(LATEST, "contract", Interfaces.contract());
    }

    @Test
    void keepsExitCodesAndJsonKeys() throws IOException {
        assertKeeps(LATEST, "commands", Interfaces.commands(LATEST, work));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void readsItsCaseAndPlan(Path release) throws IOException {
        Path evaluated = work.resolve("loads.csv");

        CommandRun run =
                plateau("evaluate", release.resolve("case"), "--plan", release.resolve("plan.csv"), "--out", evaluated);

        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(column(evaluated, "load"))
                .containsExactly(column(release.resolve("plan.csv"), "load"), within(1e-3));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void carriesOnFromItsSqliteStore(Path release) throws Exception {
        Files.copy(release.resolve("plateau.db"), work.resolve("plateau.db"));
        carryOn(release, "file: plateau.db");
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("releases")
    void carriesOnFromItsPostgresDump(Path release) throws Exception {
        String url = System.getenv("PLATEAU_TEST_POSTGRES_URL");
        assumeTrue(url != null || Boolean.getBoolean("plateau.requireServices"), "see .ci/services/postgres.sh");
        String schema = "release_" + UUID.randomUUID().toString().replace("-", "");
        try (Connection database = DriverManager.getConnection("jdbc:" + url);
                Statement sql = database.createStatement();
                InputStream dump = new GZIPInputStream(Files.newInputStream(release.resolve("postgres.sql.gz")))) {
            sql.execute("CREATE SCHEMA " + schema + "; SET search_path TO " + schema);
            try {
                sql.execute(new String(dump.readAllBytes(), UTF_8));
                carryOn(release, "url: \"" + url + "&currentSchema=" + schema + "\"");
            } finally {
                sql.execute("DROP SCHEMA " + schema + " CASCADE");
            }
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void carriesOnFromItsO1StateFolder(Path release) throws IOException {
        Path folder = StoredAdapter.copy(release.resolve("o1"), work.resolve("o1"));
        try (StoredAdapter adapter = new StoredAdapter(folder.resolve("o1.yaml"))) {
            assertKeeps(release, "o1-state", adapter.readings());
            assertThat(adapter.set("C0", 46, 43, 6)).isEqualTo(Outcome.OUTCOME_FENCED);
            assertThat(adapter.set("C0", 46, 43, 7)).isEqualTo(Outcome.OUTCOME_PENDING);
            if (release.equals(LATEST)) {
                assertThat(adapter.setOffset("C2", "C3", 0, 1, 10)).isEqualTo(Outcome.OUTCOME_FENCED);
                assertThat(adapter.setOffset("C2", "C3", 0, 1, 11)).isEqualTo(Outcome.OUTCOME_PENDING);
            }
        }
    }

    /** These files hold the keys that the store and the state folder were written without. */
    @Test
    @Tag("long")
    void startsOnItsSettings() throws Exception {
        Path folder = StoredAdapter.copy(LATEST.resolve("o1"), work.resolve("o1"));
        Files.writeString(folder.resolve("secret"), UUID.randomUUID().toString());
        try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            for (String name : List.of("netconf.yaml", "provmns.yaml", "controller.yaml")) {
                String text = Files.readString(LATEST.resolve("settings").resolve(name));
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
        Path store = Files.copy(FIRST.resolve("plateau.db"), work.resolve("plateau.db"));
        Path config = RunningController.configure(FIRST, work, "127.0.0.1:1", "file: plateau.db");
        Pins whole = new Pins();
        StoredController.commands(whole, config);
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + store);
                Statement sql = database.createStatement()) {
            sql.execute("UPDATE audit SET detail = '' WHERE cell = 'C1'");
        }
        Pins damaged = new Pins();
        StoredController.commands(damaged, config);

        Path pinned = FIRST.resolve("store.pins");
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

    private void carryOn(Path release, String store) throws Exception {
        Simulator simulator = ReleaseNetwork.afterwards(release);
        double[] leftDbm = simulator.powersDbm();
        List<String> leftOffsets = ReleaseNetwork.offsets(simulator);
        SimulatedAdapter adapter = simulator.adapter();
        adapter.inject(AdapterFault.UNREACHABLE);
        try (AdapterServer server = adapter.serve()) {
            Path config = RunningController.configure(release, work, server.address(), store);
            Pins shown = new Pins();
            StoredController.commands(shown, config);
            try (RunningController controller = new RunningController(config)) {
                StoredController.history(shown, controller);
                assertKeeps(release, "store", shown);

                adapter.clear(AdapterFault.UNREACHABLE);
                controller.runPeriod(simulator, StoredController.DOMAINS);
                if (release.equals(LATEST)) {
                    assertKeeps(release, "service", StoredController.service(controller));
                    assertThat(controller
                                    .api("GET", "/domains/north/cycles?limit=1")
                                    .findValuesAsText("reason"))
                            .as("with the week that it had learnt")
                            .noneMatch(reason -> reason.contains("pool"));
                }
                String open = "/domains/north/cycles/%d/writes".formatted(release.equals(FIRST) ? 5 : 3);
                controller.await(
                        "the writes that were open",
                        () -> Set.copyOf(controller.api("GET", open).findValuesAsText("status"))
                                .equals(Set.of("applied")));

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
        if (release.equals(FIRST)) {
            assertThat(Arrays.copyOf(simulator.powersDbm(), 7)).containsExactly(46, 46, 46, 46, 45.5, 46, 46);
        } else {
            assertThat(simulator.powersDbm()).containsOnly(46);
            assertThat(ReleaseNetwork.offsets(simulator))
                    .isEqualTo(ReleaseNetwork.offsets(ReleaseNetwork.simulator(release)))
                    .isNotEqualTo(leftOffsets);
        }
    }

    static List<Path> releases() {
        return List.of(FIRST, LATEST);
    }

    private static double[] column(Path table, String name) throws IOException {
        List<String> lines = Files.readAllLines(table);
        int place = List.of(lines.get(0).split(",")).indexOf(name);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[place]))
                .toArray();
    }

    private static void assertKeeps(Path release, String name, Pins pins) throws IOException {
        assertThat(pins.lost(release.resolve(name + ".pins")))
                .as("lines of %s.pins that this build has lost", name)
                .isEmpty();
    }
}
