package dev.plateau.adapter.o1.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.exports.source.LocalFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Permissions do not bind root, so the inbox runs in a process that has given that power up. */
public class UnreadableFolderTest {
    public static void main(String[] args) throws IOException {
        Inbox inbox = new Inbox(new LocalFolder(Path.of(args[0])), Duration.ofHours(1));
        inbox.poll();
        inbox.poll()
                .forEach(entry ->
                        System.out.println("took " + Path.of(entry.name()).getFileName()));
    }

    @Test
    void oneUnreadableSubfolderStopsNoOther(@TempDir Path folder) throws Exception {
        Files.writeString(Files.createDirectory(folder.resolve("open")).resolve("a.xml"), "x");
        Path locked = Files.createDirectory(folder.resolve("locked"));
        Files.writeString(locked.resolve("b.xml"), "x");
        Files.setPosixFilePermissions(locked, Set.of());
        List<String> command = new ArrayList<>(
                Files.isReadable(locked)
                        ? List.of("setpriv", "--bounding-set=-dac_override,-dac_read_search")
                        : List.of());
        command.addAll(List.of(
                System.getProperty("java.home") + "/bin/java",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                folder.toString()));

        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        locked.toFile().setReadable(true);
        locked.toFile().setExecutable(true);
        locked.toFile().setWritable(true);

        assertThat(output).contains("took a.xml").doesNotContain("took b.xml");
    }
}
