package dev.plateau.cli.solve;

import static dev.plateau.cli.report.Text.format;

import dev.plateau.cli.ExitCode;
import dev.plateau.cli.order.RelationChange;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Status;
import dev.plateau.solver.planning.Cost;
import dev.plateau.solver.planning.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Everything that one run of {@code plateau solve} found, for the summary, the JSON and the report to show.
 *
 * @param terms the objective and the limits, as sentences
 * @param prediction empty if there is no plan with finite loads
 */
record Solved(
        CaseModel model,
        SolveOptions options,
        Cost cost,
        List<String> terms,
        Plan plan,
        double solveSeconds,
        Optional<Prediction> prediction,
        Optional<Analysis> analysis) {

    /** Doubts about the model come first, as they bear on all the rest. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>(model.warnings());
        prediction.ifPresent(predicted -> warnings.addAll(predicted.warnings()));
        warnings.addAll(plan.warnings());
        return warnings;
    }

    List<RelationChange> relationChanges() {
        return prediction.filter(predicted -> predicted.offsetCount() > 0).isEmpty()
                ? List.of()
                : RelationChange.of(model.relations(), plan.offsetsDb());
    }

    /** It takes a solve of its own, which a plan that ran out of time must not start. */
    OptionalDouble peakWithFixedBorders() {
        return plan.status() == Status.NOT_CONVERGED || !Findings.isAboutThePeak(cost)
                ? OptionalDouble.empty()
                : plan.peakWithFixedBorders();
    }

    /** What the status means for this network, in a sentence or two. */
    String verdict() {
        return switch (plan.status()) {
            case OPTIMAL -> "No plan within the limits " + betterPlan() + ".";
            case FEASIBLE -> "The plan is within the limits, but is not proven to be the best.";
            case TARGET_UNREACHABLE ->
                format(
                        plan.isProven() && Findings.isAboutThePeak(cost)
                                ? "The target peak of %.4f is out of reach. This plan is the best possible, at %.4f."
                                : "No plan was found that reaches the target peak of %.4f. This one gives %.4f.",
                        plan.targetPeak().orElse(Double.NaN),
                        plan.peak());
            case OVERLOADED ->
                plan.peak() > 1
                        ? format("The plan's peak of %.4f is above 1, so some demand goes unserved.", plan.peak())
                        : "Some periods have no finite load under any plan. The figures are those of the others.";
            case INFEASIBLE -> plan.feasibility().map(Findings::infeasible).orElse("No powers can serve this demand.");
            case NOT_CONVERGED ->
                plan.provenLowerBound().isPresent() && Findings.isAboutThePeak(cost)
                        ? format(
                                "The solve stopped early. The best peak is between %.6f and %.6f.",
                                plan.lowerBound(), plan.peak())
                        : "The solve stopped early. This is the best plan so far.";
        };
    }

    int exitCode() {
        return switch (plan.status()) {
            case OPTIMAL, FEASIBLE -> ExitCode.OK;
            case TARGET_UNREACHABLE, OVERLOADED, INFEASIBLE -> ExitCode.NOT_MET;
            case NOT_CONVERGED -> ExitCode.NOT_CONVERGED;
        };
    }

    private String betterPlan() {
        return switch (cost.name()) {
            case "peak" -> "has a lower peak";
            case "least-change" -> "reaches the target with less change";
            case "throughput" -> "gives users more throughput for the price of its change";
            default -> "has a lower cost by " + cost.name();
        };
    }
}
