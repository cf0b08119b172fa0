package dev.plateau.controller.decision;

import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.model.Settings;
import java.util.List;

/**
 * Settings for each modelled cell, and the loads predicted for them. A cell that stays has exactly its present ones.
 *
 * @param intendedLoads those of the planner's own plan, before anything was left out
 * @param rulings what planning itself left out
 */
record PlannedMove(String reason, Settings settings, double[] loads, double[] intendedLoads, List<Ruling> rulings) {
    List<PowerChange> changes(DomainSnapshot domain) {
        return domain.modelledMembers().stream()
                .map(cell -> cell.changeTo(settings.powerDbm(cell.index()), (int) settings.offsetDb(cell.index())))
                .filter(change -> change.fromDbm() != change.toDbm() || change.movesOffset())
                .toList();
    }
}
