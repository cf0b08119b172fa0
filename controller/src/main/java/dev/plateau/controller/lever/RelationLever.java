package dev.plateau.controller.lever;

import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.DomainSettings;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.Intent;
import dev.plateau.controller.domain.LeverName;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Reading;
import dev.plateau.controller.domain.Setting;
import dev.plateau.model.Pairs;
import dev.plateau.model.lever.Address;
import dev.plateau.model.lever.Group;
import dev.plateau.model.lever.Lever;
import dev.plateau.model.lever.Offset;
import dev.plateau.model.lever.Write;
import dev.plateau.plugin.Bound;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.LeverState;
import dev.plateau.plugin.Snapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Carries out a lever that acts on relations, as the handover offset does. The two directions of a pair change together
 * or not at all. A pair that a move must leave alone lags behind its cells, until a later plan changes their difference.
 */
public final class RelationLever implements Guard {
    private final Lever lever;
    private final LeverName name;
    private final DomainSnapshot domain;
    private final DomainSettings settings;
    private final ParameterView atBaseline;

    /** One direction of each pair among the domain's cells. */
    private final List<Address> pairs;

    /** The pairs of cells that border each other, as far as their cells have room for them. They keep it even unshifted. */
    private final List<Group> borders;

    private final Set<Address> withRoom;

    /** The relations over which users are handed over. The planner asks once for every link. */
    private final Pairs open;

    private record Relation(Address address, Reading reading, ObservedCell from, ObservedCell to) {}

    RelationLever(Lever lever, DomainSnapshot domain) {
        this.lever = lever;
        this.domain = domain;
        name = LeverName.of(lever);
        settings = domain.settings();
        atBaseline = new ParameterView(
                settings,
                address -> settings.at(address, name).map(Setting::baseline).orElse(Double.NaN));

        List<Relation> relations = new ArrayList<>();
        settings.readings().byAddress().forEach((address, reading) -> {
            if (address.neighbour() != null && address.parameter().equals(lever.parameter())) {
                cellOf(address)
                        .ifPresent(from -> cellOf(address.reversed())
                                .ifPresent(to -> relations.add(new Relation(address, reading, from, to))));
            }
        });
        open = where(relations, reading -> !reading.barred());
        Pairs known = where(relations, Reading::isKnown);
        List<Relation> paired = relations.stream()
                .filter(out ->
                        out.reading.isKnown() && known.joins(out.to.index(), out.from.index()) && leadsAPair(out))
                .toList();
        pairs = paired.stream().map(Relation::address).toList();
        borders = lever.admit(
                paired.stream()
                        .filter(this::isBorder)
                        .map(out -> new Group(sides(out.address)
                                .map(side -> new Write(side, 0, 0))
                                .toList()))
                        .toList(),
                atBaseline);
        withRoom = addressesOf(borders);
    }

    /** Whether the adapters list any. */
    boolean exist() {
        return !pairs.isEmpty();
    }

    boolean carriesUsers(ObservedCell from, ObservedCell to) {
        return open.joins(from.index(), to.index());
    }

    /** A cell's value moves all of its borders, so it goes only as far as each of them can be written from both sides. */
    @Override
    public Bound bound(Lever asked, CellSnapshot snapshot, Snapshot all) {
        ObservedCell cell = (ObservedCell) snapshot;
        List<ObservedCell> related = domain.neighbours(cell).stream()
                .filter(near -> near.carrier().equals(cell.carrier()))
                .filter(near -> carriesUsers(cell, near) || carriesUsers(near, cell))
                .toList();
        double down = related.isEmpty() ? 0 : Double.POSITIVE_INFINITY;
        double up = down;
        for (ObservedCell near : related) {
            Address out = new Address(lever.parameter(), cell.name(), near.name());
            boolean writable = withRoom.contains(out) && !near.isHeld();
            // The neighbour may use the other half of what the pair can take.
            up = writable ? Math.min(up, Math.min(steps(out, -1), steps(out.reversed(), 1)) / 2.0) : 0;
            down = writable ? Math.min(down, Math.min(steps(out, 1), steps(out.reversed(), -1)) / 2.0) : 0;
        }
        // The way back is always open: it only narrows what relations differ by.
        LeverState state = cell.lever(lever);
        return new Bound(
                Math.min(state.value() - down, state.baseline()),
                Math.max(state.value() + up, state.baseline()),
                "not all of their borders can take a further " + lever.id() + " from both sides");
    }

    /** The cells' new values, and a group for each pair that follows them. */
    List<List<Intent>> groups(Map<String, Change> changes, Purpose purpose) {
        List<ObservedCell> cells = domain.cells().stream()
                .filter(cell -> cell.lever(lever).isKnown())
                .toList();
        Map<String, Double> shifts = new LinkedHashMap<>();
        cells.forEach(cell -> shifts.put(
                cell.name(),
                cell.lever(lever).value()
                        + moveOf(cell.name(), changes)
                        - cell.lever(lever).baseline()));
        Map<Address, Double> wanted = new HashMap<>();
        lever.writes(
                        List.copyOf(shifts.keySet()),
                        shifts.values().stream().mapToDouble(shift -> shift).toArray(),
                        atBaseline)
                .forEach(group -> group.writes().forEach(write -> wanted.put(write.address(), write.to())));

        List<List<Intent>> groups = new ArrayList<>();
        changes.forEach((cell, change) -> groups.add(List.of(
                Intent.of(settings.stored(Address.of(lever.parameter(), cell)).orElseThrow(), change.to()))));
        List<List<Intent>> moving = new ArrayList<>();
        for (Address out : pairs) {
            String other = out.reversed().cell();
            boolean level = Objects.equals(shifts.get(out.cell()), shifts.get(other));
            if (level || moveOf(out.cell(), changes) != moveOf(other, changes)) {
                List<Intent> pair = sides(out)
                        .map(side -> settings.at(side, name).orElseThrow())
                        .map(side -> Intent.of(side, level ? side.baseline() : target(side, wanted, purpose)))
                        .toList();
                if (pair.stream().allMatch(this::mayBeWritten)) {
                    moving.add(pair);
                }
            }
        }
        List<Group> ranked = new ArrayList<>(borders);
        moving.stream()
                .sorted(Comparator.comparingDouble(pair ->
                        -Math.abs(pair.get(0).to() - pair.get(0).setting().baseline())))
                .forEach(pair -> ranked.add(new Group(pair.stream()
                        .map(side -> new Write(side.setting().address(), side.from(), side.to()))
                        .toList())));
        Set<Address> admitted = addressesOf(lever.admit(ranked, atBaseline));
        moving.stream()
                .filter(pair -> admitted.contains(pair.get(0).setting().address()))
                .forEach(groups::add);
        return groups;
    }

    /** Only a plan is verified, so any other move takes a relation only towards its baseline. */
    private static double target(Setting side, Map<Address, Double> wanted, Purpose purpose) {
        double to = wanted.getOrDefault(side.address(), side.value());
        return purpose == Purpose.PLAN
                ? to
                : Math.max(
                        Math.min(side.baseline(), side.value()), Math.min(Math.max(side.baseline(), side.value()), to));
    }

    /** A cell that is on hold, or has no load to judge by, may have its relations go back, and gets no new shift. */
    private boolean mayBeWritten(Intent intent) {
        Setting side = intent.setting();
        ObservedCell cell = cellOf(side.address()).orElseThrow();
        boolean spared = cell.isHeld()
                || cell.isDisplaced()
                || Double.isNaN(cell.measurement().load());
        return !side.same(intent.from(), intent.to())
                && settings.isFree(side)
                && !cell.is(ObservedCell.Mark.EXCLUDED)
                && settings.allows(side, intent.to())
                && settings.allows(side, side.baseline())
                && (!spared || side.same(intent.to(), side.baseline()));
    }

    /** How many whole units a relation can go one way, with every value on the way allowed. */
    private int steps(Address address, int direction) {
        Reading reading = settings.readings().at(address);
        int allowed = 0;
        while (allowed <= Offset.MOST_DB && reading.allows(reading.value() + direction * allowed)) {
            allowed++;
        }
        return Math.max(0, allowed - 1);
    }

    private static Pairs where(List<Relation> relations, Predicate<Reading> holds) {
        return Pairs.oneWay(relations.stream()
                .filter(out -> holds.test(out.reading))
                .mapToLong(out -> Pairs.key(out.from.index(), out.to.index())));
    }

    private static boolean leadsAPair(Relation out) {
        return out.from.name().compareTo(out.to.name()) < 0
                && out.from.isMember()
                && out.to.isMember()
                && out.from.carrier().equals(out.to.carrier());
    }

    private boolean isBorder(Relation out) {
        return domain.neighbours(out.from).stream().anyMatch(near -> near == out.to);
    }

    private Optional<ObservedCell> cellOf(Address address) {
        return domain.cell(address.cell());
    }

    private static double moveOf(String cell, Map<String, Change> changes) {
        Change change = changes.get(cell);
        return change == null ? 0 : change.to() - change.from();
    }

    private static Stream<Address> sides(Address out) {
        return Stream.of(out, out.reversed());
    }

    private static Set<Address> addressesOf(List<Group> groups) {
        return groups.stream()
                .flatMap(group -> group.writes().stream())
                .map(Write::address)
                .collect(Collectors.toSet());
    }
}
