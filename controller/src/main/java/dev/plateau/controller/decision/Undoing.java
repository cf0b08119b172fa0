package dev.plateau.controller.decision;

import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.CycleRecord.Result;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.verify.Harm;
import java.util.List;
import java.util.Optional;

/** Takes harm off air. It needs no approval, and while it may not be written, the need is found again in each period. */
final class Undoing {
    private Undoing() {}

    /** The neighbours of a cell that is off air return to baseline at once, even from quarantine. */
    static Optional<Decision> coverOutage(DomainSnapshot domain) {
        List<PowerChange> changes = domain.cells().stream()
                .filter(cell -> cell.isOurs()
                        && !cell.isOffAir()
                        && domain.neighbours(cell).stream().anyMatch(ObservedCell::isOffAir))
                .map(cell -> cell.changeTo(
                        cell.powerDbm() < cell.baselineDbm() && cell.allows(cell.baselineDbm())
                                ? cell.baselineDbm()
                                : cell.powerDbm(),
                        0))
                .filter(change -> change.toDbm() > change.fromDbm() || change.movesOffset())
                .toList();
        String reason = "Off air: "
                + CellLists.of(
                        domain.cells().stream().filter(ObservedCell::isOffAir).toList()) + ". Back to baseline: "
                + CellLists.brief(changes.stream().map(PowerChange::cell).toList()) + ".";
        return changes.isEmpty()
                ? Optional.empty()
                : Optional.of(Decision.plain(Result.RESTORED, Purpose.OUTAGE, reason, changes)
                        .under(domain.state().control()));
    }

    static Decision rollBack(DomainSnapshot domain, Harm harm) {
        return new Decision(
                        Result.ROLLED_BACK,
                        Purpose.ROLLBACK,
                        harm.finding().reason(),
                        harm.undo(),
                        List.of(harm.finding()),
                        harm.suspects(),
                        null,
                        false)
                .under(domain.state().control());
    }
}
