package dev.plateau.controller.cycle;

import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.observe.Recollection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a cycle is to do.
 *
 * @param suspects the cells to quarantine
 * @param forecast null if the cycle stopped before it calibrated
 * @param keepsProposal the changes are those of the live proposal, which still stands
 */
record Decision(
        CycleRecord.Result result,
        Purpose purpose,
        String reason,
        List<PowerChange> changes,
        List<Ruling> rulings,
        List<String> suspects,
        @Nullable Forecast forecast,
        boolean keepsProposal) {

    /** What the model expects once the changes are in force, and what the next cycle should remember. */
    record Forecast(double peakNow, double peak, double[] loads, boolean engaged, Recollection recollection) {}

    /** A decision that no model took part in. */
    static Decision plain(CycleRecord.Result result, Purpose purpose, String reason, List<PowerChange> changes) {
        return new Decision(result, purpose, reason, changes, List.of(), List.of(), null, false);
    }
}
