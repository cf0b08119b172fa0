package dev.plateau.adapter.o1;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.adapter.conformance.Conformance;
import dev.plateau.adapter.conformance.Finding;
import dev.plateau.controller.Controller;
import dev.plateau.controller.config.Config;
import dev.plateau.exports.testing.Exports;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.export.FileExport;
import dev.plateau.sim.scenario.Macro;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The adapter between a simulator's files and a management server. */
@Tag("long")
class WholePathTest {
    private static final int CYCLES = 4;

    @TempDir
    Path folder;

    private final Simulator simulator = Simulator.builder(
                    new Macro().seed(1).side(3).build().withDemandScale(2.2))
            .realism(Realism.exact()
                    .neighbours(8)
                    .sampleShare(0.5)
                    .rsrpNoiseDb(2)
                    .build())
            .build();
    private FileExport export;
    private String offsets = "";

    @BeforeEach
    void exportTheCells() throws IOException {
        export = new FileExport(simulator, folder);
    }

    @Test
    void theControllerLowersTheTruePeakThroughFilesAndNetconf() throws IOException {
        double peakBefore = simulator.truth().peak();
        try (NetconfServer server = new NetconfServer(folder, milliwatts());
                AdapterCaller adapter = start("netconf: {" + server.login() + "}");
                Controller controller = Controller.open(controllerSettings(adapter, Map.of()), simulator.clock())) {
            for (int cycle = 0; cycle < CYCLES; cycle++) {
                measureOnePeriod(adapter);
                controller.step("city");
                // The radios follow the server's running datastore, as another client reads it.
                Map<String, Integer> before = milliwatts();
                server.milliwatts().forEach((node, value) -> {
                    if (!value.equals(before.get(node))) {
                        simulator.setPower(Integer.parseInt(node) - 1, 10 * Math.log10(value));
                    }
                });
            }
        }

        assertThat(simulator.truth().peak()).isLessThan(0.9 * peakBefore);
    }

    @Test
    void offsetsLowerTheTruePeakThroughNetconfAndARestoreReturnsEveryRelation() throws IOException {
        offsets = "offsets: {preset: nr, relations: relations.csv}";
        Map<String, Object> limits = Map.of("max_offset_db", 3, "max_from_baseline_db", 0.1);
        // The operator's own offset, which keeps some users of the first cell from leaving.
        int neighbour = simulator.neighbours(0).get(0);
        UnaryOperator<String> withOwnOffset = node -> relations(node)
                .replaceFirst(
                        node.equals("1") ? "</isHOAllowed>" : "$^",
                        "$0<cellIndividualOffset><rsrpOffsetSsb>-1</rsrpOffsetSsb></cellIndividualOffset>");
        double peakBefore = simulator.truth().peak();
        try (NetconfServer server = new NetconfServer(folder, milliwatts(), withOwnOffset);
                AdapterCaller adapter = start("netconf: {" + server.login() + "}");
                Controller controller = Controller.open(controllerSettings(adapter, limits), simulator.clock())) {
            Map<List<Integer>, Integer> own = followOffsets(server);
            assertThat(own).isEqualTo(Map.of(List.of(0, neighbour), -1));
            for (int cycle = 0; cycle < 2; cycle++) {
                measureOnePeriod(adapter);
                controller.step("city");
                followOffsets(server);
            }
            assertThat(simulator.truth().peak()).isLessThan(0.9 * peakBefore);

            controller.operations().act("city", "operator").restore();
            controller.step("city");
            assertThat(followOffsets(server)).isEqualTo(own);
        }
    }

    @Test
    void conformsOverNetconf() throws IOException {
        offsets = "offsets: {preset: nr, relations: relations.csv}";
        try (NetconfServer server = new NetconfServer(folder, milliwatts(), this::relations);
                AdapterCaller adapter = start("netconf: {" + server.login() + "}")) {
            assertConforms(adapter);

            assertThat(server.milliwatts()).isEqualTo(milliwatts());
        }
    }

    @Test
    void conformsOverProvMns() throws Exception {
        try (ProvMnsServer server = new ProvMnsServer(folder, milliwatts(), false);
                AdapterCaller adapter = start("provmns: {url: \"" + server.url()
                        + "\", ca_file: cert.pem, token_file: token, timeout: 60s}")) {
            assertConforms(adapter);

            assertThat(server.patches).isNotEmpty();
            assertThat(server.milliwatts).isEqualTo(milliwatts());
        }
    }

    private void assertConforms(AdapterCaller adapter) throws IOException {
        measureOnePeriod(adapter);

        List<Finding> findings = Conformance.of(adapter.stub().getChannel())
                .allowWrites(true)
                .callTimeout(Duration.ofMinutes(1))
                .run();

        assertThat(findings).isNotEmpty().allMatch(finding -> finding.verdict() == Finding.Verdict.PASS);
    }

    private void measureOnePeriod(AdapterCaller adapter) throws IOException {
        simulator.advance();
        export.writePeriods();
        adapter.awaitPeriod(simulator.now());
    }

    /** Gives the radios the running datastore's offsets, as another client reads it. Returns those that are not 0. */
    private Map<List<Integer>, Integer> followOffsets(NetconfServer server) throws IOException {
        Map<List<Integer>, Integer> offsetsDb = new HashMap<>();
        Matcher found = Pattern.compile("<(ManagedElement|NRCellRelation)[^>]*><id>(\\d+)<|<rsrpOffsetSsb>(-?\\d+)<")
                .matcher(server.running());
        for (int cell = 0, neighbour = 0; found.find(); ) {
            if (found.group(3) != null) {
                offsetsDb.put(List.of(cell, neighbour), Integer.valueOf(found.group(3)));
            } else if (found.group(1).equals("ManagedElement")) {
                cell = Integer.parseInt(found.group(2)) - 1;
            } else {
                neighbour = Integer.parseInt(found.group(2)) - 1;
            }
        }
        for (int cell = 0; cell < simulator.network().cellCount(); cell++) {
            for (int neighbour : simulator.neighbours(cell)) {
                simulator.setOffset(cell, neighbour, offsetsDb.getOrDefault(List.of(cell, neighbour), 0));
            }
        }
        offsetsDb.values().removeIf(offsetDb -> offsetDb == 0);
        return offsetsDb;
    }

    private String relations(String node) {
        return NetconfServer.nrRelations(simulator.neighbours(Integer.parseInt(node) - 1).stream()
                .map(cell -> cell + 1)
                .toList());
    }

    /** By managed element, which the export numbers from 1. */
    private Map<String, Integer> milliwatts() {
        double[] powersDbm = simulator.powersDbm();
        return IntStream.range(0, powersDbm.length).boxed().collect(Collectors.toMap(cell -> "" + (cell + 1), cell ->
                (int) Math.round(Math.pow(10, powersDbm[cell] / 10))));
    }

    private AdapterCaller start(String output) throws IOException {
        Path settings = Exports.write(folder.resolve("o1.yaml"), """
                listen: 127.0.0.1:0
                cells: cells.csv
                input: {folder: files, poll: 20ms}
                knob: {moves_borders: false}
                output: {mode: direct, %s}
                %s
                """.formatted(output, offsets));
        return new AdapterCaller(O1Adapter.start(settings, simulator.clock()));
    }

    /** A controller that plans for the last period, within these limits. */
    private Config controllerSettings(AdapterCaller adapter, Map<String, Object> limits) {
        return Config.of(
                Map.of(
                        "adapters",
                        Map.of("o1", Map.of("address", adapter.address())),
                        "domains",
                        Map.of("city", Map.of("mode", "auto", "policy", Map.of("limits", limits))),
                        "policy",
                        Map.of(
                                "goal",
                                Map.of("objective", "least-change"),
                                "outlook",
                                Map.of("enabled", false),
                                "limits",
                                Map.of("min_sinr_db", "off", "dead_band_db", 0.1))),
                folder);
    }
}
