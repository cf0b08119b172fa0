package dev.plateau.solver.planning;

/**
 * A cell that power cannot help further: under the plan with the lowest peak it is at its ceiling, and sets that peak or
 * is overloaded.
 *
 * @param load its load under that plan
 * @param loadAlone its load at its ceiling if no other cell carried traffic; above 1, only capacity or offload cures it
 */
public record Bottleneck(int cell, double load, double loadAlone) {}
