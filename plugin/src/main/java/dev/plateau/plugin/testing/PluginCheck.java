package dev.plateau.plugin.testing;

import dev.plateau.model.Cell;
import dev.plateau.model.Grid;
import dev.plateau.model.LoadCost;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.CellCost;
import dev.plateau.plugin.CellLever;
import dev.plateau.plugin.CellPlan;
import dev.plateau.plugin.Extension;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.HarmCheck;
import dev.plateau.plugin.LoopEvent;
import dev.plateau.plugin.LoopListener;
import dev.plateau.plugin.Measurement;
import dev.plateau.plugin.Plugin;
import dev.plateau.plugin.PluginException;
import dev.plateau.plugin.Plugins;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Tries a plug-in on what a live network will bring it: missing counters, cells off air, no history, overload. */
public final class PluginCheck {
    private static final double[] LOADS = {0, 0.01, 0.5, 0.99, 1, 1.5, 10};

    private PluginCheck() {}

    /** Throws {@link AssertionError} unless the plug-in starts with these options, and answers soundly. */
    public static void verify(Plugin plugin, Map<String, ?> options) {
        try {
            Extension extension = Plugins.of(List.of(plugin)).create(plugin.name(), options);
            FakeDomain domain = FakeDomain.of(
                    new FakeCell("usual").serving(-120, -100, -80),
                    new FakeCell("cut").movedTo(40, 1).shifted(Lever.OFFSET, 0, -2),
                    new FakeCell("new").after(Measurement.UNKNOWN),
                    new FakeCell("idle").measuring(FakeCell.measured(46, 0, 0)),
                    new FakeCell("unmeasured").measuring(Measurement.UNKNOWN),
                    new FakeCell("off").offAir(),
                    new FakeCell("outsider").outsider());
            require(
                    Stream.of(Guard.class, HarmCheck.class, CellCost.class, CellLever.class, LoopListener.class)
                            .anyMatch(kind -> kind.isInstance(extension)),
                    "it is not a guard, a harm check, a cost, a lever or a listener");
            require(
                    answers(extension, domain).equals(answers(extension, domain)),
                    "it gave two answers to one question");
            if (extension instanceof CellCost) {
                checkCost(Plugins.costOf(
                        plugin.name(),
                        extension,
                        List.of(Cell.builder("usual", 100, 180, 46).build())));
            }
            if (extension instanceof CellLever) {
                Lever lever = Plugins.leverOf(plugin.name(), extension);
                Grid grid = lever.grid(Cell.builder("usual", 100, 180, 46)
                        .setting(lever.id(), 0)
                        .build());
                require(grid.lowest() <= grid.highest(), "its lever allows no value");
            }
            if (extension instanceof LoopListener listener) {
                listener.on(new LoopEvent("kind-of-a-later-release", "city", domain.now(), "", List.of()));
            }
        } catch (RuntimeException e) {
            throw new AssertionError(PluginException.of(plugin.name(), e).getMessage(), e);
        }
    }

    private static List<Object> answers(Extension extension, FakeDomain domain) {
        List<Object> answers = new ArrayList<>();
        if (extension instanceof Guard guard) {
            List<CellPlan> plan = new ArrayList<>();
            for (FakeCell cell : domain.cells()) {
                if (cell.isMember() && !Double.isNaN(cell.measurement().load())) {
                    Lever.BUILT_IN.stream()
                            .filter(lever -> cell.lever(lever).isKnown())
                            .forEach(lever -> answers.add(guard.bound(lever, cell, domain)));
                    plan.add(new CellPlan(
                            cell,
                            Map.of(Lever.POWER.id(), cell.powerDbm() - 1),
                            cell.measurement().load(),
                            1.2));
                }
            }
            answers.add(guard.veto(List.copyOf(plan), domain));
        }
        if (extension instanceof HarmCheck check) {
            domain.cells().forEach(cell -> answers.add(check.harm(cell, domain)));
        }
        require(!answers.contains(null), "it answered null");
        return answers;
    }

    private static void checkCost(LoadCost cost) {
        LoadCost valuesAlone = cost::of;
        for (double load : LOADS) {
            double value = cost.of(0, 0, load);
            require(value == cost.of(0, 0, load), "it gave two costs for one load");
            double slope = valuesAlone.slope(0, 0, load);
            // At a corner, a given slope is that of one side, and the difference quotient lies between the two.
            double spread =
                    Math.abs(valuesAlone.slope(0, 0, load + 1e-4) - valuesAlone.slope(0, 0, Math.max(0, load - 1e-4)));
            require(
                    Math.abs(cost.slope(0, 0, load) - slope) <= spread + 1e-3 * (1 + Math.abs(slope)),
                    "its slope at load " + load + " is not that of its cost");
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalStateException(otherwise);
        }
    }
}
