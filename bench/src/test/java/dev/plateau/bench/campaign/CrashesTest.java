package dev.plateau.bench.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class CrashesTest {
    @Test
    void aKilledControllerLosesNothing(@TempDir Path folder) throws IOException, InterruptedException {
        Crashes.Tally tally = new Crashes(folder, 1).run(3, line -> {});

        assertThat(tally.passed()).as(tally.toString()).isTrue();
        assertThat(tally.killsMidWrite()).isPositive();
    }
}
