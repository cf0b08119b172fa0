package dev.plateau.cli.ran;

import dev.plateau.adapter.conformance.Conformance;
import dev.plateau.adapter.conformance.Finding;
import dev.plateau.adapter.conformance.Finding.Verdict;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.ExitCode;
import dev.plateau.cli.Json;
import dev.plateau.cli.OrderlyExit;
import dev.plateau.proto.AdapterChannels;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code plateau conformance}. */
@Command(
        name = "conformance",
        description = "Check an adapter against the contract. It changes nothing without --allow-writes.",
        footer = "%nExits with 0 if no check failed, and otherwise with 1.",
        sortOptions = false)
public final class ConformanceCommand implements Callable<Integer> {
    @Parameters(paramLabel = "HOST:PORT", description = "Where the adapter listens.")
    private String address = "";

    @Option(
            names = "--allow-writes",
            description = "Move each parameter of one cell by one step to check writing and fencing, then restore it.")
    private boolean allowWrites;

    @Option(names = "--cell", paramLabel = "ID", description = "The cell to write. Default: the first that suits.")
    private @Nullable String cellId;

    @Option(
            names = "--wait",
            paramLabel = "TIME",
            converter = DurationConverter.class,
            description = "How long to wait for a pending write. Default: 2m.")
    private Duration wait = Duration.ofMinutes(2);

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            converter = DurationConverter.class,
            description = "The deadline of each call. Default: 1m.")
    private Duration timeout = Duration.ofMinutes(1);

    @Option(names = "--json", description = "Print one JSON object instead of a line for each check.")
    private boolean json;

    @Option(names = "--token-file", paramLabel = "FILE", description = "The adapter's token_file, if it has one.")
    private @Nullable Path tokenFile;

    @Mixin
    private TlsOptions tls = new TlsOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    public ConformanceCommand() {}

    @Override
    public Integer call() throws IOException {
        if (cellId != null && !allowWrites) {
            throw new CommandException("--cell names the cell to write, so it needs --allow-writes");
        }
        if (timeout.isZero()) {
            throw new CommandException("--timeout must be above 0");
        }
        PrintWriter out = spec.commandLine().getOut();
        ManagedChannel channel = connect();
        OrderlyExit exit = new OrderlyExit();
        try {
            List<Finding> findings = conformance(channel, out).run();
            out.println(
                    json
                            ? Json.of(new ConformanceDocument(Conformance.passed(findings), findings))
                            : summary(findings));
            out.flush();
            return Conformance.passed(findings) ? ExitCode.OK : ExitCode.FAILED;
        } finally {
            channel.shutdownNow();
            exit.done();
        }
    }

    private ManagedChannel connect() throws IOException {
        if (tls.files().isEmpty() && !AdapterChannels.isLoopback(address) && !tls.insecure()) {
            throw new CommandException(address + " is not a loopback address; give --tls-ca, or --insecure");
        }
        return AdapterChannels.open(address, tls.files().orElse(null), tokenFile);
    }

    private Conformance conformance(ManagedChannel channel, PrintWriter out) {
        Conformance conformance =
                Conformance.of(channel).allowWrites(allowWrites).patience(wait).callTimeout(timeout);
        if (cellId != null) {
            conformance.cell(cellId);
        }
        if (!json) {
            conformance.onFinding(finding -> {
                out.printf("%s  %-26s %s%n", finding.verdict(), finding.check(), Spelling.printable(finding.detail()));
                out.flush();
            });
        }
        return conformance;
    }

    private record ConformanceDocument(boolean passed, List<Finding> checks) {}

    private static String summary(List<Finding> findings) {
        return String.format(
                "%n%s: %s passed, %s failed, %s warned, %s skipped",
                Conformance.passed(findings) ? "Conforms" : "Does not conform",
                count(findings, Verdict.PASS),
                count(findings, Verdict.FAIL),
                count(findings, Verdict.WARN),
                count(findings, Verdict.SKIP));
    }

    private static long count(List<Finding> findings, Verdict verdict) {
        return findings.stream().filter(finding -> finding.verdict() == verdict).count();
    }
}
