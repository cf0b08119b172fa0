package dev.plateau.controller.guard;

import dev.plateau.plugin.CellPlan;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.Snapshot;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Refuses a move that takes a cell past both the peak and the load that the planner meant it to have, as one can once its
 * smallest parts are dropped or it has waited for approval. Each cell is judged, so that a full one hides nothing.
 *
 * @param intended the planner's own plan
 * @param mayFill whether that may fill a cell that has room, as the lowest peak does when it is above 1
 */
record NoWorse(List<CellPlan> intended, boolean mayFill) implements Guard {
    /** Under what a load counter can show. */
    private static final double NEGLIGIBLE_LOAD = 0.002;

    @Override
    public Optional<String> veto(List<CellPlan> plan, Snapshot domain) {
        double peak = intended.stream()
                .mapToDouble(cell -> Math.max(cell.estimatedLoad(), cell.predictedLoad()))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        for (int place = 0; place < plan.size(); place++) {
            CellPlan cell = plan.get(place);
            double meant =
                    mayFill || cell.estimatedLoad() >= 1 ? intended.get(place).predictedLoad() : 0;
            double acceptable = Math.max(Math.max(cell.estimatedLoad(), meant), Math.min(1, peak));
            if (!Double.isFinite(cell.predictedLoad()) || cell.predictedLoad() > acceptable + NEGLIGIBLE_LOAD) {
                return Optional.of(String.format(
                        Locale.ROOT,
                        "The move would raise the load of %s from %.3f to %.3f.",
                        cell.cell().name(),
                        cell.estimatedLoad(),
                        cell.predictedLoad()));
            }
        }
        return Optional.empty();
    }
}
