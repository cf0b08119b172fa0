package dev.plateau.controller.guard;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.OffDay;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.plugin.CellPlan;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.PowerBound;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Asks the guards, Plateau's own and plug-ins alike: once for bounds before planning, and once for a veto after it. */
public final class Guards {
    static final String STEP_CAP = "step-cap";

    private Guards() {}

    /** Where two bounds conflict, the earlier wins. So holds come first, and nothing asks for more than one step. */
    public static GuardBounds bound(DomainSnapshot domain, PluginCalls plugins) {
        Policy.Limits limits = domain.policy().limits();
        List<Map.Entry<String, PowerBound[]>> bounds = new ArrayList<>();
        bounds.add(Map.entry("exclusions", bounds(new Exclusions(), domain)));
        bounds.add(Map.entry("no-return", bounds(new NoReturn(), domain)));
        bounds.add(Map.entry("outage", bounds(new Outage(), domain)));
        bounds.add(Map.entry("completeness", bounds(new BesideGap(), domain)));
        bounds.add(Map.entry("hold-down", bounds(new HoldDown(limits.holdDownCycles()), domain)));
        bounds.add(Map.entry(
                "reversal-lock", bounds(new ReversalLock(limits.maxReversals(), limits.reversalLockCycles()), domain)));
        bounds.add(Map.entry(STEP_CAP, bounds(new StepCap(limits.maxStepDb()), domain)));
        for (String name : plugins.names(Guard.class)) {
            PowerBound[] given =
                    plugins.ask(name, Guard.class, "bounds", PowerBound[].class, guard -> bounds(guard, domain));
            bounds.add(Map.entry(name, given));
        }
        bounds.add(Map.entry("coverage-floor", bounds(new CoverageFloor(limits.minRsrpDbm()), domain)));
        bounds.add(Map.entry("baseline-distance", bounds(new BaselineDistance(limits.maxFromBaselineDb()), domain)));
        return new GuardBounds(domain, bounds, limits.maxStepDb());
    }

    /**
     * The first veto of a plan that moves some cell.
     *
     * @param subject tells the plans of one cycle apart, for replay
     * @param intended what the planner itself aimed for
     */
    public static Optional<Ruling> review(
            DomainSnapshot domain, List<CellPlan> plan, String subject, List<CellPlan> intended, PluginCalls plugins) {
        return domain.state().misnamed().stream()
                .filter(Ruling::veto)
                .findFirst()
                .or(() -> DataChecks.timing(domain.state()))
                .or(() -> new NoWorse(
                                intended, domain.policy().goal().objective().equals("peak"))
                        .veto(plan, domain)
                        // An off day is there to show the baseline, however full that leaves a cell.
                        .filter(why -> !OffDay.isInForce(domain.state()))
                        .map(why -> new Ruling("no-worse", true, why)))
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

    /** What is left of the bounds for a move that needs no approval, because the calendar's envelopes cover it. */
    public static GuardBounds withinEnvelopes(DomainSnapshot domain, GuardBounds bounds) {
        return bounds.within(
                "envelope", bounds(new Envelopes(domain.state().inForce(CalendarEntry.Kind.ENVELOPE)), domain));
    }

    private static PowerBound[] bounds(Guard guard, DomainSnapshot domain) {
        return domain.modelledMembers().stream()
                .map(cell -> Objects.requireNonNull(guard.bound(cell, domain), "a bound was null"))
                .toArray(PowerBound[]::new);
    }
}
