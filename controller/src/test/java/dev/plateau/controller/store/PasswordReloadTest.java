package dev.plateau.controller.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.controller.config.Credential;
import dev.plateau.controller.config.StoreConfig;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class PasswordReloadTest {
    @Test
    void aNewPasswordIsUsedWhenTheUserIsNamedInTheUrl() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String url = "jdbc:postgresql://127.0.0.1:" + server.getLocalPort() + "/db?user=noc&sslmode=disable";
            StoreConfig.Postgres location = new StoreConfig.Postgres(url, null, new Credential("old"));
            Duration lease = Duration.ofSeconds(10);
            try (Database database = Database.of(new StoreConfig(location, 10, 10, 0, lease, lease), "test")) {
                CompletableFuture.runAsync(() -> {
                    try {
                        database.writers().getConnection().close();
                    } catch (SQLException refused) {
                        // The server below lets nobody in.
                    }
                });
                assertThat(nextLogin(server, () -> database.usePassword(new Credential("new"))))
                        .contains("user noc ")
                        .endsWith(" old ");
                assertThat(nextLogin(server, () -> {})).contains("user noc ").endsWith(" new ");
            }
        }
    }

    /** Asks for a password as PostgreSQL does, and hangs up. Returns the client's greeting and its answer. */
    private static String nextLogin(ServerSocket server, Runnable meanwhile) throws IOException {
        server.setSoTimeout(60_000);
        try (Socket client = server.accept()) {
            DataInputStream in = new DataInputStream(client.getInputStream());
            String greeting = new String(in.readNBytes(in.readInt() - 4), StandardCharsets.UTF_8);
            client.getOutputStream().write(new byte[] {'R', 0, 0, 0, 8, 0, 0, 0, 3});
            in.readByte();
            String password = new String(in.readNBytes(in.readInt() - 4), StandardCharsets.UTF_8);
            meanwhile.run();
            return (greeting + password).replace('\0', ' ');
        }
    }
}
