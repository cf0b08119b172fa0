package dev.plateau.cli.assess;

import static dev.plateau.cli.report.Text.format;

import dev.plateau.casefile.PeriodTable;
import dev.plateau.casefile.table.AtomicFile;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.cli.CaseArgument;
import dev.plateau.cli.CellPattern;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.ExitCode;
import dev.plateau.model.Cell;
import dev.plateau.solver.assessment.Assessment;
import dev.plateau.solver.assessment.CellGroups;
import dev.plateau.solver.assessment.Phase;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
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
            "Example: plateau assess town --change-at 2026-12-21 --report effect.html"
        })
public final class AssessCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "CASE", description = "A folder with cells.csv, and a periods.csv that spans the change.")
    private Path folder = Path.of("");

    @Option(names = "--change-at", required = true, paramLabel = "TIME", description = "When the change was made.")
    private String changeAt = "";

    @Option(
            names = "--cells",
            paramLabel = "PATTERN",
            description = "The cells that were changed, as in 'A12,ARENA*'. Distant cells then serve as controls.")
    private List<String> patterns = new ArrayList<>();

    @Option(
            names = "--full-load",
            paramLabel = "LOAD",
            description = "What a full cell's counter reads. Default: 0.99.")
    private double fullLoad = 0.99;

    @Option(names = "--json", description = "Print one JSON object instead of the summary.")
    private boolean json;

    @Option(names = "--report", paramLabel = "FILE", description = "Write a one-page report, as HTML.")
    private @Nullable Path reportFile;

    private final List<String> notes = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        if (!(fullLoad > 0 && fullLoad <= 1)) {
            throw new CommandException("--full-load must be above 0 and at most 1, not " + fullLoad);
        }
        PeriodTable table = PeriodTable.ofCase(folder, notes::add);
        notes.forEach(note -> err.println("note: " + note));
        if (reportFile != null) {
            AtomicFile.checkWritable(reportFile);
            CaseArgument.requireOutside(folder, reportFile);
        }
        Assessed assessed = assess(new CaseKpis(table, fullLoad), table.time(changeAt));
        if (reportFile != null) {
            assessed.writeReport(reportFile);
        }
        spec.commandLine().getOut().println(json ? assessed.json() : assessed.summary());
        return ExitCode.OK;
    }

    private Assessed assess(CaseKpis kpis, OffsetDateTime time) {
        List<Cell> cells = kpis.table().cells();
        List<Phase> phases = kpis.phases(time);
        if (!phases.contains(Phase.WITHOUT) || !phases.contains(Phase.WITH)) {
            throw new CommandException(format(
                    "--change-at %s needs periods on both sides, but they run from %s to %s",
                    time, kpis.starts().get(0), kpis.starts().get(phases.size() - 1)));
        }
        BitSet changed = new BitSet();
        patterns.forEach(pattern -> changed.or(CellPattern.select("--cells", pattern, cells)));
        Optional<Reach> reach = changed.isEmpty() || changed.cardinality() == cells.size()
                ? Optional.empty()
                : Optional.of(Reach.of(changed, folder, cells));
        CellGroups groups =
                reach.map(found -> groups(changed, found.cells(), cells.size())).orElse(CellGroups.all(cells.size()));
        Assessment assessment = Assessment.of(kpis, phases, groups);
        if (assessment.effects().isEmpty()) {
            throw new CommandException(
                    kpis.table().file() + ": nothing can be compared. That takes traffic_kbps with load,"
                            + " throughput_kbps or energy_kwh, at the same hour of the same kind of day before and after the change");
        }
        Optional<Assessment> withNeighbours =
                groups.area().size() == groups.measured().size()
                        ? Optional.empty()
                        : Optional.of(Assessment.of(
                                kpis, phases, new CellGroups(groups.area(), groups.area(), groups.controls())));
        List<String> cautions = new ArrayList<>();
        List<Integer> oneSided = groups.area().stream()
                .filter(cell -> kpis.isOneSided(cell, phases))
                .toList();
        if (!oneSided.isEmpty()) {
            cautions.add(format(
                    "Cells with counters on only one side of the change are left out: %,d, such as %s.",
                    oneSided.size(), Spelling.quote(cells.get(oneSided.get(0)).name())));
        }
        if (reach.filter(found -> found.basis().isEmpty()).isPresent()) {
            cautions.add(
                    "With no samples or positions, neighbours cannot be told from distant cells. All other cells serve as"
                            + " controls, so an effect on them distorts the result.");
        }
        String neighbours = reach.filter(found -> !found.basis().isEmpty())
                .map(found -> " Neighbours are " + found.basis() + ".")
                .orElse("");
        String data = format(
                "Counters from %s to %s. The change was made at %s.%s",
                kpis.starts().get(0), kpis.starts().get(phases.size() - 1), time, neighbours);
        return new Assessed(folder.toString(), data, groups, assessment, withNeighbours, cautions, notes);
    }

    private static CellGroups groups(BitSet changed, BitSet reached, int cellCount) {
        return new CellGroups(
                changed.stream().boxed().toList(),
                reached.stream().boxed().toList(),
                IntStream.range(0, cellCount)
                        .filter(cell -> !reached.get(cell))
                        .boxed()
                        .toList());
    }
}
