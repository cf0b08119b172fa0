package dev.plateau.controller.operate;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.cycle.Replay;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.LoopProgress;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.Placement;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.Sightings;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.store.Cycles;
import dev.plateau.controller.store.Energy;
import dev.plateau.controller.store.Frame;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.Tables;
import dev.plateau.model.lever.Address;
import dev.plateau.plugin.Place;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
                    (int) tables.settings(name).sleeps().stream()
                            .filter(Setting::isMoved)
                            .count(),
                    (int) tables.writes(name).open().stream()
                            .filter(write -> !write.notional())
                            .count(),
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

    /** A cycle's writes of every lever, by cell name. */
    public List<WriteRecord> writes(long cycle) {
        return store.read(tables -> tables.writes(name).ofCycle(cycle));
    }

    /** A page of those, from a place on. It reads none beyond the page. */
    public Page<WriteRecord> writes(long cycle, long first, int limit) {
        long end = first + limit;
        List<WriteRecord> found = store.read(tables -> tables.writes(name).ofCycle(cycle, end + 1));
        return new Page<>(
                found.stream().skip(first).limit(limit).toList(), found.size() > end ? Long.valueOf(end) : null);
    }

    /** What a cycle planned or proposed, and did not write. */
    public List<Change> plannedChanges(long cycle) {
        return store.read(tables -> tables.cycles(name).unwritten(cycle));
    }

    /** Each cell as a cycle found it, to single precision. */
    public Map<String, Frame.Point> frame(long cycle) {
        return store.read(tables -> {
            Frame frame = tables.cycles(name).frameUpTo(cycle);
            return tables.cells(name).all().values().stream()
                    .collect(Collectors.toMap(ManagedCell::name, cell -> frame.get(cell.slot())));
        });
    }

    /** By lever id. */
    public Map<String, String> units() {
        return store.read(tables -> tables.settings(name).units());
    }

    /** Every cell, in the order first seen, which never changes. */
    public List<CellStatus> cells() {
        return store.read(
                tables -> statuses(tables, List.copyOf(tables.cells(name).all().values())));
    }

    /** A page of {@link #cells}, from a slot on. */
    public Page<CellStatus> cells(long firstSlot, int limit) {
        return store.read(tables -> {
            List<ManagedCell> found = tables.cells(name).some(firstSlot, limit + 1);
            return found.size() <= limit
                    ? new Page<>(statuses(tables, found), null)
                    : new Page<>(statuses(tables, found.subList(0, limit)), (long)
                            found.get(limit).slot());
        });
    }

    /** What sleep has saved in the last day's periods; empty unless the policy lets radios sleep, and they have meters. */
    public Optional<Energy.Total> energy() {
        return store.read(tables ->
                tables.energy(name).lastDay(tables.documents(name).progress().lastPeriodEnd()));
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

    /** The {@code before} of {@link #cellWrites} that leaves out this cycle and all later ones. */
    public long writesBefore(long cycle) {
        return store.read(tables -> tables.writes(name).firstIdFrom(cycle));
    }

    public Page<WriteRecord> cellWrites(String cell, long before, int limit) {
        return Page.of(
                limit,
                size -> store.read(tables ->
                        tables.writes(name).ofCell(require(tables, name, cell).name(), before, size)),
                WriteRecord::id);
    }

    public Page<Proposal> proposals(long before, int limit) {
        return Page.of(
                limit, size -> store.read(tables -> tables.proposals(name).before(before, size)), Proposal::cycle);
    }

    public Proposal proposal(long number) {
        return store.read(tables -> tables.proposals(name).find(number))
                .orElseThrow(() -> OperationException.notFound("proposal " + number + " in " + name));
    }

    /** @param intended NaN unless a write of it is open */
    public record Relation(Setting setting, double intended) {}

    /** A cell's relations that the controller has taken off their baseline, or is moving. */
    public List<Relation> relations(String cell) {
        return store.read(tables -> {
            Map<Address, Double> intended = new HashMap<>();
            tables.writes(name).open().forEach(write -> intended.put(write.address(), write.to()));
            return tables.settings(name).ofCell(require(tables, name, cell).name()).stream()
                    .filter(setting ->
                            setting.isOfRelation() && (setting.isMoved() || intended.containsKey(setting.address())))
                    .map(setting -> new Relation(setting, intended.getOrDefault(setting.address(), Double.NaN)))
                    .toList();
        });
    }

    /** The entries in force and those to come, oldest first. */
    public List<CalendarEntry> calendar() {
        return store.read(tables ->
                tables.calendar(name).unfinished(tables.documents(name).now(clock)));
    }

    /** The time by which its calendar goes: the controller's, or that of its simulator. */
    public Instant now() {
        return store.read(tables -> tables.documents(name).now(clock));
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

    static ManagedCell require(Tables tables, String domain, String cell) {
        return tables.cells(domain)
                .find(cell)
                .orElseThrow(() -> OperationException.notFound("cell \"" + cell + "\" in " + domain));
    }

    /** Takes cells in the order of their slots, and reads only what lies between the first and the last. */
    private List<CellStatus> statuses(Tables tables, List<ManagedCell> cells) {
        if (cells.isEmpty()) {
            return List.of();
        }
        int firstSlot = cells.get(0).slot();
        int lastSlot = cells.get(cells.size() - 1).slot();
        Frame frame = tables.cycles(name).frameUpTo(Page.NEWEST);
        Sightings sightings = tables.documents(name).sightings();
        Map<String, List<CellStatus.Standing>> levers = new HashMap<>();
        for (Setting setting : tables.settings(name).levers(firstSlot, lastSlot)) {
            levers.computeIfAbsent(setting.cell(), cell -> new ArrayList<>())
                    .add(new CellStatus.Standing(
                            setting.lever(),
                            setting.unit(),
                            Objects.requireNonNullElse(setting.theirs(), setting.value()),
                            setting.baseline()));
        }
        Set<String> offAir = Set.copyOf(sightings.offAir());
        Map<String, Placement> places = tables.cells(name).placements(firstSlot, lastSlot);
        List<Hold> scheduled = CalendarEntry.holds(
                tables.calendar(name).inForce(tables.documents(name).now(clock)),
                cells.stream().map(ManagedCell::name).toList());
        Map<String, List<Hold>> holds = Stream.concat(tables.holds(name).all().stream(), scheduled.stream())
                .collect(Collectors.groupingBy(Hold::cell));
        return cells.stream()
                .map(cell -> {
                    Frame.Point latest = frame.get(cell.slot());
                    return new CellStatus(
                            cell.name(),
                            cell.adapter(),
                            levers.getOrDefault(cell.name(), List.of()),
                            latest,
                            places.getOrDefault(cell.name(), new Placement(cell.name(), "", "", "", Place.UNKNOWN)),
                            Stream.concat(
                                            holds.getOrDefault(cell.name(), List.of()).stream(),
                                            Hold.configured(domain, cell.name()).stream())
                                    .toList(),
                            offAir.contains(cell.name()));
                })
                .toList();
    }
}
