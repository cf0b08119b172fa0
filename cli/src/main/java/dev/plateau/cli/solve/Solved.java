package dev.plateau.cli.solve;

import dev.plateau.cli.CaseArgument;
import dev.plateau.cli.ExitCode;
import dev.plateau.model.Network;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.planning.Plan;
import dev.plateau.solver.planning.Planner;
import java.util.Optional;

/** Everything that one run of {@code plateau solve} found, for the summary, the JSON and the report to show. */
record Solved(
        CaseArgument input,
        Planner planner,
        SolveOptions options,
        Plan plan,
        double readSeconds,
        double solveSeconds,
        Optional<Analysis> analysis) {

    Network network() {
        return planner.network();
    }

    /** Whether there are powers and finite loads to write. */
    boolean hasPlan() {
        return Double.isFinite(plan.peak());
    }

    int exitCode() {
        return switch (plan.status()) {
            case OPTIMAL, FEASIBLE -> ExitCode.OK;
            case TARGET_UNREACHABLE, OVERLOADED, INFEASIBLE -> ExitCode.NOT_MET;
            case NOT_CONVERGED -> ExitCode.NOT_CONVERGED;
        };
    }
}
