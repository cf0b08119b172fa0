package dev.plateau.cli.o1;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code plateau adapter}: the adapters that come with Plateau. */
@Command(name = "adapter", description = "Run an adapter to a real network.", subcommands = O1Command.class)
public final class AdapterCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        throw new ParameterException(spec.commandLine(), "name the adapter to run: o1");
    }
}
