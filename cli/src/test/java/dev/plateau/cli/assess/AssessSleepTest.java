package dev.plateau.cli.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Four sectors of two carriers. In the second week the upper ones sleep until 08:00, and the lower ones take their users. */
class AssessSleepTest {
    private static final LocalDateTime MONDAY = LocalDateTime.parse("2026-03-02T00:00");

    @TempDir
    Path folder;

    private double trueEffect;

    @ParameterizedTest
    @ValueSource(strings = {"0,0,,0.1", ",,,0.1"})
    void findsTheSavingWhetherASleeperCountsZerosOrNothing(String asleep) throws IOException {
        JsonNode result = assess(asleep);

        assertThat(result.at("/effects/energy/estimate").asDouble()).isCloseTo(trueEffect, within(0.002));
        assertThat(result.at("/effects/energy/shown").asBoolean()).isTrue();
        assertThat(result.at("/sleep/share").asDouble()).isCloseTo(1.0 / 6, within(1e-9));
        assertThat(result.get("traffic_change").asDouble()).isCloseTo(0, within(0.02));
        assertThat(result.get("warnings")).isEmpty();
    }

    @Test
    void givesNoFigureForEnergyWhenTheSleepersMetersStop() throws IOException {
        JsonNode result = assess(",,,");

        assertThat(result.get("effects").has("energy")).isFalse();
        assertThat(result.get("warnings").toString()).contains("while they sleep: 4");
        assertThat(result.get("traffic_change").asDouble()).isCloseTo(0, within(0.02));
    }

    private JsonNode assess(String asleep) throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("time,cell,traffic_kbps,load,throughput_kbps,energy_kwh\n");
        double savedKwh = 0;
        double awakeKwh = 0;
        for (int hour = 0; hour < 336; hour++) {
            for (int sector = 0; sector < 4; sector++) {
                double low = (0.3 - 0.2 * Math.cos((hour - 4) * Math.PI / 12)) * Math.exp(0.05 * random.nextGaussian());
                double high = low * Math.exp(0.05 * random.nextGaussian());
                boolean sleeps = hour >= 168 && hour % 24 < 8;
                String time = MONDAY.plusHours(hour).toString();
                rows.append(time + ",low" + sector + "," + awake(sleeps ? low + high : low) + "\n");
                rows.append(time + ",high" + sector + "," + (sleeps ? asleep : awake(high)) + "\n");
                savedKwh += sleeps ? 0.06 : 0;
                awakeKwh += hour >= 168 ? 0.32 + 0.12 * (low + high) : 0;
            }
        }
        trueEffect = -savedKwh / awakeKwh;
        Files.writeString(folder.resolve("periods.csv"), rows);
        return CommandRun.plateau("assess", folder, "--change-at", "2026-03-09", "--json")
                .json();
    }

    private static String awake(double load) {
        return 50_000 * load + "," + load + "," + 50_000 * (1 - load) + "," + (0.16 + 0.12 * load);
    }
}
