package dev.plateau.bench.campaign;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A throwaway PostgreSQL on loopback, from Debian's packages or from the folder that {@code PLATEAU_POSTGRES_BIN} names. */
final class PostgresServer implements AutoCloseable {
    private final Path binaries;
    private final Scratch home = new Scratch();
    private final int port;
    private final boolean root = System.getProperty("user.name").equals("root");

    PostgresServer(Path binaries) throws IOException, InterruptedException {
        this.binaries = binaries;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        if (root) {
            // PostgreSQL refuses to run as root.
            Files.setOwner(
                    home.folder(),
                    home.folder()
                            .getFileSystem()
                            .getUserPrincipalLookupService()
                            .lookupPrincipalByName("nobody"));
        }
        run("initdb", "-D", "data", "-U", "plateau", "-A", "trust", "-E", "UTF8", "--no-sync");
        start();
    }

    static Optional<Path> find() {
        String named = System.getenv("PLATEAU_POSTGRES_BIN");
        Stream<Path> debian = Stream.of(
                        Objects.requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]))
                .map(version -> version.toPath().resolve("bin"));
        return (named == null ? debian : Stream.of(Path.of(named)))
                .filter(folder -> Files.isExecutable(folder.resolve("initdb")))
                .findFirst();
    }

    String url() {
        return "postgresql://127.0.0.1:" + port + "/postgres?user=plateau";
    }

    /** Returns once it accepts connections. */
    void start() throws IOException, InterruptedException {
        run(
                "pg_ctl",
                "-D",
                "data",
                "-l",
                "log",
                "-w",
                "-t",
                "600",
                "-o",
                "-p " + port + " -c listen_addresses=127.0.0.1 -c unix_socket_directories=''",
                "start");
    }

    /** Stops it as a crash would, with no checkpoint. */
    void crash() throws IOException, InterruptedException {
        run("pg_ctl", "-D", "data", "-m", "immediate", "-w", "stop");
    }

    @Override
    public void close() throws IOException {
        try {
            crash();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        home.close();
    }

    private void run(String program, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(root ? List.of("runuser", "-u", "nobody", "--") : List.of());
        command.add(binaries.resolve(program).toString());
        command.addAll(List.of(arguments));
        Path output = home.folder().resolve("output");
        Process process = new ProcessBuilder(command)
                .directory(home.folder().toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        if (process.waitFor() != 0) {
            throw new IOException(program + " failed: " + Files.readString(output));
        }
    }
}
