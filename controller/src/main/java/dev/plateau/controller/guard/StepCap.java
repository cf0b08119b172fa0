package dev.plateau.controller.guard;

import dev.plateau.controller.config.Policy;
import java.util.function.IntToDoubleFunction;

/** Bounds one cycle's move, since the model is only trusted near the powers at which it was calibrated. */
final class StepCap implements Limit {
    @Override
    public String name() {
        return "step-cap";
    }

    @Override
    public IntToDoubleFunction reachDb(Draft draft) {
        return cell -> draft.facts().policy().limits().maxStepDb();
    }

    @Override
    public String why(Policy policy) {
        return "a cell moves at most " + policy.limits().maxStepDb() + " dB a cycle";
    }
}
