package dev.plateau.cli.solve;

import dev.plateau.casefile.CaseReader;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.cli.ExitCode;
import dev.plateau.cli.Main;
import dev.plateau.controller.jobs.JobFile;
import dev.plateau.controller.jobs.SolveProgram;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** {@code plateau solve} as a controller's planning job. A job takes that command's options, less those that reach beyond it. */
public final class SolveProcess implements SolveProgram {
    private static final Set<String> NOT_THE_CALLERS = Set.of("--json", "--threads", "--repeat");

    /** Runs a command, and ends it if the controller dies, which closes standard input. */
    public static void main(String[] args) {
        Thread watcher = new Thread(SolveProcess::haltWhenOrphaned, "plateau-parent");
        watcher.setDaemon(true);
        watcher.start();
        Main.exitAfter(System.out, System.err, args);
    }

    @Override
    public List<String> command(List<Option> options, int heapMegabytes, int threads) {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heapMegabytes + "m",
                "-XX:ActiveProcessorCount=" + threads,
                "-XX:+UseParallelGC",
                "-XX:-UsePerfData",
                "-Xlog:disable",
                "-Djava.io.tmpdir=.",
                // As the jar's manifest does, for VectorModule.
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "--class-path=" + classPath,
                SolveProcess.class.getName(),
                "solve",
                CASE,
                "--json",
                "--out=" + JobFile.PLAN.fileName(),
                "--report=" + JobFile.REPORT.fileName()));
        Map<String, OptionSpec> offered = offered();
        options.forEach(option -> command.addAll(arguments(option, offered)));
        return command;
    }

    @Override
    public boolean reads(Path file) throws IOException {
        return CaseReader.isPartOfCase(file.resolveSibling(""), file);
    }

    /** By name, without the dashes. */
    private static Map<String, OptionSpec> offered() {
        Map<String, OptionSpec> offered = new TreeMap<>();
        for (OptionSpec option :
                new CommandLine(new SolveCommand()).getCommandSpec().options()) {
            boolean namesAFile = Stream.of(option.auxiliaryTypes()).anyMatch(Set.of(Path.class, File.class)::contains);
            if (!namesAFile && !NOT_THE_CALLERS.contains(option.longestName())) {
                offered.put(option.longestName().substring(2), option);
            }
        }
        return offered;
    }

    private static List<String> arguments(Option given, Map<String, OptionSpec> offered) {
        String name = given.name().replace('_', '-');
        OptionSpec option = offered.get(name);
        if (option == null) {
            throw new IllegalArgumentException(Spelling.quote(given.name()) + " is not an option of a job, which takes "
                    + String.join(", ", offered.keySet()));
        }
        if (given.value().chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException(name + " holds a control character");
        }
        if (option.arity().max() > 0) {
            return List.of("--" + name + "=" + given.value());
        }
        return switch (given.value()) {
            case "true", "" -> List.of("--" + name);
            case "false" -> option.negatable() ? List.of("--no-" + name) : List.of();
            default -> throw new IllegalArgumentException(name + " must be true or false");
        };
    }

    private static void haltWhenOrphaned() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            System.err.println("plateau: the controller has gone");
        }
        Runtime.getRuntime().halt(ExitCode.FAILED);
    }
}
