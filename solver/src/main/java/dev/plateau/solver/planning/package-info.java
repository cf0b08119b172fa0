/**
 * Plans for real networks: calibration, coverage floors, borders that follow power, and what-if questions. Start at
 * {@link dev.plateau.solver.planning.Planner}.
 */
@NullMarked
package dev.plateau.solver.planning;

import org.jspecify.annotations.NullMarked;
