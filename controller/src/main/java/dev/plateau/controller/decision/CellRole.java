package dev.plateau.controller.decision;

/**
 * What a plan may do with one cell.
 *
 * @param baselineDbm the power from which limits and change are measured
 * @param held whether the cell keeps its present power, so that the others are planned around it
 * @param movesBorders whether its knob changes the reference signal too
 */
public record CellRole(double baselineDbm, boolean held, boolean movesBorders) {}
