package dev.plateau.cli.loop;

import dev.plateau.cli.CommandException;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.store.StoreException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that works on a controller's configuration and store. */
public abstract class ConfiguredCommand implements Callable<Integer> {
    @Option(
            names = {"-c", "--config"},
            paramLabel = "FILE",
            description = "The controller's configuration. Default: plateau.yaml.")
    private Path file = Path.of("plateau.yaml");

    @Spec
    private @Nullable CommandSpec spec;

    protected ConfiguredCommand() {}

    /** Does the command's work, and returns its exit code. */
    protected abstract int run(Config config) throws IOException, InterruptedException;

    @Override
    public final Integer call() throws IOException, InterruptedException {
        try {
            return run(Config.read(file));
        } catch (StoreException e) {
            throw new CommandException(String.valueOf(e.getMessage()));
        }
    }

    protected final PrintWriter out() {
        return Objects.requireNonNull(spec).commandLine().getOut();
    }

    protected final PrintWriter err() {
        return Objects.requireNonNull(spec).commandLine().getErr();
    }
}
