package dev.plateau.cli.release;

import static dev.plateau.cli.CommandRun.plateau;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.cli.CommandRun;
import dev.plateau.cli.Main;
import dev.plateau.ran.v1.RanProto;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;

/** The command line and the adapter contract, as this build has them. */
final class Interfaces {
    private Interfaces() {}

    static Pins flags() {
        Pins pins = new Pins();
        Main.allCommands().getSubcommands().forEach((name, command) -> flags(pins, name, command));
        return pins;
    }

    private static void flags(Pins pins, String name, CommandLine command) {
        List<String> required = new ArrayList<>();
        command.getCommandSpec().options().forEach(option -> {
            Arrays.stream(option.names()).forEach(flag -> {
                pins.add(name + " " + flag + (option.arity().min() > 0 ? " VALUE" : ""));
                if (option.completionCandidates() != null) {
                    option.completionCandidates()
                            .forEach(word -> pins.add(name + " " + flag + " "
                                    + word.toLowerCase(Locale.ROOT).replace('_', '-')));
                }
            });
            if (option.required()) {
                required.add(option.longestName());
            }
        });
        // A command may come to need less, but never more.
        IntStream.rangeClosed(required.size(), 2).forEach(most -> pins.add(name + " needs at most " + most + " flags"));
        command.getSubcommands().forEach((word, subcommand) -> flags(pins, name + " " + word, subcommand));
    }

    static Pins contract() {
        Pins pins = new Pins();
        FileDescriptor file = RanProto.getDescriptor();
        pins.add("java_package " + file.getOptions().getJavaPackage());
        file.getServices()
                .forEach(service -> service.getMethods()
                        .forEach(call -> pins.add("rpc %s(%s%s) returns %s%s"
                                .formatted(
                                        call.getFullName(),
                                        call.isClientStreaming() ? "stream " : "",
                                        call.getInputType().getName(),
                                        call.isServerStreaming() ? "stream " : "",
                                        call.getOutputType().getName()))));
        file.getEnumTypes()
                .forEach(type -> type.getValues()
                        .forEach(
                                value -> pins.add(type.getName() + "." + value.getName() + " = " + value.getNumber())));
        file.getMessageTypes().forEach(message -> fields(pins, message));
        return pins;
    }

    private static void fields(Pins pins, Descriptor message) {
        pins.add("message " + message.getName());
        message.getFields()
                .forEach(field -> pins.add("%s.%s = %d %s%s %s%s"
                        .formatted(
                                message.getName(),
                                field.getName(),
                                field.getNumber(),
                                field.isRepeated() ? "repeated" : field.hasPresence() ? "optional" : "implicit",
                                field.getRealContainingOneof() == null ? "" : " oneof",
                                field.getType(),
                                field.toProto().getTypeName())));
    }

    /** Exit codes, JSON keys and file headers of the commands that need no controller. */
    static Pins commands(Path release, Path work) throws IOException {
        Pins pins = new Pins();
        Path network = release.resolve("case");
        Path plan = work.resolve("plan.csv");
        json(pins, "solve", "solve", network, "--out", plan);
        pins.add("a plan begins with " + columns(plan, 5));
        json(pins, "solve least-change", "solve", network, "--objective", "least-change", "--max-cut-db", 6);
        json(pins, "solve out of reach", "solve", network, "--objective", "least-change", "--target-peak", 0.01);
        json(pins, "evaluate", "evaluate", network, "--plan", release.resolve("plan.csv"));
        json(pins, "trial", "trial", network, "--cycles", 2);
        json(
                pins,
                "import",
                "import",
                release.resolve("o1/files"),
                "--cells",
                release.resolve("o1/cells.csv"),
                "--out",
                work.resolve("imported"));
        pins.add("solve of no case exits "
                + plateau("solve", work.resolve("none")).exitCode());
        try (AdapterServer server = ReleaseNetwork.simulator(release).adapter().serve()) {
            json(pins, "conformance", "conformance", server.address());
        }
        return pins;
    }

    private static void json(Pins pins, String name, Object... args) {
        CommandRun run =
                plateau(Stream.concat(Arrays.stream(args), Stream.of("--json")).toArray());
        pins.add(name + " exits " + run.exitCode());
        pins.shape(name + " --json ", run.json());
    }

    private static List<String> columns(Path table, int count) throws IOException {
        return Arrays.stream(Files.readAllLines(table).get(0).split(","))
                .limit(count)
                .toList();
    }
}
