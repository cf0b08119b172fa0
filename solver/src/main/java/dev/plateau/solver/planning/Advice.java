package dev.plateau.solver.planning;

import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.lever.Lever;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What the model predicts would bring a congested cell under {@link Forecast#CONGESTED_LOAD} in every period. It comes
 * from plans that try to cure all cells at once, within the request's limits.
 *
 * @param load its highest load now
 * @param loadAfter the lowest highest load that any of the plans reached
 * @param capacityFactor by how much its resource blocks would then have to grow; 1 when settings cure it
 * @param levers each lever that cures it alone
 */
public record Advice(int cell, double load, Cure cure, double loadAfter, double capacityFactor, List<Lever> levers) {
    /** Offsets up to this keep every relation's sum a value that can be entered. It applies if the request has none. */
    private static final double USUAL_OFFSET_DB = 3;

    /** Plans for the excess need only tell which side of the line a cell ends on. */
    private static final double TOLERANCE = 1e-3;

    /** What brings a cell under the line. */
    public enum Cure {
        POWER,
        OFFSETS,
        /** Power alone does, and so do offsets alone. */
        EITHER,
        /** Only the two together do. */
        BOTH,
        /** Another lever than those does, or several together. */
        PLAN,
        /** No settings that were found do. */
        CAPACITY
    }

    static List<Advice> of(Model model, PlanRequest request, Forecast known) {
        double[] loads = model.present().highestLoads();
        int[] congested = IntStream.range(0, loads.length)
                .filter(cell -> loads[cell] > Forecast.CONGESTED_LOAD)
                .toArray();
        if (congested.length == 0 || !model.present().isFinite()) {
            return List.of();
        }
        int periodCount = model.demand.periodCount();
        PlanRequest limited = request.withCost(Cost.excessOver(Forecast.CONGESTED_LOAD))
                .with(solve -> solve.tolerance(TOLERANCE / loads.length / periodCount));
        PlanRequest both = limited.toBuilder()
                .changePrice(limited.changePrice() / periodCount)
                .maxOffsetDb(request.reach(Lever.OFFSET) > 0 ? request.reach(Lever.OFFSET) : USUAL_OFFSET_DB)
                .build();
        Map<Lever, double[]> alone = new LinkedHashMap<>();
        both.toBuilder()
                .reach(Lever.POWER, Double.POSITIVE_INFINITY)
                .build()
                .levers()
                .forEach(lever -> alone.put(lever, loadsUnder(model, both.withOnly(lever))));
        List<Lever> moved = known.settings().levers().stream()
                .filter(lever -> Vectors.maxAbs(known.settings().changes(lever, model.demand.network())) > 0)
                .toList();
        double[] byPlan = known.highestLoads();
        IntToDoubleFunction byOne = cell ->
                alone.values().stream().mapToDouble(after -> after[cell]).min().orElseThrow();
        boolean cured =
                IntStream.of(congested).allMatch(cell -> isCured(Math.min(byPlan[cell], byOne.applyAsDouble(cell))));
        double[] byAll = cured ? loads : loadsUnder(model, both);
        List<Advice> advice = new ArrayList<>();
        for (int cell : congested) {
            List<Lever> levers = alone.entrySet().stream()
                    .filter(entry -> isCured(entry.getValue()[cell]))
                    .map(Map.Entry::getKey)
                    .toList();
            double found = levers.isEmpty()
                    ? Math.min(Math.min(loads[cell], byOne.applyAsDouble(cell)), byAll[cell])
                    : byOne.applyAsDouble(cell);
            boolean byPower = levers.contains(Lever.POWER);
            boolean byOffsets = levers.contains(Lever.OFFSET);
            Cure cure = byPower || byOffsets
                    ? cure(byPower, byOffsets)
                    : isCured(found) ? cureBy(both.levers()) : isCured(byPlan[cell]) ? cureBy(moved) : Cure.CAPACITY;
            double after = Math.min(found, byPlan[cell]);
            advice.add(
                    new Advice(cell, loads[cell], cure, after, Math.max(1, after / Forecast.CONGESTED_LOAD), levers));
        }
        advice.sort(Comparator.comparingDouble(Advice::load).reversed());
        return advice;
    }

    private static Cure cure(boolean byPower, boolean byOffsets) {
        if (byPower) {
            return byOffsets ? Cure.EITHER : Cure.POWER;
        }
        return byOffsets ? Cure.OFFSETS : Cure.BOTH;
    }

    private static Cure cureBy(List<Lever> levers) {
        if (!List.of(Lever.POWER, Lever.OFFSET).containsAll(levers)) {
            return Cure.PLAN;
        }
        return cure(!levers.contains(Lever.OFFSET), !levers.contains(Lever.POWER));
    }

    private static boolean isCured(double load) {
        return load <= Forecast.CONGESTED_LOAD;
    }

    private static double[] loadsUnder(Model model, PlanRequest request) {
        return Methods.answer(model, request).after().highestLoads();
    }
}
