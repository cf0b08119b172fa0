package dev.plateau.controller.decision;

import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.model.Settings;
import java.util.List;

/**
 * One cycle's changes, the settings that they lead to, and the loads predicted there.
 *
 * @param intendedLoads those of the planner's own plan, before anything was left out
 * @param rulings what planning itself left out
 */
record PlannedMove(
        String reason,
        List<Change> changes,
        Settings settings,
        double[] loads,
        double[] intendedLoads,
        List<Ruling> rulings) {}
