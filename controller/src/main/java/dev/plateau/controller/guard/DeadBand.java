package dev.plateau.controller.guard;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.proto.Powers;
import java.util.function.IntToDoubleFunction;

/** Drops moves too small to be worth a write, but for one that reaches the baseline. */
final class DeadBand implements Limit {
    @Override
    public String name() {
        return "dead-band";
    }

    @Override
    public IntToDoubleFunction reachDb(Draft draft) {
        return cell -> {
            ManagedCell managed = draft.facts().managed(cell);
            double sizeDb = Math.abs(draft.moveDb(cell));
            boolean home = managed.same(draft.powersDbm()[cell], managed.baselineDbm());
            boolean worthwhile = home
                    || sizeDb + Powers.TOLERANCE_DB
                            >= draft.facts().policy().limits().deadBandDb();
            // Read-back cannot tell a move within the tolerance from none.
            return worthwhile && sizeDb > managed.toleranceDb() ? Double.POSITIVE_INFINITY : 0;
        };
    }

    @Override
    public String why(Policy policy) {
        return "a move under " + Math.max(Powers.TOLERANCE_DB, policy.limits().deadBandDb()) + " dB is not written";
    }
}
