package dev.plateau.controller.cycle;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.Control;
import dev.plateau.controller.domain.CycleRecord.Result;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.guard.Draft;
import dev.plateau.controller.guard.Guards;
import dev.plateau.controller.guard.Outage;
import dev.plateau.controller.observe.Facts;
import dev.plateau.controller.observe.Recollection;
import dev.plateau.controller.verify.Harm;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Turns what a cycle found into what the domain's mode lets it do. */
final class Decisions {
    /** An older proposal stands while it keeps this share of the gain of a new one, so that a person has time to read it. */
    private static final double KEPT_GAIN = 0.5;

    private static final double NEGLIGIBLE_LOAD = 0.01;

    private final Facts facts;
    private final Control control;

    Decisions(Facts facts) {
        this.facts = facts;
        control = facts.situation().control();
    }

    Decision hold(Ruling veto) {
        return new Decision(Result.HELD, Purpose.PLAN, veto.reason(), List.of(), List.of(veto), List.of(), null, false);
    }

    Optional<Decision> coverOutage() {
        int[] neighbours = Outage.toRestore(facts);
        if (neighbours.length == 0) {
            return Optional.empty();
        }
        List<PowerChange> changes = Arrays.stream(neighbours)
                .mapToObj(cell -> new PowerChange(
                        facts.cell(cell).name(),
                        facts.cell(cell).powerDbm(),
                        facts.managed(cell).baselineDbm()))
                .toList();
        String reason =
                "Off air: " + facts.list(Outage.offAir(facts)) + ". Back to baseline: " + facts.list(neighbours) + ".";
        return Optional.of(
                control.allows(Purpose.OUTAGE)
                        ? Decision.plain(Result.RESTORED, Purpose.OUTAGE, reason, changes)
                        : Decision.plain(Result.PLANNED, Purpose.OUTAGE, unwritten(reason), changes));
    }

    /** Undoing needs no approval. While it may not be written, the harm is found again in each period. */
    Decision rollBack(Harm harm) {
        return control.allows(Purpose.ROLLBACK)
                ? new Decision(
                        Result.ROLLED_BACK,
                        Purpose.ROLLBACK,
                        harm.reason(),
                        harm.undo(),
                        List.of(),
                        harm.suspects(),
                        null,
                        false)
                : Decision.plain(Result.PLANNED, Purpose.ROLLBACK, unwritten(harm.reason()), harm.undo());
    }

    Decision move(Draft draft) {
        Proposal live = facts.situation().proposal();
        if (live != null && control.mode() == Mode.APPROVE && control.allows(draft.purpose())) {
            Optional<Draft> kept = standing(live, draft);
            if (kept.isPresent()) {
                return of(kept.get(), Result.PROPOSED, "Proposal " + live.cycle() + " still stands.", true);
            }
        }
        if (draft.changes().isEmpty()) {
            boolean guarded = !draft.rulings().isEmpty()
                    && draft.plannedPeak() != draft.peakNow()
                    && draft.rulings().stream().noneMatch(Ruling::veto);
            return of(draft, Result.HELD, guarded ? "The guards left nothing of the move." : draft.reason(), false);
        }
        if (!control.allows(draft.purpose())) {
            return of(draft, Result.PLANNED, unwritten(draft.reason()), false);
        }
        return of(draft, control.mode() == Mode.AUTO ? Result.MOVED : Result.PROPOSED, draft.reason(), false);
    }

    /**
     * The proposal as a draft under the present estimate, if the guards still pass it and it is nearly as good as the
     * fresh plan. Once a person has approved it, it need only lower the peak.
     */
    private Optional<Draft> standing(Proposal proposal, Draft fresh) {
        double[] powersDbm = facts.observation().network().powersDbm();
        for (PowerChange change : proposal.changes()) {
            int cell = facts.observation().indexOf(change.cell());
            if (cell < 0
                    || cell >= powersDbm.length
                    || !facts.isOurs(cell)
                    || !facts.managed(cell)
                            .same(change.fromDbm(), facts.cell(cell).powerDbm())) {
                return Optional.empty();
            }
            powersDbm[cell] = change.toDbm();
        }
        Draft kept = Guards.review(fresh.at(powersDbm).withoutRulings());
        double allowance = Math.max(NEGLIGIBLE_LOAD, (1 - KEPT_GAIN) * (fresh.peakNow() - fresh.peak()));
        boolean nearlyAsGood = !fresh.changes().isEmpty() && kept.peak() <= fresh.peak() + allowance;
        boolean stillHelps = proposal.status() == Proposal.Status.APPROVED && kept.peak() < fresh.peakNow();
        boolean stands = proposal.purpose() == fresh.purpose()
                && Arrays.equals(kept.powersDbm(), powersDbm)
                && (nearlyAsGood || stillHelps);
        return stands ? Optional.of(kept) : Optional.empty();
    }

    private Decision of(Draft draft, Result result, String reason, boolean keepsProposal) {
        double foreseen = Math.max(facts.observation().measuredPeak().orElse(0), draft.peak());
        Recollection recollection = new Recollection(draft.estimate().memory().toBytes(), facts.toRemember(), foreseen);
        Decision.Forecast forecast = new Decision.Forecast(
                draft.peakNow(),
                draft.peak(),
                Objects.requireNonNull(draft.loads()),
                draft.purpose() == Purpose.PLAN,
                recollection);
        return new Decision(
                result, draft.purpose(), reason, draft.changes(), draft.rulings(), List.of(), forecast, keepsProposal);
    }

    private String unwritten(String reason) {
        return reason + (control.paused() ? " Not written: the domain is paused." : " Not written: shadow mode.");
    }
}
