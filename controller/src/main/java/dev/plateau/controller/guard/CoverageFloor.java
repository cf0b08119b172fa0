package dev.plateau.controller.guard;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.observe.SampleTally;
import java.util.function.IntToDoubleFunction;

/** Bounds a cut that lowers RSRP, so that it takes at most a twentieth of the cell's samples under the floor. */
final class CoverageFloor implements Limit {
    private static final double SHARE_AT_RISK = 0.05;

    @Override
    public String name() {
        return "coverage-floor";
    }

    @Override
    public IntToDoubleFunction reachDb(Draft draft) {
        SampleTally tally = draft.facts().observation().tally();
        double floorDbm = draft.facts().policy().limits().minRsrpDbm();
        return cell -> {
            if (draft.moveDb(cell) > 0 || !draft.facts().cell(cell).movesBorders() || Double.isInfinite(floorDbm)) {
                return Double.POSITIVE_INFINITY;
            }
            int firstProtected = tally.samplesUnder(cell, floorDbm) + (int) (SHARE_AT_RISK * tally.samples(cell));
            return firstProtected < tally.samples(cell) ? tally.rsrpDbm(cell, firstProtected) - floorDbm : 0;
        };
    }

    @Override
    public String why(Policy policy) {
        return "their edge users would fall under " + policy.limits().minRsrpDbm() + " dBm";
    }
}
