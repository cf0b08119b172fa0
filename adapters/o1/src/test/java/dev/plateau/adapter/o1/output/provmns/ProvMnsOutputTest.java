package dev.plateau.adapter.o1.output.provmns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.adapter.o1.ProvMnsServer;
import dev.plateau.adapter.o1.output.Attribute;
import dev.plateau.adapter.o1.output.AttributeChange;
import dev.plateau.adapter.o1.output.AttributeReading;
import dev.plateau.adapter.o1.output.AttributeValue;
import dev.plateau.adapter.o1.output.ChangeResult;
import dev.plateau.adapter.o1.output.ObjectAddress;
import dev.plateau.exports.network.DistinguishedName;
import dev.plateau.exports.testing.Exports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProvMnsOutputTest {
    private static final String WITH_TOKEN = "ca_file: cert.pem, token_file: token";
    private static final ObjectAddress TARGET = target("a/b c");
    private static final AttributeChange CHANGE = change(TARGET, 20_000);

    @TempDir
    Path folder;

    private ProvMnsServer server;

    @BeforeEach
    void start() throws Exception {
        server = new ProvMnsServer(folder, Map.of("a/b c", 40_000, "2", 40_000), false);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void sendsAMergePatchOrAJsonPatch() throws IOException {
        assertThat(output(WITH_TOKEN).write(List.of(CHANGE))).containsValue(ChangeResult.DONE);
        assertThat(output(WITH_TOKEN + ", patch: json").write(List.of(change(target("2"), 100))))
                .containsValue(ChangeResult.DONE);

        assertThat(server.patches)
                .containsExactly(
                        "application/merge-patch+json {\"id\":\"1\",\"attributes\":{\"configuredMaxTxPower\":20000}}",
                        "application/json-patch+json [{\"op\":\"replace\",\"path\":\"/attributes/configuredMaxTxPower\",\"value\":100}]");
        assertThat(server.milliwatts).isEqualTo(Map.of("a/b c", 20_000, "2", 100));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[%s]", "{\"data\":[%s]}", "{\"NrSectorCarrier\":%s}"})
    void readsTheObjectInEachEnvelope(String envelope) throws IOException {
        server.envelope = envelope;

        assertThat(output(WITH_TOKEN).read(List.of(TARGET))).containsValue(AttributeReading.of("40000"));
    }

    @Test
    void fallsBackToJsonPatchAndKeepsToIt() throws IOException {
        server.takesOnlyJsonPatch = true;
        ProvMnsOutput output = output(WITH_TOKEN);

        assertThat(output.write(List.of(CHANGE))).containsValue(ChangeResult.DONE);
        assertThat(output.write(List.of(change(target("2"), 100)))).containsValue(ChangeResult.DONE);
        assertThat(server.patches).hasSize(3).containsOnlyOnce("refused");
    }

    @Test
    void refusesAnAnswerOverTheSizeLimit() throws IOException {
        server.envelope = "%s" + " ".repeat(5 << 20);

        assertThat(output(WITH_TOKEN).read(List.of(TARGET)).get(TARGET).problem())
                .contains("over 4 MiB");
    }

    @Test
    void eachCellHasItsOwnOutcome() throws IOException {
        Map<ObjectAddress, ChangeResult> outcomes =
                output(WITH_TOKEN).write(List.of(CHANGE, change(target("2"), 999_999), change(target("3"), 5)));

        assertThat(outcomes.get(TARGET)).isEqualTo(ChangeResult.DONE);
        assertThat(outcomes.get(target("2")).kind()).isEqualTo(ChangeResult.Kind.REFUSED);
        assertThat(outcomes.get(target("2")).detail()).contains("400", "out of range");
        assertThat(outcomes.get(target("3")).detail()).contains("404");
    }

    @Test
    void aPatchThatDoesNotShowIsPending() throws IOException {
        server.ignoresPatches = true;

        assertThat(output(WITH_TOKEN).write(List.of(CHANGE)).get(TARGET).kind()).isEqualTo(ChangeResult.Kind.PENDING);
    }

    @Test
    void waitsAsLongAsRetryAfterAsks() throws IOException {
        server.retryAfter.add("1");

        assertThat(output(WITH_TOKEN).write(List.of(CHANGE))).containsValue(ChangeResult.DONE);
        assertThat(Duration.between(server.arrivals.get(0), server.arrivals.get(1)))
                .isGreaterThanOrEqualTo(Duration.ofSeconds(1));
    }

    @Test
    void sendsNothingWhileALongPauseLasts() throws IOException {
        server.retryAfter.add(DateTimeFormatter.RFC_1123_DATE_TIME.format(
                ZonedDateTime.now(ZoneOffset.UTC).plusMinutes(30)));
        ProvMnsOutput output = output(WITH_TOKEN);

        assertThat(output.write(List.of(CHANGE)).get(TARGET).kind()).isEqualTo(ChangeResult.Kind.UNAVAILABLE);
        assertThat(output.read(List.of(TARGET)).get(TARGET).problem()).contains("asked for no requests until");
        assertThat(server.arrivals).hasSize(1);
    }

    @Test
    void neverRepeatsATokenAndPicksUpARotatedOne() throws IOException {
        ProvMnsOutput output = output(WITH_TOKEN);
        for (String wrong : List.of("expired-secret", "two\nsecret lines")) {
            Files.writeString(folder.resolve("token"), wrong);
            assertThat(output.read(List.of(TARGET)).get(TARGET).problem())
                    .contains("token")
                    .doesNotContain("secret");
        }

        Files.writeString(folder.resolve("token"), ProvMnsServer.TOKEN);
        assertThat(output.read(List.of(TARGET))).containsValue(AttributeReading.of("40000"));
    }

    @Test
    void sendsNothingToAServerThatItDoesNotTrust() throws IOException {
        assertThat(output("token_file: token").read(List.of(TARGET)).get(TARGET).problem())
                .contains("SSLHandshakeException");
        assertThat(server.arrivals).isEmpty();
    }

    @Test
    void logsInWithAClientCertificate() throws Exception {
        server.close();
        server = new ProvMnsServer(folder, Map.of("a/b c", 40_000), true);

        assertThat(output("ca_file: cert.pem").read(List.of(TARGET)).get(TARGET).value())
                .isEmpty();
        assertThat(output("ca_file: cert.pem, cert_file: cert.pem, key_file: key.pem")
                        .write(List.of(CHANGE)))
                .containsValue(ChangeResult.DONE);
    }

    private ProvMnsOutput output(String more) throws IOException {
        return new ProvMnsOutput(
                Exports.settings(folder, "{url: \"" + server.url() + "\", timeout: 60s, " + more + "}"),
                Attribute.at(List.of("attributes", "configuredMaxTxPower")));
    }

    private static ObjectAddress target(String id) {
        return new ObjectAddress(
                id, DistinguishedName.parse("ManagedElement=" + id + ",GNBDUFunction=1,NRSectorCarrier=1"), "");
    }

    private static AttributeChange change(ObjectAddress target, int to) {
        return new AttributeChange(target, new AttributeValue("40000"), new AttributeValue("" + to));
    }
}
