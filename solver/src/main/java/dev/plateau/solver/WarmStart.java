package dev.plateau.solver;

import dev.plateau.model.kernel.Linearisation;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an earlier solve knew, one entry a cell: its lowest-peak plan without step grids, that plan's loads, and the
 * present loads. A load of 0 is no guess.
 *
 * @param tangents by the first cell of each component
 */
record WarmStart(double[] powersDbm, double[] loads, double[] loadsBefore, Map<Integer, Tangents> tangents) {
    /** The earlier solve's tangents for this component, if it had the very same links. */
    @Nullable
    Tangents tangentsFor(Problem problem) {
        Tangents found = tangents.get(problem.part.cell(0));
        return found != null && problem.part.made(found.atPresent) ? found : null;
    }

    /** With these, the effect of a change in demand can be predicted without a pass. */
    record Tangents(Linearisation atPresent, Linearisation atLowest, double[] demandsKbps) {
        double[] demandRatios(Problem problem) {
            double[] ratios = new double[demandsKbps.length];
            for (int place = 0; place < ratios.length; place++) {
                ratios[place] = problem.demandsKbps[place] / demandsKbps[place];
            }
            return ratios;
        }
    }
}
