package dev.plateau.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The least that a Java process can do, as the yardstick of start-up time. */
final class HelloWorld {
    private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");

    private final Path folder;

    HelloWorld(Path folder) throws IOException {
        this.folder = folder;
        Path source = Files.writeString(
                folder.resolve("Hello.java"),
                "class Hello { public static void main(String[] a) { System.out.println(\"Hello\"); } }");
        Command.run(Map.of(), List.of(JDK.resolve("javac").toString(), source.toString()));
    }

    double seconds() {
        return Command.run(Map.of(), List.of(JDK.resolve("java").toString(), "-cp", folder.toString(), "Hello"))
                .seconds();
    }
}
