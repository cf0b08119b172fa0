package dev.plateau.controller.guard;

import dev.plateau.controller.config.Policy;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;

/** Bounds how many cells one cycle writes, keeping the largest moves. */
final class CellBudget implements Limit {
    @Override
    public String name() {
        return "cell-budget";
    }

    @Override
    public IntToDoubleFunction reachDb(Draft draft) {
        double budget = draft.facts().policy().limits().maxCellsPerCycle();
        BitSet dropped = new BitSet();
        if (draft.moving().count() > budget) {
            draft.moving()
                    .boxed()
                    .sorted(Comparator.comparingDouble(cell -> -Math.abs(draft.moveDb(cell))))
                    .skip((long) budget)
                    .forEach(dropped::set);
        }
        return cell -> dropped.get(cell) ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public String why(Policy policy) {
        return "a cycle writes at most " + (long) policy.limits().maxCellsPerCycle() + " cells";
    }
}
