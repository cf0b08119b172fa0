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
 * @param searched how its search ended: {@code OPTIMAL}, {@code FEASIBLE}, {@code BAD_FIT}, {@code INFEASIBLE} or {@code NOT_CONVERGED}
 * @param lowerBound a peak that no plan within the bounds beats
 * @param costBound the same for a cost that is a sum
 * @param binding the limits that hold it back, bounds aside
 * @param changes the work order, if one was asked for
 */
record Outcome(
        Forecast after,
        Status searched,
        OptionalDouble lowerBound,
        OptionalDouble targetPeak,
        OptionalDouble costBound,
        List<BindingLimit> binding,
        List<Change> changes,
        boolean keepsLimits,
        List<SleepPoint> sleepCurve) {
    Outcome(Forecast after, Status searched, double lowerBound, OptionalDouble targetPeak) {
        this(
                after,
                searched,
                OptionalDouble.of(lowerBound),
                targetPeak,
                OptionalDouble.empty(),
                List.of(),
                List.of(),
                true,
                List.of());
    }

    static Outcome unchanged(Job job, Status why) {
        return new Outcome(
                job.model.forecast(job.ranges.present, job.before().loads()),
                why,
                OptionalDouble.empty(),
                job.request.solve().targetPeak(),
                OptionalDouble.empty(),
                List.of(),
                List.of(),
                true,
                List.of());
    }

    static Outcome infeasible(Job job) {
        return new Outcome(
                job.model.forecast(job.ranges.present, job.before().loads()),
                Status.INFEASIBLE,
                Double.POSITIVE_INFINITY,
                job.request.solve().targetPeak());
    }

    Outcome withPeaks(OptionalDouble bound, OptionalDouble target) {
        return new Outcome(after, searched, bound, target, costBound, binding, changes, keepsLimits, sleepCurve);
    }

    /** With the limits that bind another outcome as well. */
    Outcome boundLike(Outcome other) {
        Map<String, BindingLimit> byName = new LinkedHashMap<>();
        Stream.concat(binding.stream(), other.binding.stream())
                .forEach(limit -> byName.putIfAbsent(limit.name(), limit));
        return new Outcome(
                after,
                searched,
                lowerBound,
                targetPeak,
                costBound,
                List.copyOf(byName.values()),
                changes,
                keepsLimits,
                sleepCurve);
    }

    Outcome ending(Status status) {
        return new Outcome(after, status, lowerBound, targetPeak, costBound, binding, changes, keepsLimits, sleepCurve);
    }
}
