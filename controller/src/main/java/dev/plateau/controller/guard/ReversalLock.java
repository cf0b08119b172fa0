package dev.plateau.controller.guard;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.observe.Facts;
import dev.plateau.controller.store.ManagedCell;
import java.util.function.IntPredicate;

/** Stops a cell that hunts: after several changes of direction in a row, it rests. */
final class ReversalLock implements Lock {
    @Override
    public String name() {
        return "reversal-lock";
    }

    @Override
    public IntPredicate locked(Facts facts) {
        Policy.Limits limits = facts.policy().limits();
        return cell -> {
            ManagedCell.LastMove last = facts.managed(cell).lastMove();
            return last.reversals() >= limits.maxReversals()
                    && facts.situation().cycle() - last.cycle() <= limits.reversalLockCycles();
        };
    }

    @Override
    public String why(Policy policy) {
        return "they changed direction " + (long) policy.limits().maxReversals() + " times in a row";
    }
}
