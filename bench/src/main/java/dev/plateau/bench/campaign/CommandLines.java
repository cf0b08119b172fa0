package dev.plateau.bench.campaign;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.plateau.cli.ExitCode;
import dev.plateau.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Runs the command lines that a user would type: Plateau's in this process, and the judges' in Python. */
final class CommandLines {
    private CommandLines() {}

    /** Returns what it printed. An overloaded network is a result, not a failure. */
    static String plateau(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Main.run(
                new PrintWriter(out), new PrintWriter(err), flatten(words).toArray(String[]::new));
        if (exitCode != ExitCode.OK && exitCode != ExitCode.NOT_MET) {
            throw new IllegalStateException(flatten(words) + " ended with exit code " + exitCode + ": " + err);
        }
        return out.toString();
    }

    /** Runs one of the Python tools, which needs NumPy and SciPy, and returns what it printed. */
    static String python(String tool, Object... words) throws IOException {
        String python = Objects.requireNonNullElse(System.getenv("PLATEAU_PYTHON"), "python3");
        Path script = Path.of(System.getProperty("plateau.root", "."), "bench", "tools", tool);
        Process process = new ProcessBuilder(flatten(python, "-B", script, List.of(words)))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(tool + " " + flatten(words) + " failed");
        }
        return output;
    }

    static JsonNode json(String output) throws IOException {
        return new ObjectMapper().readTree(output);
    }

    private static List<String> flatten(Object... words) {
        List<String> flat = new ArrayList<>();
        for (Object word : words) {
            flat.addAll(word instanceof List<?> several ? flatten(several.toArray()) : List.of(String.valueOf(word)));
        }
        return flat;
    }
}
