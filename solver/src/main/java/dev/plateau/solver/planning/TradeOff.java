package dev.plateau.solver.planning;

import dev.plateau.model.Settings;
import dev.plateau.model.kernel.Workers;
import java.util.ArrayList;
import java.util.List;

/** One point on the curve between peak and change: this much change, of all levers together, buys this peak. */
public record TradeOff(double peak, double totalChangeDb, int cellsChanged) {
    /** The very last of the gain takes a change to every cell, so the curve stops this share short of it. */
    private static final double LEAST_GAIN_FORGONE = 0.003;

    /** No chart shows a finer share of the peak. */
    private static final double TOLERANCE = 3e-4;

    /** Takes the plan with the lowest peak, from which the others start. */
    static List<TradeOff> curve(Model model, PlanRequest request, Outcome lowest, int points) {
        if (points < 2) {
            throw new IllegalArgumentException("a curve needs at least 2 points, not " + points);
        }
        Forecast before = model.present();
        if (!before.isFinite()) {
            return List.of();
        }
        List<TradeOff> curve = new ArrayList<>(List.of(new TradeOff(before.peak(), 0, 0)));
        double lowestPeak = lowest.after().peak();
        double gain = before.peak() - lowestPeak;
        PlanRequest least = request.withCost(Cost.leastChange())
                .with(solve -> solve.tolerance(
                                Math.max(TOLERANCE, request.solve().tolerance()))
                        .warmStart(
                                lowest.after().settings().powersDbm(),
                                lowest.after().highestLoads())
                        .threads(1));
        int count = gain > least.solve().tolerance() * lowestPeak ? points - 1 : 0;
        List<TradeOff> found = Workers.map(request.solve().threads(), count, point -> {
            // The last of the gain costs most of the change, so points crowd towards it.
            double forgone = Math.max(LEAST_GAIN_FORGONE, Math.pow(1 - (point + 1.0) / count, 2));
            Job step = new Job(model, least.with(solve -> solve.targetPeak(lowestPeak + gain * forgone)));
            Outcome plan = ExactSolvers.apply(step) ? Methods.answer(step) : Methods.leastChange(step, lowest);
            return of(step.ranges.present, plan.after());
        });
        for (TradeOff next : found) {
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
