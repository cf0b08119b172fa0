package dev.plateau.controller.operate;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.cycle.Replay;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.LoopProgress;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.OffsetState;
import dev.plateau.controller.domain.OffsetWrite;
import dev.plateau.controller.domain.Place;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.PowerWrite;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.Sightings;
import dev.plateau.controller.store.Cycles;
import dev.plateau.controller.store.Frame;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.Tables;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one domain from the store. Asking for what is not there throws {@link OperationException}. */
public final class DomainView {
    private final DomainConfig domain;
    private final String name;
    private final Store store;

    private final LiveConfig config;
    private final ReplicaHealth health;
    private final Clock clock;

    DomainView(DomainConfig domain, Store store, LiveConfig config, ReplicaHealth health, Clock clock) {
        this.clock = clock;
        this.config = config;
        this.health = health;
        this.domain = domain;
        this.store = store;
        name = domain.name();
    }

    public DomainStatus status() {
        return store.read(tables -> {
            Control control = tables.controls(domain).get();
            LoopProgress progress = tables.documents(name).progress();
            Lease lease = tables.leases().current().get(name);
            return new DomainStatus(
                    name,
                    control.mode(),
                    control.paused(),
                    control.restoration() != Control.Restoration.NONE,
                    progress.engaged(),
                    progress.stalled(),
                    progress.obstacle(),
                    lease == null ? null : lease.holder(),
                    tables.cells(name).count(),
                    tables.cells(name).countOffBaseline(),
                    tables.writes(name).open().size()
                            + tables.offsets(name)
                                    .moving()
                                    .map(DomainView::openWrites)
                                    .orElse(0),
                    tables.holds(name).all(),
                    tables.cycles(name).before(Page.NEWEST, 1).stream()
                            .findFirst()
                            .orElse(null),
                    tables.proposals(name).live().orElse(null),
                    progress.adapters(),
                    tables.controls(domain).lastPause().orElse(null),
                    tables.controls(domain)
                            .restoreReport()
                            .filter(report -> !report.isWhole() || isAtBaseline(tables))
                            .orElse(null),
                    Alerts.of(
                            tables,
                            domain,
                            lease != null,
                            troubleHere(lease),
                            config.refusal().orElse(null)));
        });
    }

    public Page<CycleRecord> cycles(long before, int limit) {
        return Page.of(
                limit, size -> store.read(tables -> tables.cycles(name).before(before, size)), CycleRecord::number);
    }

    public CycleRecord cycle(long number) {
        return store.read(tables -> tables.cycles(name).find(number))
                .orElseThrow(() -> OperationException.notFound("cycle " + number + " of " + name + " in the store"));
    }

    /** A cycle's writes, by cell name. */
    public List<PowerWrite> writes(long cycle) {
        return store.read(tables -> tables.writes(name).ofCycle(cycle));
    }

    /** A cycle's writes of handover offsets, by cell and neighbour. */
    public List<OffsetWrite> offsetWrites(long cycle) {
        return store.read(tables -> tables.offsets(name).ofCycle(cycle));
    }

    /** What a cycle on a period planned or proposed, whether or not it was written, to single precision. */
    public List<PowerChange> plannedChanges(long cycle) {
        return store.read(tables -> {
            Frame frame = tables.cycles(name).frameUpTo(cycle);
            List<PowerChange> changes = new ArrayList<>();
            for (ManagedCell cell : tables.cells(name).all().values()) {
                Frame.Point point = frame.get(cell.slot());
                if (Math.abs(point.plannedDbm() - point.powerDbm()) > 0) {
                    changes.add(new PowerChange(cell.name(), point.powerDbm(), point.plannedDbm()));
                }
            }
            return changes;
        });
    }

    /** Every cell, in the order first seen, which never changes. */
    public List<CellStatus> cells() {
        return store.read(tables -> statuses(tables, tables.cells(name).all().values()));
    }

    public CellStatus cell(String cell) {
        return store.read(
                tables -> statuses(tables, List.of(require(tables, name, cell))).get(0));
    }

    /** The cell's power and load in each cycle that had a period. */
    public Page<Cycles.CellPoint> cellHistory(String cell, long before, int limit) {
        return Page.of(
                limit,
                size -> store.read(tables ->
                        tables.cycles(name).points(require(tables, name, cell).slot(), before, size)),
                Cycles.CellPoint::cycle);
    }

    public Page<PowerWrite> cellWrites(String cell, long before, int limit) {
        return Page.of(
                limit,
                size -> store.read(tables ->
                        tables.writes(name).ofCell(require(tables, name, cell).name(), before, size)),
                PowerWrite::cycle);
    }

    public Page<Proposal> proposals(long before, int limit) {
        return Page.of(
                limit, size -> store.read(tables -> tables.proposals(name).before(before, size)), Proposal::cycle);
    }

    public Proposal proposal(long number) {
        return store.read(tables -> tables.proposals(name).find(number))
                .orElseThrow(() -> OperationException.notFound("proposal " + number + " in " + name));
    }

    /** A cell's relations that the controller has taken off their baseline, or is moving. */
    public List<OffsetState.Shifted> relations(String cell) {
        return store.read(tables -> {
            require(tables, name, cell);
            return tables.offsets(name).state().relations().stream()
                    .filter(relation -> relation.cell().equals(cell))
                    .toList();
        });
    }

    /** The entries in force and those to come, oldest first. */
    public List<CalendarEntry> calendar() {
        return store.read(tables -> tables.calendar(name).unfinished(clock.instant()));
    }

    public OnOffView onOffDays() {
        return new OnOffView(domain, store);
    }

    /** The cycles whose inputs the store still has, oldest first. */
    public List<Long> replayableCycles() {
        return store.read(tables -> tables.replayParts(name).cycles());
    }

    /** Decides a cycle again, under the policy of its day or under the one configured now. */
    public Replay replay(long cycle, boolean underPresentPolicy) {
        return Replay.of(store, name, cycle, underPresentPolicy ? config.get() : null)
                .orElseThrow(() -> OperationException.notFound("input of cycle " + cycle + " of " + name
                        + " in the store: it had no period, or store.replay_megabytes has no room for it"));
    }

    /** The news that a restore was whole ends when any cell moves again. */
    private boolean isAtBaseline(Tables tables) {
        return tables.cells(name).countOffBaseline() == 0
                && tables.holds(name).all().stream().noneMatch(hold -> hold.kind() == Hold.Kind.YIELDED);
    }

    /** This replica's trouble is not the domain's once another replica runs it. */
    private @Nullable String troubleHere(@Nullable Lease lease) {
        boolean elsewhere = lease != null && !lease.holder().equals(store.holder());
        return elsewhere
                ? null
                : health.of(name).map(ReplicaHealth.Trouble::reason).orElse(null);
    }

    /** A move that has yet to be turned into relations counts as one. */
    private static int openWrites(OffsetState moving) {
        return (int) Math.max(
                1,
                moving.relations().stream()
                        .filter(relation -> relation.fromDb() != relation.toDb())
                        .count());
    }

    /** While a move is open, read-back has only shown the offsets before it. */
    private static int offsetInForceDb(OffsetState offsets, String cell) {
        return offsets.open() == null
                ? offsets.of(cell)
                : offsets.open().beforeDb().getOrDefault(cell, 0);
    }

    static ManagedCell require(Tables tables, String domain, String cell) {
        return tables.cells(domain)
                .find(cell)
                .orElseThrow(() -> OperationException.notFound("cell \"" + cell + "\" in " + domain));
    }

    private List<CellStatus> statuses(Tables tables, Collection<ManagedCell> cells) {
        Frame frame = tables.cycles(name).frameUpTo(Page.NEWEST);
        Sightings sightings = tables.documents(name).sightings();
        OffsetState offsets = tables.offsets(name).state();
        Set<String> offAir = Set.copyOf(sightings.offAir());
        Map<String, Place> places = tables.documents(name).places();
        List<Hold> scheduled = CalendarEntry.holds(
                tables.calendar(name).inForce(clock.instant()),
                cells.stream().map(ManagedCell::name).toList());
        Map<String, List<Hold>> holds = Stream.concat(tables.holds(name).all().stream(), scheduled.stream())
                .collect(Collectors.groupingBy(Hold::cell));
        return cells.stream()
                .map(cell -> {
                    Frame.Point latest = frame.get(cell.slot());
                    return new CellStatus(
                            cell.name(),
                            cell.adapter(),
                            cell.baselineDbm(),
                            cell.yielded()
                                    ? sightings
                                            .yieldedDbm()
                                            .getOrDefault(
                                                    cell.name(),
                                                    Double.isNaN(latest.powerDbm())
                                                            ? cell.powerDbm()
                                                            : latest.powerDbm())
                                    : cell.powerDbm(),
                            latest,
                            places.getOrDefault(cell.name(), Place.UNKNOWN),
                            Stream.concat(
                                            holds.getOrDefault(cell.name(), List.of()).stream(),
                                            Hold.configured(domain, cell.name()).stream())
                                    .toList(),
                            offAir.contains(cell.name()),
                            offsetInForceDb(offsets, cell.name()));
                })
                .toList();
    }
}
