package dev.plateau.adapter.sdk;

import static dev.plateau.adapter.sdk.Connection.assertEndsWith;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.plateau.proto.AdapterChannels;
import dev.plateau.proto.TlsFiles;
import dev.plateau.ran.v1.GetCapabilitiesRequest;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import java.nio.file.Files;
import java.nio.file.Path;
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
