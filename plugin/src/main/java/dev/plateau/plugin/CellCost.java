package dev.plateau.plugin;

import dev.plateau.model.Cell;
import dev.plateau.model.LoadCost;
import java.util.List;

/** An objective: the planner minimises the sum of each cell's cost in each period. */
@FunctionalInterface
public interface CellCost extends Extension {
    /**
     * The cost of these cells' loads, by their index in the list. It must be finite at any load from 0 up, and should be
     * smooth and rising. Loads above 1 stand for demand that a cell cannot carry.
     */
    LoadCost over(List<Cell> cells);
}
