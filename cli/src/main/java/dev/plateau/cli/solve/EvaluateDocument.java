package dev.plateau.cli.solve;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.plateau.model.Feasibility;
import dev.plateau.solver.Status;
import java.util.List;

/** What {@code evaluate --json} prints. Scripts depend on these keys: docs/solving.md lists them. */
record EvaluateDocument(
        List<String> warnings,
        double peakBefore,
        double peak,
        double energyRatio,
        @JsonUnwrapped PredictionDocument prediction,
        List<CellAtPlan> loads,
        @JsonUnwrapped CaseDocument input) {

    record CellAtPlan(String cell, double powerDbm, double offsetDb, double load) {}

    /** What it prints when the loads are not finite. */
    record NoLoads(
            Status status,
            List<String> warnings,
            double peakBefore,
            double peak,
            Infeasibility infeasibility,
            @JsonUnwrapped CaseDocument input) {}

    static EvaluateDocument of(Prediction prediction, List<String> warnings) {
        CaseModel model = prediction.model();
        double[] loads = prediction.after().highestLoads();
        return new EvaluateDocument(
                warnings,
                prediction.before().peak(),
                prediction.after().peak(),
                prediction.energyRatio(),
                PredictionDocument.of(prediction),
                model.read().cellsAsListed().stream()
                        .map(cell -> new CellAtPlan(
                                model.name(cell),
                                prediction.settings().powerDbm(cell),
                                prediction.settings().offsetDb(cell),
                                loads[cell]))
                        .toList(),
                CaseDocument.of(model));
    }

    static NoLoads ofInfeasible(CaseModel model, Feasibility feasibility) {
        return new NoLoads(
                Status.INFEASIBLE,
                model.warnings(),
                Double.NaN,
                Double.NaN,
                Infeasibility.of(feasibility, model),
                CaseDocument.of(model));
    }
}
