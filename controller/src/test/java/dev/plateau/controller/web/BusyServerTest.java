package dev.plateau.controller.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.plateau.controller.Rig;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever other clients do, an operator can pause and a supervisor can probe. */
class BusyServerTest {
    private static final int CLIENTS = 100;

    @ParameterizedTest
    @ValueSource(strings = {"Content-Length: 100\r\n\r\n{", "Transfer-Encoding: chunked\r\n\r\n5\r\n{"})
    void halfSentBodiesTakeNoThread(String halfABody, @TempDir Path folder) throws IOException {
        List<Socket> clients = new ArrayList<>();
        try (Served served = Served.of(new Rig(folder))) {
            served.get(Served.CITY);
            for (int client = 0; client < CLIENTS; client++) {
                Socket socket = new Socket("127.0.0.1", served.server.address().getPort());
                clients.add(socket);
                socket.getOutputStream()
                        .write(("POST /session HTTP/1.1\r\nHost: localhost\r\n" + halfABody)
                                .getBytes(StandardCharsets.US_ASCII));
            }

            assertThat(served.get("/healthz").status()).isEqualTo(200);
            assertThat(served.act("POST", Served.CITY + "/pause", "")
                            .json()
                            .get("paused")
                            .asBoolean())
                    .isTrue();
            // Not because the server had first timed the others out.
            clients.get(0).setSoTimeout(1);
            assertThatThrownBy(() -> clients.get(0).getInputStream().read()).isInstanceOf(SocketTimeoutException.class);
        } finally {
            for (Socket socket : clients) {
                socket.close();
            }
        }
    }
}
