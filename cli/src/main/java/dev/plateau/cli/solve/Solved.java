package dev.plateau.cli.solve;

import static dev.plateau.cli.report.Text.format;

import dev.plateau.cli.ExitCode;
import dev.plateau.cli.order.SleepSteps;
import dev.plateau.cli.order.ValuesInForce;
import dev.plateau.cli.order.WorkOrder;
import dev.plateau.model.Pairs;
import dev.plateau.model.calibration.FitVerdict;
import dev.plateau.model.energy.SleepSchedule;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.Status;
import dev.plateau.solver.planning.Cost;
import dev.plateau.solver.planning.GainRange;
import dev.plateau.solver.planning.Plan;
import dev.plateau.solver.planning.PlanRequest;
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
        PlanRequest request,
        List<String> terms,
        Plan plan,
        ValuesInForce inForce,
        double solveSeconds,
        Optional<Prediction> prediction,
        Optional<GainRange> range,
        Optional<Analysis> analysis) {
    Cost cost() {
        return request.cost();
    }

    /** Whether there is a plan to write. */
    boolean hasPlan() {
        return plan.isUsable() && !isBlind();
    }

    Status status() {
        return isBlind() ? Status.NO_GAIN : plan.status();
    }

    /** Empty unless the plan was made as one to enter. */
    WorkOrder order() {
        SleepSchedule asleep = model.energy().model().sleepInForce();
        return hasPlan()
                ? new WorkOrder(
                        inForce,
                        plan.changes(),
                        SleepSteps.of(
                                model.network().cells(),
                                asleep,
                                plan.settings().asleep().orElse(asleep)))
                : new WorkOrder(inForce, List.of(), List.of());
    }

    /** Doubts about the model come first, as they bear on all the rest. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>(model.warnings());
        prediction.ifPresent(predicted -> warnings.addAll(predicted.warnings()));
        warnings.addAll(plan.warnings());
        return warnings;
    }

    /** The number of relations whose offset moves. */
    int relationsChanged() {
        return 2 * plan.settings().pairs().map(Pairs::count).orElse(0);
    }

    /** It takes a solve of its own, which a plan that ran out of time must not start. */
    OptionalDouble peakWithFixedBorders() {
        return plan.status() == Status.NOT_CONVERGED || !Findings.isAboutThePeak(cost())
                ? OptionalDouble.empty()
                : plan.peakWithFixedBorders();
    }

    /** What the status means for this network, and what to do about it. */
    String verdict() {
        boolean isBound = hasPlan() && !request.isForAir();
        return meaning()
                + (isBound
                        ? " With no measured load this is a bound, and not a plan to put on air; --work-order makes one within safe limits."
                        : "");
    }

    private String meaning() {
        return switch (status()) {
            case OPTIMAL -> "No plan within the limits " + betterPlan() + ".";
            case FEASIBLE -> "The plan is within the limits, but is not proven to be the best.";
            case TARGET_UNREACHABLE ->
                format(
                        plan.isProven() && Findings.isAboutThePeak(cost())
                                ? "The target peak of %.4f is out of reach. This plan is the best possible, at %.4f."
                                : "No plan was found that reaches the target peak of %.4f. This one gives %.4f.",
                        plan.targetPeak().orElse(Double.NaN),
                        plan.peak());
            case OVERLOADED ->
                plan.peak() > 1
                        ? format("The plan's peak of %.4f is above 1, so some demand goes unserved.", plan.peak())
                        : "Some periods have no finite load under any plan. The figures are those of the others.";
            case NO_GAIN -> "There is no plan. " + whyNoGain();
            case BAD_FIT ->
                "There is no plan, as the model does not fit the measured loads. "
                        + model.fit().map(FitVerdict::remedy).orElse("");
            case INFEASIBLE -> plan.feasibility().map(Findings::infeasible).orElse("No powers can serve this demand.");
            case NOT_CONVERGED ->
                !hasPlan()
                        ? "There is no plan: the solve stopped before it found one that gains and keeps every limit. Allow it more time, or wider limits."
                        : plan.provenLowerBound().isPresent() && Findings.isAboutThePeak(cost())
                                ? format(
                                        "The solve stopped early. The best peak is between %.6f and %.6f.",
                                        plan.lowerBound(), plan.peak())
                                : "The solve stopped early. This is the best plan so far.";
        };
    }

    int exitCode() {
        return switch (status()) {
            case OPTIMAL, FEASIBLE -> ExitCode.OK;
            case TARGET_UNREACHABLE, OVERLOADED, NO_GAIN, BAD_FIT, INFEASIBLE -> ExitCode.NOT_MET;
            case NOT_CONVERGED -> ExitCode.NOT_CONVERGED;
        };
    }

    private boolean isBlind() {
        return request.isForAir()
                && prediction.filter(Prediction::movesBordersBlindly).isPresent();
    }

    private String whyNoGain() {
        if (isBlind()) {
            return Prediction.BLIND_BORDERS + " Use --knob lte-p-a, or import measurement reports.";
        }
        String what = plan.before().congested() == 0
                ? "No cell is congested, so leave the network as it is."
                : request.reach(Lever.OFFSET) > 0
                        ? "The congested cells need capacity, or wider limits."
                        : "Import the network's relations, so that handover offsets may move too.";
        return "None was found within the limits that beats changing nothing. " + what;
    }

    private String betterPlan() {
        return switch (cost().name()) {
            case "peak" -> "has a lower peak";
            case "least-change" -> "reaches the target with less change";
            case "throughput" -> "gives users more throughput for the price of its change";
            default -> "has a lower cost by " + cost().name();
        };
    }
}
