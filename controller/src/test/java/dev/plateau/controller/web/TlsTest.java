package dev.plateau.controller.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.controller.Rig;
import dev.plateau.controller.web.Served.Answer;
import dev.plateau.proto.TlsFiles;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.Map;
import javax.net.ssl.SSLHandshakeException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TlsTest {
    private static Identity server;
    private static Identity client;
    private static Identity stranger;

    /** A self-signed certificate, which is therefore its own authority. */
    private record Identity(Path certificate, Path key) {
        static Identity create(Path folder, String name, String algorithm) throws Exception {
            Path file = folder.resolve(name + ".p12");
            String password = "throwaway";
            String keytool =
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
            Process process = new ProcessBuilder(
                            keytool,
                            "-genkeypair",
                            "-alias",
                            name,
                            "-keyalg",
                            algorithm,
                            "-dname",
                            "CN=" + name,
                            "-ext",
                            "san=ip:127.0.0.1,dns:" + name + ".example",
                            "-keystore",
                            file.toString(),
                            "-storepass",
                            password)
                    .start();
            assertThat(process.waitFor()).isZero();
            KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
            return new Identity(
                    pem(
                            folder.resolve(name + ".pem"),
                            "CERTIFICATE",
                            store.getCertificate(name).getEncoded()),
                    pem(
                            folder.resolve(name + ".key"),
                            "PRIVATE KEY",
                            store.getKey(name, password.toCharArray()).getEncoded()));
        }

        Map<String, String> section() {
            return Map.of("cert_file", certificate.toString(), "key_file", key.toString());
        }

        private static Path pem(Path file, String label, byte[] der) throws IOException {
            return Files.writeString(
                    file,
                    "-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
                            .formatted(label, Base64.getMimeEncoder().encodeToString(der)));
        }
    }

    @BeforeAll
    static void makeCertificates(@TempDir Path folder) throws Exception {
        server = Identity.create(folder, "server", "RSA");
        client = Identity.create(folder, "client", "EC");
        stranger = Identity.create(folder, "stranger", "EC");
    }

    @Test
    void theApiIsServedOverTlsToAClientThatTrustsIt(@TempDir Path folder) throws Exception {
        try (Served served = Served.of(new Rig(folder).set("http.tls", server.section()))) {
            HttpRequest signIn = HttpRequest.newBuilder(served.server.address().resolve("/session"))
                    .POST(HttpRequest.BodyPublishers.ofString("token=" + Served.OPERATOR))
                    .build();

            Answer answer = new Answer(trusting(server).send(signIn, HttpResponse.BodyHandlers.ofString()));

            assertThat(answer.header("Set-Cookie")).endsWith("Secure").doesNotContain("Max-Age");
            assertThatThrownBy(() -> trusting(stranger).send(signIn, HttpResponse.BodyHandlers.ofString()))
                    .isInstanceOf(SSLHandshakeException.class);
        }
    }

    @Test
    void anAddressBeyondLoopbackNeedsBothTlsAndTokens() {
        Map<String, ?> tokens = Map.of("noc", Map.of("sha256", Tokens.digest(Served.OPERATOR)));

        assertThat(HttpConfigTest.read(Map.of("host", "0.0.0.0", "tls", client.section(), "tokens", tokens))
                        .hostNames())
                .contains("client.example");
        assertThatThrownBy(() -> HttpConfigTest.read(Map.of("host", "0.0.0.0", "tls", client.section())))
                .hasMessageContaining("both tls and tokens");
    }

    @Test
    void theWrongFileIsNamedAtStartUp() {
        assertThatThrownBy(() ->
                        HttpConfigTest.read(Map.of("tls", new Identity(client.certificate, stranger.key).section())))
                .hasMessageContainingAll("http.tls.key_file", "not the key of");
        assertThatThrownBy(() -> HttpConfigTest.read(Map.of("tls", new Identity(client.key, client.key).section())))
                .hasMessageContainingAll("http.tls.cert_file", "not a PEM certificate");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anAdapterServesOnlyTheControllerWithTheRightCertificate(boolean right, @TempDir Path folder)
            throws IOException {
        Identity shown = right ? client : stranger;
        try (Rig rig = new Rig(folder)) {
            AdapterServer adapter = AdapterServer.builder(rig.adapters.get(0))
                    .epochsInMemory()
                    .tls(new TlsFiles(client.certificate, server.certificate, server.key))
                    .start();
            rig.servers.add(adapter);
            rig.set("adapters.ran0.address", adapter.address())
                    .set(
                            "adapters.ran0.tls",
                            Map.of(
                                    "ca_file",
                                    server.certificate.toString(),
                                    "cert_file",
                                    shown.certificate.toString(),
                                    "key_file",
                                    shown.key.toString()));

            rig.simulator.advance();
            rig.poll();

            assertThat(rig.view().status().adapters().get(0).reachable()).isEqualTo(right);
            assertThat(rig.written.isEmpty()).isEqualTo(!right);
        }
    }

    private static HttpClient trusting(Identity authority) throws IOException {
        return HttpClient.newBuilder()
                .sslContext(new TlsFiles(authority.certificate, null, null).sslContext())
                .build();
    }
}
