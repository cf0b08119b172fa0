package dev.plateau.adapter.sdk;

import static dev.plateau.adapter.sdk.Connection.assertEndsWith;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.plateau.proto.AdapterChannels;
import dev.plateau.proto.AdapterToken;
import dev.plateau.proto.TlsFiles;
import dev.plateau.ran.v1.GetCapabilitiesRequest;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdapterSecurityTest {
    private final AdapterServer.Builder builder =
            AdapterServer.builder(new FakeRan(List.of("a"))).epochsInMemory();

    private Authority ours;
    private Authority stranger;
    private TlsFiles serverFiles;

    @BeforeEach
    void issueCertificates(@TempDir Path folder) throws Exception {
        ours = new Authority(folder);
        stranger = new Authority(folder);
        serverFiles = ours.issue("adapter", ours);
    }

    private static String nameThrough(AdapterServer server, ManagedChannel channel) {
        try {
            return new Connection(server, channel)
                    .stub()
                    .getCapabilities(GetCapabilitiesRequest.getDefaultInstance())
                    .getName();
        } finally {
            channel.shutdownNow();
        }
    }

    private static String nameAs(TlsFiles client, AdapterServer server) throws Exception {
        return nameThrough(server, AdapterChannels.tls(server.address(), client));
    }

    @Test
    void withMutualTlsOnlyAClientWithTheRightCertificateIsServed() throws Exception {
        TlsFiles wrong = stranger.issue("controller", ours);
        TlsFiles none = new TlsFiles(ours.certificate, null, null);
        try (AdapterServer server = builder.tls(serverFiles).start()) {
            assertEndsWith(Status.Code.UNAVAILABLE, "", () -> nameAs(wrong, server));
            assertEndsWith(Status.Code.UNAVAILABLE, "", () -> nameAs(none, server));
            assertEndsWith(
                    Status.Code.UNAVAILABLE,
                    "",
                    () -> nameThrough(server, AdapterChannels.plaintext(server.address())));
            assertThat(nameAs(ours.issue("controller", ours), server)).isEqualTo("fake");
        }
    }

    @Test
    void aClientRefusesAnAdapterThatItsAuthorityDidNotSign() throws Exception {
        try (AdapterServer server = builder.tls(withoutClientCheck()).start()) {
            assertEndsWith(
                    Status.Code.UNAVAILABLE, "", () -> nameAs(new TlsFiles(stranger.certificate, null, null), server));
            assertThat(nameAs(new TlsFiles(ours.certificate, null, null), server))
                    .isEqualTo("fake");
        }
    }

    @Test
    void bothEndsTakeUpRenewedCertificatesOfANewAuthority(@TempDir Path folder) throws Exception {
        TlsFiles clientFiles = ours.issue("controller", ours);
        Authority next = new Authority(folder, "next");
        TlsFiles newcomer = next.issue("newcomer", next);
        try (AdapterServer server = builder.tls(serverFiles).start()) {
            ManagedChannel earlier = AdapterChannels.tls(server.address(), clientFiles);
            assertEndsWith(Status.Code.UNAVAILABLE, "", () -> nameAs(newcomer, server));

            replace(clientFiles, next.issue("controller", next));
            replace(serverFiles, next.issue("adapter", next));

            for (ManagedChannel channel : List.of(AdapterChannels.tls(server.address(), newcomer), earlier)) {
                // Waiting for ready tries new handshakes until the files have been read again.
                assertThat(new Connection(server, channel)
                                .stub()
                                .withWaitForReady()
                                .getCapabilities(GetCapabilitiesRequest.getDefaultInstance())
                                .getName())
                        .isEqualTo("fake");
                channel.shutdownNow();
            }
        }
    }

    @Test
    void aRenewalThatIsHalfDoneLeavesTheOldCertificateInUse() throws Exception {
        try (AdapterServer server = builder.tls(serverFiles).start()) {
            Files.write(
                    serverFiles.key(),
                    Files.readAllBytes(ours.issue("other", ours).key()));
            Thread.sleep(1_200);

            assertThat(nameAs(ours.issue("controller", ours), server)).isEqualTo("fake");
        }
    }

    private static void replace(TlsFiles old, TlsFiles renewed) throws IOException {
        Files.write(old.authority(), Files.readAllBytes(renewed.authority()));
        Files.write(old.certificate(), Files.readAllBytes(renewed.certificate()));
        Files.write(old.key(), Files.readAllBytes(renewed.key()));
    }

    @Test
    void anAdapterForItsOwnerServesOnlyAClientThatCanReadItsToken() throws Exception {
        Path token;
        try (AdapterServer server = builder.ownerOnly(true).start()) {
            token = AdapterToken.ownersFile(new InetSocketAddress("127.0.0.1", server.port()));
            assertThat(Files.getPosixFilePermissions(token)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
            assertEndsWith(
                    Status.Code.UNAUTHENTICATED,
                    "the user who runs it",
                    () -> nameThrough(
                            server,
                            Grpc.newChannelBuilder(server.address(), InsecureChannelCredentials.create())
                                    .build()));
            assertThat(nameThrough(server, AdapterChannels.plaintext("localhost:" + server.port())))
                    .isEqualTo("fake");
        }
        assertThat(token).doesNotExist();
    }

    @Test
    void aNamedTokenIsNeededAndCanBeChangedWithoutARestart(@TempDir Path folder) throws Exception {
        Path own = Files.writeString(folder.resolve("own"), "the-first-token-of-the-test\r\n");
        Path other = Files.writeString(folder.resolve("other"), "the-second-token-of-the-test");
        try (AdapterServer server = builder.tokenFile(own).start()) {
            assertEndsWith(
                    Status.Code.UNAUTHENTICATED,
                    "token_file",
                    () -> nameThrough(server, AdapterChannels.open(server.address(), null, other)));
            Files.writeString(own, "the-second-token-of-the-test\n");
            assertThat(nameThrough(server, AdapterChannels.open(server.address(), null, other)))
                    .isEqualTo("fake");
        }
        assertThatIOException()
                .isThrownBy(builder.tokenFile(Files.writeString(own, "\n"))::start)
                .withMessageContaining("16 to 1,024");
    }

    @Test
    void listensOnLoopbackByDefault() throws Exception {
        try (AdapterServer server = builder.start()) {
            assertThat(server.address()).isEqualTo("127.0.0.1:" + server.port());
        }
    }

    @Test
    void refusesToListenWiderWithoutKnowingItsClients() {
        builder.host("0.0.0.0");

        assertThatIllegalArgumentException().isThrownBy(builder::start).withMessageContaining("insecure");
        assertThatIllegalArgumentException()
                .isThrownBy(builder.tls(withoutClientCheck())::start)
                .withMessageContaining("client certificates");
    }

    @Test
    void namesAFileThatIsNotWhatItShouldBe() throws Exception {
        Path certificate = serverFiles.certificate();

        assertThatIOException()
                .isThrownBy(builder.tls(new TlsFiles(null, certificate, certificate))::start)
                .withMessageContaining("adapter.pem: not an unencrypted PKCS #8 key");
        assertThatIOException()
                .isThrownBy(builder.tls(new TlsFiles(
                        null, certificate, stranger.issue("other", ours).key()))::start)
                .withMessageContaining("other.key: not the key of");
        Files.writeString(certificate, "-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n");
        assertThatIOException()
                .isThrownBy(builder.tls(serverFiles)::start)
                .withMessageContaining("adapter.pem: not a PEM certificate");
    }

    @Test
    void saysWhichPortIsTaken() throws Exception {
        try (AdapterServer first = builder.start()) {
            assertThatIOException()
                    .isThrownBy(builder.port(first.port())::start)
                    .withMessageContaining("cannot listen on " + first.address());
        }
    }

    private TlsFiles withoutClientCheck() {
        return new TlsFiles(null, serverFiles.certificate(), serverFiles.key());
    }
}
