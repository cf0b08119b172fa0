package dev.plateau.controller.operate;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.domain.AdapterHealth;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.Gap;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.LoopProgress;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.RestoreReport;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.observe.Misnamed;
import dev.plateau.controller.store.Controls;
import dev.plateau.controller.store.Tables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds a domain's alerts. The dashboard, {@code plateau status} and the metrics all show these and no others. */
final class Alerts {
    /** News that an approval lapsed is stale itself this many cycles after its proposal was made. */
    private static final int LAPSE_CYCLES = 20;

    private static final int MOST_CAUSES = 4;

    private final Tables tables;
    private final DomainConfig domain;
    private final List<Alert> found = new ArrayList<>();

    private Alerts(Tables tables, DomainConfig domain) {
        this.tables = tables;
        this.domain = domain;
    }

    static List<Alert> of(
            Tables tables, DomainConfig domain, boolean running, @Nullable String trouble, @Nullable String refusal) {
        Alerts alerts = new Alerts(tables, domain);
        alerts.ofReplica(running, trouble, refusal);
        alerts.ofFeed();
        alerts.ofPolicy();
        alerts.ofUndoing();
        alerts.ofRestore();
        alerts.ofCells();
        alerts.ofApproval();
        return alerts.found.stream().sorted(Comparator.comparing(Alert::kind)).toList();
    }

    private void ofReplica(boolean running, @Nullable String trouble, @Nullable String refusal) {
        if (trouble != null) {
            add(
                    Alert.Kind.FAILING,
                    trouble,
                    "No move is verified or rolled back meanwhile. The controller keeps trying.",
                    List.of());
        }
        if (!running) {
            add(
                    Alert.Kind.NOT_RUNNING,
                    "No replica is running this domain.",
                    "What you ask for is recorded, and done when one does.",
                    List.of());
        }
        if (refusal != null) {
            add(
                    Alert.Kind.CONFIG_REFUSED,
                    "The changed configuration is not in force: " + sentence(refusal),
                    "Mend the file. The earlier one holds until then.",
                    List.of());
        }
    }

    private void ofFeed() {
        LoopProgress progress = tables.documents(domain.name()).progress();
        List<AdapterHealth> down = progress.adapters().stream()
                .filter(adapter -> !adapter.reachable())
                .toList();
        for (AdapterHealth adapter : down) {
            add(
                    Alert.Kind.ADAPTER_DOWN,
                    "Adapter " + adapter.name() + " is down: " + sentence(adapter.problem()),
                    "Check that it is running. Until it answers, its cells are neither measured nor written.",
                    List.of());
        }
        boolean saidAlready = found.stream().anyMatch(alert -> alert.message().equals(progress.obstacle()));
        if (progress.stalled() && down.isEmpty() && !saidAlready) {
            add(
                    Alert.Kind.STALLED,
                    progress.obstacle(),
                    "No move is made or verified until a period can be used.",
                    List.of());
        }
    }

    private void ofPolicy() {
        tables.documents(domain.name())
                .progress()
                .pluginProblems()
                .forEach(problem -> add(
                        Alert.Kind.PLUGIN_FAILING,
                        problem,
                        "Mend it, or take it out of the policy. Rollbacks, outage cover and restores go on.",
                        List.of()));
        tables.cycles(domain.name()).lastOnAPeriod().stream()
                .flatMap(cycle -> cycle.rulings().stream())
                .filter(ruling -> ruling.guard().equals(Misnamed.GUARD))
                .forEach(ruling -> add(
                        Alert.Kind.MISNAMED,
                        ruling.reason(),
                        "Compare the configuration with the adapter's names.",
                        List.of()));
    }

    private void ofUndoing() {
        // A restore has its own alert while it lasts, but its relations stay owed when it is stopped.
        boolean restoring = isRestoring();
        List<WriteRecord> owed = tables.writes(domain.name()).open().stream()
                .filter(write -> write.isOwed()
                        && !write.notional()
                        && (write.purpose() != Purpose.RESTORE
                                || (!restoring && write.ends().size() > 1)))
                .toList();
        if (!owed.isEmpty()) {
            WriteRecord first = owed.stream()
                    .filter(write -> !write.detail().isEmpty())
                    .findFirst()
                    .orElse(owed.get(0));
            List<String> cells = WriteRecord.cellsOf(owed);
            String what = switch (first.purpose()) {
                case OUTAGE -> "Cover for an outage is not yet in force on ";
                case WAKE -> "Read-back does not yet show the wake of ";
                case RESTORE -> "A stopped restore has yet to bring back the relations of ";
                default -> "A harmful " + first.lever() + " may still be in force on ";
            };
            add(
                    Alert.Kind.UNDO_OWED,
                    what + CellLists.brief(cells) + (first.detail().isEmpty() ? "." : ": " + sentence(first.detail())),
                    "The controller keeps trying until read-back shows it. Check the node, or "
                            + (first.purpose() == Purpose.WAKE ? "wake it" : "set the " + first.lever()) + " by hand.",
                    cells);
        }
    }

    private void ofRestore() {
        Controls controls = tables.controls(domain);
        controls.restoreReport().filter(report -> !report.notBack().isEmpty()).ifPresent(report -> {
            Map<String, List<String>> byCause = report.notBack().stream()
                    .collect(Collectors.groupingBy(
                            RestoreReport.NotBack::why,
                            LinkedHashMap::new,
                            Collectors.mapping(RestoreReport.NotBack::cell, Collectors.toList())));
            String causes = byCause.entrySet().stream()
                    .limit(MOST_CAUSES)
                    .map(cause -> CellLists.brief(cause.getValue()) + " (" + cause.getKey() + ")")
                    .collect(Collectors.joining("; "));
            add(
                    Alert.Kind.NOT_RESTORED,
                    "Not back at baseline: " + causes + (byCause.size() > MOST_CAUSES ? "; and others." : "."),
                    isRestoring()
                            ? "The controller keeps trying for each cell that is its to write."
                            : "Restore again to try once more. A restore can also take back yielded cells.",
                    report.notBack().stream().map(RestoreReport.NotBack::cell).toList());
        });
    }

    private boolean isRestoring() {
        return tables.controls(domain).get().restoration() != Control.Restoration.NONE;
    }

    private void ofCells() {
        List<Gap> gaps = tables.documents(domain.name()).progress().gaps().stream()
                .filter(Gap::lasting)
                .toList();
        if (!gaps.isEmpty()) {
            add(
                    Alert.Kind.NO_DATA,
                    Gap.describe(gaps),
                    "Mend their counters. Until then their loads are not known, and no plan moves them or their neighbours.",
                    gaps.stream().map(Gap::cell).toList());
        }
        List<String> offAir = tables.documents(domain.name()).sightings().offAir();
        if (!offAir.isEmpty()) {
            add(
                    Alert.Kind.OFF_AIR,
                    "Off air: " + CellLists.brief(offAir) + ".",
                    "Their neighbours are not cut until they are back on air.",
                    offAir);
        }
        List<Hold> holds = tables.holds(domain.name()).all();
        ofHolds(
                holds,
                Hold.Kind.QUARANTINED,
                Alert.Kind.QUARANTINED,
                "Quarantined: ",
                "Check the cell's alarms, counters and writes. Release lets the controller move it again.");
        ofHolds(
                holds,
                Hold.Kind.YIELDED,
                Alert.Kind.YIELDED,
                "Left alone: ",
                "Ask who changed it. Release makes its present settings the baseline, and lets the controller move it again.");
    }

    private void ofHolds(List<Hold> holds, Hold.Kind held, Alert.Kind kind, String opening, String advice) {
        List<Hold> matching = holds.stream().filter(hold -> hold.kind() == held).toList();
        if (!matching.isEmpty()) {
            List<String> cells = matching.stream().map(Hold::cell).toList();
            Hold newest = matching.get(matching.size() - 1);
            add(
                    kind,
                    opening + CellLists.brief(cells) + ". " + (cells.size() > 1 ? newest.cell() + ": " : "Why: ")
                            + sentence(newest.reason()),
                    advice,
                    cells);
        }
    }

    private void ofApproval() {
        long cycle = tables.cycles(domain.name()).nextNumber();
        tables.proposals(domain.name())
                .lastAnswered(cycle - LAPSE_CYCLES)
                .filter(proposal -> proposal.status() == Proposal.Status.STALE)
                .ifPresent(proposal -> add(
                        Alert.Kind.APPROVAL_LAPSED,
                        "Proposal " + proposal.cycle() + ", approved by " + proposal.actor()
                                + ", lapsed and was not written. " + proposal.detail(),
                        "Review the next proposal.",
                        List.of()));
    }

    private void add(Alert.Kind kind, String message, String advice, List<String> cells) {
        found.add(new Alert(kind, message, advice, cells));
    }

    private static String sentence(String text) {
        return text.endsWith(".") || text.endsWith("?") ? text : text + ".";
    }
}
