package dev.plateau.adapter.o1;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.exports.testing.Exports;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RelationOffsetsTest {
    private static final Map<String, Integer> POWERS = Map.of("1", 39_811, "2", 19_953);
    private static final String NR = "GNBCUCPFunction=1,NRCellCU=1,NRCellRelation=";
    private static final String LTE = "EUtranCellFDD=1,EUtranRelation=";
    private static final String CHANGE_FILES = "mode: change-file, change_folder: changes, export_file: knobs.csv";

    @TempDir
    Path folder;

    private volatile Instant now = Instant.parse("2025-03-03T10:05:00Z");

    /** A has a relation to B, one that the node lacks, and one to a foreign cell that must not be written. */
    private void list(String relation, String offsetToB) throws IOException {
        Exports.write(folder.resolve("relations.csv"), """
                cell,neighbour,relation_dn,offset_db,barred
                A,B,"ManagedElement=1,%1$s2",%2$s,0
                A,Gone,"ManagedElement=1,%1$s9",N/A,0
                A,Foreign,,dB-4,1
                """.formatted(relation, offsetToB));
    }

    private AdapterCaller start(String preset, String output) throws IOException {
        Exports.write(folder.resolve("cells.csv"), Exports.CELLS);
        Files.createDirectories(folder.resolve("in"));
        return new AdapterCaller(
                O1Adapter.start(Exports.write(folder.resolve("o1.yaml"), """
                listen: 127.0.0.1:0
                cells: cells.csv
                input: {folder: in, poll: 20ms, wait: 10ms}
                offsets: {preset: %s, relations: relations.csv}
                output: {%s}
                """.formatted(preset, output)), () -> now));
    }

    private static List<String> shown(AdapterCaller adapter) {
        return adapter.relations("A").stream()
                .map(relation ->
                        relation.getNeighbourId() + " " + (relation.hasOffsetDb() ? relation.getOffsetDb() : "?")
                                + (relation.hasPendingOffsetDb() ? " to " + relation.getPendingOffsetDb() : "")
                                + (relation.getBarred() ? " barred" : "") + (relation.getFixed() ? " fixed" : ""))
                .toList();
    }

    private static void assertWritesOnlyWhatItMay(AdapterCaller adapter) {
        assertThat(shown(adapter)).containsExactly("B 0", "Gone ?", "Foreign -4 barred fixed");
        assertThat(adapter.setOffset("A", "B", 0, 2).getOutcome()).isEqualTo(Outcome.OUTCOME_APPLIED);
        assertThat(adapter.setOffset("A", "B", 2, -3).getOutcome()).isEqualTo(Outcome.OUTCOME_APPLIED);
        assertThat(adapter.setOffset("A", "B", 0, 1).getOutcome()).isEqualTo(Outcome.OUTCOME_CONFLICT);
        assertThat(adapter.setOffset("A", "B", -3, 7).getOutcome()).isEqualTo(Outcome.OUTCOME_NOT_ALLOWED);
        assertThat(adapter.setOffset("A", "Gone", 0, 1).getOutcome()).isEqualTo(Outcome.OUTCOME_FAILED);
        assertThat(adapter.setOffset("A", "Foreign", -4, 0).getOutcome()).isEqualTo(Outcome.OUTCOME_NOT_ALLOWED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"candidate", "running"})
    void writesAnNrOffsetThatNetconfLeavesOutAtItsDefault(String datastore) throws IOException {
        list(NR, "");
        try (NetconfServer server = new NetconfServer(
                        folder, POWERS, id -> NetconfServer.nrRelations(List.of(2)), "--target=" + datastore);
                AdapterCaller adapter = start("nr", "mode: direct, netconf: {" + server.login() + "}")) {
            assertThat(server.running()).doesNotContain("<rsrpOffsetSsb>");
            assertWritesOnlyWhatItMay(adapter);
            assertThat(server.running()).containsOnlyOnce("<rsrpOffsetSsb>-3<").doesNotContain("<id>9<");

            assertThat(adapter.setOffset("A", "B", -3, 0).getOutcome()).isEqualTo(Outcome.OUTCOME_APPLIED);
            assertThat(server.running()).doesNotContain("<rsrpOffsetSsb>-3<");
        }
    }

    @Test
    void writesAnLteOffsetOverNetconf() throws IOException {
        list(LTE, "");
        String cell = "<EUtranCellFDD xmlns=\"urn:example:lte\"><id>1</id><EUtranRelation><id>2</id><attributes>"
                + "<cellIndividualOffset>dB0</cellIndividualOffset></attributes></EUtranRelation></EUtranCellFDD>";
        try (NetconfServer server = new NetconfServer(folder, POWERS, id -> cell);
                AdapterCaller adapter = start(
                        "lte",
                        "mode: direct, netconf: {namespaces: {EUtranCellFDD: 'urn:example:lte'}, " + server.login()
                                + "}")) {
            assertWritesOnlyWhatItMay(adapter);
            assertThat(server.running()).containsOnlyOnce("<cellIndividualOffset>dB-3<");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nr  | merge | GnbCuCpFunction=1/NrCellCu=1/NRCellRelation=2 | {"rsrpOffsetSSB":-3}
            nr  | json  | GnbCuCpFunction=1/NrCellCu=1/NRCellRelation=2 | {"rsrpOffsetSSB":-3}
            lte | merge | EUtranCellFDD=1/EUtranRelation=2              | "dB-3"
            lte | json  | EUtranCellFDD=1/EUtranRelation=2              | "dB-3"
            """)
    void writesOverProvMns(String preset, String patch, String path, String written) throws Exception {
        list(preset.equals("nr") ? NR : LTE, "");
        ObjectNode relation = new ObjectMapper().createObjectNode().put("id", "2");
        relation.putObject("attributes").put("isHOAllowed", true);
        try (ProvMnsServer server = new ProvMnsServer(folder, POWERS, false);
                AdapterCaller adapter = start(
                        preset,
                        "mode: direct, provmns: {url: '" + server.url()
                                + "', ca_file: cert.pem, token_file: token, timeout: 60s, patch: " + patch + "}")) {
            server.objects.put("ManagedElement=1/" + path, relation);
            assertWritesOnlyWhatItMay(adapter);
        }
        assertThat(relation.get("attributes"))
                .hasToString("{\"isHOAllowed\":true,\"cellIndividualOffset\":" + written + "}");
    }

    private AdapterCaller startOn(ProvMnsServer server, JsonNode attributes) throws IOException {
        list(NR, "");
        server.objects.put(
                "ManagedElement=1/GnbCuCpFunction=1/NrCellCu=1/NRCellRelation=2",
                new ObjectMapper().createObjectNode().put("id", "2").set("attributes", attributes));
        return start(
                "nr", "mode: direct, provmns: {url: '" + server.url() + "', ca_file: cert.pem, token_file: token}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"cellIndividualOffset":4}                      | B ?              | OUTCOME_FAILED
            {"cellIndividualOffset":[4,0,0,0,0,0]}          | B ?              | OUTCOME_FAILED
            {"cellIndividualOffset":null}                   | B ?              | OUTCOME_FAILED
            {"cellIndividualOffset":{"rsrpOffsetSSB":[4]}}  | B ?              | OUTCOME_FAILED
            {"cellIndividualOffset":{"rsrp-offset-ssb":4}}  | B ?              | OUTCOME_FAILED
            {"cellIndividualOffsetNR":4}                    | B ?              | OUTCOME_FAILED
            {"ocn":15}                                      | B ?              | OUTCOME_FAILED
            {"cellIndividualOffset":{"rsrpOffsetSsb":4}}    | B 4              | OUTCOME_CONFLICT
            {"isHOAllowed":false}                           | B 0 barred fixed | OUTCOME_NOT_ALLOWED
            {"isMLBAllowed":false,"isHOAllowed":true}       | B 0 fixed        | OUTCOME_NOT_ALLOWED
            {"isLBAllowed":"NO"}                            | B 0 fixed        | OUTCOME_NOT_ALLOWED
            """)
    void neverWritesOverAnOffsetThatIsUnknownOrForbidden(String given, String reads, Outcome outcome) throws Exception {
        JsonNode attributes = new ObjectMapper().readTree(given);
        try (ProvMnsServer server = new ProvMnsServer(folder, POWERS, false);
                AdapterCaller adapter = startOn(server, attributes)) {
            assertThat(shown(adapter)).startsWith(reads);
            assertThat(adapter.setOffset("A", "B", 0, 2).getOutcome()).isEqualTo(outcome);
        }
        assertThat(attributes).hasToString(given);
    }

    @Test
    void writesAnOffsetInTheSpellingThatTheServerHas() throws Exception {
        JsonNode attributes = new ObjectMapper().readTree("{\"cellIndividualOffset\":{\"rsrpOffsetSsb\":4}}");
        try (ProvMnsServer server = new ProvMnsServer(folder, POWERS, false);
                AdapterCaller adapter = startOn(server, attributes)) {
            assertThat(adapter.setOffset("A", "B", 4, 2).getOutcome()).isEqualTo(Outcome.OUTCOME_APPLIED);
        }
        assertThat(attributes).hasToString("{\"cellIndividualOffset\":{\"rsrpOffsetSsb\":2}}");
    }

    @Test
    void overNetconfAnotherShapeIsUnknownAndABarredRelationIsFixed() throws IOException {
        list(LTE, "");
        String cell = "<EUtranCellFDD xmlns=\"urn:example:lte\"><id>1</id><EUtranRelation><id>2</id><attributes>"
                + "<cellIndividualOffset>dB4</cellIndividualOffset></attributes></EUtranRelation><EUtranRelation>"
                + "<id>9</id><attributes><isHOAllowed>false</isHOAllowed></attributes></EUtranRelation></EUtranCellFDD>";
        try (NetconfServer server = new NetconfServer(folder, POWERS, id -> cell);
                AdapterCaller adapter = start(
                        "nr",
                        "mode: direct, netconf: {namespaces: {EUtranCellFDD: 'urn:example:lte'}, " + server.login()
                                + "}")) {
            assertThat(shown(adapter)).startsWith("B ?", "Gone 0 barred fixed");
            assertThat(adapter.setOffset("A", "Gone", 0, 2).getOutcome()).isEqualTo(Outcome.OUTCOME_NOT_ALLOWED);
        }
    }

    @Test
    void aRelationThatTheListBarsIsNotWritten() throws IOException {
        Exports.write(folder.resolve("relations.csv"), "cell,neighbour,relation_dn,offset_db,barred\nA,B,x=1,0,1\n");
        try (AdapterCaller adapter = start("nr", CHANGE_FILES)) {
            assertThat(adapter.setOffset("A", "B", 0, 2).getOutcome()).isEqualTo(Outcome.OUTCOME_NOT_ALLOWED);
        }
    }

    @Test
    void aChangeFileIsWithdrawnAtItsDeadlineEvenAfterARestartWithNobodyCalling() throws IOException {
        list(LTE, "1");
        Path changes = folder.resolve("changes");
        try (AdapterCaller adapter = start("lte", CHANGE_FILES)) {
            adapter.setOffset("A", "B", 1, -2);
            now = Instant.parse("2025-03-04T10:04:59Z");
            assertThat(shown(adapter)).startsWith("B 1 to -2");
            assertThat(changes.resolve("20250303T100500Z-001-change.csv")).exists();
        }
        now = Instant.parse("2025-03-04T10:05:01Z");
        try (AdapterCaller adapter = start("lte", CHANGE_FILES)) {
            AdapterCaller.await(() -> changes.toFile().list().length == 1);
            assertThat(changes.resolve("withdrawn").toFile().list())
                    .containsOnly("20250303T100500Z-001-change.csv.txt", "20250303T100500Z-001-backout.csv.txt");
            assertThat(shown(adapter)).startsWith("B 1");
        }
    }

    @Test
    void aChangeFileStaysPendingOverARestartUntilTheExportShowsIt() throws IOException {
        list(LTE, "1");
        try (AdapterCaller adapter = start("lte", CHANGE_FILES)) {
            assertThat(adapter.setOffset("A", "B", 1, -2).getOutcome()).isEqualTo(Outcome.OUTCOME_PENDING);
        }
        String row = "A,\"ManagedElement=1," + LTE + "2\",cellIndividualOffset,";
        assertThat(Files.readAllLines(folder.resolve("changes/20250303T100500Z-001-change.csv")))
                .containsExactly("cell,knob_dn,attribute,old_value,new_value,neighbour", row + "dB1,dB-2,B");
        assertThat(Files.readAllLines(folder.resolve("changes/20250303T100500Z-001-backout.csv")))
                .endsWith(row + "dB-2,dB1,B");

        try (AdapterCaller adapter = start("lte", CHANGE_FILES)) {
            assertThat(shown(adapter)).startsWith("B 1 to -2");
            list(LTE, "dB-2");
            now = Instant.parse("2025-03-03T10:15:00Z");
            Exports.write(folder.resolve("in/a.xml"), Exports.performance(Exports.block(1, now.toString(), 80, 1800)));
            assertThat(adapter.awaitPeriod(now))
                    .extracting(CellMeasurement::getOffsetsChanged)
                    .containsExactly(true, false);
            assertThat(shown(adapter)).startsWith("B -2");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A,B,x=1,0\\nA,B,x=2,0 | line 3: this relation is already on line 2
            A,B,x=1,0\\nB,A,x=1,0 | line 3: its relation_dn is already on line 2
            A,A,x=1,0            | its own neighbour
            A,B,x=1,1.5          | line 2
            a,B,x=1,0            | no relation of a cell in the cell list
            """)
    void refusesABadList(String rows, String message) throws IOException {
        Exports.write(
                folder.resolve("relations.csv"), "cell,neighbour,relation_dn,offset_db\n" + rows.replace("\\n", "\n"));
        assertThatThrownBy(() -> start("nr", ""))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
