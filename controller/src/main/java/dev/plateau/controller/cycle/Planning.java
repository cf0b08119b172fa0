package dev.plateau.controller.cycle;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.decision.CellRole;
import dev.plateau.controller.decision.Estimate;
import dev.plateau.controller.decision.Estimator;
import dev.plateau.controller.decision.Memory;
import dev.plateau.controller.decision.Move;
import dev.plateau.controller.decision.MovePlanner;
import dev.plateau.controller.decision.MovePolicy;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.guard.Draft;
import dev.plateau.controller.guard.Guards;
import dev.plateau.controller.observe.Facts;
import dev.plateau.controller.observe.ObservedCell;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Calibrates, and chooses between working towards the objective and returning to baseline. */
final class Planning {
    private Planning() {}

    static Estimate calibrate(Facts facts) {
        byte[] stored = facts.recollection().calibration();
        Memory memory = stored.length == 0 ? Memory.EMPTY : Memory.fromBytes(stored);
        return Estimator.estimate(
                facts.observation().network(), memory, facts.policy().model().referenceSignalShare());
    }

    /** The draft's purpose is {@link Purpose#PLAN} exactly while the domain is engaged. */
    static Draft plan(Facts facts, Estimate estimate) {
        List<CellRole> roles = roles(facts);
        MovePolicy policy = policy(facts.policy());
        Policy.Goal goal = facts.policy().goal();
        if (goal.triggerLoad() == 0) {
            return draft(facts, estimate, Purpose.PLAN, MovePlanner.plan(estimate, roles, policy), "");
        }
        // A cured network looks calm, so congestion is judged by the loads that the baseline would bring back.
        double peak = peakAtBaseline(facts, estimate);
        double threshold = goal.triggerLoad() - (facts.situation().progress().engaged() ? goal.returnMargin() : 0);
        if (peak >= threshold) {
            return draft(facts, estimate, Purpose.PLAN, MovePlanner.plan(estimate, roles, policy), "");
        }
        String calm = String.format(Locale.ROOT, "The peak at baseline powers, %.3f, is under %.3f.", peak, threshold);
        return draft(facts, estimate, Purpose.RETURN, MovePlanner.towardsBaseline(estimate, roles, policy), calm);
    }

    private static Draft draft(Facts facts, Estimate estimate, Purpose purpose, Move move, String preamble) {
        String reason = preamble.isEmpty() ? move.reason() : move.isEmpty() ? preamble : preamble + " " + move.reason();
        return new Draft(
                facts, estimate, purpose, reason, move.powersDbm(), move.loads(), facts.peak(move.loads()), List.of());
    }

    private static double peakAtBaseline(Facts facts, Estimate estimate) {
        double[] presentDbm = facts.observation().network().powersDbm();
        double[] baselineDbm = presentDbm.clone();
        facts.modelledMembers()
                .filter(cell -> !facts.isHeld(cell, Hold.Kind.YIELDED))
                .forEach(cell -> baselineDbm[cell] = baselineDbm(facts, cell));
        return Arrays.equals(baselineDbm, presentDbm)
                ? facts.peak(estimate.loads())
                : estimate.loadsAt(
                                baselineDbm,
                                facts.movesBorders(),
                                facts.policy().model().handoverHysteresisDb())
                        .map(facts::peak)
                        .orElse(Double.POSITIVE_INFINITY);
    }

    private static List<CellRole> roles(Facts facts) {
        IntPredicate locked = Guards.locked(facts);
        return IntStream.range(0, facts.observation().network().cellCount())
                .mapToObj(cell -> {
                    ObservedCell observed = facts.cell(cell);
                    return new CellRole(
                            baselineDbm(facts, cell),
                            !observed.isMember() || locked.test(cell),
                            observed.movesBorders());
                })
                .toList();
    }

    /** The model's own present power where the two count as the same, so that rounding is never taken for a move. */
    private static double baselineDbm(Facts facts, int cell) {
        double presentDbm = facts.observation().network().cell(cell).powerDbm();
        ManagedCell managed = facts.cell(cell).managed();
        return managed == null || managed.same(presentDbm, managed.baselineDbm()) ? presentDbm : managed.baselineDbm();
    }

    private static MovePolicy policy(Policy policy) {
        MovePolicy.Builder builder = MovePolicy.builder()
                .objective(policy.goal().objective())
                .maxFromBaselineDb(policy.limits().maxFromBaselineDb())
                .maxStepDb(policy.limits().maxStepDb())
                .minRsrpDbm(policy.limits().minRsrpDbm())
                .hysteresisDb(policy.model().handoverHysteresisDb())
                .threads(policy.model().threadsToUse());
        return (policy.goal().targetPeak() > 0
                        ? builder.targetPeak(policy.goal().targetPeak())
                        : builder)
                .build();
    }
}
