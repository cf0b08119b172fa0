package dev.plateau.bench.speed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** A finished process: what it printed, and how long it took from start to exit. */
record Command(String output, double seconds) {
    /** The exit code of a solve whose plan is written, but is overloaded or misses its target. */
    private static final int OVERLOADED = 3;

    /** Runs a process, which must succeed. */
    static Command run(Map<String, String> environment, List<String> words) {
        ProcessBuilder builder = new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().putAll(environment);
        try {
            long start = System.nanoTime();
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            int exitCode = process.onExit().join().exitValue();
            double seconds = (System.nanoTime() - start) / 1e9;
            if (exitCode != 0 && exitCode != OVERLOADED) {
                throw new IllegalStateException(words + " ended with exit code " + exitCode + ": " + output);
            }
            return new Command(output, seconds);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    JsonNode json() {
        try {
            return new ObjectMapper().readTree(output);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
