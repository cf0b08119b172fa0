package dev.plateau.controller.lever;

import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.LeverName;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.domain.Reading;
import dev.plateau.model.Cell;
import dev.plateau.model.Grid;
import dev.plateau.model.lever.Address;
import dev.plateau.model.lever.Effect;
import dev.plateau.model.lever.Group;
import dev.plateau.model.lever.Lever;
import dev.plateau.model.lever.Parameters;
import dev.plateau.plugin.CellLever;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;

/** A plug-in's lever as one cycle knows it. Planning calls none of its code, so that it cannot hang, and replay needs no jar. */
final class PluginLever implements Lever {
    /** @param grids by cell, for those whose value is known */
    record Facts(LeverName name, Effect effect, double price, Map<String, Grid> grids) {}

    private final Facts facts;
    private final PluginCalls plugins;

    private PluginLever(Facts facts, PluginCalls plugins) {
        this.facts = facts;
        this.plugins = plugins;
    }

    static Lever ask(String name, DomainSnapshot domain, PluginCalls plugins) {
        Facts facts = plugins.ask(name, CellLever.class, "lever", Facts.class, lever -> {
            Map<String, Grid> grids = new TreeMap<>();
            for (Cell cell : domain.network().cells()) {
                if (cell.setting(name).isPresent()) {
                    Reading reading = domain.settings().readings().at(Address.of(lever.parameter(), cell.name()));
                    grids.put(cell.name(), OfferedLever.common(lever.grid(cell), reading));
                }
            }
            return new Facts(LeverName.of(lever), lever.effect(), lever.price(), grids);
        });
        return new PluginLever(facts, plugins);
    }

    @Override
    public String id() {
        return facts.name.id();
    }

    @Override
    public String unit() {
        return facts.name.unit();
    }

    @Override
    public String parameter() {
        return facts.name.parameter();
    }

    @Override
    public Effect effect() {
        return facts.effect;
    }

    @Override
    public double price() {
        return facts.price;
    }

    @Override
    public Grid grid(Cell cell) {
        return Objects.requireNonNull(facts.grids.get(cell.name()));
    }

    @Override
    public List<Group> writes(List<String> cells, double[] changes, Parameters from) {
        return groups(
                "writes " + Objects.hash(cells, Arrays.hashCode(changes)), lever -> lever.writes(cells, changes, from));
    }

    @Override
    public List<Group> admit(List<Group> ranked, Parameters from) {
        return groups("admission " + ranked.hashCode(), lever -> lever.admit(ranked, from));
    }

    private List<Group> groups(String question, Function<Lever, List<Group>> call) {
        return List.of(plugins.ask(
                id(),
                CellLever.class,
                question,
                Group[].class,
                lever -> call.apply(lever).toArray(Group[]::new)));
    }
}
