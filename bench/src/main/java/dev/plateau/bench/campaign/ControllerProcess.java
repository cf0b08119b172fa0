package dev.plateau.bench.campaign;

import dev.plateau.cli.Main;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code plateau run} in a process of its own, for a campaign to kill or freeze. */
final class ControllerProcess implements AutoCloseable {
    private final Process process;

    /** The log is appended to the configuration's own name, with ".log". */
    ControllerProcess(Path config, List<String> javaOptions) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-Dplateau.scalar=true",
                // A killed process leaves the SQLite driver's native library behind.
                "-Djava.io.tmpdir=" + config.getParent()));
        command.addAll(javaOptions);
        command.addAll(List.of(
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                "--config",
                config.toString()));
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(new File(config + ".log")))
                .start();
    }

    /**
     * Runs a controller until it is warm and stops it, to archive the classes that it loaded. Returns the options with
     * which later ones start from that archive, in about half the time.
     */
    static List<String> warmUp(Path config, BooleanSupplier warm) throws IOException, InterruptedException {
        if (!Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .allMatch(entry -> entry.endsWith(".jar"))) {
            return List.of();
        }
        Path archive = config.resolveSibling("classes.jsa");
        try (ControllerProcess first =
                new ControllerProcess(config, List.of("-XX:ArchiveClassesAtExit=" + archive, "-Xlog:disable"))) {
            first.await("it has run some cycles", warm);
            first.process.destroy();
            first.process.waitFor();
        }
        return List.of("-XX:SharedArchiveFile=" + archive);
    }

    /** Whether this is the process that holds leases under that name. */
    boolean is(@Nullable String holder) {
        return holder != null && holder.contains("/" + process.pid() + "/");
    }

    /** Waits for something that this process should bring about. */
    void await(String what, BooleanSupplier condition) throws InterruptedException {
        Waiting.until(what, () -> {
            if (!process.isAlive()) {
                throw new IllegalStateException(
                        "the controller exited with " + process.exitValue() + " before " + what);
            }
            return condition.getAsBoolean();
        });
    }

    /** Sends a signal, such as STOP or CONT. */
    void signal(String name) throws IOException, InterruptedException {
        new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                .start()
                .waitFor();
    }

    /** Sends SIGKILL, and waits until the process is gone. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
