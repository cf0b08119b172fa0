package dev.plateau.controller.decision;

import dev.plateau.model.Settings;
import dev.plateau.solver.planning.Forecast;
import dev.plateau.solver.planning.PlanRequest;
import dev.plateau.solver.planning.Planner;
import java.util.HashMap;
import java.util.Map;

/** A planner that remembers its forecasts, as several steps of a cycle ask for the same. */
final class CachingPlanner {
    private final Planner planner;
    private final Map<Settings, Forecast> known = new HashMap<>();
    private final Map<Settings, double[]> given = new HashMap<>();

    CachingPlanner(Planner planner) {
        this.planner = planner;
    }

    /** Takes loads that are known better than a forecast could give them. */
    void know(Settings settings, double[] loads) {
        given.put(settings, loads);
    }

    /** Each cell's highest. */
    double[] loadsAt(Settings settings) {
        double[] loads = given.get(settings);
        return loads != null ? loads.clone() : at(settings).highestLoads();
    }

    Forecast at(Settings settings) {
        return known.computeIfAbsent(settings, planner::forecast);
    }

    Settings plan(PlanRequest request) {
        return planner.plan(request).settings();
    }

    /** As {@link #plan}, keeping the plan's own forecast. */
    Forecast after(PlanRequest request) {
        Forecast after = planner.plan(request).after();
        known.putIfAbsent(after.settings(), after);
        return after;
    }
}
