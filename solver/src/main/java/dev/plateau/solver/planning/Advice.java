package dev.plateau.solver.planning;

import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.kernel.Workers;
import dev.plateau.model.lever.Lever;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the model predicts would bring a congested cell under {@link Forecast#CONGESTED_LOAD} in its busiest periods. It comes
 * from short searches on a {@link Miniature} that try to cure neighbouring cells at once, within the request's limits.
 *
 * @param load its highest load now
 * @param loadAfter the lowest highest load that any of the plans reached
 * @param capacityFactor by how much its resource blocks would then have to grow; 1 when settings cure it
 * @param levers each lever that cures it alone, on this cell or on those around it
 * @param otherCarriers the rest of its sector, in the period when it is busiest
 */
public record Advice(
        int cell,
        double load,
        Cure cure,
        double loadAfter,
        double capacityFactor,
        List<Lever> levers,
        List<Sibling> otherCarriers) {
    /** Offsets up to this keep every relation's sum a value that can be entered. It applies if the request has none. */
    private static final double USUAL_OFFSET_DB = 3;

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
        /** Its sector's other carriers can take enough, under thresholds that the case or the request does not allow. */
        CARRIERS,
        /** No settings that were found do. */
        CAPACITY
    }

    public record Sibling(int cell, double load) {}

    static List<Advice> of(Model model, PlanRequest request, Forecast known) {
        Forecast present = model.present();
        double[] loads = present.highestLoads();
        int[] congested = IntStream.range(0, loads.length)
                .filter(cell -> !isCured(loads[cell]))
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> -loads[cell]))
                .mapToInt(cell -> cell)
                .toArray();
        if (congested.length == 0 || !present.isFinite()) {
            return List.of();
        }
        PlanRequest all = request.withCost(Cost.excessOver(Forecast.CONGESTED_LOAD)).toBuilder()
                .maxOffsetDb(request.reach(Lever.OFFSET) > 0 ? request.reach(Lever.OFFSET) : USUAL_OFFSET_DB)
                .build();
        Job together = new Job(model, all);
        List<Job> alone = all.levers().stream()
                .map(lever -> new Job(model, all.withOnly(lever)))
                .toList();
        List<int[]> groups = Vicinity.groups(model, congested);
        int threads = request.solve().threads();
        return Workers.map(threads, groups.size(), group -> among(groups.get(group), together, alone, known)).stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(Advice::load).reversed())
                .toList();
    }

    /** Takes the limits of all levers together, and of each alone. */
    private static List<Advice> among(int[] congested, Job together, List<Job> single, Forecast known) {
        Model model = together.model;
        Forecast present = model.present();
        double[] loads = present.highestLoads();
        CureTrials trials = new CureTrials(model, congested);
        List<Lever> levers = together.request.levers();

        double[] byPlan = Vectors.select(known.highestLoads(), congested);
        List<Lever> moved = known.settings().levers().stream()
                .filter(lever -> Vectors.maxAbs(known.settings().changes(lever, model.demand.network())) > 0)
                .toList();
        List<double[]> alone = Workers.map(together.request.solve().threads(), levers.size(), row -> {
            Lever lever = levers.get(row);
            return moved.equals(List.of(lever)) && isCured(Vectors.max(byPlan))
                    ? byPlan
                    : trials.loads(single.get(row), moved.equals(List.of(lever)) ? known : present, place -> false);
        });
        double[] lowest = Vectors.select(loads, congested);
        lower(lowest, byPlan);
        alone.forEach(after -> lower(lowest, after));
        if (!isCured(Vectors.max(lowest))) {
            lower(lowest, trials.loads(together, known, place -> false));
        }
        double[] shared = lowest.clone();
        if (IntStream.range(0, congested.length)
                .anyMatch(rank -> !isCured(lowest[rank]) && model.sector(congested[rank]).length > 1)) {
            lower(shared, trials.loads(together, known, place -> true));
        }
        return IntStream.range(0, congested.length)
                .mapToObj(rank -> {
                    int cell = congested[rank];
                    List<Lever> curing = IntStream.range(0, alone.size())
                            .filter(row -> isCured(alone.get(row)[rank]))
                            .mapToObj(levers::get)
                            .toList();
                    Cure cure = isCured(lowest[rank])
                            ? cure(curing, isCured(byPlan[rank]) ? moved : levers)
                            : isCured(shared[rank]) ? Cure.CARRIERS : Cure.CAPACITY;
                    double after = isCured(lowest[rank]) ? lowest[rank] : shared[rank];
                    double factor = Math.max(1, after / Forecast.CONGESTED_LOAD);
                    return new Advice(cell, loads[cell], cure, after, factor, curing, otherCarriers(model, cell));
                })
                .toList();
    }

    private static Cure cure(List<Lever> alone, List<Lever> together) {
        if (alone.contains(Lever.POWER)) {
            return alone.contains(Lever.OFFSET) ? Cure.EITHER : Cure.POWER;
        } else if (alone.contains(Lever.OFFSET)) {
            return Cure.OFFSETS;
        } else if (!alone.isEmpty() || !Lever.BUILT_IN.containsAll(together)) {
            return Cure.PLAN;
        }
        return together.size() > 1 ? Cure.BOTH : together.contains(Lever.POWER) ? Cure.POWER : Cure.OFFSETS;
    }

    private static List<Sibling> otherCarriers(Model model, int cell) {
        Forecast present = model.present();
        return Arrays.stream(model.sector(cell))
                .filter(other -> other != cell && !model.rule.isOffAir(other))
                .mapToObj(other -> new Sibling(other, present.load(present.worstPeriod(cell), other)))
                .toList();
    }

    private static void lower(double[] lowest, double[] loads) {
        Arrays.setAll(lowest, rank -> Math.min(lowest[rank], loads[rank]));
    }

    static boolean isCured(double load) {
        return load <= Forecast.CONGESTED_LOAD;
    }
}
