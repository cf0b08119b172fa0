package dev.plateau.controller.guard;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.observe.Facts;
import java.util.function.IntPredicate;

/** Lets a cell rest for some cycles after each move. */
final class HoldDown implements Lock {
    @Override
    public String name() {
        return "hold-down";
    }

    @Override
    public IntPredicate locked(Facts facts) {
        return cell -> {
            ManagedCell.LastMove last = facts.managed(cell).lastMove();
            return last.direction() != 0
                    && facts.situation().cycle() - last.cycle()
                            <= facts.policy().limits().holdDownCycles();
        };
    }

    @Override
    public String why(Policy policy) {
        return "they moved in the last " + policy.limits().holdDownCycles() + " cycles";
    }
}
