package dev.plateau.solver.planning;

import dev.plateau.model.lever.Lever;
import dev.plateau.solver.Status;
import dev.plateau.solver.method.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Chooses how a job is answered. An exact solver's plan stands if it keeps every limit. Everything else is a search. */
final class Methods {
    private Methods() {}

    static Outcome answer(Model model, PlanRequest request) {
        return answer(new Job(model, request));
    }

    static Outcome answer(Job job) {
        if (ExactSolvers.apply(job)) {
            Outcome exact = ExactSolvers.solve(job);
            return exact.searched() == Status.INFEASIBLE
                    ? exact
                    : JoinedAreas.accept(job, exact).orElseGet(() -> mend(job, exact));
        }
        if (!job.before().isFinite()) {
            return Outcome.infeasible(job);
        }
        return job.request.cost().kind() == Cost.Kind.LEAST_CHANGE
                ? leastChange(job, lowestPeak(job))
                : search(job, OptionalDouble.empty(), List.of());
    }

    /** The least change that reaches the request's target, given the plan with the lowest peak. */
    static Outcome leastChange(Job job, Outcome lowest) {
        Forecast atBaseline = job.baseline.equals(job.ranges.present) ? job.before() : job.model.forecast(job.baseline);
        Target target = Target.of(job.request.solve(), job.peakOf(atBaseline), job.peakOf(lowest.after()));
        Outcome least = search(job, OptionalDouble.of(target.aim()), List.of(lowest.after()));
        // A target that was not given, or is out of reach, rests on the lowest peak and on what holds that up.
        boolean given = target.aim() == job.request.solve().targetPeak().orElse(0);
        Status searched = given ? least.searched() : Target.graver(least.searched(), lowest.searched());
        return (given ? least : least.boundLike(lowest))
                .withPeaks(lowest.lowerBound(), OptionalDouble.of(target.peak()))
                .ending(searched);
    }

    /** Searches within the limits that an exact plan breaks. That plan's bound on the peak still holds. */
    private static Outcome mend(Job job, Outcome exact) {
        if (job.request.cost().kind() == Cost.Kind.LEAST_CHANGE) {
            return leastChange(job, lowestPeak(job));
        }
        Outcome limited = search(job, OptionalDouble.empty(), List.of(exact.after()));
        boolean closes = job.peakOf(limited.after()) * (1 - job.request.tolerance())
                <= exact.lowerBound().orElse(0);
        return limited.withPeaks(exact.lowerBound(), job.request.solve().targetPeak())
                .ending(closes && limited.searched() == Status.FEASIBLE ? Status.OPTIMAL : limited.searched());
    }

    private static Outcome lowestPeak(Job job) {
        return answer(new Job(job, job.request.withCost(Cost.peak())));
    }

    /** Finds a plan that is no worse than these, nor than an exact one with power alone. With an aim, no load may pass it. */
    private static Outcome search(Job job, OptionalDouble aim, List<Forecast> known) {
        List<Forecast> rivals = new ArrayList<>(known);
        if (job.request.inForce().isEmpty()
                && job.request.sketchFrom().isEmpty()
                && job.ranges.movesMoreThanPower()
                && job.request.reach(Lever.POWER) > 0) {
            Job alone = new Job(job, job.request.withOnly(Lever.POWER));
            if (!alone.ranges.movesBorders()) {
                rivals.add((aim.isEmpty() ? answer(alone) : search(alone, aim, known)).after());
            }
        }
        return JoinedAreas.search(job, aim, rivals);
    }
}
