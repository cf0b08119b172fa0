package dev.plateau.controller.decision;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.decision.Move.Outlook;
import dev.plateau.controller.estimate.Estimate;
import dev.plateau.controller.estimate.NoiseBand;
import dev.plateau.model.Network;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.solver.Objective;
import dev.plateau.solver.Solution;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Solver;
import dev.plateau.solver.planning.Candidate;
import dev.plateau.solver.planning.Handovers;
import dev.plateau.solver.planning.LocalSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Plans one cycle's move. Limits, targets and change are measured from the baseline, or repeated cycles would creep to
 * the exact optimum. The solver sets the goal where it applies. A local search takes over where borders move, and where
 * some cell stays overloaded whatever is done: levelling would then overload the others too.
 */
final class MovePlanner {
    /** A default target leaves a reserve under full load, so that noise and growth do not tip cells into overload. */
    private static final double LEAST_RESERVE = 0.03;

    private static final double MOST_RESERVE = 0.1;

    /** Between those, the reserve covers this many periods of the fastest change in traffic. */
    private static final double RESERVE_PERIODS = 20;

    private static final double GAIN_FORGONE = 0.1;

    /** Loads are estimates, so a plan need not be finer than this. */
    private static final double TOLERANCE = 1e-4;

    /** Powers that meet the target stay until they are this many times further from baseline than they need be. */
    private static final double NEEDLESS_CHANGE = 2;

    private final Estimate estimate;
    private final Policy policy;
    private final Room room;
    private final boolean[] movesBorders;
    private final Outlook present;
    private final double deadBand;
    private final double highestTarget;

    private MovePlanner(Estimate estimate, List<CellRole> roles, Policy policy, boolean returning) {
        this.estimate = estimate;
        this.policy = policy;
        room = new Room(estimate.network(), roles, policy, returning);
        movesBorders = new boolean[roles.size()];
        for (int cell = 0; cell < movesBorders.length; cell++) {
            movesBorders[cell] = roles.get(cell).movesBorders() && room.canMove(cell);
        }
        present = outlook(room.presentDbm, estimate.loads());
        deadBand = room.isOverstepped() ? Double.NEGATIVE_INFINITY : NoiseBand.of(estimate);
        highestTarget = 1 - Math.min(MOST_RESERVE, LEAST_RESERVE + RESERVE_PERIODS * estimate.largestTrafficChange());
    }

    /** The next move towards the policy's objective; an empty one when none is worth making. */
    static Move plan(Estimate estimate, List<CellRole> roles, Policy policy) {
        MovePlanner planner = new MovePlanner(estimate, roles, policy, false);
        if (IntStream.range(0, roles.size()).anyMatch(cell -> planner.movesBorders[cell])) {
            return planner.withMovingBorders();
        }
        return policy.goal().objective().equals("peak") ? planner.towardsLowestPeak() : planner.towardsLeastChange();
    }

    /** The next move back to the baseline. */
    static Move towardsBaseline(Estimate estimate, List<CellRole> roles, Policy policy) {
        MovePlanner planner = new MovePlanner(estimate, roles, policy, true);
        Outlook goal = planner.outlook(planner.room.restDbm);
        return planner.move(
                planner.stepTowards(goal), goal, "Returning to baseline, where the peak would be %.3f.", goal.peak());
    }

    private Move towardsLowestPeak() {
        Network whole = room.whole(room.presentDbm);
        Solution lowest = lowestPeak(whole);
        Outlook goal = outlook(lowest);
        if (present.peak() - goal.peak() <= deadBand) {
            return hold(
                    goal, "The peak of %.3f is as low as it can usefully go, to %.3f.", present.peak(), goal.peak());
        }
        Outlook step;
        if (goal.peak() > 1) {
            // Levelling above 1 would fill every cell, and blind every counter. Least change reaches the same peak.
            goal = leastChange(whole, lowest, goal.peak() * (1 + 10 * TOLERANCE));
            step = stepTowards(goal);
        } else {
            step = room.isOneStep(goal.powersDbm()) ? goal : outlook(lowestPeak(room.oneStep()));
        }
        return move(step, goal, "Lowering the peak from %.3f towards %.3f.", present.peak(), goal.peak());
    }

    private Move towardsLeastChange() {
        Network atRest = room.whole(room.restDbm);
        Solution lowest = Solver.solve(atRest, options().build());
        double peakAtRest = estimate.peakOf(lowest.loadsBefore());
        double lowestPeak = estimate.peakOf(lowest.loads());
        double target = target(peakAtRest, lowestPeak);
        if (lowestPeak > target + TOLERANCE) {
            target = Math.max(target, Math.min(highestTarget, lowestPeak * (1 + 10 * TOLERANCE)));
        }
        if (lowestPeak > target + TOLERANCE) {
            return relieve(search(room.oneStepSparing(present.loads(), target)), target);
        }
        Outlook goal = leastChange(atRest, lowest, target);
        // The target moves with each period's samples, by a part of the possible gain.
        double slack = (estimate.followsMove() ? 0.1 : 1) * GAIN_FORGONE * (peakAtRest - lowestPeak);
        double tolerated = Math.min(target + slack, Math.max(target, highestTarget)) + deadBand;
        if (present.peak() <= tolerated && !isNeedless(goal.powersDbm())) {
            return hold(goal, "The peak of %.3f meets the target of %.3f closely enough.", present.peak(), target);
        }
        return move(
                stepTowards(goal),
                goal,
                "Moving the peak from %.3f to the target of %.3f with the least change.",
                present.peak(),
                target);
    }

    private Move withMovingBorders() {
        LocalSearch step = search(room.oneStep());
        if (!policy.goal().objective().equals("peak")) {
            double atRest = outlook(room.restDbm).peak();
            boolean beyondDefault = policy.goal().targetPeak() > 0 || present.peak() > 1;
            double lowest = beyondDefault
                    ? atRest
                    : search(room.whole(room.presentDbm)).lowestPeak().worstPeak();
            return relieve(step, target(atRest, Math.min(atRest, lowest)));
        }
        Candidate best = step.lowestPeak();
        Outlook goal = outlook(best.powersDbm(), best.loads());
        return present.peak() - best.worstPeak() <= deadBand
                ? hold(goal, "No move lowers the peak of %.3f usefully once users have handed over.", present.peak())
                : move(goal, goal, "Lowering the peak from %.3f to %.3f after handovers.", present.peak(), goal.peak());
    }

    /** Takes as much load as one step can off the cells above the target. */
    private Move relieve(LocalSearch search, double target) {
        Candidate best = search.leastExcess(target);
        Outlook goal = outlook(best.powersDbm(), best.loads());
        double relief = search.start().excessOver(target) - best.excessOver(target);
        boolean mustMove = !Arrays.equals(room.clipped(search.start().powersDbm()), room.presentDbm);
        return relief <= deadBand && !mustMove && !isNeedless(best.powersDbm())
                ? hold(goal, "No move usefully lowers the load above the target of %.3f.", target)
                : move(goal, goal, "Keeping as much load as possible under the target of %.3f.", target);
    }

    private double target(double peakAtRest, double lowestPeak) {
        double gain = Double.isFinite(peakAtRest) ? peakAtRest - lowestPeak : 0;
        return policy.goal().targetPeak() > 0
                ? policy.goal().targetPeak()
                : (Math.min(highestTarget, lowestPeak + GAIN_FORGONE * gain));
    }

    /** Whether these powers save enough change to be worth a move for that alone. */
    private boolean isNeedless(double[] goalDbm) {
        return room.changeDb(room.presentDbm) > NEEDLESS_CHANGE * room.changeDb(goalDbm);
    }

    /** The longer of two steps, unless it would take the peak above both the present one and the goal's. */
    private Outlook stepTowards(Outlook goal) {
        if (room.isOneStep(goal.powersDbm())) {
            return goal;
        }
        Outlook clipped = outlook(room.clipped(goal.powersDbm()));
        if (clipped.peak() <= Math.max(present.peak(), goal.peak())) {
            return clipped;
        }
        Outlook scaled = outlook(room.scaled(goal.powersDbm()));
        return scaled.peak() < clipped.peak() ? scaled : clipped;
    }

    private Solution lowestPeak(Network limited) {
        return Solver.solve(limited, options().expectedLoads(present.loads()).build());
    }

    private Outlook leastChange(Network limited, Solution lowest, double target) {
        Solution solution = Solver.solve(
                limited,
                options()
                        .warmStart(lowest)
                        .objective(Objective.LEAST_CHANGE)
                        .targetPeak(Math.max(target, TOLERANCE))
                        .build());
        return outlook(solution);
    }

    private SolveOptions.Builder options() {
        return SolveOptions.builder()
                .ignoreUnsampledCells()
                .threads(policy.model().threadsToUse())
                .tolerance(TOLERANCE);
    }

    private LocalSearch search(Network limited) {
        return new LocalSearch(
                Handovers.of(limited, movesBorders, policy.model().handoverHysteresisDb()), room.restDbm, () -> false);
    }

    private Outlook outlook(Solution solution) {
        return outlook(solution.powersDbm(), solution.loads());
    }

    private Outlook outlook(double[] powersDbm) {
        return outlook(
                powersDbm,
                estimate.loadsAt(powersDbm, movesBorders, policy.model().handoverHysteresisDb())
                        .orElseGet(() -> Vectors.filled(powersDbm.length, Double.POSITIVE_INFINITY)));
    }

    private Outlook outlook(double[] powersDbm, double[] loads) {
        return new Outlook(powersDbm, loads, estimate.peakOf(loads));
    }

    private Move hold(Outlook goal, String reason, Object... figures) {
        return move(present, goal, reason, figures);
    }

    private Move move(Outlook step, Outlook goal, String reason, Object... figures) {
        double[] powersDbm = step == present ? room.presentDbm : room.clipped(step.powersDbm());
        return new Move(
                room.presentDbm, outlook(powersDbm, step.loads()), goal, String.format(Locale.ROOT, reason, figures));
    }
}
