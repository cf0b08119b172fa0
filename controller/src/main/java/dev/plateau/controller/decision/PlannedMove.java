package dev.plateau.controller.decision;

import dev.plateau.controller.domain.Ruling;
import java.util.List;

/**
 * Powers for each modelled cell, and the loads predicted for them. A cell that stays has exactly its present power.
 *
 * @param intendedLoads those of the planner's own plan, before anything was left out
 * @param rulings what planning itself left out
 */
record PlannedMove(String reason, double[] powersDbm, double[] loads, double[] intendedLoads, List<Ruling> rulings) {}
