package dev.plateau.controller.lever;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.Intent;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Setting;
import dev.plateau.model.Settings;
import dev.plateau.model.lever.Group;
import dev.plateau.model.lever.Lever;
import dev.plateau.model.lever.Write;
import dev.plateau.plugin.CellLever;
import dev.plateau.plugin.PluginException;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.PlanRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The levers that a cycle may move or must bring back, with their values on the modelled cells. Immutable. */
public final class Levers {
    private final DomainSnapshot domain;
    private final List<Lever> all = new ArrayList<>();
    private final Map<String, RelationLever> throughRelations = new HashMap<>();
    private final Settings present;
    private final Settings baseline;

    /** Throws {@link PluginException} if a plug-in's lever fails. */
    public Levers(DomainSnapshot domain, PluginCalls plugins) {
        this.domain = domain;
        Lever.BUILT_IN.stream().filter(this::matters).forEach(all::add);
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
                || Lever.BUILT_IN.stream().anyMatch(own -> own.id().equals(lever));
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
        return all.stream()
                        .anyMatch(lever ->
                                relationsOf(lever).filter(RelationLever::exist).isPresent())
                || domain.modelledMembers().stream().anyMatch(ObservedCell::movesBorders);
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
        relationsOf(Lever.OFFSET).filter(RelationLever::exist).ifPresent(relations -> {
            options.relations((from, to) -> relations.carriesUsers(
                    domain.cells().get(from), domain.cells().get(to)));
            // The coverage floor's guard sees only a cell's own users, and not those that an offset hands over.
            DoubleStream.of(domain.policy().limits().minRsrpDbm())
                    .filter(Double::isFinite)
                    .forEach(options::minRsrpDbm);
        });
    }

    /** Lets the planner move them. The guards' bounds say how far in each cycle. */
    public void free(PlanRequest.Builder request) {
        all.stream()
                .filter(lever -> !lever.equals(Lever.POWER))
                .forEach(lever -> request.reach(lever, reachOf(lever).fromBaseline()));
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
        return groups;
    }

    private boolean matters(Lever lever) {
        return reachOf(lever).fromBaseline() > 0
                || domain.modelledMembers().stream()
                        .map(cell -> cell.lever(lever))
                        .anyMatch(state -> state.isKnown() && state.value() != state.baseline());
    }
}
