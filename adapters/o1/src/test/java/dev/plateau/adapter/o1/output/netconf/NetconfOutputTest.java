package dev.plateau.adapter.o1.output.netconf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.plateau.adapter.o1.NetconfServer;
import dev.plateau.adapter.o1.output.Attribute;
import dev.plateau.adapter.o1.output.AttributeChange;
import dev.plateau.adapter.o1.output.AttributeReading;
import dev.plateau.adapter.o1.output.AttributeValue;
import dev.plateau.adapter.o1.output.ChangeResult;
import dev.plateau.adapter.o1.output.ObjectAddress;
import dev.plateau.exports.network.DistinguishedName;
import dev.plateau.exports.testing.Exports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetconfOutputTest {
    private static final Map<String, Integer> START = Map.of("1", 40_000, "2", 20_000, "3", 10_000);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"candidate, netconf1.0 netconf1.1", "running, netconf1.0 netconf1.1", "candidate, netconf1.0"})
    void writesAndReadsBackOnEachDatastoreAndFraming(String datastore, String protocols) throws IOException {
        try (NetconfServer server =
                new NetconfServer(folder, START, "--target=" + datastore, "--protocols=" + protocols)) {
            NetconfOutput output = output(server);

            Map<ObjectAddress, ChangeResult> outcomes =
                    output.write(List.of(change("1", 40_000, 25_000), change("2", 20_000, 19_999)));

            assertThat(outcomes.values()).containsExactly(ChangeResult.DONE, ChangeResult.DONE);
            assertThat(server.milliwatts()).isEqualTo(Map.of("1", 25_000, "2", 19_999, "3", 10_000));
            assertThat(output.read(List.of(target("1"), target("3"))))
                    .isEqualTo(Map.of(
                            target("1"), AttributeReading.of("25000"), target("3"), AttributeReading.of("10000")));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "candidate, 999999, invalid-value",
        "candidate, 12345, operation-failed",
        "running, 999999, invalid-value"
    })
    void anErrorFallsOnItsOwnCellAndTheOthersLand(String datastore, int refused, String tag) throws IOException {
        try (NetconfServer server = new NetconfServer(folder, START, "--target=" + datastore)) {
            Map<ObjectAddress, ChangeResult> outcomes =
                    output(server).write(List.of(change("1", 40_000, refused), change("2", 20_000, 15_000)));

            assertThat(outcomes.get(target("1")).kind()).isEqualTo(ChangeResult.Kind.REFUSED);
            assertThat(outcomes.get(target("1")).detail()).contains(tag);
            assertThat(outcomes.get(target("2"))).isEqualTo(ChangeResult.DONE);
            assertThat(server.milliwatts()).isEqualTo(Map.of("1", 40_000, "2", 15_000, "3", 10_000));
        }
    }

    @Test
    void neitherCreatesAMissingObjectNorOverwritesAnotherChange() throws IOException {
        try (NetconfServer server = new NetconfServer(folder, START)) {
            String odd = "<9>&]]>]]>";
            Map<ObjectAddress, ChangeResult> outcomes =
                    output(server).write(List.of(change(odd, 100, 200), change("1", 30_000, 200)));

            assertThat(outcomes.get(target(odd)).detail()).contains("no such knob");
            assertThat(outcomes.get(target("1")).detail()).contains("from 30000 to 40000");
            assertThat(server.milliwatts()).isEqualTo(START);
        }
    }

    @Test
    void leavesAnotherUsersLockAndUncommittedEditsAlone() throws IOException {
        try (NetconfServer server = new NetconfServer(folder, START);
                NetconfServer.Client engineer = server.new Client()) {
            List<AttributeChange> changes = List.of(change("1", 40_000, 25_000));
            engineer.call("<lock><target><running/></target></lock>");
            assertThat(output(server).write(changes).get(target("1")).kind()).isEqualTo(ChangeResult.Kind.UNAVAILABLE);

            engineer.call("<unlock><target><running/></target></unlock>");
            engineer.call("<edit-config><target><candidate/></target><config>" + NetconfServer.element("3", 777)
                    + "</config></edit-config>");
            assertThat(output(server).write(changes).get(target("1")).kind()).isEqualTo(ChangeResult.Kind.UNAVAILABLE);
            assertThat(server.milliwatts()).isEqualTo(START);

            engineer.call("<commit/>");
            assertThat(output(server).write(changes)).containsValue(ChangeResult.DONE);
            assertThat(server.milliwatts()).isEqualTo(Map.of("1", 25_000, "2", 20_000, "3", 777));
        }
    }

    @Test
    void reachesAServerThatOffersOnlySshRsaOnlyIfAllowedTo() throws Exception {
        String hostKey = folder.resolve("host_key").toString();
        Exports.write(folder.resolve("more_sshd_config"), "HostKeyAlgorithms ssh-rsa\n");
        assumeTrue(Files.exists(Path.of("/usr/bin/ssh-keygen")) || Boolean.getBoolean("plateau.requireServices"));
        new ProcessBuilder("ssh-keygen", "-q", "-t", "rsa", "-b", "2048", "-N", "", "-f", hostKey)
                .start()
                .waitFor();
        try (NetconfServer server = new NetconfServer(folder, START)) {
            assertThat(output(server)
                            .read(List.of(target("1")))
                            .get(target("1"))
                            .problem())
                    .contains("allow_ssh_rsa: true");

            NetconfOutput allowed = new NetconfOutput(
                    Exports.settings(folder, "{allow_ssh_rsa: true, " + server.login() + "}"),
                    Attribute.at(List.of("attributes", "configuredMaxTxPower")),
                    List.of());
            assertThat(allowed.read(List.of(target("1")))).containsValue(AttributeReading.of("40000"));
        }
    }

    @Test
    void logsInAgainWhenTheServerHasEndedARestingSession() throws IOException {
        try (NetconfServer server = new NetconfServer(folder, START)) {
            NetconfOutput output = output(server);
            output.read(List.of(target("1")));
            try (NetconfServer.Client administrator = server.new Client()) {
                administrator.call("<kill-session><session-id>1</session-id></kill-session>");
            }

            assertThat(output.write(List.of(change("1", 40_000, 25_000)))).containsValue(ChangeResult.DONE);
        }
    }

    @Test
    void refusesAServerWhoseHostKeyIsUnknownOrChanged() throws IOException {
        try (NetconfServer server = new NetconfServer(folder, START)) {
            Files.writeString(server.knownHosts(), "");
            assertThat(output(server)
                            .read(List.of(target("1")))
                            .get(target("1"))
                            .problem())
                    .contains("host key", "is not in");

            String otherKey = Files.readString(folder.resolve("client_key.pub"));
            Files.writeString(server.knownHosts(), "[127.0.0.1]:" + server.port() + " " + otherKey);
            assertThat(output(server)
                            .read(List.of(target("1")))
                            .get(target("1"))
                            .problem())
                    .contains("is not the one");
        }
    }

    @Test
    void aNodeThatHangsUpSpoilsOnlyItsOwnCells() throws Exception {
        try (NetconfServer server = new NetconfServer(folder, START);
                ServerSocket broken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            ObjectAddress elsewhere =
                    new ObjectAddress("far", target("2").object(), "127.0.0.1:" + broken.getLocalPort());
            NetconfOutput output = output(server);

            CompletableFuture<Map<ObjectAddress, AttributeReading>> readings =
                    CompletableFuture.supplyAsync(() -> output.read(List.of(target("1"), elsewhere)));
            broken.accept().close();

            assertThat(readings.get().get(target("1"))).isEqualTo(AttributeReading.of("40000"));
            assertThat(readings.get().get(elsewhere).problem())
                    .contains("cannot log in to 127.0.0.1 port " + broken.getLocalPort());
        }
    }

    private NetconfOutput output(NetconfServer server) throws IOException {
        return new NetconfOutput(
                Exports.settings(folder, "{" + server.login() + "}"),
                Attribute.at(List.of("attributes", "configuredMaxTxPower")),
                List.of());
    }

    static ObjectAddress target(String id) {
        return new ObjectAddress(
                id,
                DistinguishedName.parse("SubNetwork=N,ManagedElement=" + id + ",GnbDuFunction=1,NRSectorCarrier=1"),
                "");
    }

    static AttributeChange change(String id, int from, int to) {
        return new AttributeChange(target(id), new AttributeValue("" + from), new AttributeValue("" + to));
    }
}
