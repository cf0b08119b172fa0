package dev.plateau.cli.solve;

import dev.plateau.model.Feasibility;
import java.util.List;

/** Why no powers can serve a demand, as JSON gives it. */
record Infeasibility(double spectralRadius, double maxDemandScale, List<String> cells) {
    static Infeasibility of(Feasibility feasibility, CaseModel model) {
        return new Infeasibility(
                feasibility.spectralRadius(),
                1 / feasibility.spectralRadius(),
                feasibility.causes().stream().map(model::name).toList());
    }
}
