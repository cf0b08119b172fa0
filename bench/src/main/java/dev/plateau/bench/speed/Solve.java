package dev.plateau.bench.speed;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One run of {@code plateau solve}, as a user starts it. */
record Solve(JsonNode result, double processSeconds) {
    static final Path LAUNCHER = Path.of(System.getProperty("plateau.root"), "plateau");

    static Solve run(String javaOptions, Path folder, Path plan, String... flags) {
        return run(LAUNCHER, javaOptions, folder, plan, flags);
    }

    static Solve run(Path launcher, String javaOptions, Path folder, Path plan, String... flags) {
        List<String> words = new ArrayList<>(
                List.of(launcher.toString(), "solve", folder.toString(), "--json", "--out", plan.toString()));
        words.addAll(List.of(flags));
        Command command = Command.run(Map.of("PLATEAU_JAVA_OPTS", javaOptions), words);
        return new Solve(command.json(), command.seconds());
    }

    double seconds() {
        return result.get("solve_seconds").asDouble();
    }

    double peak() {
        return result.get("peak").asDouble();
    }

    int passes() {
        return result.get("passes").asInt();
    }
}
