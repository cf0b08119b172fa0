package dev.plateau.adapter.o1;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.adapter.o1.knob.KnobType;
import dev.plateau.config.YamlSection;
import dev.plateau.exports.network.CellList;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.testing.Exports;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.ParameterSetpoint;
import dev.plateau.ran.v1.SetpointResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellPowersTest {
    private static final String LTE = "knob: {preset: lte-reference-signal-power}";

    @TempDir
    Path folder;

    private AdapterCaller start(String knob, String ports, double listedDbm) throws IOException {
        Files.createDirectories(folder.resolve("in"));
        Exports.write(
                folder.resolve("cells.csv"),
                "cell,prbs,prb_bandwidth_khz,power_dbm,data_offset_db,ports,knob_dn\nA,100,180," + listedDbm + ",-3,"
                        + ports + ",Cell=1\n");
        return new AdapterCaller(O1Adapter.start(Exports.write(folder.resolve("o1.yaml"), """
                listen: 127.0.0.1:0
                cells: cells.csv
                input: {folder: in}
                output: {mode: change-file, change_folder: changes, export_file: knobs.csv}
                """ + knob)));
    }

    private void export(int value) throws IOException {
        Exports.write(folder.resolve("knobs.csv"), "cell,value\nA," + value + "\n");
    }

    /** 15 dBm on each of 1,200 elements, less 3 dB of p-a, is 19 W a port. */
    @Test
    void aTwoPortCellReadsAsBothPortsAndCannotGoOverItsCeiling() throws IOException {
        export(15);
        try (AdapterCaller adapter = start(LTE, "2", 46)) {
            assertThat(adapter.read("A").getPowerDbm()).isCloseTo(45.8, within(0.01));
            assertThat(adapter.inventory().get(0).getKnob().getMaxPowerDbm()).isCloseTo(45.8, within(0.01));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            15 |   | 42.8 dBm, but the cell list says 46.0 dBm; if it has 2 antenna ports
            17 | 2 | 47.8 dBm, but the cell list says 46.0 dBm; correct the list
            """)
    void aReadingThatDisagreesWithTheListHoldsTheCellAcrossRestarts(int value, String ports, String reason)
            throws IOException {
        export(value);
        for (int start = 0; start < 2; start++) {
            try (AdapterCaller adapter = start(LTE, Objects.toString(ports, ""), 46)) {
                CellInfo unread = adapter.inventory().get(0);
                double readDbm = adapter.read("A").getPowerDbm();
                assertThat(adapter.inventory().get(0).hasKnob()).isFalse();
                assertThat(adapter.inventory().get(0).getNoKnobReason()).contains(reason);
                assertThat(adapter.set("A", readDbm, unread.getKnob().getMaxPowerDbm() - 1)
                                .getOutcome())
                        .isEqualTo(Outcome.OUTCOME_NOT_ALLOWED);
            }
        }
        assertThat(folder.resolve("changes")).doesNotExist();
    }

    @Test
    void aFirstWriteCannotSlipPastTheHold() throws IOException {
        export(10_000);
        try (AdapterCaller adapter = start("", "", 46)) {
            assertThat(adapter.set("A", 40, 39).getOutcome()).isEqualTo(Outcome.OUTCOME_REJECTED);
        }
    }

    @Test
    void aCellThatWasCutCanBeRestoredAfterARestartAndAnEditOfTheList() throws IOException {
        export(39_811);
        try (AdapterCaller adapter = start("", "", 46)) {
            adapter.set("A", 46, 40);
        }
        export(10_000);
        try (AdapterCaller adapter = start("", "", 47)) {
            assertThat(adapter.set("A", 40, 46).getOutcome()).isEqualTo(Outcome.OUTCOME_PENDING);
        }
    }

    @Test
    void aCellThatTheFirstReleaseCutCanBeRestored() throws IOException {
        Files.createDirectories(folder.resolve("o1-state"));
        Exports.write(folder.resolve("o1-state/epochs"), "plateau fencing epochs 1\nend\n");
        export(10_000);
        try (AdapterCaller adapter = start("", "", 46)) {
            assertThat(adapter.set("A", 40, 46).getOutcome()).isEqualTo(Outcome.OUTCOME_PENDING);
        }
    }

    @Test
    void aChangeCarriedOutInWholeWattsIsNoLongerPending() throws IOException {
        export(40_000);
        try (AdapterCaller adapter = start("", "", 46)) {
            adapter.set("A", 46, 45);
            export(32_000);
            assertThat(adapter.read("A").hasPendingPowerDbm()).isFalse();

            adapter.set("A", 45.05, 44.95);
            assertThat(adapter.read("A").hasPendingPowerDbm())
                    .as("the old value is no rounding")
                    .isTrue();
        }
    }

    @Test
    void aKnobInWholeWattsOffersExactlyThose() throws IOException {
        export(40_000);
        try (AdapterCaller adapter = start("knob: {step: 1000}", "", 46)) {
            assertThat(adapter.inventory().get(0).getKnob().getAllowedPowersDbmList())
                    .extracting(dbm -> Math.round(Math.pow(10, dbm / 10)))
                    .isEqualTo(LongStream.rangeClosed(1, 40)
                            .mapToObj(watts -> 1000 * watts)
                            .toList());
            assertThat(adapter.set("A", adapter.read("A").getPowerDbm(), 45).getOutcome())
                    .isEqualTo(Outcome.OUTCOME_NOT_ALLOWED);
        }
    }

    @Test
    void aReadByTheFeedDoesNotReplaceTheValueThatAWriteExpects() throws Exception {
        List<ListedCell> cells = CellList.read(Exports.write(folder.resolve("cells.csv"), Exports.CELLS), note -> {});
        KnobType type = KnobType.read(YamlSection.none());
        try (ProvMnsServer server = new ProvMnsServer(folder, Map.of("1", 39_811, "2", 19_953), false)) {
            YamlSection settings = Exports.settings(
                    folder,
                    "{mode: direct, provmns: {url: '" + server.url() + "', ca_file: cert.pem, token_file: token}}");
            Output output = Output.read(settings, type, CellPowers.targets(cells), InstantSource.system());
            CellPowers knobs = new CellPowers(cells, type, output, folder.resolve("state"), InstantSource.system());
            knobs.read(List.of("A"));
            server.milliwatts.put("1", 5_000);
            knobs.readAll();

            List<SetpointResult> results = knobs.write(List.of(ParameterSetpoint.newBuilder()
                    .setCellId("A")
                    .setExpectedValue(46)
                    .setValue(44)
                    .build()));

            assertThat(results.get(0).getDetail()).contains("someone changed the knob");
            assertThat(server.milliwatts).containsEntry("1", 5_000);
        }
    }
}
