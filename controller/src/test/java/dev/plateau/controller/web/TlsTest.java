package dev.plateau.controller.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.controller.Rig;
import dev.plateau.controller.web.Served.Answer;
import dev.plateau.proto.TlsFiles;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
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

            Answer answer = new Answer(server.trustingClient().send(signIn, HttpResponse.BodyHandlers.ofString()));

            assertThat(answer.header("Set-Cookie")).endsWith("Secure").doesNotContain("Max-Age");
            assertThatThrownBy(() -> stranger.trustingClient().send(signIn, HttpResponse.BodyHandlers.ofString()))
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
        assertThatThrownBy(() -> HttpConfigTest.read(
                        Map.of("tls", new Identity(client.certificate(), stranger.key()).section())))
                .hasMessageContainingAll("http.tls.key_file", "not the key of");
        assertThatThrownBy(() -> HttpConfigTest.read(Map.of("tls", new Identity(client.key(), client.key()).section())))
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
                    .tls(new TlsFiles(client.certificate(), server.certificate(), server.key()))
                    .start();
            rig.servers.add(adapter);
            rig.set("adapters.ran0.address", adapter.address())
                    .set(
                            "adapters.ran0.tls",
                            Map.of(
                                    "ca_file",
                                    server.certificate().toString(),
                                    "cert_file",
                                    shown.certificate().toString(),
                                    "key_file",
                                    shown.key().toString()));

            rig.simulator.advance();
            rig.poll();

            assertThat(rig.view().status().adapters().get(0).reachable()).isEqualTo(right);
            assertThat(rig.written.isEmpty()).isEqualTo(!right);
        }
    }
}
