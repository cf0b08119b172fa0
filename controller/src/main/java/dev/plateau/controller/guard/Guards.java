package dev.plateau.controller.guard;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.OffDay;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.lever.CoverageFloor;
import dev.plateau.controller.lever.Levers;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Bound;
import dev.plateau.plugin.CellPlan;
import dev.plateau.plugin.Guard;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Asks the guards, Plateau's own and plug-ins alike: once for bounds before planning, and once for a veto after it. */
public final class Guards {
    static final String STEP_CAP = "step-cap";

    private Guards() {}

    /** Where two bounds conflict, the earlier wins. So holds come first, and nothing asks for more than one step. */
    public static GuardBounds bound(DomainSnapshot domain, Levers levers, PluginCalls plugins) {
        return new GuardBounds(
                domain,
                levers,
                levers.all().stream()
                        .map(lever -> bound(domain, levers, lever, plugins))
                        .toList());
    }

    private static LeverBounds bound(DomainSnapshot domain, Levers levers, Lever lever, PluginCalls plugins) {
        Policy.Limits limits = domain.policy().limits();
        List<Map.Entry<String, Bound[]>> bounds = new ArrayList<>();
        BiConsumer<String, Guard> ask = (name, guard) -> bounds.add(Map.entry(name, bounds(guard, lever, domain)));
        ask.accept("exclusions", new Exclusions());
        ask.accept("no-return", new NoReturn(domain.settings()));
        ask.accept("shared-knob", new SharedKnob(domain, lever));
        ask.accept("completeness", new BesideGap());
        ask.accept("hold-down", new HoldDown(limits.holdDownCycles()));
        ask.accept(
                "min-interval",
                new Rest(domain.settings(), levers.reachOf(lever).rest()));
        ask.accept("reversal-lock", new ReversalLock(limits.maxReversals(), limits.reversalLockCycles()));
        ask.accept(STEP_CAP, new StepCap(levers.reachOf(lever)));
        ask.accept("outage", new Outage(domain));
        levers.relationsOf(lever).ifPresent(relations -> ask.accept("relations", relations));
        for (String name : plugins.names(Guard.class)) {
            bounds.add(Map.entry(
                    name,
                    plugins.ask(
                            name,
                            Guard.class,
                            "bounds of " + lever.id(),
                            Bound[].class,
                            guard -> bounds(guard, lever, domain))));
        }
        ask.accept("coverage-floor", new CoverageFloor(limits.minRsrpDbm()));
        ask.accept("baseline-distance", new BaselineDistance(levers.reachOf(lever)));
        return new LeverBounds(domain, lever, levers.present(), bounds);
    }

    /**
     * The first veto of a plan that moves some cell.
     *
     * @param subject tells the plans of one cycle apart, for replay
     * @param intended what the planner itself aimed for
     */
    public static Optional<Ruling> review(
            DomainSnapshot domain, List<CellPlan> plan, String subject, List<CellPlan> intended, PluginCalls plugins) {
        return DataChecks.timing(domain.state())
                .or(() -> worsening(domain, plan, intended))
                .or(() -> plugins.names(Guard.class).stream()
                        .map(name -> new Ruling(
                                name,
                                true,
                                plugins.ask(
                                        name,
                                        Guard.class,
                                        subject,
                                        String.class,
                                        guard -> guard.veto(plan, domain)
                                                .map(why -> "Vetoed by " + name + ": " + why)
                                                .orElse(""))))
                        .filter(ruling -> !ruling.reason().isEmpty())
                        .findFirst());
    }

    /** The veto of a plan for the loads that it brings, which a smaller one may escape. */
    public static Optional<Ruling> worsening(DomainSnapshot domain, List<CellPlan> plan, List<CellPlan> intended) {
        return new NoWorse(intended, domain.policy().goal().objective().equals("peak"))
                .veto(plan, domain)
                // An off day is there to show the baseline, however full that leaves a cell.
                .filter(why -> !OffDay.isInForce(domain.state()))
                .map(why -> new Ruling("no-worse", true, why));
    }

    /** What is left of the bounds for a move that needs no approval, because the calendar's envelopes cover it. */
    public static GuardBounds withinEnvelopes(DomainSnapshot domain, GuardBounds bounds) {
        Envelopes envelopes = new Envelopes(domain.state().inForce(CalendarEntry.Kind.ENVELOPE));
        return bounds.changed(own -> own.within("envelope", bounds(envelopes, own.lever, domain)));
    }

    /** A distance in words. That between two levels in dBm is in dB. */
    public static String distance(double size, Lever lever) {
        return size + " " + (lever.unit().startsWith("dB") ? "dB" : lever.unit());
    }

    private static Bound[] bounds(Guard guard, Lever lever, DomainSnapshot domain) {
        return domain.modelledMembers().stream()
                .map(cell -> cell.lever(lever).isKnown()
                        ? Objects.requireNonNull(guard.bound(lever, cell, domain), "a bound was null")
                        : Bound.NONE)
                .toArray(Bound[]::new);
    }
}
