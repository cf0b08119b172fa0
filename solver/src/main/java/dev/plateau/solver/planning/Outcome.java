package dev.plateau.solver.planning;

import dev.plateau.solver.Status;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * What one method found.
 *
 * @param searched how its search ended: {@code OPTIMAL}, {@code FEASIBLE}, {@code INFEASIBLE} or {@code NOT_CONVERGED}
 * @param lowerBound a peak that no plan within the bounds beats
 * @param costBound the same for a cost that is a sum
 * @param binding the limits that hold it back, bounds aside
 */
record Outcome(
        Forecast after,
        Status searched,
        OptionalDouble lowerBound,
        OptionalDouble targetPeak,
        OptionalDouble costBound,
        List<BindingLimit> binding) {
    Outcome(Forecast after, Status searched, double lowerBound, OptionalDouble targetPeak) {
        this(after, searched, OptionalDouble.of(lowerBound), targetPeak, OptionalDouble.empty(), List.of());
    }

    Outcome withPeaks(OptionalDouble bound, OptionalDouble target) {
        return new Outcome(after, searched, bound, target, costBound, binding);
    }

    /** With the limits that bind another outcome as well. */
    Outcome boundLike(Outcome other) {
        Map<String, BindingLimit> byName = new LinkedHashMap<>();
        Stream.concat(binding.stream(), other.binding.stream())
                .forEach(limit -> byName.putIfAbsent(limit.name(), limit));
        return new Outcome(after, searched, lowerBound, targetPeak, costBound, List.copyOf(byName.values()));
    }

    Outcome ending(Status status) {
        return new Outcome(after, status, lowerBound, targetPeak, costBound, binding);
    }
}
