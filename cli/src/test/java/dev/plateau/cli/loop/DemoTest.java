package dev.plateau.cli.loop;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.cli.CommandRun;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class DemoTest {
    @Test
    void showsTheStadiumsTruePeakFalling() {
        CommandRun demo = plateau("demo", "--cycles", 3, "--pace", "0", "--no-browser");

        List<Double> peaks = demo.out()
                .lines()
                .filter(line -> line.contains(" #"))
                .map(line -> Double.valueOf(line.strip().split(" +")[1]))
                .toList();
        assertThat(demo.exitCode()).isZero();
        assertThat(demo.out()).contains("The dashboard is at http://127.0.0.1:");
        assertThat(peaks).hasSize(4).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(peaks.get(3)).isLessThan(0.85 * peaks.get(0));
    }

    @Test
    void showsTheEnergyOfWholeSites() {
        CommandRun demo = plateau("demo", "sites", "--cycles", 2, "--no-browser");
        assertThat(demo.exitCode()).isZero();
        assertThat(demo.out()).contains("36 cells").containsPattern("[5-8]\\.\\d kW +0 asleep");
    }
}
