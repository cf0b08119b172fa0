package dev.plateau.controller.cycle;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.decision.Decision;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.Control.Restoration;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.Intent;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Reading;
import dev.plateau.controller.domain.RestoreReport;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.event.DomainClock;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.event.Notices;
import dev.plateau.controller.observe.DomainInventory;
import dev.plateau.controller.ran.Adapters;
import dev.plateau.controller.store.Controls;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.Tables;
import dev.plateau.controller.store.Writes;
import dev.plateau.controller.write.Actuator;
import dev.plateau.model.lever.Address;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries out an operator's request to return every cell to its baseline. The request stands until fresh read-back shows
 * each cell there, or shows why it is not the controller's to write.
 */
final class Restorer {

    private final DomainConfig domain;
    private final Adapters adapters;
    private final Store store;
    private final DomainCells roster;
    private final Recorder recorder;
    private final Actuator actuator;

    private final Notices notices;
    private final DomainClock clock;

    @Inject
    Restorer(
            DomainConfig domain,
            Adapters adapters,
            Store store,
            DomainCells roster,
            Recorder recorder,
            Actuator actuator,
            Notices notices,
            DomainClock clock) {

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
        DomainInventory seen = roster.surveyWhoAnswers(lease);
        Optional<CycleRecord> recorded = store.transact(
                lease,
                tables -> tables.controls(domain).advance(control.restoration(), Restoration.WRITING)
                        ? record(tables, lease, seen, begins)
                        : Optional.empty());
        recorded.ifPresent(cycle -> actuator.apply(lease, cycle.number()));
        report(lease, recorded.isPresent() ? roster.surveyWhoAnswers(lease) : seen);
        return recorded;
    }

    /** Once the domain is resumed, plans may move cells again. The writes that are open stay owed. */
    private void leaveToTheLoop(Lease lease) {
        store.write(lease, tables -> {
            Controls controls = tables.controls(domain);
            if (tables.writes(domain.name()).open().stream().noneMatch(write -> write.purpose() == Purpose.RESTORE)
                    && controls.advance(Restoration.WRITING, Restoration.NONE)) {
                controls.forgetRestoreReport();
            }
        });
    }

    /** At the start, baselines replace all open writes. Later, only a setting that has turned up off its baseline needs one. */
    private Optional<CycleRecord> record(Tables tables, Lease lease, DomainInventory seen, boolean begins) {
        Writes writes = tables.writes(domain.name());
        Map<Address, WriteRecord> replaced = new HashMap<>();
        Set<Address> underWay = new HashSet<>();
        for (WriteRecord write : writes.open()) {
            if (begins || write.purpose() != Purpose.RESTORE) {
                replaced.put(write.address(), write.closed(WriteRecord.Status.CANCELLED, "replaced by a restore"));
            } else {
                underWay.add(write.address());
            }
        }
        writes.update(replaced.values());
        if (tables.controls(domain).restoresYielded()) {
            takeBackYielded(tables, seen);
        }
        List<Setting> settings = tables.settings(domain.name()).all();
        tables.settings(domain.name())
                .save(settings.stream()
                        .filter(setting -> setting.atBaseline() && setting.fallback() != null)
                        .map(Setting::verified)
                        .toList());
        List<Intent> intents = new ArrayList<>();
        for (Setting setting : settings) {
            Reading reading = seen.readings().at(setting.address());
            WriteRecord earlier = replaced.get(setting.address());
            boolean due = begins || setting.notional()
                    ? setting.value() != setting.baseline()
                            || (!Double.isNaN(reading.pending()) && !setting.isOfRelation())
                    : !setting.atBaseline()
                            && setting.same(reading.value(), setting.value())
                            && seen.cell(setting.cell())
                                    .filter(entry -> entry.reading().getEpoch() <= lease.epoch())
                                    .isPresent();
            if ((due || (earlier != null && !setting.notional()))
                    && !setting.isYielded()
                    && !underWay.contains(setting.address())) {
                intents.add(new Intent(setting, whereItMayBe(setting, earlier, reading), setting.baseline(), 0));
            }
        }
        if (!begins && intents.isEmpty()) {
            return Optional.empty();
        }
        Decision decision =
                Decision.plain(CycleRecord.Result.RESTORED, Purpose.RESTORE, reason(tables, intents), intents);
        return Optional.of(recorder.record(
                tables, lease, decision, null, 0, seen.sources().isEmpty() ? clock.instant() : seen.now()));
    }

    /** A write that is replaced may have landed, or be the undoing of one that has. */
    private static double whereItMayBe(Setting setting, @Nullable WriteRecord earlier, Reading reading) {
        return Stream.ofNullable(earlier)
                .flatMap(write -> Stream.of(write.to(), write.from()))
                .filter(end -> reading.isKnown()
                        ? setting.same(end, reading.value())
                        : setting.atBaseline() && !setting.same(end, setting.baseline()))
                .findFirst()
                .orElse(setting.value());
    }

    /** Makes the value that someone else set the one to start from, and keeps the baseline. */
    private void takeBackYielded(Tables tables, DomainInventory seen) {
        for (Setting setting : tables.settings(domain.name()).all()) {
            Reading reading = seen.readings().at(setting.address());
            if (setting.isYielded() && reading.isKnown()) {
                tables.settings(domain.name())
                        .save(List.of(setting.restarted(setting.baseline(), reading.value(), seen.now())));
                notices.audit(
                        tables,
                        "take-back",
                        setting.cell(),
                        "a restore overrides the " + setting.lever() + " that someone else set");
                if (tables.settings(domain.name()).ofCell(setting.cell()).stream()
                        .noneMatch(Setting::isYielded)) {
                    tables.holds(domain.name()).release(setting.cell(), Hold.Kind.YIELDED);
                }
            }
        }
    }

    private String reason(Tables tables, List<Intent> intents) {
        Set<String> excluded = tables.holds(domain.name()).cells(Hold.Kind.EXCLUDED);
        List<String> written = intents.stream()
                .map(intent -> intent.setting().cell())
                .distinct()
                .filter(cell -> excluded.contains(cell) || domain.excluded().contains(cell))
                .toList();
        return "An operator asked for the baseline."
                + (written.isEmpty() ? "" : " Written although excluded: " + CellLists.brief(written) + ".");
    }

    /** Stores which cells are not back, and ends the restore once nothing more can be done for any. */
    private void report(Lease lease, DomainInventory seen) {

        store.write(lease, tables -> {
            Controls controls = tables.controls(domain);
            List<Setting> settings = tables.settings(domain.name()).all();
            RestoreCheck check = new RestoreCheck(
                    seen,
                    adapters,
                    tables.cells(domain.name()).all(),
                    tables.writes(domain.name()).open(),
                    lease.epoch(),
                    controls.restoresYielded());
            RestoreReport report = new RestoreReport(check.of(settings), null);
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
}
