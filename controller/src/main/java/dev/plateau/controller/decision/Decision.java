package dev.plateau.controller.decision;

import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.DomainMemory;
import dev.plateau.controller.domain.Intent;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Ruling;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a cycle is to do.
 *
 * @param intents the writes that carry the changes out, if they are to be written now or once approved
 * @param suspects the cells to quarantine
 * @param prediction null if the cycle stopped before it had a model
 * @param keepsProposal the changes are those of the live proposal, which still stands
 */
public record Decision(
        CycleRecord.Result result,
        Purpose purpose,
        String reason,
        List<Change> changes,
        List<Intent> intents,
        List<Ruling> rulings,
        List<String> suspects,
        @Nullable Prediction prediction,
        boolean keepsProposal) {
    /** Names the ruling on a proposal that the guards no longer pass. */
    static final String PROPOSAL = "proposal";

    /** What the model expects once the changes are in force, and what the next cycle should remember. */
    public record Prediction(double peakNow, double peak, double baselinePeak, double[] loads, DomainMemory memory) {}

    /** A decision that no model took part in. */
    public static Decision plain(CycleRecord.Result result, Purpose purpose, String reason, List<Intent> intents) {
        return new Decision(
                result, purpose, reason, Intent.changesOf(intents), intents, List.of(), List.of(), null, false);
    }

    /** Why a proposal that this decision does not keep has lapsed. */
    public String lapse() {
        return rulings.stream()
                .filter(ruling -> ruling.guard().equals(PROPOSAL))
                .map(Ruling::reason)
                .findFirst()
                .orElse(result == CycleRecord.Result.PROPOSED ? "A new plan has taken its place." : reason);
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
                intents,
                Stream.concat(rulings.stream(), more.stream()).distinct().toList(),
                suspects,
                prediction,
                keepsProposal);
    }

    /** This cycle's findings, with the writes of a decision about sleep. A cell that falls asleep is expected to carry nothing. */
    Decision making(Decision sleep) {
        Prediction kept = prediction == null || !sleep.result.writes()
                ? prediction
                : new Prediction(
                        prediction.peakNow,
                        prediction.peak,
                        prediction.baselinePeak,
                        prediction.loads,
                        prediction.memory.expectingIdle(Change.cellsOf(sleep.changes)));
        return new Decision(
                sleep.result,
                sleep.purpose,
                sleep.reason,
                sleep.changes,
                sleep.intents,
                rulings,
                List.of(),
                kept,
                false);
    }

    /** The decision as a mere plan, if the domain may not write. */
    Decision under(Control control) {
        String unwritten =
                reason + (control.paused() ? " Not written: the domain is paused." : " Not written: shadow mode.");
        return control.allows(purpose)
                ? this
                : new Decision(
                        CycleRecord.Result.PLANNED,
                        purpose,
                        unwritten,
                        changes,
                        List.of(),
                        rulings,
                        List.of(),
                        prediction,
                        false);
    }
}
