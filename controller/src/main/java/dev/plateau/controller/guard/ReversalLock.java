package dev.plateau.controller.guard;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.observe.Facts;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * Stops a cell that hunts: after several changes of direction in a row, it rests. A cut cell that is filling up may still
 * take its power back, or the lock itself would overload it.
 */
final class ReversalLock implements Lock {
    private static final String NAME = "reversal-lock";
    private static final double FILLING_LOAD = 0.9;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public IntPredicate locked(Facts facts) {
        return cell -> isResting(facts, cell) && !needsItsPowerBack(facts, cell);
    }

    @Override
    public String why(Policy policy) {
        return reason(policy);
    }

    private static boolean isResting(Facts facts, int cell) {
        Policy.Limits limits = facts.policy().limits();
        ManagedCell.LastMove last = facts.managed(cell).lastMove();
        return last.reversals() >= limits.maxReversals()
                && facts.situation().cycle() - last.cycle() <= limits.reversalLockCycles();
    }

    private static boolean needsItsPowerBack(Facts facts, int cell) {
        return facts.isCut(cell) && facts.cell(cell).load() >= FILLING_LOAD;
    }

    private static String reason(Policy policy) {
        return "they changed direction " + (long) policy.limits().maxReversals() + " times in a row";
    }

    /** Keeps a resting cell that the lock lets go to the one move that it needs: up, as far as its baseline. */
    static final class OnlyBack implements Limit {
        @Override
        public String name() {
            return NAME;
        }

        @Override
        public IntToDoubleFunction reachDb(Draft draft) {
            return cell -> {
                if (!isResting(draft.facts(), cell)) {
                    return Double.POSITIVE_INFINITY;
                }
                return draft.moveDb(cell) > 0 ? draft.facts().cutDb(cell) : 0;
            };
        }

        @Override
        public String why(Policy policy) {
            return reason(policy);
        }
    }
}
