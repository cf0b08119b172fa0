package dev.plateau.controller.lever;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.Intent;
import dev.plateau.controller.domain.LeverName;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.SleepSetting;
import dev.plateau.model.Cell;
import dev.plateau.model.Grid;
import dev.plateau.model.Settings;
import dev.plateau.model.lever.Group;
import dev.plateau.model.lever.Lever;
import dev.plateau.model.lever.Write;
import dev.plateau.plugin.CellLever;
import dev.plateau.plugin.PluginException;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.PlanRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The levers that a cycle may move or must bring back, with their values on the modelled cells. Immutable. */
public final class Levers {
    /** Those that move users between carriers, or need to know where they are. */
    public static final List<Lever> OF_SITES = List.of(Lever.THRESHOLD, Lever.TILT);

    private final DomainSnapshot domain;
    private final List<Lever> all = new ArrayList<>();
    private final Map<String, RelationLever> throughRelations = new HashMap<>();
    private final Settings present;
    private final Settings baseline;

    /** Throws {@link PluginException} if a plug-in's lever fails. */
    public Levers(DomainSnapshot domain, PluginCalls plugins) {
        this.domain = domain;
        own(domain.policy())
                .filter(this::matters)
                .map(lever -> OF_SITES.contains(lever)
                        ? new OfferedLever(lever, domain.settings().readings())
                        : lever)
                .forEach(all::add);
        plugins.names(CellLever.class).stream()
                .map(name -> PluginLever.ask(name, domain, plugins))
                .filter(this::matters)
                .forEach(all::add);
        present = Settings.present(domain.network()).including(all, domain.network());
        Settings atBaseline = present;
        for (Lever lever : all) {
            double[] values = present.values(lever);
            domain.modelledMembers().stream()
                    .filter(cell -> cell.lever(lever).isKnown() && !cell.is(ObservedCell.Mark.YIELDED))
                    .forEach(cell -> values[cell.index()] = cell.lever(lever).baseline());
            atBaseline = atBaseline.with(lever, values);
            if (domain.settings()
                    .free()
                    .anyMatch(setting -> setting.notional() && setting.lever().equals(lever.id()))) {
                throughRelations.put(lever.id(), new RelationLever(lever, domain));
            }
        }
        baseline = atBaseline;
    }

    /** Whether a policy still has the lever, if only to bring it back. */
    public static boolean isKnown(String lever, Policy policy) {
        return policy.plugins().containsKey(lever)
                || lever.equals(Policy.SLEEP)
                || own(policy).anyMatch(own -> own.id().equals(lever));
    }

    /** Plateau's own that have a setting on each cell, but for one whose name a plug-in of this policy has. */
    public static Stream<LeverName> names(Policy policy) {
        return Stream.concat(
                own(policy).map(LeverName::of), Stream.of(SleepSetting.LEVER).filter(sleep -> policy.allowsSleep()));
    }

    public static boolean isOfSites(String parameter) {
        return OF_SITES.stream().anyMatch(lever -> lever.parameter().equals(parameter));
    }

    private static Stream<Lever> own(Policy policy) {
        return Lever.OF_PLANS.stream().filter(lever -> !policy.plugins().containsKey(lever.id()));
    }

    /** Those that rest for longer than a plan lasts, and so are planned for a whole day. */
    public List<Lever> slow() {
        Duration cadence = domain.policy().outlook().planEvery();
        return all.stream()
                .filter(lever -> reachOf(lever).rest().compareTo(cadence) > 0)
                .toList();
    }

    /** These settings, with the slow levers as they are in the others. */
    public Settings withSlowOf(Settings others, Settings settings) {
        Settings mixed = settings;
        for (Lever lever : slow()) {
            mixed = mixed.with(lever, others.values(lever));
        }
        return mixed;
    }

    /** The changes in sets that go together: those of one knob that cells share, or else those of one cell. */
    public List<List<Change>> inseparable(List<Change> changes) {
        return List.copyOf(changes.stream()
                .collect(Collectors.groupingBy(this::knobOf, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /** About half of each change, on its cell's grid, but for those that would then be too small to write. */
    public List<Change> halved(List<Change> changes) {
        List<Change> halves = new ArrayList<>();
        for (Lever lever : all) {
            for (Change change : changes.stream()
                    .filter(each -> each.lever().equals(lever.id()))
                    .toList()) {
                Grid grid = lever.grid(domain.network()
                        .cell(domain.cell(change.cell()).orElseThrow().index()));
                double middle = (change.from() + change.to()) / 2;
                double to = change.to() > change.from() ? grid.atOrAbove(middle) : grid.atOrBelow(middle);
                if (Math.abs(to - change.from()) >= reachOf(lever).deadBand() - Change.SAME) {
                    halves.add(new Change(lever.id(), change.cell(), change.from(), to));
                }
            }
        }
        return halves;
    }

    private List<String> knobOf(Change change) {
        Cell cell =
                domain.described().get(domain.cell(change.cell()).orElseThrow().index());
        return all.stream()
                .filter(lever -> lever.id().equals(change.lever())
                        && !lever.sharedBy(cell).isEmpty())
                .map(lever -> List.of(lever.id(), lever.sharedBy(cell)))
                .findAny()
                .orElse(List.of(cell.name()));
    }

    public List<Lever> all() {
        return Collections.unmodifiableList(all);
    }

    public Settings present() {
        return present;
    }

    /** A cell that someone else has changed counts as being there. */
    public Settings baseline() {
        return baseline;
    }

    public Policy.Reach reachOf(Lever lever) {
        return domain.policy().reachOf(lever.id());
    }

    /** Empty for a lever that is a parameter of each cell. */
    public Optional<RelationLever> relationsOf(Lever lever) {
        return Optional.ofNullable(throughRelations.get(lever.id()));
    }

    public boolean bordersMove() {
        return movesSites()
                || all.stream()
                        .anyMatch(lever ->
                                relationsOf(lever).filter(RelationLever::exist).isPresent())
                || domain.modelledMembers().stream().anyMatch(ObservedCell::movesBorders);
    }

    /** Whether thresholds or tilts are among them. */
    public boolean movesSites() {
        return all.stream().anyMatch(OfferedLever.class::isInstance);
    }

    /** Tells the planner whose users can be handed over, and to whom. */
    public void describeBorders(PlanOptions.Builder options) {
        boolean[] movesBorders = new boolean[present.cellCount()];
        domain.modelledMembers().forEach(cell -> movesBorders[cell.index()] = cell.movesBorders());
        options.movesBorders(movesBorders)
                .referenceSignalsDbm(domain.cells().stream()
                        .limit(movesBorders.length)
                        .mapToDouble(ObservedCell::referenceSignalDbm)
                        .toArray())
                .hysteresisDb(domain.policy().model().handoverHysteresisDb());
        Optional<RelationLever> offsets = relationsOf(Lever.OFFSET).filter(RelationLever::exist);
        offsets.ifPresent(relations -> options.relations((from, to) ->
                relations.carriesUsers(domain.cells().get(from), domain.cells().get(to))));
        // The coverage floor's guard sees only cuts, and not the users that another lever hands over.
        double floorDbm = domain.policy().limits().minRsrpDbm();
        if ((offsets.isPresent() || movesSites()) && Double.isFinite(floorDbm)) {
            options.minRsrpDbm(floorDbm);
        }
    }

    /** Lets the planner move them. The guards' bounds say how far in each cycle. */
    public void free(PlanRequest.Builder request) {
        all.stream()
                .filter(lever -> !lever.equals(Lever.POWER))
                .forEach(lever -> request.reach(lever, reachOf(lever).fromBaseline()));
    }

    /** Lets it move none. */
    public PlanRequest.Builder holdAll(PlanRequest.Builder request) {
        return request.reach(Lever.POWER, 0);
    }

    /** The moves from the present settings to these. */
    public List<Change> changesTo(Settings settings) {
        List<Change> changes = new ArrayList<>();
        for (Lever lever : all) {
            for (ObservedCell cell : domain.modelledMembers()) {
                double from = present.value(lever, cell.index());
                double to = settings.value(lever, cell.index());
                if (from != to) {
                    changes.add(new Change(lever.id(), cell.name(), from, to));
                }
            }
        }
        return changes;
    }

    public Settings after(List<Change> changes) {
        Settings settings = present;
        for (Lever lever : all) {
            double[] values = present.values(lever);
            changes.stream()
                    .filter(change -> change.lever().equals(lever.id()))
                    .forEach(change ->
                            values[domain.cell(change.cell()).orElseThrow().index()] = change.to());
            settings = settings.with(lever, values);
        }
        return settings;
    }

    /** How far these settings are from the baseline, with each lever at its price. */
    public double distance(Settings settings) {
        return all.stream()
                .mapToDouble(lever -> lever.price()
                        * IntStream.range(0, settings.cellCount())
                                .mapToDouble(
                                        cell -> Math.abs(settings.value(lever, cell) - baseline.value(lever, cell)))
                                .sum())
                .sum();
    }

    /** The writes that carry these changes out. A change that the adapter would not take has none. */
    public List<Intent> intents(List<Change> changes, Purpose purpose) {
        List<List<Intent>> groups = new ArrayList<>();
        for (Lever lever : all) {
            Map<String, Change> own = new LinkedHashMap<>();
            changes.stream()
                    .filter(change -> change.lever().equals(lever.id()))
                    .forEach(change -> own.put(change.cell(), change));
            if (!own.isEmpty()) {
                groups.addAll(relationsOf(lever)
                        .map(relations -> relations.groups(own, purpose))
                        .orElseGet(() -> groups(lever, own)));
            }
        }
        return Intent.together(groups);
    }

    private List<List<Intent>> groups(Lever lever, Map<String, Change> changes) {
        ParameterView inForce = new ParameterView(
                domain.settings(),
                address -> Optional.ofNullable(changes.get(address.cell()))
                        .map(Change::from)
                        .orElse(domain.settings().readings().at(address).value()));
        double[] moves = changes.values().stream()
                .mapToDouble(change -> change.to() - change.from())
                .toArray();
        List<List<Intent>> groups = new ArrayList<>();
        for (Group group : lever.admit(lever.writes(List.copyOf(changes.keySet()), moves, inForce), inForce)) {
            List<Intent> intents = new ArrayList<>();
            for (Write write : group.writes()) {
                // Only what the guards have passed is written, whatever else a lever asks for.
                Change change = changes.get(write.address().cell());
                Setting setting = domain.settings().stored(write.address()).orElse(null);
                if (change == null
                        || setting == null
                        || !setting.lever().equals(lever.id())
                        || !setting.same(write.to(), change.to())) {
                    throw new PluginException(lever.id(), "asked for a write that its plan does not have: " + write);
                }
                intents.add(new Intent(setting, change.from(), change.to(), 0));
            }
            groups.add(intents);
        }
        return List.copyOf(groups.stream()
                .collect(Collectors.toMap(
                        group -> knobOf(Objects.requireNonNull(
                                changes.get(group.get(0).setting().cell()))),
                        group -> group,
                        (one, other) ->
                                Stream.concat(one.stream(), other.stream()).toList(),
                        LinkedHashMap::new))
                .values());
    }

    private boolean matters(Lever lever) {
        return reachOf(lever).fromBaseline() > 0
                || domain.modelledMembers().stream()
                        .map(cell -> cell.lever(lever))
                        .anyMatch(state -> state.isKnown() && state.value() != state.baseline());
    }
}
