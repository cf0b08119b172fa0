package dev.plateau.cli.loop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.cli.Main;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** {@code plateau run} in a process of its own, with its log. */
final class RunningProcess implements AutoCloseable {
    private static final String ADDRESS_LINE = "The dashboard is at ";

    final Process process;
    final List<String> log = new CopyOnWriteArrayList<>();

    RunningProcess(Path config, String... javaOptions) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dplateau.scalar=true",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
        command.addAll(List.of(javaOptions));
        command.addAll(List.of(
                "-cp", System.getProperty("java.class.path"), Main.class.getName(), "run", "-c", config.toString()));
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
        Thread reader = new Thread(() -> {
            try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    log.add(line);
                }
            } catch (IOException e) {
                log.add(e.toString());
            }
        });
        reader.setDaemon(true);
        reader.start();
    }

    String url() {
        return awaitLine(ADDRESS_LINE).replaceAll(".*(https?://[\\w.:]+).*", "$1");
    }

    String awaitLine(String part) {
        await(() -> log.stream().anyMatch(line -> line.contains(part)));
        return log.stream().filter(line -> line.contains(part)).findFirst().orElseThrow();
    }

    void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + Duration.ofMinutes(3).toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw new AssertionError("gave up waiting; the log:\n" + String.join("\n", log));
            }
            LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
        }
    }

    /** Runs a shell command in which {@code $1} is the process's id. */
    void apply(String command) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", command, "sh", Long.toString(process.pid()))
                        .start()
                        .waitFor())
                .as(command)
                .isZero();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
