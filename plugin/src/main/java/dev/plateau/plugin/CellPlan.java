package dev.plateau.plugin;

import dev.plateau.model.lever.Lever;
import java.util.Map;

/**
 * What a plan means for one of the domain's cells. A load above 1 stands for demand that the cell cannot carry.
 *
 * @param moves by lever id, the planned value of each lever that moves
 * @param estimatedLoad at the present settings
 * @param predictedLoad once the whole plan is in force
 */
public record CellPlan(CellSnapshot cell, Map<String, Double> moves, double estimatedLoad, double predictedLoad) {
    public CellPlan {
        moves = Map.copyOf(moves);
    }

    /** The planned value; exactly the present one if the lever stays. */
    public double value(Lever lever) {
        return moves.getOrDefault(lever.id(), cell.lever(lever).value());
    }

    public double powerDbm() {
        return value(Lever.POWER);
    }
}
