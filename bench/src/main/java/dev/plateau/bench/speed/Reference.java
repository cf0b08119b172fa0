package dev.plateau.bench.speed;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The independent Python tools: the case writer, the baselines and the checker of plans. */
final class Reference {
    private static final String TIME_READING = """
            import sys, time
            sys.path.insert(0, sys.argv[1])
            import baseline, loadmodel
            start = time.perf_counter()
            baseline.Linearised(loadmodel.read(sys.argv[2]))
            print(time.perf_counter() - start)
            """;

    private final String python;
    private final Path tools = Path.of(System.getProperty("plateau.root"), "bench", "tools");
    private final Path cases;

    Reference(String python, Path cases) {
        this.python = python;
        this.cases = cases;
    }

    /** Writes a case unless an earlier run did. */
    Path makeCase(String name, String kind, String... options) throws IOException {
        Path folder = cases.resolve(name);
        if (!Files.exists(folder)) {
            Path unfinished = cases.resolve(name + ".unfinished");
            List<String> words = new ArrayList<>(List.of(tool("make_case.py"), kind, unfinished.toString()));
            words.addAll(List.of(options));
            run(words);
            Files.move(unfinished, folder);
        }
        return folder;
    }

    Path smallCase(String name) {
        return tools.resolveSibling("cases").resolve(name);
    }

    /** The peak, and the seconds of the best of three solves. */
    JsonNode baseline(Path folder, String method) {
        return run(List.of(tool("baseline.py"), folder.toString(), method)).json();
    }

    double readingSeconds(Path folder) {
        return run(List.of("-c", TIME_READING, tools.toString(), folder.toString()))
                .json()
                .asDouble();
    }

    /** The plan's true peak and lower bound. A plan with a fault ends the benchmark. */
    JsonNode check(Path folder, Path plan) {
        return run(List.of(tool("check_plan.py"), folder.toString(), plan.toString()))
                .json();
    }

    /** The cost of the throughput objective, and the seconds that it took. */
    JsonNode weekBaseline(Path folder) {
        return run(List.of(tool("baseline_week.py"), folder.toString())).json();
    }

    JsonNode checkWeek(Path folder, Path plan) {
        return run(List.of(tool("check_week.py"), folder.toString(), plan.toString(), "--max-cut-db=6"))
                .json();
    }

    private String tool(String name) {
        return tools.resolve(name).toString();
    }

    private Command run(List<String> arguments) {
        List<String> words = new ArrayList<>(List.of(python, "-B"));
        words.addAll(arguments);
        return Command.run(Map.of(), words);
    }
}
