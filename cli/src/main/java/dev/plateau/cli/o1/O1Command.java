package dev.plateau.cli.o1;

import dev.plateau.adapter.o1.O1Adapter;
import dev.plateau.cli.ExitCode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code plateau adapter o1}. */
@Command(name = "o1", description = "Serve a network that has 3GPP files and NETCONF, ProvMnS or change files.")
final class O1Command implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--config", required = true, paramLabel = "FILE", description = "The settings; see docs/o1.md.")
    private Path config = Path.of("");

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (O1Adapter adapter = O1Adapter.start(config)) {
            Runtime.getRuntime().addShutdownHook(new Thread(adapter::close, "o1-shutdown"));
            spec.commandLine().getOut().println("Listening on " + adapter.address());
            spec.commandLine().getOut().flush();
            adapter.awaitTermination();
        }
        return ExitCode.OK;
    }
}
