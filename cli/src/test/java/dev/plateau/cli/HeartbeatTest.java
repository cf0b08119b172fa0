package dev.plateau.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class HeartbeatTest {
    @Test
    void silenceIsBrokenByALine() throws IOException {
        try (PipedInputStream heard = new PipedInputStream()) {
            new Heartbeat().start(new PipedOutputStream(heard));

            assertThat(new BufferedReader(new InputStreamReader(heard, StandardCharsets.UTF_8)).readLine())
                    .matches("working: \\d+ s");
        }
    }
}
