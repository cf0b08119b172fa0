package dev.plateau.controller.cycle;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.decision.Decision;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.Control.Restoration;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.PowerWrite;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.RestoreReport;
import dev.plateau.controller.observe.DomainInventory;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.controller.ran.AdapterException;
import dev.plateau.controller.ran.Adapters;
import dev.plateau.controller.store.Controls;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.Tables;
import dev.plateau.controller.store.Writes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries out an operator's request to return every cell to its baseline. The request stands until fresh read-back shows
 * each cell there, or shows why it is not the controller's to write.
 */
final class Restorer {
    private static final Logger LOG = LoggerFactory.getLogger(Restorer.class);

    private final DomainConfig domain;
    private final Adapters adapters;
    private final Store store;
    private final DomainCells roster;
    private final Recorder recorder;
    private final Actuator actuator;
    private final OffsetActuator offsets;
    private final Notices notices;
    private final Clock clock;

    @Inject
    Restorer(
            DomainConfig domain,
            Adapters adapters,
            Store store,
            DomainCells roster,
            Recorder recorder,
            Actuator actuator,
            OffsetActuator offsets,
            Notices notices,
            Clock clock) {
        this.offsets = offsets;
        this.notices = notices;
        this.domain = domain;
        this.adapters = adapters;
        this.store = store;
        this.roster = roster;
        this.recorder = recorder;
        this.actuator = actuator;
        this.clock = clock;
    }

    /** Does what is due of a restore, if there is one. Returns the cycle that records its writes, if it made any. */
    Optional<CycleRecord> advance(Lease lease) {
        Control control = store.read(tables -> tables.controls(domain).get());
        if (control.restoration() == Restoration.NONE) {
            return Optional.empty();
        }
        boolean begins = control.restoration() == Restoration.REQUESTED;
        if (!begins && !control.paused()) {
            leaveToTheLoop(lease);
            return Optional.empty();
        }
        DomainInventory seen = look(lease);
        Optional<RecordedCycle> recorded = store.transact(
                lease,
                tables -> tables.controls(domain).advance(control.restoration(), Restoration.WRITING)
                        ? record(tables, lease, seen, begins)
                        : Optional.empty());
        recorded.ifPresent(cycle -> actuator.readBack(lease, cycle.cells(), actuator.apply(lease, cycle)));
        report(lease, recorded.isPresent() ? look(lease) : seen);
        return recorded.map(RecordedCycle::cycle);
    }

    /** Once the domain is resumed, plans may move cells again. The writes that are open stay owed. */
    private void leaveToTheLoop(Lease lease) {
        store.write(lease, tables -> {
            Controls controls = tables.controls(domain);
            if (tables.offsets(domain.name()).moving().isEmpty()
                    && tables.writes(domain.name()).open().stream()
                            .noneMatch(write -> write.purpose() == Purpose.RESTORE)
                    && controls.advance(Restoration.WRITING, Restoration.NONE)) {
                controls.forgetRestoreReport();
            }
        });
    }

    /** At the start, baselines replace all open writes. Later, only a cell that has turned up off its baseline needs one. */
    private Optional<RecordedCycle> record(Tables tables, Lease lease, DomainInventory seen, boolean begins) {
        Writes writes = tables.writes(domain.name());
        List<PowerWrite> open = writes.open();
        Set<String> writing = open.stream().map(PowerWrite::cell).collect(Collectors.toSet());
        if (begins) {
            writes.update(open.stream()
                    .map(write -> write.closed(PowerWrite.Status.CANCELLED, "replaced by a restore"))
                    .toList());
        }
        if (tables.controls(domain).restoresYielded()) {
            takeBackYielded(tables, seen);
        }
        List<PowerChange> changes = new ArrayList<>();
        for (ManagedCell cell : tables.cells(domain.name()).all().values()) {
            Optional<DomainInventory.Entry> entry = seen.cell(cell.name());
            boolean unsettled = writing.contains(cell.name())
                    || entry.filter(known -> known.reading().hasPendingPowerDbm())
                            .isPresent();
            boolean due = begins
                    ? cell.powerDbm() != cell.baselineDbm() || unsettled
                    : !cell.atBaseline()
                            && !writing.contains(cell.name())
                            && entry.filter(known -> cell.same(known.powerDbm(), cell.powerDbm())
                                            && known.reading().getEpoch() <= lease.epoch())
                                    .isPresent();
            if (due && !cell.yielded()) {
                changes.add(new PowerChange(cell.name(), cell.powerDbm(), cell.baselineDbm()));
            }
        }
        if (!begins && changes.isEmpty()) {
            return Optional.empty();
        }
        Decision decision =
                Decision.plain(CycleRecord.Result.RESTORED, Purpose.RESTORE, reason(tables, changes), changes);
        return Optional.of(recorder.record(
                tables, lease, decision, null, 0, seen.sources().isEmpty() ? clock.instant() : seen.now()));
    }

    /** Makes the power that someone else set the one to start from, and keeps the baseline. */
    private void takeBackYielded(Tables tables, DomainInventory seen) {
        for (ManagedCell cell : tables.cells(domain.name()).all().values()) {
            double actualDbm =
                    seen.cell(cell.name()).map(DomainInventory.Entry::powerDbm).orElse(Double.NaN);
            if (cell.yielded() && !Double.isNaN(actualDbm)) {
                tables.cells(domain.name()).save(List.of(cell.takenBackAt(actualDbm, seen.now())));
                tables.holds(domain.name()).release(cell.name(), Hold.Kind.YIELDED);
                notices.audit(tables, "take-back", cell.name(), "a restore overrides the power that someone else set");
            }
        }
    }

    private String reason(Tables tables, List<PowerChange> changes) {
        Set<String> excluded = tables.holds(domain.name()).all().stream()
                .filter(hold -> hold.kind() == Hold.Kind.EXCLUDED)
                .map(Hold::cell)
                .collect(Collectors.toSet());
        List<String> written = changes.stream()
                .map(PowerChange::cell)
                .filter(cell -> excluded.contains(cell) || domain.excluded().contains(cell))
                .toList();
        return "An operator asked for the baseline."
                + (written.isEmpty() ? "" : " Written although excluded: " + CellLists.brief(written) + ".");
    }

    /** Stores which cells are not back, and ends the restore once nothing more can be done for any. */
    private void report(Lease lease, DomainInventory seen) {
        Map<String, String> shifted = offsets.notBack();
        store.write(lease, tables -> {
            Controls controls = tables.controls(domain);
            RestoreCheck check = new RestoreCheck(
                    seen,
                    adapters,
                    tables.writes(domain.name()).open(),
                    lease.epoch(),
                    controls.restoresYielded(),
                    tables.holds(domain.name()).all());
            RestoreReport report = new RestoreReport(
                    tables.cells(domain.name()).all().values().stream()
                            .flatMap(cell -> check
                                    .of(cell)
                                    .or(() -> Optional.ofNullable(shifted.get(cell.name()))
                                            .map(why -> new RestoreReport.NotBack(
                                                    cell.name(), cell.powerDbm(), cell.baselineDbm(), why, true)))
                                    .stream())
                            .toList(),
                    null);
            boolean owed = report.notBack().stream().anyMatch(RestoreReport.NotBack::owed);
            boolean first = controls.restoreReport().isEmpty();
            if (controls.advance(Restoration.WRITING, owed ? Restoration.WRITING : Restoration.NONE)) {
                controls.saveRestoreReport(report);
                if (first && !report.isWhole()) {
                    List<String> cells = report.notBack().stream()
                            .map(RestoreReport.NotBack::cell)
                            .toList();
                    notices.publish(
                            tables,
                            Event.Kind.NOT_RESTORED,
                            "Not back at baseline: " + CellLists.brief(cells) + " (" + cells.get(0) + ": "
                                    + report.notBack().get(0).why() + ").",
                            cells,
                            null);
                }
            }
        });
    }

    /** Asks the adapters that answer, so that one that is down does not keep the others' cells from their baseline. */
    private DomainInventory look(Lease lease) {
        List<DomainInventory.Source> sources = new ArrayList<>();
        for (AdapterClient adapter : adapters.all()) {
            try {
                sources.addAll(DomainInventory.take(List.of(adapter)).sources());
            } catch (AdapterException e) {
                LOG.debug("{}: restoring without {}", domain.name(), e.getMessage());
            }
        }
        DomainInventory seen = new DomainInventory(sources);
        if (!sources.isEmpty()) {
            roster.update(lease, seen);
        }
        return seen;
    }
}
