package dev.plateau.controller.decision;

import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.DomainMemory;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Ruling;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a cycle is to do.
 *
 * @param suspects the cells to quarantine
 * @param prediction null if the cycle stopped before it had a model
 * @param keepsProposal the changes are those of the live proposal, which still stands
 */
public record Decision(
        CycleRecord.Result result,
        Purpose purpose,
        String reason,
        List<PowerChange> changes,
        List<Ruling> rulings,
        List<String> suspects,
        @Nullable Prediction prediction,
        boolean keepsProposal) {
    /** Names the ruling on a proposal that the guards no longer pass. */
    static final String PROPOSAL = "proposal";

    /** What the model expects once the changes are in force, and what the next cycle should remember. */
    public record Prediction(double peakNow, double peak, double baselinePeak, double[] loads, DomainMemory memory) {}

    /** A decision that no model took part in. */
    public static Decision plain(CycleRecord.Result result, Purpose purpose, String reason, List<PowerChange> changes) {
        return new Decision(result, purpose, reason, changes, List.of(), List.of(), null, false);
    }

    /** Why a proposal that this decision does not keep has lapsed. */
    public String lapse() {
        return rulings.stream()
                .filter(ruling -> ruling.guard().equals(PROPOSAL))
                .map(Ruling::reason)
                .findFirst()
                .orElse(reason);
    }

    static Decision hold(Ruling veto) {
        return plain(CycleRecord.Result.HELD, Purpose.PLAN, veto.reason(), List.of())
                .with(List.of(veto));
    }

    Decision with(List<Ruling> more) {
        return new Decision(
                result,
                purpose,
                reason,
                changes,
                Stream.concat(rulings.stream(), more.stream()).distinct().toList(),
                suspects,
                prediction,
                keepsProposal);
    }

    /** The decision as a mere plan, if the domain may not write. */
    Decision under(Control control) {
        String unwritten =
                reason + (control.paused() ? " Not written: the domain is paused." : " Not written: shadow mode.");
        return control.allows(purpose)
                ? this
                : new Decision(
                        CycleRecord.Result.PLANNED, purpose, unwritten, changes, rulings, List.of(), prediction, false);
    }
}
