package dev.plateau.plugin;

/**
 * What a plan means for one of the domain's cells. A load above 1 stands for demand that the cell cannot carry.
 *
 * @param powerDbm the planned power; exactly the present one if the cell stays
 * @param estimatedLoad at the present settings
 * @param predictedLoad once the whole plan is in force
 */
public record CellPlan(CellSnapshot cell, double powerDbm, int offsetDb, double estimatedLoad, double predictedLoad) {}
