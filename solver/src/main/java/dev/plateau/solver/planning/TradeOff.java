package dev.plateau.solver.planning;

import dev.plateau.model.Settings;
import java.util.ArrayList;
import java.util.List;

/** One point on the curve between peak and change: this much change, of all levers together, buys this peak. */
public record TradeOff(double peak, double totalChangeDb, int cellsChanged) {
    /** The very last of the gain takes a change to every cell, so the curve stops this share short of it. */
    private static final double LEAST_GAIN_FORGONE = 0.003;

    static List<TradeOff> curve(Model model, PlanRequest request, int points) {
        if (points < 2) {
            throw new IllegalArgumentException("a curve needs at least 2 points, not " + points);
        }
        Job job = new Job(model, request.withCost(Cost.peak()));
        Outcome lowest = Methods.answer(job);
        Forecast before = job.before();
        if (!before.isFinite()) {
            return List.of();
        }
        List<TradeOff> curve = new ArrayList<>(List.of(new TradeOff(before.peak(), 0, 0)));
        double lowestPeak = lowest.after().peak();
        double gain = before.peak() - lowestPeak;
        PlanRequest least = request.withCost(Cost.leastChange());
        for (int point = 1; point < points && gain > least.solve().tolerance() * lowestPeak; point++) {
            // The last of the gain costs most of the change, so points crowd towards it.
            double forgone = Math.max(LEAST_GAIN_FORGONE, Math.pow(1 - (double) point / (points - 1), 2));
            PlanRequest aimed = least.with(solve -> solve.targetPeak(lowestPeak + gain * forgone));
            Job step = new Job(model, aimed);
            Outcome found = ExactSolvers.apply(step) ? Methods.answer(step) : Methods.leastChange(step, lowest);
            TradeOff next = of(job.ranges.present, found.after());
            // A search can find a lower peak with less change than it found for an easier target.
            curve.removeIf(earlier -> earlier.totalChangeDb > 0
                    && earlier.totalChangeDb >= next.totalChangeDb
                    && earlier.peak >= next.peak);
            if (next.peak < curve.get(curve.size() - 1).peak) {
                curve.add(next);
            }
        }
        return curve;
    }

    private static TradeOff of(Settings from, Forecast after) {
        Settings to = after.settings();
        double changeDb = from.levers().stream()
                .mapToDouble(lever -> Plan.distanceDb(from.values(lever), to.values(lever)))
                .sum();
        return new TradeOff(after.peak(), changeDb, Plan.changedCells(from, to).size());
    }
}
