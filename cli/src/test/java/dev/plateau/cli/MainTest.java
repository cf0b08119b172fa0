package dev.plateau.cli;

import static dev.plateau.cli.CommandRun.plateau;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class MainTest {
    @Test
    void listsTheCommandsWhenAskedForHelp() {
        CommandRun run = plateau("--help");
        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).contains("solve", "trial", "conformance");
    }

    @Test
    void suggestsTheCommandThatWasMeant() {
        CommandRun run = plateau("slove");
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("did you mean \"solve\"?");
    }

    @Test
    void everyCommandDescribesItself() {
        for (String name : Main.allCommands().getSubcommands().keySet()) {
            CommandRun run = plateau(name, "--help");
            assertThat(run.exitCode()).as(name).isZero();
            assertThat(run.out()).contains("Usage: plateau " + name);
        }
    }

    @Test
    void writesMissingNumbersAsJsonNull() {
        record Figures(
                double peakLoad, OptionalDouble b, OptionalDouble c, double[] d, List<Object> e, String absent) {}
        Figures figures = new Figures(
                Double.POSITIVE_INFINITY,
                OptionalDouble.empty(),
                OptionalDouble.of(Double.NaN),
                new double[] {Double.NaN, 0.5},
                List.of(1, "x\"y"),
                null);
        assertThat(Json.of(figures))
                .isEqualTo("{\"peak_load\":null,\"b\":null,\"c\":null,\"d\":[null,0.5],\"e\":[1,\"x\\\"y\"]}");
    }
}
