package dev.plateau.adapter.o1;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.plateau.exports.testing.Exports;
import dev.plateau.ran.v1.FenceCellsRequest;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.RanAdapterGrpc;
import dev.plateau.ran.v1.ReadParameterRequest;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParameterTableTest {
    private static final String TILT = "{objects: antennas.csv, path: attributes/retTiltValue, unit: deg, ";
    private static final String CHANGE_FILES = "mode: change-file, change_folder: changes, export_file: knobs.csv";

    @TempDir
    Path folder;

    private AdapterCaller start(String parameters, String output) throws IOException {
        Exports.write(folder.resolve("cells.csv"), Exports.CELLS);
        Exports.write(folder.resolve("antennas.csv"), "cell,dn,value\nA,\"ManagedElement=1,AntennaFunction=1\",LOW\n");
        Files.createDirectories(folder.resolve("in"));
        return new AdapterCaller(
                O1Adapter.start(Exports.write(folder.resolve("o1.yaml"), """
                listen: 127.0.0.1:0
                cells: cells.csv
                input: {folder: in}
                parameters: {%s}
                output: {%s}
                """.formatted(parameters, output))));
    }

    @Test
    void anEntryIsAllThatAParameterNeedsToBeWrittenInItsOwnCounts() throws Exception {
        ObjectNode antenna = new ObjectMapper().createObjectNode().put("id", "1");
        antenna.putObject("attributes").put("retTiltValue", 43);
        try (ProvMnsServer server = new ProvMnsServer(folder, Map.of("1", 39_811, "2", 19_953), false);
                AdapterCaller adapter = start(
                        "tilt: " + TILT + "scale: 0.1, min: 0, max: 100, step: 5}",
                        "mode: direct, provmns: {url: '" + server.url() + "', ca_file: cert.pem, token_file: token}")) {
            server.objects.put("ManagedElement=1/AntennaFunction=1", antenna);

            assertThat(adapter.set("tilt", "A", 4.3, 10.5)).isEqualTo(Outcome.OUTCOME_NOT_ALLOWED);
            assertThat(adapter.set("tilt", "A", 4, 3.5)).isEqualTo(Outcome.OUTCOME_CONFLICT);
            assertThat(adapter.set("tilt", "A", 4.3, 3.5)).isEqualTo(Outcome.OUTCOME_APPLIED);
        }
        assertThat(antenna.get("attributes")).hasToString("{\"retTiltValue\":35}");
    }

    @Test
    void aListedValueGoesIntoAChangeFileAndIsPendingOverARestart() throws IOException {
        String tilt = "tilt: " + TILT + "values: {LOW: 2, HIGH: 8}}";
        try (AdapterCaller adapter = start(tilt, CHANGE_FILES)) {
            assertThat(adapter.set("tilt", "A", 2, 8)).isEqualTo(Outcome.OUTCOME_PENDING);
        }
        assertThat(folder.resolve("changes").toFile().listFiles((parent, name) -> name.endsWith("change.csv"))[0])
                .content()
                .contains("retTiltValue,LOW,HIGH");
        try (AdapterCaller adapter = start(tilt, CHANGE_FILES)) {
            ReadParameterRequest request =
                    ReadParameterRequest.newBuilder().setParameter("tilt").build();
            assertThat(adapter.stub().readParameter(request).next().getReadingsList())
                    .containsExactly(ParameterReading.newBuilder()
                            .setCellId("A")
                            .setValue(2)
                            .setPendingValue(8)
                            .build());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tilt  | min: 0                  | parameters.tilt.max: is missing
            tilt  | min: 5, max: 1          | minimum above its maximum
            tilt  | min: 0, max: 1, step: 0 | parameters.tilt.step: must be above zero
            tilt  | min: 0, max: 120        | which cannot be degrees
            sleep | values: {ON: 1, OFF: 2} | must give 0 for awake and 1 for asleep
            threshold | min: 0, max: 97     | which cannot be an RSRP in dBm
            asleep_until | min: 0, max: 1   | call the entry sleep
            power | min: 0, max: 1          | neither power nor offset
            """)
    void refusesABadEntry(String name, String keys, String message) {
        assertThatThrownBy(() -> start(name + ": " + TILT + keys + "}", ""))
                .hasMessageContainingAll("o1.yaml line 4", message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {CHANGE_FILES + " | UNAUTHENTICATED", "mode: read-only | FAILED_PRECONDITION"})
    void anAdapterThatCanWriteRefusesAClientWithoutItsToken(String output, String code) throws IOException {
        try (AdapterCaller adapter = start("", output)) {
            ManagedChannel stranger = Grpc.newChannelBuilder(adapter.address(), InsecureChannelCredentials.create())
                    .build();
            assertThatThrownBy(() -> RanAdapterGrpc.newBlockingStub(stranger)
                            .fenceCells(FenceCellsRequest.newBuilder()
                                    .setEpoch(9)
                                    .addCellIds("A")
                                    .build()))
                    .hasMessageStartingWith(code);
            stranger.shutdownNow();
            assertThat(adapter.read("A").getEpoch()).isZero();
        }
    }
}
