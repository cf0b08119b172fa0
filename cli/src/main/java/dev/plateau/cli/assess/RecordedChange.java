package dev.plateau.cli.assess;

import static dev.plateau.cli.report.Text.format;

import dev.plateau.casefile.table.Spelling;
import dev.plateau.cli.CellPattern;
import dev.plateau.cli.CommandException;
import dev.plateau.model.Cell;
import dev.plateau.solver.assessment.Assessment;
import dev.plateau.solver.assessment.CellGroups;
import dev.plateau.solver.assessment.Phase;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A change to some of a case's cells at one time: which periods and cells are compared, and what may mislead. */
final class RecordedChange {
    private final Path folder;
    private final CaseKpis kpis;
    private final OffsetDateTime time;
    private final List<Cell> cells;
    private final List<Phase> phases;
    private final SleepChange sleep;

    /** Empty when every cell was changed. */
    private final Optional<Reach> reach;

    RecordedChange(Path folder, CaseKpis kpis, OffsetDateTime time, List<String> patterns) {
        this.folder = folder;
        this.time = time;
        cells = kpis.table().cells();
        phases = kpis.phases(time);
        if (!phases.contains(Phase.WITHOUT) || !phases.contains(Phase.WITH)) {
            throw new CommandException(
                    "--change-at " + time + " needs periods on both sides, but they run " + span(kpis));
        }
        sleep = new SleepChange(kpis.table(), phases);
        this.kpis =
                new CaseKpis(kpis.table(), kpis.fullLoad(), sleep.unmetered().isEmpty());
        BitSet changed = new BitSet();
        for (String pattern : patterns) {
            changed.or(CellPattern.select("--cells", pattern, cells));
        }
        boolean all = changed.isEmpty() || changed.cardinality() == cells.size();
        reach = all ? Optional.empty() : Optional.of(Reach.of(changed, folder, cells));
    }

    Assessed assess(List<String> notes) {
        CellGroups groups = reach.map(found -> found.groups(cells.size())).orElse(CellGroups.all(cells.size()));
        Assessment assessment = Assessment.of(kpis, phases, groups.wholeArea());
        if (assessment.effects().isEmpty()) {
            throw new CommandException(
                    kpis.table().file() + ": nothing can be compared. That takes traffic_kbps with load,"
                            + " throughput_kbps or energy_kwh, at the same hour of the same kind of day before and after the change");
        }
        Optional<Assessed.Changed> changed = reach.map(found -> new Assessed.Changed(
                names(groups.measured().stream()),
                names(groups.area().stream().filter(cell -> !found.changed().get(cell))),
                Assessment.of(kpis, phases, groups)));
        String data = "Counters " + span(kpis) + ". The change was made at " + time + "."
                + reach.map(Reach::basis)
                        .map(basis -> " Neighbours are " + basis + ".")
                        .orElse("");
        return new Assessed(
                folder.toString(),
                "The change of " + time.toLocalDate()
                        + changed.map(some -> " to " + inShort(some.names())).orElse(""),
                data,
                controls(groups),
                sleep.figures(),
                groups,
                assessment,
                changed,
                cautions(groups, assessment),
                notes);
    }

    private List<String> names(Stream<Integer> some) {
        return some.map(cell -> cells.get(cell).name()).toList();
    }

    private static String inShort(List<String> names) {
        return names.get(0) + (names.size() > 1 ? " and " + (names.size() - 1) + " more" : "");
    }

    private static String controls(CellGroups groups) {
        return groups.controls().isEmpty()
                ? "There are no control cells, so anything else that changed at the same time counts as an effect."
                : format(
                        "%,d cells beyond the change's reach are controls: what moved them too is taken off.",
                        groups.controls().size());
    }

    private List<String> cautions(CellGroups groups, Assessment assessment) {
        List<String> cautions = new ArrayList<>();
        List<Integer> oneSided = groups.area().stream()
                .filter(cell -> kpis.isOneSided(cell, phases))
                .toList();
        if (!oneSided.isEmpty()) {
            cautions.add(format(
                    "Cells with counters on only one side of the change are left out: %,d, such as %s.",
                    oneSided.size(), Spelling.quote(cells.get(oneSided.get(0)).name())));
        }
        if (!sleep.unmetered().isEmpty()) {
            cautions.add(format(
                    "Energy cannot be compared, as cells have no reading of it while they sleep: %,d, such as %s. Import their node's meter.",
                    sleep.unmetered().size(),
                    Spelling.quote(cells.get(sleep.unmetered().get(0)).name())));
        }
        if (!assessment.stuckCells().isEmpty()) {
            cautions.add("Loads that stood still while traffic changed are left out. Check the load counter of "
                    + String.join(", ", names(assessment.stuckCells().stream())) + ".");
        }
        return cautions;
    }

    private static String span(CaseKpis kpis) {
        return "from " + kpis.starts().get(0) + " to "
                + kpis.starts().get(kpis.starts().size() - 1);
    }
}
