package dev.plateau.adapter.o1;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.controller.Controller;
import dev.plateau.controller.config.Config;
import dev.plateau.exports.testing.Exports;
import dev.plateau.ran.v1.CellState;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.export.ExportedParameter;
import dev.plateau.sim.export.FileExport;
import dev.plateau.sim.scenario.Sites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every lever, from a simulator's files through the adapter and the controller to netconfd, whose values the radios follow. */
@Tag("long")
class WholeSitesPathTest {
    private static final String LTE = " xmlns=\"urn:example:lte\"";
    private static final String SAVING = "<CESManagementFunction"
            + " xmlns=\"urn:3gpp:sa5:_3gpp-nr-nrm-cesmanagementfunction\"><id>1</id><attributes>%s</attributes>"
            + "</CESManagementFunction>";
    private static final Pattern LEAF =
            Pattern.compile("<(ManagedElement|NRCellRelation)[^>]*><id>(\\d+)<|<(\\w+)>([^<]+)</\\3>");

    @TempDir
    Path folder;

    private Simulator simulator;
    private FileExport export;

    /** A leaf of a cell's node, or of its relation to a neighbour. */
    private record Leaf(int cell, int neighbour, String name) {}

    @Test
    void fourLeversMoveThroughNetconfAndARestoreReturnsEveryLeaf() throws IOException {
        simulate(2, Duration.ofMinutes(15));
        Map<String, Object> policy =
                Map.of("levers", List.of("power", "offset", "threshold", "tilt"), "outlook", Map.of("enabled", false));
        double peakBefore = simulator.truth().peak();
        try (NetconfServer server = new NetconfServer(folder, milliwatts(), this::otherObjects);
                AdapterCaller adapter = start(server);
                Controller controller = controller(adapter, policy)) {
            Map<Leaf, String> before = follow(server);
            Set<String> moved = new TreeSet<>();
            for (int cycle = 0; cycle < 3; cycle++) {
                measureOnePeriod(adapter);
                controller.step("city");
                follow(server).forEach((leaf, value) -> {
                    if (!value.equals(before.get(leaf))) {
                        moved.add(leaf.name());
                    }
                });
            }
            assertThat(simulator.truth().peak()).isLessThan(0.9 * peakBefore);
            assertThat(moved)
                    .contains(
                            "configuredMaxTxPower",
                            "rsrpOffsetSsb",
                            "a4ThresholdRsrp",
                            "a2ThresholdRsrp",
                            "threshXHighP",
                            "retTiltValue");

            controller.operations().act("city", "operator").restore();
            controller.step("city");
            assertThat(follow(server)).isEqualTo(before);
        }
    }

    @Test
    void radiosSleepThroughNetconfAndWakeWithoutTheControllerOrOnARestore() throws IOException {
        simulate(1, Duration.ofHours(1));
        simulator.scaleTraffic(0.1);
        Map<String, Object> policy = Map.of("levers", List.of("sleep"));
        try (NetconfServer server = new NetconfServer(folder, milliwatts(), this::otherObjects)) {
            Map<Leaf, String> before = follow(server);
            try (AdapterCaller adapter = start(server);
                    Controller controller = controller(adapter, policy)) {
                runUntilRadiosSleep(controller, adapter, server);
            }

            simulator.advance(Duration.ofHours(9));
            try (AdapterCaller adapter = start(server)) {
                AdapterCaller.await(() -> isAt(before, server));

                try (Controller controller = controller(adapter, policy)) {
                    runUntilRadiosSleep(controller, adapter, server);
                    controller.operations().act("city", "operator").restore();
                    controller.step("city");
                }
                assertThat(follow(server)).isEqualTo(before);
            }
        }
    }

    private void simulate(int sites, Duration period) throws IOException {
        simulator = Simulator.builder(new Sites().sites(sites))
                .realism(Realism.realistic()
                        .sampleShare(1)
                        .dailyTraffic(false)
                        .movingHotspots(false)
                        .outagesPerCellDay(0)
                        .build())
                .periodLength(period)
                .build();
        export = new FileExport(simulator, folder);
    }

    /** The controller must first have seen a whole day. */
    private void runUntilRadiosSleep(Controller controller, AdapterCaller adapter, NetconfServer server)
            throws IOException {
        for (int cycle = 0; sleepers() == 0; cycle++) {
            assertThat(cycle).as("cycles without a sleep").isLessThan(30);
            measureOnePeriod(adapter);
            if (controller.step("city").orElseThrow().changes() > 0) {
                follow(server);
            }
        }
        assertThat(server.running()).contains("toBeEnergySaving");
    }

    private long sleepers() {
        return IntStream.range(0, simulator.network().cellCount())
                .filter(cell -> simulator.state(cell) == CellState.CELL_STATE_ASLEEP)
                .count();
    }

    private boolean isAt(Map<Leaf, String> wanted, NetconfServer server) {
        try {
            return !server.running().contains("toBeEnergySaving")
                    && follow(server).equals(wanted);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void measureOnePeriod(AdapterCaller adapter) throws IOException {
        simulator.advance();
        export.writePeriods();
        adapter.awaitPeriod(simulator.now());
    }

    /** Gives the radios the running datastore's values, as another client reads them, and tells it who sleeps. */
    private Map<Leaf, String> follow(NetconfServer server) throws IOException {
        Map<Leaf, String> leaves = leaves(server);
        for (int cell = 0; cell < simulator.network().cellCount(); cell++) {
            for (int neighbour : simulator.neighbours(cell)) {
                String offsetDb = leaves.computeIfAbsent(new Leaf(cell, neighbour, "rsrpOffsetSsb"), absent -> "0");
                simulator.setOffset(cell, neighbour, Integer.parseInt(offsetDb));
            }
        }
        for (Leaf leaf : List.copyOf(leaves.keySet())) {
            String value = leaves.get(leaf);
            ExportedParameter.of(leaf.name()).ifPresent(parameter -> parameter.set(simulator, leaf.cell(), value));
            if (leaf.name().equals("configuredMaxTxPower")) {
                simulator.setPower(leaf.cell(), 10 * Math.log10(Integer.parseInt(value)));
            } else if (leaf.name().equals("energySavingControl")) {
                String state = value.replace("toBe", "is");
                if (!state.equals(leaves.put(new Leaf(leaf.cell(), -1, "energySavingState"), state))) {
                    report(server, leaf.cell(), state);
                }
            }
        }
        return leaves;
    }

    private static Map<Leaf, String> leaves(NetconfServer server) throws IOException {
        Map<Leaf, String> leaves = new HashMap<>();
        Matcher found = LEAF.matcher(server.running());
        for (int cell = -1, neighbour = -1; found.find(); ) {
            if ("ManagedElement".equals(found.group(1))) {
                cell = Integer.parseInt(found.group(2)) - 1;
            } else if (found.group(1) != null) {
                neighbour = Integer.parseInt(found.group(2)) - 1;
            } else if (cell >= 0 && !Set.of("id", "isHOAllowed").contains(found.group(3))) {
                String name = found.group(3);
                leaves.put(new Leaf(cell, name.equals("rsrpOffsetSsb") ? neighbour : -1, name), found.group(4));
            }
        }
        return leaves;
    }

    private static void report(NetconfServer server, int cell, String state) throws IOException {
        try (NetconfServer.Client radio = server.new Client()) {
            // The adapter may still hold its lock.
            while (!radio.call("<lock><target><candidate/></target></lock>").contains("<ok/>")) {
                LockSupport.parkNanos(50_000_000);
            }
            radio.call("<edit-config><target><candidate/></target><config>"
                    + "<ManagedElement xmlns=\"urn:3gpp:sa5:_3gpp-common-managed-element\"><id>" + (cell + 1) + "</id>"
                    + SAVING.formatted("<energySavingState>" + state + "</energySavingState>")
                    + "</ManagedElement></config></edit-config>");
            assertThat(radio.call("<commit/>")).contains("<ok/>");
        }
    }

    /** Each cell's own gaps between its levels, so that a restore cannot get them from a rule. */
    private String otherObjects(String node) {
        int cell = Integer.parseInt(node) - 1;
        String objects = NetconfServer.nrRelations(simulator.neighbours(cell).stream()
                        .map(other -> other + 1)
                        .toList())
                + "<AntennaFunction%s><id>1</id><attributes><retTiltValue>%s</retTiltValue></attributes></AntennaFunction>"
                        .formatted(
                                LTE,
                                ExportedParameter.TILT.read(simulator, cell).orElseThrow());
        return objects
                + ExportedParameter.ENTER
                        .read(simulator, cell)
                        .map(Integer::valueOf)
                        .map(enter -> """
                                <EUtranCellFDD%s><id>1</id><attributes><a4ThresholdRsrp>%d</a4ThresholdRsrp>
                                <a2ThresholdRsrp>%d</a2ThresholdRsrp></attributes><EUtranFreqRelation><id>1</id>
                                <attributes><threshXHighP>%d</threshXHighP></attributes></EUtranFreqRelation></EUtranCellFDD>
                                """.formatted(LTE, enter, enter - 3 - cell % 4, 14 + 2 * (cell % 5))
                                + SAVING.formatted("<energySavingControl>toBeNotEnergySaving</energySavingControl>"
                                        + "<energySavingState>isNotEnergySaving</energySavingState>"))
                        .orElse("");
    }

    private Map<String, Integer> milliwatts() {
        return IntStream.rangeClosed(1, simulator.network().cellCount())
                .boxed()
                .collect(Collectors.toMap(String::valueOf, node -> 39_811));
    }

    private AdapterCaller start(NetconfServer server) throws IOException {
        Path settings = Exports.write(
                folder.resolve("o1.yaml"),
                """
                listen: 127.0.0.1:0
                cells: cells.csv
                input: {folder: files, poll: 20ms, period: %dm}
                offsets: {preset: nr, relations: relations.csv}
                output:
                  mode: direct
                  netconf: {%s, namespaces: {EUtranCellFDD: "urn:example:lte", AntennaFunction: "urn:example:lte"}}
                """.formatted(simulator.periodLength().toMinutes(), server.login()) + ExportedParameter.SETTINGS);
        return new AdapterCaller(O1Adapter.start(settings, simulator.clock()));
    }

    private Controller controller(AdapterCaller adapter, Map<String, Object> policy) throws IOException {
        Map<String, Object> settings = Map.of(
                "adapters", Map.of("o1", Map.of("address", adapter.address())),
                "domains", Map.of("city", Map.of("mode", "auto")),
                "policy", policy);
        return Controller.open(Config.of(settings, folder), simulator.clock());
    }
}
