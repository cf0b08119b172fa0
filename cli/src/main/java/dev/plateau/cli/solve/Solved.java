package dev.plateau.cli.solve;

import dev.plateau.cli.CaseArgument;
import dev.plateau.cli.ExitCode;
import dev.plateau.cli.report.Text;
import dev.plateau.model.Network;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.planning.Plan;
import dev.plateau.solver.planning.Planner;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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

    /** The reasons to doubt the plan, which every output puts first. */
    List<String> caveats() {
        List<String> caveats = new ArrayList<>();
        planner.calibration()
                .map(FitVerdict::of)
                .filter(verdict -> verdict.grade() != FitVerdict.Grade.GOOD)
                .ifPresent(verdict -> caveats.add(verdict.summary()));
        List<Overload> pushed = Overload.of(network(), plan.loadsBefore(), plan.loads()).stream()
                .filter(Overload::isPushedOver)
                .toList();
        if (!pushed.isEmpty()) {
            caveats.add(Text.format(
                    "The plan itself pushes cells over load 1: %,d, such as %s, from %.2f to %.2f.",
                    pushed.size(),
                    pushed.get(0).cell(),
                    pushed.get(0).loadBefore(),
                    pushed.get(0).load()));
        }
        return caveats;
    }

    List<String> warnings() {
        return Stream.concat(caveats().stream(), plan.warnings().stream()).toList();
    }

    int exitCode() {
        return switch (plan.status()) {
            case OPTIMAL, FEASIBLE -> ExitCode.OK;
            case TARGET_UNREACHABLE, OVERLOADED, INFEASIBLE -> ExitCode.NOT_MET;
            case NOT_CONVERGED -> ExitCode.NOT_CONVERGED;
        };
    }
}
