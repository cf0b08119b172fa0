package dev.plateau.cli;

import dev.plateau.cli.order.Knobs;
import dev.plateau.exports.heading.Headings;
import dev.plateau.solver.Algorithm;
import dev.plateau.solver.Objective;
import dev.plateau.solver.planning.Borders;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Runs one {@code plateau} command. Results go to standard output; notes, progress and errors to standard error. */
public final class Main {
    private static final Set<String> READERS_OF_TABLES =
            Set.of("solve", "evaluate", "assess", "import", "trial", "learn", "adapter", "sim");

    private static final Set<String> WORK_ON_FILES =
            Set.of("solve", "evaluate", "assess", "import", "learn", "scenario", "trial", "store", "replay");

    private Main() {}

    public static void main(String[] args) {
        switch (args.length > 0 ? args[0] : "") {
            case "import" -> loadMeanwhile(Headings::usual);
            case "evaluate" -> loadMeanwhile(Knobs::usual);
            case "solve" -> loadMeanwhile(VectorModule::load, Knobs::usual, () -> Json.of(List.of(0.5)));
            default -> {}
        }
        Heartbeat heartbeat = new Heartbeat();
        OutputStream err = new FileOutputStream(FileDescriptor.err);
        if (args.length > 0 && WORK_ON_FILES.contains(args[0])) {
            heartbeat.start(err);
        }
        exitAfter(heartbeat.watched(new FileOutputStream(FileDescriptor.out)), heartbeat.watched(err), args);
    }

    /** Runs a command line as this process's only job. */
    public static void exitAfter(OutputStream out, OutputStream err, String... args) {
        // A solve waits for it only once its arguments are parsed.
        if (args.length > 0 && !args[0].equals("solve")) {
            VectorModule.load();
        }
        System.exit(run(writer(out), writer(err), args));
    }

    /** Runs a command line in this process and returns its exit code. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            return dispatch(out, err, args);
        } catch (OutOfMemoryError e) {
            return new Failures(err).report(e);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Every command under one root, for shell completion. Slow: it loads them all. */
    public static CommandLine allCommands() {
        CommandLine root = new CommandLine(CommandSpec.create().name("plateau"));
        for (String name : Commands.names()) {
            root.addSubcommand(
                    name, withSharedOptions(name, Commands.create(name).orElseThrow()));
        }
        return root;
    }

    /** Bundled settings and libraries take a tenth of a second to load, which another core can spend while the arguments are parsed. */
    private static void loadMeanwhile(Runnable... parts) {
        Thread loader = new Thread(() -> List.of(parts).forEach(Runnable::run), "plateau-settings");
        loader.setDaemon(true);
        loader.start();
    }

    private static int dispatch(PrintWriter out, PrintWriter err, String[] args) {
        if (args.length == 0) {
            err.print(Commands.usage());
            return ExitCode.BAD_INPUT;
        }
        if (args[0].equals("help") && args.length > 1) {
            return execute(args[1], out, err, "--help");
        }
        switch (args[0]) {
            case "--help", "-h", "help" -> out.print(Commands.usage());
            case "--version", "-V", "version" -> out.println("plateau " + version());
            default -> {
                return execute(args[0], out, err, Arrays.copyOfRange(args, 1, args.length));
            }
        }
        return ExitCode.OK;
    }

    private static int execute(String name, PrintWriter out, PrintWriter err, String... args) {
        Object command = Commands.create(name).orElse(null);
        if (command == null) {
            err.println("plateau: " + Commands.unknown(name));
            return ExitCode.BAD_INPUT;
        }
        Failures failures = new Failures(err);
        return withSharedOptions(name, command)
                .setCommandName("plateau " + name)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Objective.class, new Words<>(Objective.class))
                .registerConverter(Algorithm.class, new Words<>(Algorithm.class))
                .registerConverter(Borders.class, new Words<>(Borders.class))
                .setParameterExceptionHandler(failures)
                .setExecutionExceptionHandler(failures)
                .execute(args);
    }

    private static CommandLine withSharedOptions(String name, Object command) {
        CommandLine line = new CommandLine(command);
        if (READERS_OF_TABLES.contains(name)) {
            line.getCommandSpec().addOption(EncodingOption.spec());
        }
        addHelp(line);
        return line;
    }

    private static void addHelp(CommandLine line) {
        CommandSpec spec = line.getCommandSpec();
        spec.usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .width(110)
                .longOptionsMaxWidth(30);
        if (spec.findOption("--help") == null) {
            spec.addOption(OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Show this help.")
                    .build());
        }
        for (CommandLine subcommand : line.getSubcommands().values()) {
            addHelp(subcommand);
        }
    }

    /** The version in the jar's manifest. */
    public static String version() {
        return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }

    /** UTF-8 whatever the locale, so that names survive a scheduler's bare environment. */
    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }
}
