package dev.plateau.controller.cycle;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.domain.Control.Restoration;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.PowerWrite;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.observe.DomainInventory;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.controller.ran.AdapterException;
import dev.plateau.controller.ran.Adapters;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.Writes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out an operator's request to return every cell to its baseline. A yielded cell is someone else's, and stays. */
final class Restorer {
    private static final Logger LOG = LoggerFactory.getLogger(Restorer.class);

    private final DomainConfig domain;
    private final Adapters adapters;
    private final Store store;
    private final DomainCells roster;
    private final Recorder recorder;
    private final Actuator actuator;
    private final Clock clock;

    @Inject
    Restorer(
            DomainConfig domain,
            Adapters adapters,
            Store store,
            DomainCells roster,
            Recorder recorder,
            Actuator actuator,
            Clock clock) {
        this.domain = domain;
        this.adapters = adapters;
        this.store = store;
        this.roster = roster;
        this.recorder = recorder;
        this.actuator = actuator;
        this.clock = clock;
    }

    /** Records the baselines as writes, in place of all that are open, and sends them. */
    CycleRecord begin(Lease lease) {
        Optional<DomainInventory> survey = survey(lease);
        RecordedCycle recorded = store.transact(lease, tables -> {
            Writes writes = tables.writes(domain.name());
            List<PowerWrite> open = writes.open();
            writes.update(open.stream()
                    .map(write -> write.closed(PowerWrite.Status.CANCELLED, "replaced by a restore"))
                    .toList());
            Set<String> unsettled = open.stream().map(PowerWrite::cell).collect(Collectors.toCollection(HashSet::new));
            survey.stream()
                    .flatMap(seen -> seen.cells().stream())
                    .filter(entry -> entry.reading().hasPendingPowerDbm())
                    .forEach(entry -> unsettled.add(entry.name()));
            List<PowerChange> changes = tables.cells(domain.name()).all().values().stream()
                    .filter(cell -> !cell.yielded()
                            && (cell.powerDbm() != cell.baselineDbm() || unsettled.contains(cell.name())))
                    .map(cell -> new PowerChange(cell.name(), cell.powerDbm(), cell.baselineDbm()))
                    .toList();
            tables.controls(domain).advance(Restoration.REQUESTED, Restoration.WRITING);
            Decision decision = Decision.plain(
                    CycleRecord.Result.RESTORED, Purpose.RESTORE, "An operator asked for the baseline.", changes);
            return recorder.record(
                    tables,
                    lease,
                    decision,
                    null,
                    0,
                    survey.map(DomainInventory::now).orElseGet(clock::instant));
        });
        actuator.readBack(lease, recorded.cells(), actuator.apply(lease, recorded));
        return recorded.cycle();
    }

    /** Ends a restoration once each of its writes has a result. */
    void finish(Lease lease) {
        store.write(lease, tables -> {
            if (tables.writes(domain.name()).open().isEmpty()) {
                tables.controls(domain).advance(Restoration.WRITING, Restoration.NONE);
            }
        });
    }

    /** Surveys the adapters that answer, so that one that is down does not keep the others' cells from their baseline. */
    private Optional<DomainInventory> survey(Lease lease) {
        List<DomainInventory.Source> sources = new ArrayList<>();
        for (AdapterClient adapter : adapters.all()) {
            try {
                sources.addAll(DomainInventory.take(List.of(adapter)).sources());
            } catch (AdapterException e) {
                LOG.warn("{}: restoring without {}", domain.name(), e.getMessage());
            }
        }
        Optional<DomainInventory> survey =
                sources.isEmpty() ? Optional.empty() : Optional.of(new DomainInventory(sources));
        survey.ifPresent(seen -> roster.update(lease, seen));
        return survey;
    }
}
