package dev.plateau.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real launcher in a small source tree, with scripts that stand in for Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final Path PROJECT = Path.of(System.getProperty("plateau.root", ".."));

    @TempDir
    Path folder;

    private Path tree;
    private Path source;

    @BeforeEach
    void makeTree() throws IOException {
        tree = Files.createDirectories(folder.resolve("my tree"));
        source = Files.createDirectories(tree.resolve("cli/src/main")).resolve("A.java");
        Files.writeString(source, "");
        for (String name : List.of("plateau", "cli/src/dist/launch.sh")) {
            script(tree.resolve(name), Files.readString(PROJECT.resolve(name)));
        }
        script(folder.resolve("bin/mvn"), """
                #!/bin/sh
                echo noise; echo build >> builds.txt; sleep 0.3
                [ ! -e broken ] && mkdir -p cli/target/lib && touch cli/target/plateau-cli-1.jar
                """);
        script(folder.resolve("jdk/bin/java"), "#!/bin/sh\nprintf '%s\\n' $$ \"$@\"\n");
        Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../my tree/plateau"));
    }

    @Test
    void becomesJavaWithTheArgumentsAndOptionsIntact() throws Exception {
        Process process = start("solve", "two words");
        assertThat(output(process))
                .startsWith(String.valueOf(process.pid()))
                .contains("-Xmx1g", "-Da=b")
                .endsWith("solve", "two words")
                .doesNotContain("noise");
    }

    @Test
    void onlyASmallJobGoesWithoutTheOptimisingCompiler() throws Exception {
        Path files = Files.createDirectory(folder.resolve("my files"));
        Files.writeString(files.resolve("kpi.csv"), "small");
        String quick = "-XX:TieredStopAtLevel=1";
        assertThat(output(start("import", "my files", "--out", "case"))).contains(quick);
        assertThat(output(start("import", "my files", "--config", "o1.yaml"))).doesNotContain(quick);
        assertThat(output(start("solve", "stadium"))).contains(quick);
        assertThat(output(start("solve", "stadium", "--repeat", "5"))).doesNotContain(quick);
        assertThat(output(start("solve", "my files"))).contains(quick);
        Files.writeString(files.resolve("periods.csv"), "small");
        assertThat(output(start("solve", "my files"))).doesNotContain(quick).contains("-XX:LoopUnrollLimit=0");

        byte[] large = new byte[17 << 20];
        new Random(1).nextBytes(large);
        Files.write(files.resolve("reports.csv"), large);
        assertThat(output(start("import", "my files", "--out", "case"))).doesNotContain(quick);
        assertThat(output(start("solve", "my files"))).doesNotContain(quick).contains("-XX:LoopUnrollLimit=0");
        Files.move(files.resolve("reports.csv"), files.resolve("reports.csv.gz"));
        assertThat(output(start("solve", "my files"))).doesNotContain(quick, "-XX:LoopUnrollLimit=0");
    }

    @Test
    void buildsOnceForTwoThatStartTogetherAndAgainAfterAChange() throws Exception {
        List<Process> processes = List.of(start("a"), start("b"));
        assertThat(output(processes.get(0))).endsWith("a");
        assertThat(output(processes.get(1))).endsWith("b");
        output(start("c"));
        assertThat(tree.resolve("builds.txt")).hasContent("build");

        Files.setLastModifiedTime(source, FileTime.fromMillis(System.currentTimeMillis()));
        output(start("d"));
        assertThat(tree.resolve("builds.txt")).hasContent("build\nbuild");
    }

    @Test
    void runsNothingAfterAFailedBuildAndRecovers() throws Exception {
        Files.createFile(tree.resolve("broken"));
        Process process = start("a");
        assertThat(output(process)).isEmpty();
        assertThat(process.exitValue()).isEqualTo(1);

        Files.delete(tree.resolve("broken"));
        assertThat(output(start("b"))).endsWith("b");
    }

    private Process start(String... args) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(folder.resolve("bin/link").toString()));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
        builder.environment().put("PLATEAU_JAVA_OPTS", "-Xmx1g -Da=b");
        return builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    }

    private static List<String> output(Process process) throws Exception {
        List<String> lines = process.inputReader().lines().toList();
        process.waitFor();
        return lines;
    }

    private static void script(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
}
