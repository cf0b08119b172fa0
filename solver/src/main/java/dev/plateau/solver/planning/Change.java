package dev.plateau.solver.planning;

import dev.plateau.model.lever.Group;
import dev.plateau.model.lever.Lever;

/**
 * One entry of a work order: writes that are entered together.
 *
 * @param rows the rows that it takes
 * @param gain its part in the plan's gain, as a share of the cost before. That is of throughput's cost if the plan is about
 *     the peak. Changes act on each other, so each is credited with what it gains while all are made together
 */
public record Change(Lever lever, Group group, int rows, double gain) {}
