package dev.plateau.cli.assess;

import dev.plateau.casefile.PeriodTable;
import dev.plateau.casefile.table.AtomicFile;
import dev.plateau.cli.CaseArgument;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.ExitCode;
import dev.plateau.cli.Json;
import dev.plateau.controller.config.Config;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code plateau assess}. */
@Command(
        name = "assess",
        description = "Measures what a change did to throughput, congestion, the peak and energy, with 95%% intervals.",
        footer = {
            "",
            "Exit codes: 0 assessed, whatever was found; 2 bad input.",
            "Examples:",
            "  plateau assess town --change-at 2026-12-21 --report effect.html",
            "  plateau assess --config plateau.yaml --domain city"
        })
public final class AssessCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            arity = "0..1",
            paramLabel = "CASE",
            description = "A folder with cells.csv, and a periods.csv that spans the change.")
    private @Nullable Path folder;

    @Option(names = "--change-at", paramLabel = "TIME", description = "When the change was made.")
    private @Nullable String changeAt;

    @Option(
            names = "--cells",
            paramLabel = "PATTERN",
            description = "The cells that were changed, as in 'A12,ARENA*'. Distant cells then serve as controls.")
    private List<String> patterns = new ArrayList<>();

    @Option(
            names = "--full-load",
            paramLabel = "LOAD",
            description = "What a full cell's counter reads. Default: found from the loads, or else 0.99.")
    private @Nullable Double fullLoad;

    @Option(
            names = {"-c", "--config"},
            paramLabel = "FILE",
            description = "Instead of a case: compare the on and off days in this controller's store.")
    private @Nullable Path configFile;

    @Option(names = "--domain", paramLabel = "NAME", description = "With --config: which domain, if there are several.")
    private @Nullable String domain;

    @Option(names = "--json", description = "Print one JSON object instead of the summary.")
    private boolean json;

    @Option(names = "--report", paramLabel = "FILE", description = "Write a one-page report, as HTML.")
    private @Nullable Path reportFile;

    private final List<String> notes = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        if (reportFile != null) {
            AtomicFile.checkWritable(reportFile);
        }
        Assessed assessed = configFile != null ? ofStore(configFile) : ofCase();
        if (reportFile != null) {
            assessed.writeReport(reportFile);
        }
        spec.commandLine().getOut().println(json ? Json.of(assessed.document()) : assessed.summary());
        return ExitCode.OK;
    }

    private Assessed ofStore(Path file) {
        if (folder != null
                || Stream.of("--change-at", "--cells", "--full-load")
                        .anyMatch(spec.commandLine().getParseResult()::hasMatchedOption)) {
            throw new CommandException(
                    "--config compares on and off days, so it takes no CASE, --change-at, --cells or --full-load");
        }
        return RecordedDays.assess(Config.read(file), domain);
    }

    private Assessed ofCase() throws IOException {
        if (folder == null || changeAt == null || domain != null) {
            throw new CommandException("give either a CASE and --change-at, or --config and perhaps --domain");
        }
        if (fullLoad != null && !(fullLoad > 0 && fullLoad <= 1)) {
            throw new CommandException("--full-load must be above 0 and at most 1, not " + fullLoad);
        }
        PeriodTable table = PeriodTable.ofCase(folder, notes::add);
        notes.forEach(note -> spec.commandLine().getErr().println("note: " + note));
        if (reportFile != null) {
            CaseArgument.requireOutside(folder, reportFile);
        }
        CaseKpis kpis =
                new CaseKpis(table, fullLoad == null ? OptionalDouble.empty() : OptionalDouble.of(fullLoad), true);
        return new RecordedChange(folder, kpis, table.time(changeAt), patterns).assess(notes);
    }
}
