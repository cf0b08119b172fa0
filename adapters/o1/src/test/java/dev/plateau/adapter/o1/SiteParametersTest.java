package dev.plateau.adapter.o1;

import static dev.plateau.adapter.o1.AdapterCaller.await;
import static dev.plateau.ran.v1.Outcome.OUTCOME_APPLIED;
import static dev.plateau.ran.v1.Outcome.OUTCOME_NOT_ALLOWED;
import static dev.plateau.ran.v1.Outcome.OUTCOME_PENDING;
import static dev.plateau.ran.v1.Outcome.OUTCOME_REJECTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.plateau.adapter.conformance.Conformance;
import dev.plateau.adapter.conformance.Finding;
import dev.plateau.exports.testing.Exports;
import dev.plateau.proto.SampleColumns;
import dev.plateau.proto.Sleep;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.GetMeasurementsRequest;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetpointResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Thresholds, tilt and sleep over ProvMnS and change files. */
class SiteParametersTest {
    private static final String CHANGE_FILES = "mode: change-file, change_folder: changes, export_file: knobs.csv";
    private static final String THRESHOLD = """
            threshold: {preset: a4ThresholdRsrp, objects: enter.csv, with: {
              leave: {preset: a2ThresholdRsrp, objects: leave.csv}, idle: {preset: threshXHighP, objects: idle.csv}}}""";
    private static final String SLEEP = "sleep: {preset: energySavingControl, objects: sleep.csv}";

    @TempDir
    Path folder;

    private volatile Instant now = Instant.parse("2025-03-03T10:00:00Z");
    private ProvMnsServer server;
    private ObjectNode cell;
    private ObjectNode idle;
    private ObjectNode saving;

    @BeforeEach
    void serve() throws Exception {
        Exports.write(folder.resolve("cells.csv"), """
                cell,site,sector,arfcn,priority,prbs,prb_bandwidth_khz,power_dbm,pci,eci,tilt_deg,max_tilt_deg,dn,knob_dn
                A,S,1,3050,6,100,180,46,1,257,4.3,8,"ManagedElement=1,NRCellDU=1","ManagedElement=1,GNBDUFunction=1,NRSectorCarrier=1"
                B,S,1,1300,5,100,180,43,2,513,4.3,8,"ManagedElement=2,NRCellDU=1","ManagedElement=2,GNBDUFunction=1,NRSectorCarrier=1"
                """);
        Files.createDirectories(folder.resolve("in"));
        server = new ProvMnsServer(folder, Map.of("1", 39_811, "2", 19_953), false);
        cell = object("Cell=1").put("a4ThresholdRsrp", 31).put("a2ThresholdRsrp", 26);
        idle = object("Relation=1").put("threshXHighP", 6);
        saving = object("Saving=1")
                .put("energySavingControl", "TO_BE_NOT_ENERGY_SAVING")
                .put("energySavingState", "IS_NOT_ENERGY_SAVING");
        list("enter", "A,Cell=1,31");
        list("leave", "A,Cell=1,26");
        list("idle", "A,Relation=1,6");
        list("sleep", "A,Saving=1,toBeNotEnergySaving");
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void aThresholdMovesItsThreeLevelsAndAnyWayBackRestoresThemAll() throws IOException {
        try (AdapterCaller adapter = start(THRESHOLD, direct())) {
            // The idle level can fall by 6 dB, and rounds up from -109.
            assertThat(adapter.read("threshold", "A").getAllowed().getMin()).isEqualTo(-115);
            assertThat(adapter.set("threshold", "A", -109, -116)).isEqualTo(OUTCOME_NOT_ALLOWED);

            assertThat(adapter.set("threshold", "A", -109, -106)).isEqualTo(OUTCOME_APPLIED);
            assertThat(levels()).containsExactly(34, 29, 8);
            assertThat(adapter.set("threshold", "A", -106, -115)).isEqualTo(OUTCOME_APPLIED);
            assertThat(levels()).containsExactly(25, 20, 0);
            for (int dbm = -115; dbm < -109; dbm++) {
                assertThat(adapter.set("threshold", "A", dbm, dbm + 1)).isEqualTo(OUTCOME_APPLIED);
            }
            assertThat(levels()).containsExactly(31, 26, 6);
        }
    }

    @Test
    void aLevelThatIsRefusedUndoesTheOthers() throws IOException {
        try (AdapterCaller adapter = start(THRESHOLD, direct())) {
            for (String refused : List.of("threshXHighP", "a2ThresholdRsrp", "a4ThresholdRsrp")) {
                server.refusedText = refused;
                for (int dbm : new int[] {-105, -113}) {
                    assertThat(adapter.set("threshold", "A", -109, dbm)).isEqualTo(OUTCOME_REJECTED);
                    assertThat(levels()).containsExactly(31, 26, 6);
                }
            }
        }
    }

    @Test
    void aMoveThatACrashCutShortIsMendedAtTheNextStart() throws IOException {
        Exports.write(
                Files.createDirectories(folder.resolve("o1-state")).resolve("aligned.threshold.csv"),
                "cell,part,value\nA,threshold,-109\nA,leave,-114\nA,idle,6\n");
        cell.put("a2ThresholdRsrp", 22);
        server.refusedText = "a2ThresholdRsrp";

        try (AdapterCaller adapter = start(THRESHOLD, direct())) {
            assertThat(adapter.read("threshold", "A").hasPendingValue()).isTrue();
            server.refusedText = "nothing";
            await(() -> !adapter.read("threshold", "A").hasPendingValue());
        }
        assertThat(levels()).containsExactly(31, 26, 6);
    }

    @Test
    void aThresholdsChangeFilesRaiseTheLevelToEnterFirstAndLowerItLast() throws IOException {
        try (AdapterCaller adapter = start(THRESHOLD, CHANGE_FILES)) {
            assertThat(adapter.set("threshold", "A", -109, -106)).isEqualTo(OUTCOME_PENDING);
            list("enter", "A,Cell=1,34");
            assertThat(adapter.read("threshold", "A").hasPendingValue()).isTrue();
            list("leave", "A,Cell=1,29");
            list("idle", "A,Relation=1,8");
            assertThat(adapter.read("threshold", "A").hasPendingValue()).isFalse();

            assertThat(adapter.set("threshold", "A", -106, -109)).isEqualTo(OUTCOME_PENDING);
        }
        assertThat(changes())
                .containsExactly(
                        "A,Cell=1,a4ThresholdRsrp,31,34",
                        "A,Cell=1,a2ThresholdRsrp,26,29",
                        "A,Relation=1,threshXHighP,6,8",
                        "A,Cell=1,a2ThresholdRsrp,29,26",
                        "A,Relation=1,threshXHighP,8,6",
                        "A,Cell=1,a4ThresholdRsrp,34,31");
    }

    @Test
    void refusesALevelToEnterThatWouldMoveAlone() {
        assertThatThrownBy(() -> start("threshold: {preset: a4ThresholdRsrp, objects: enter.csv}", direct()))
                .hasMessageContainingAll("o1.yaml line 4", "parameters.threshold.with", "cell \"A\"", "bounce");
    }

    @Test
    void cellsOnOneObjectAreOneAntennaWithinTheListsLimits() throws IOException {
        ObjectNode antenna = object("Ret=1").put("TILT", 43);
        list("tilt", "A,Ret=1,\nB,Ret=1,");
        try (AdapterCaller adapter = start("tilt: {preset: TILT, objects: tilt.csv}", direct())) {
            assertThat(adapter.inventory())
                    .extracting(info -> info.getAntenna().getId())
                    .containsExactly("Ret=1", "Ret=1");
            assertThat(adapter.set("tilt", "A", 4.3, 8.3)).isEqualTo(OUTCOME_NOT_ALLOWED);
            assertThat(tiltBoth(adapter, 5.3, 3.3)).containsOnly(OUTCOME_REJECTED);
            assertThat(tiltBoth(adapter, 5.3, 5.3)).containsOnly(OUTCOME_APPLIED);
            assertThat(antenna.get("TILT").asInt()).isEqualTo(53);

            antenna.put("TILT", 95);
            assertThat(adapter.read("tilt", "A").getFixed()).isTrue();
            antenna.put("TILT", 32_767);
            assertThat(adapter.read("tilt", "A").hasValue()).isFalse();
        }
    }

    @Test
    void aSleepIsReadFromItsStateAndEndsAfterARestart() throws IOException {
        double end = Sleep.until(now.plusSeconds(1_800));
        try (AdapterCaller adapter = start(SLEEP, direct())) {
            assertThat(adapter.set("asleep_until", "A", 0, end)).isEqualTo(OUTCOME_PENDING);
            assertThat(saving.get("energySavingControl").asText()).isEqualTo("TO_BE_ENERGY_SAVING");
            assertThat(adapter.read("asleep_until", "A").getPendingValue()).isEqualTo(end);
            saving.put("energySavingState", "IS_ENERGY_SAVING");
            assertThat(adapter.read("asleep_until", "A").getValue()).isEqualTo(end);
            assertThat(adapter.read("A").getState()).isEqualTo(CellState.CELL_STATE_ASLEEP);
        }
        now = now.plusSeconds(1_800);
        try (AdapterCaller adapter = start(SLEEP, direct())) {
            await(() -> saving.get("energySavingControl").asText().equals("TO_BE_NOT_ENERGY_SAVING"));
            assertThat(adapter.read("asleep_until", "A").getValue()).isEqualTo(end);
            saving.put("energySavingState", "IS_NOT_ENERGY_SAVING");
            assertThat(adapter.read("asleep_until", "A").getValue()).isZero();
        }
    }

    @Test
    void aRequestToSleepThatWasNeverMetIsWithdrawnAtItsEnd() throws IOException {
        try (AdapterCaller adapter = start(SLEEP, direct())) {
            adapter.set("asleep_until", "A", 0, Sleep.until(now.plusSeconds(3_600)));
            assertThat(saving.get("energySavingControl").asText()).isEqualTo("TO_BE_ENERGY_SAVING");

            now = now.plusSeconds(3_600);

            await(() -> saving.get("energySavingControl").asText().equals("TO_BE_NOT_ENERGY_SAVING"));
        }
    }

    @Test
    void theEndOfASleepIsOneMoreChangeFile() throws IOException {
        list("sleep", "A,Cell=1,UNLOCKED");
        try (AdapterCaller adapter = start("sleep: {preset: administrativeState, objects: sleep.csv}", CHANGE_FILES)) {
            assertThat(adapter.set("asleep_until", "A", 0, Sleep.until(now.plusSeconds(900))))
                    .isEqualTo(OUTCOME_PENDING);
            list("sleep", "A,Cell=1,LOCKED");
            now = now.plusSeconds(900);
            await(() -> adapter.read("asleep_until", "A").hasPendingValue());
        }
        assertThat(changes())
                .containsExactly(
                        "A,Cell=1,administrativeState,UNLOCKED,LOCKED", "A,Cell=1,administrativeState,LOCKED,UNLOCKED");
    }

    @Test
    void passesOnSleepEnergyTimingAdvanceAndOtherCarriers() throws IOException {
        saving.put("energySavingControl", "TO_BE_ENERGY_SAVING").put("energySavingState", "IS_ENERGY_SAVING");
        Exports.write(folder.resolve("in/kpi.csv"), """
                Start Time,Cell Name,DL PRB Utilization (%),DL Traffic Volume (GB),Energy Consumption (kWh)
                2025-03-03 09:45,A,,,0.09
                2025-03-03 09:45,B,40,1,0.09
                """);
        Exports.write(folder.resolve("in/reports.csv"), """
                time,serving_cell,serving_rsrp_dbm,timing_advance,n1_earfcn,n1_pci,n1_rsrp_dbm
                2025-03-03 09:50,B,-95,4,3050,1,-101
                """);
        try (AdapterCaller adapter = start(SLEEP, direct())) {
            List<CellMeasurement> cells = adapter.awaitPeriod(now);

            assertThat(cells)
                    .extracting(CellMeasurement::getState)
                    .containsExactly(CellState.CELL_STATE_ASLEEP, CellState.CELL_STATE_ON);
            // The site's one meter is repeated on both rows.
            assertThat(cells).allMatch(measured -> Math.abs(measured.getKpis(0).getValue() - 0.045) < 1e-6);
            assertThat(adapter.read("asleep_until", "A").getFixed()).isTrue();
            assertThat(adapter.inventory()).extracting(CellInfo::getPriority).containsExactly(6, 5);
            List<SampleColumns> chunks = new ArrayList<>();
            adapter.stub()
                    .getMeasurements(GetMeasurementsRequest.newBuilder()
                            .setPeriod(adapter.periods().get(0))
                            .build())
                    .forEachRemaining(chunk -> chunks.add(SampleColumns.of(chunk.getSamples(), 2)));
            SampleColumns samples = chunks.get(chunks.size() - 1);
            assertThat(samples.timingAdvanceM(0)).isEqualTo(312);
            assertThat(List.of(samples.cell(0), samples.cell(1))).containsExactly(1, 0);
        }
    }

    @Test
    @Tag("long")
    void allThreeConform() throws IOException {
        ObjectNode antenna = object("Ret=1").put("retTiltValue", 43);
        cell.put("administrativeState", "UNLOCKED");
        list("tilt", "A,Ret=1,\nB,Ret=1,");
        list("sleep", "A,Cell=1,");
        String others = ", tilt: {preset: retTiltValue, objects: tilt.csv},"
                + " sleep: {preset: administrativeState, objects: sleep.csv}";
        ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
        try (AdapterCaller adapter = start(THRESHOLD + others, direct())) {
            clock.scheduleAtFixedRate(() -> now = now.plusSeconds(10), 0, 50, TimeUnit.MILLISECONDS);

            List<Finding> findings = Conformance.of(adapter.stub().getChannel())
                    .allowWrites(true)
                    .cell("A")
                    .run();

            assertThat(findings)
                    .filteredOn(finding -> finding.check().matches("(threshold|tilt|asleep_until)-.*"))
                    .hasSize(38)
                    .allMatch(finding -> finding.verdict() == Finding.Verdict.PASS);
        } finally {
            clock.shutdownNow();
        }
        assertThat(levels()).containsExactly(31, 26, 6);
        assertThat(antenna.get("retTiltValue").asInt()).isEqualTo(43);
        assertThat(cell.get("administrativeState").asText()).isEqualTo("UNLOCKED");
    }

    private static List<Outcome> tiltBoth(AdapterCaller adapter, double firstDeg, double secondDeg) {
        return adapter
                .stub()
                .setParameter(SetParameterRequest.newBuilder()
                        .setParameter("tilt")
                        .setRequestId(firstDeg + " " + secondDeg)
                        .addSetpoints(Parameter.setpoint("A", 4.3, firstDeg))
                        .addSetpoints(Parameter.setpoint("B", 4.3, secondDeg))
                        .build())
                .getResultsList()
                .stream()
                .map(SetpointResult::getOutcome)
                .toList();
    }

    private List<Integer> levels() {
        return List.of(
                cell.get("a4ThresholdRsrp").asInt(),
                cell.get("a2ThresholdRsrp").asInt(),
                idle.get("threshXHighP").asInt());
    }

    private List<String> changes() throws IOException {
        List<String> rows = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder.resolve("changes"))) {
            for (Path file : files.filter(one -> one.toString().endsWith("-change.csv"))
                    .sorted()
                    .toList()) {
                rows.add(Files.readAllLines(file).get(1));
            }
        }
        return rows;
    }

    private ObjectNode object(String path) {
        ObjectNode object = new ObjectMapper().createObjectNode().put("id", "1");
        server.objects.put(path, object);
        return object.putObject("attributes");
    }

    private void list(String name, String rows) throws IOException {
        Path draft = Exports.write(folder.resolve("draft"), "cell,dn,value\n" + rows + "\n");
        Files.move(draft, folder.resolve(name + ".csv"), StandardCopyOption.ATOMIC_MOVE);
    }

    private String direct() {
        return "mode: direct, provmns: {url: '" + server.url() + "', ca_file: cert.pem, token_file: token}";
    }

    private AdapterCaller start(String parameters, String output) throws IOException {
        Path settings = Exports.write(folder.resolve("o1.yaml"), """
                listen: 127.0.0.1:0
                cells: cells.csv
                input: {folder: in, poll: 20ms, wait: 1h}
                parameters: {%s}
                output: {%s}
                """.formatted(parameters, output));
        return new AdapterCaller(O1Adapter.start(settings, () -> now));
    }
}
