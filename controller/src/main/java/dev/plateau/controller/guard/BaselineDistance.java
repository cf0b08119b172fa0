package dev.plateau.controller.guard;

import dev.plateau.controller.config.Policy;
import java.util.function.IntToDoubleFunction;

/** Bounds how far a cell gets from its stored baseline, either way. A cell that is further may only come closer. */
final class BaselineDistance implements Limit {
    @Override
    public String name() {
        return "baseline-distance";
    }

    @Override
    public IntToDoubleFunction reachDb(Draft draft) {
        return cell -> {
            double offsetDb =
                    draft.model(cell).powerDbm() - draft.facts().managed(cell).baselineDbm();
            return draft.facts().policy().limits().maxFromBaselineDb() - Math.signum(draft.moveDb(cell)) * offsetDb;
        };
    }

    @Override
    public String why(Policy policy) {
        return "a cell stays within " + policy.limits().maxFromBaselineDb() + " dB of its baseline";
    }
}
