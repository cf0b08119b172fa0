package dev.plateau.cli.o1;

import dev.plateau.casefile.table.Spelling;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.ExitCode;
import dev.plateau.cli.Json;
import dev.plateau.exports.CaseImport;
import dev.plateau.exports.ImportSummary;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code plateau import}. */
@Command(
        name = "import",
        description = "Turn KPI sheets, performance files and measurement reports into a case.",
        sortOptions = false)
public final class ImportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            paramLabel = "PATH",
            description =
                    "Files or folders: workbooks, CSV, performance XML or MRO XML, also in gzip, zip or tar. Default: the input of --config.")
    private List<Path> paths = List.of();

    @Option(
            names = "--cells",
            paramLabel = "FILE",
            description = "The site list, as a workbook or CSV. Further ones add cells or columns.")
    private List<Path> cells = new ArrayList<>();

    @Option(
            names = "--assume",
            paramLabel = "[BAND:]FIELD=VALUE",
            description = "For what the site list lacks, as in power=40W or B20:bandwidth=10. May be repeated.")
    private List<String> assumptions = new ArrayList<>();

    @Option(
            names = "--relations",
            paramLabel = "FILE",
            description = "The neighbour relations and their offsets. Default: any such table among the files.")
    private @Nullable Path relations;

    @Option(names = "--out", paramLabel = "FOLDER", description = "Where to write the case.")
    private @Nullable Path out;

    @Option(names = "--config", paramLabel = "FILE", description = "The O1 adapter's settings; options override them.")
    private @Nullable Path config;

    @Option(
            names = "--preset",
            paramLabel = "NAME",
            description = "Counters: any (default), ts28552, ericsson, ericsson-nr, huawei, huawei-nr or nokia.")
    private @Nullable String preset;

    @Option(
            names = "--predict",
            description = "For cells with under 30 reports, draw samples from a propagation model.")
    private boolean predict;

    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADING",
            description = "Take a field from this column, as in 'volume=DL Data (GB)'. May be repeated.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--period",
            paramLabel = "LENGTH",
            description = "Such as 15m or 1h. Default: the longest interval in the files.")
    private @Nullable String period;

    @Option(names = "--time-zone", paramLabel = "ZONE", description = "For times without an offset. Default: UTC.")
    private @Nullable ZoneId zone;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "day-first or month-first, for 01/02/2025.")
    private @Nullable String dateOrder;

    @Option(names = "--from", paramLabel = "TIME", description = "Leave out what came before.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "Leave out what came after.")
    private @Nullable String to;

    @Option(names = "--latest", description = "Write only the newest period, not all of them.")
    private boolean latest;

    @Option(names = "--skip-bad-files", description = "Go on past a file that cannot be read.")
    private boolean skipBadFiles;

    @Option(names = "--list", description = "Write no case; print every counter value, separated by tabs.")
    private boolean list;

    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        if (paths.isEmpty() && config == null) {
            throw new CommandException("name the files or folders to import, or give --config");
        }
        return list ? list() : writeCase();
    }

    private int list() throws IOException {
        PrintWriter listing = spec.commandLine().getOut();
        listing.print("object\tstart_time\tend_time\tcounter\tvalue\tsuspect\n");
        long values = configured()
                .listCounters((object, start, end, counter, value, suspect) -> listing.print(
                        Stream.of(object, start.toString(), end.toString(), counter, value, suspect ? "1" : "0")
                                .map(ImportCommand::field)
                                .collect(Collectors.joining("\t", "", "\n"))));
        listing.flush();
        if (values == 0) {
            throw new CommandException("no counters were found");
        }
        return ExitCode.OK;
    }

    private int writeCase() throws IOException {
        if (out == null) {
            throw new CommandException("a case needs --out FOLDER; to see what the files hold, use --list");
        }
        ImportSummary summary = configured().writeCase(out);
        spec.commandLine().getOut().println(json ? Json.of(ImportDocument.of(summary)) : asText(summary));
        spec.commandLine().getOut().flush();
        if (summary.outcome() == ImportSummary.Outcome.NOTHING) {
            throw new CommandException(
                    "no case was written: it needs the traffic of listed cells, and "
                            + (predict
                                    ? "their positions"
                                    : "their measurement reports; without reports, --predict draws samples from the site list"));
        } else if (!json) {
            spec.commandLine()
                    .getOut()
                    .println(
                            summary.outcome() == ImportSummary.Outcome.CASE_TO_PLAN
                                    ? "Next: plateau solve " + out + " --work-order order"
                                    : "This case has no samples: plateau assess can read it. To plan, import again with a site list, and reports or --predict.");
            spec.commandLine().getOut().flush();
        }
        return ExitCode.OK;
    }

    private CaseImport configured() {
        CaseImport work = new CaseImport(paths, Optional.ofNullable(config))
                .latest(latest)
                .predict(predict)
                .skipBadFiles(skipBadFiles)
                .onNote(note -> spec.commandLine().getErr().println("note: " + note));
        cells.forEach(work::cellList);
        assumptions.forEach(work::assume);
        Optional.ofNullable(relations).ifPresent(work::relations);
        Optional.ofNullable(preset).ifPresent(work::preset);
        Optional.ofNullable(zone).ifPresent(work::timeZone);
        Optional.ofNullable(dateOrder).ifPresent(work::dateOrder);
        Optional.ofNullable(from).ifPresent(work::from);
        Optional.ofNullable(to).ifPresent(work::to);
        Optional.ofNullable(period).ifPresent(work::period);
        for (String column : columns) {
            String[] parts = column.split("=", 2);
            if (parts.length < 2) {
                throw new CommandException("--column takes FIELD=HEADING, as in 'load=DL PRB Usage (%)'");
            }
            work.column(parts[0].strip(), parts[1].strip());
        }
        return work;
    }

    private static String asText(ImportSummary summary) {
        List<String> lines = new ArrayList<>();
        if (summary.isPredicted()) {
            lines.add(
                    "PREDICTED: samples come from a propagation model, and solve calibrates them to the measured loads.");
        }
        for (ImportSummary.Mapping mapping : summary.mappings()) {
            lines.add("Columns of " + Spelling.printable(mapping.file()) + ":");
            mapping.headings()
                    .forEach((field, heading) ->
                            lines.add(String.format(Locale.ROOT, "%16s  %s", field, Spelling.printable(heading))));
        }
        lines.add(summary.periodStart()
                .map(start -> "Busiest period: " + start + " to "
                        + summary.periodEnd().orElseThrow())
                .orElse("No loads: no counters of listed cells were found"));
        addSection(lines, "Used", summary.used());
        addSection(lines, "Dropped", summary.dropped());
        addSection(lines, "Not matched", summary.unmatched());
        if (!summary.unsupportedChecks().isEmpty()) {
            lines.add("Checks of the closed loop that these files cannot support: "
                    + String.join(", ", summary.unsupportedChecks()));
        }
        return String.join(System.lineSeparator(), lines);
    }

    private static void addSection(List<String> lines, String heading, List<ImportSummary.Item> items) {
        lines.add(heading + (items.isEmpty() ? ": nothing" : ":"));
        for (ImportSummary.Item item : items) {
            lines.add(String.format(Locale.ROOT, "%,12d  %s", item.count(), item.description()));
            item.examples().forEach(example -> lines.add(" ".repeat(16) + example));
        }
    }

    /** Neither a terminal nor a spreadsheet may act on what a file holds. */
    private static String field(String text) {
        boolean formula = text.matches("(?s)[=+@\"].*|-[^\\d.].*|-.*[^\\d.,eE-].*");
        return (formula ? "'" : "") + Spelling.printable(text);
    }
}
