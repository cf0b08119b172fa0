package dev.plateau.solver.planning;

import dev.plateau.model.algebra.Vectors;
import dev.plateau.solver.Objective;
import dev.plateau.solver.Solution;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Meets the solver's objectives when borders follow power. The problem is not convex, so no plan is proven best. */
final class BorderPlanner {
    private static final double GAIN_FORGONE = 0.1;

    private final Handovers handovers;
    private final SolveOptions options;
    private final double[] presentDbm;
    private final long startNanos = System.nanoTime();
    private final LocalSearch search;
    private boolean stopped;

    BorderPlanner(Handovers handovers, SolveOptions options) {
        this.handovers = handovers;
        this.options = options;
        presentDbm = handovers.network().powersDbm();
        search = new LocalSearch(handovers, presentDbm, this::mustStop);
    }

    /** Takes the solution with fixed borders, for comparison and for the present loads. */
    Plan plan(Solution fixed) {
        Candidate chosen = search.lowestPeak();
        OptionalDouble target = options.targetPeak();
        if (options.objective() == Objective.LEAST_CHANGE) {
            double lowest = chosen.worstPeak();
            target = OptionalDouble.of(
                    target.orElse(lowest + GAIN_FORGONE * (search.start().worstPeak() - lowest)));
            chosen = leastChange(chosen, target.getAsDouble());
        }
        double peak = Vectors.maxAbs(chosen.loads());
        Status status = Status.FEASIBLE;
        if (stopped) {
            status = Status.NOT_CONVERGED;
        } else if (peak > 1) {
            status = Status.OVERLOADED;
        } else if (peak > target.orElse(1)) {
            status = Status.TARGET_UNREACHABLE;
        }
        return new Plan(
                handovers.network(), options, fixed, new Plan.Followed(status, chosen, target, search.passes()));
    }

    /** Growing shares of the change that reaches the lowest peak, without those that gain nothing. */
    List<TradeOff> tradeOff(int points) {
        Candidate lowest = search.lowestPeak();
        List<TradeOff> curve = new ArrayList<>();
        for (int point = 0; point < points; point++) {
            Candidate part = search.partOf(lowest.powersDbm(), (double) point / (points - 1), lowest.loads());
            double peak = Vectors.maxAbs(part.loads());
            if (curve.isEmpty() || peak < curve.get(curve.size() - 1).peak()) {
                curve.add(new TradeOff(
                        peak, part.changeFromDb(presentDbm), Plan.cellsChanged(presentDbm, part.powersDbm())));
            }
        }
        return curve;
    }

    private Candidate leastChange(Candidate lowest, double target) {
        if (search.start().worstPeak() <= target) {
            return search.start();
        }
        if (lowest.worstPeak() > target) {
            return lowest;
        }
        Candidate aimed = search.leastExcess(target);
        boolean smaller =
                aimed.worstPeak() <= target && aimed.changeFromDb(presentDbm) < lowest.changeFromDb(presentDbm);
        return search.shrink(smaller ? aimed : lowest, target);
    }

    private boolean mustStop() {
        stopped |= Thread.currentThread().isInterrupted()
                || options.timeLimit()
                        .filter(limit ->
                                limit.minusNanos(System.nanoTime() - startNanos).isNegative())
                        .isPresent();
        return stopped;
    }
}
