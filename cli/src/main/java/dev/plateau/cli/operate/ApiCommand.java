package dev.plateau.cli.operate;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.ExitCode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that calls a running controller. */
abstract class ApiCommand implements Callable<Integer> {
    @Mixin
    private ConnectionOptions connection = new ConnectionOptions();

    @Option(names = "--json", description = "Print the API's answers, one on a line.")
    private boolean json;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public final Integer call() throws IOException {
        run(connection.connect());
        return ExitCode.OK;
    }

    abstract void run(ApiClient api);

    /** Names come from adapters, and must not be able to steer a terminal. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    final void report(JsonNode answer, String sentence) {
        report(answer, List.of(sentence));
    }

    final void report(JsonNode answer, List<String> lines) {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(answer);
        } else {
            lines.forEach(line -> out.println(printable(line)));
        }
    }

    /** Goes on past a failure, so that one bad name does not keep the others from being stopped. */
    final void forEach(List<String> names, Consumer<String> action) {
        if (names.size() == 1) {
            action.accept(names.get(0));
            return;
        }
        int failures = 0;
        for (String name : names) {
            try {
                action.accept(name);
            } catch (CommandException e) {
                spec.commandLine().getErr().println("plateau: " + printable(name) + ": " + e.getMessage());
                failures++;
            }
        }
        if (failures > 0) {
            throw new CommandException(failures + " of " + names.size() + " failed", ExitCode.FAILED);
        }
    }
}
