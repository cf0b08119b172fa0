package dev.plateau.cli.solve;

import dev.plateau.cli.CaseArgument;
import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.solver.planning.Coverage;
import dev.plateau.solver.planning.Planner;
import java.util.Arrays;
import java.util.Optional;

/** Everything that one run of {@code plateau evaluate} found. Without a plan, after is the same as before. */
record Evaluated(
        CaseArgument input,
        Planner planner,
        boolean hasPlan,
        double[] powersDbm,
        double[] loadsBefore,
        double[] loads,
        Optional<Coverage> coverage) {

    Network network() {
        return planner.network();
    }

    double peakBefore() {
        return Arrays.stream(loadsBefore).max().orElse(0);
    }

    double peak() {
        return Arrays.stream(loads).max().orElse(0);
    }

    double energyRatio() {
        LoadModel model = LoadModel.of(network());
        double beforeMw = model.radiatedMw(loadsBefore, network().powersDbm());
        return beforeMw > 0 ? model.radiatedMw(loads, powersDbm) / beforeMw : 1;
    }
}
