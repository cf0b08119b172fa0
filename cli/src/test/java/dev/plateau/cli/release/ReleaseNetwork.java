package dev.plateau.cli.release;

import dev.plateau.casefile.CaseReader;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The network that the release's store was written on. */
final class ReleaseNetwork {
    static final Duration PERIOD = Duration.ofMinutes(15);
    static final Instant START = Instant.parse("2025-01-06T00:00:00Z");

    private ReleaseNetwork() {}

    static Simulator simulator(Path release) {
        Simulator simulator = simulator(release, START);
        simulator.advance();
        return simulator;
    }

    /** Writes take 30 s to land, so one stays open for as long as time stands still. */
    static Simulator simulator(Path release, Instant start) {
        Simulator simulator = Simulator.builder(
                        new CaseReader().read(release.resolve("case")).network())
                .realism(Realism.exact().setpointDelay(Duration.ofSeconds(30)).build())
                .start(start)
                .build();
        if (Files.exists(release.resolve("offsets.txt"))) {
            // So that a baseline which is lost cannot pass for 0.
            simulator.setOffset(0, 1, 1);
            simulator.setOffset(1, 0, -1);
        }
        return simulator;
    }

    /** The network as the release's controller left it, once its open writes had landed. */
    static Simulator afterwards(Path release) throws IOException {
        List<String> lines = Files.readAllLines(release.resolve("network.txt"));
        Simulator simulator = simulator(release, Instant.parse(lines.get(0)));
        for (int cell = 0; cell < simulator.network().cellCount(); cell++) {
            simulator.setPower(cell, Double.parseDouble(lines.get(cell + 1)));
        }
        Path offsets = release.resolve("offsets.txt");
        for (String line : Files.exists(offsets) ? Files.readAllLines(offsets) : List.<String>of()) {
            int[] words =
                    Arrays.stream(line.split(" ")).mapToInt(Integer::parseInt).toArray();
            simulator.setOffset(words[0], words[1], words[2]);
        }
        return simulator;
    }

    static void save(Simulator simulator, Path release) throws IOException {
        List<String> lines = new ArrayList<>(List.of(simulator.now().toString()));
        Arrays.stream(simulator.powersDbm()).forEach(powerDbm -> lines.add(Double.toString(powerDbm)));
        Files.write(release.resolve("network.txt"), lines);
        Files.write(release.resolve("offsets.txt"), offsets(simulator));
    }

    /** A line for each relation: its cell, its neighbour and its offset in dB. */
    static List<String> offsets(Simulator simulator) {
        return IntStream.range(0, simulator.network().cellCount())
                .boxed()
                .flatMap(cell -> simulator.neighbours(cell).stream()
                        .map(neighbour -> cell + " " + neighbour + " " + simulator.offsetDb(cell, neighbour)))
                .toList();
    }
}
