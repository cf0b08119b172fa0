package dev.plateau.cli.solve;

import static dev.plateau.cli.report.Text.format;
import static dev.plateau.cli.solve.Findings.load;

import dev.plateau.cli.report.Text;
import dev.plateau.model.Network;
import dev.plateau.solver.Objective;
import dev.plateau.solver.Solution;
import dev.plateau.solver.planning.Headroom;
import dev.plateau.solver.planning.Plan;
import java.util.List;

/** A solve, told to a person. */
final class SolveSummary {
    private SolveSummary() {}

    static String of(Solved solved) {
        Text text = new Text();
        Network network = solved.network();
        text.line(solved.input().name() + ": " + Findings.size(network));
        text.line(solved.plan().status() + ": " + verdict(solved));
        solved.caveats().forEach(caveat -> text.line("WARNING: " + caveat));
        solved.plan().feasibility().ifPresent(feasibility -> Findings.causes(text, network, feasibility));
        if (solved.hasPlan()) {
            figures(text, solved);
            cells(text, network, solved.plan());
        }
        solved.analysis().ifPresent(analysis -> analysis(text, network, analysis));
        solved.planner().calibration().ifPresent(calibration -> Findings.calibration(text, network, calibration));
        text.gap()
                .line(format(
                        "Solved in %.3f s, %,d passes.",
                        solved.solveSeconds(), solved.plan().passes()));
        return text.toString();
    }

    /** What the status means for this network, in a sentence or two. */
    static String verdict(Solved solved) {
        Plan plan = solved.plan();
        return switch (plan.status()) {
            case OPTIMAL ->
                solved.options().objective() == Objective.PEAK
                        ? "No plan within the limits has a lower peak."
                        : "No plan within the limits reaches the target with less change.";
            case FEASIBLE -> "The plan is within the limits, but is not proven to be the best.";
            case TARGET_UNREACHABLE ->
                format(
                        "The target peak of %.4f is out of reach. This plan is the best possible, at %.4f.",
                        plan.targetPeak().orElse(Double.NaN), plan.peak());
            case OVERLOADED -> format("The plan's peak of %.4f is above 1, so some demand goes unserved.", plan.peak());
            case INFEASIBLE -> plan.feasibility().map(Findings::infeasible).orElse("No powers can serve this demand.");
            case NOT_CONVERGED ->
                format(
                        "The solve stopped early. The best peak is between %.6f and %.6f.",
                        plan.lowerBound(), plan.peak());
        };
    }

    private static void figures(Text text, Solved solved) {
        Plan plan = solved.plan();
        text.gap().fact("Peak load", "%.4f -> %.4f", plan.peakBefore(), plan.peak());
        plan.targetPeak().ifPresent(target -> text.fact("Target", "%.4f", target));
        if (plan.lowerBound() > 0) {
            text.fact("Lower bound", "%.4f", plan.lowerBound());
        }
        plan.peakWithFixedBorders().ifPresent(peak -> text.fact("Without handovers", "%.4f would be possible", peak));
        text.fact("Radiated power", "%.1f%% of the present", 100 * plan.energyRatio());
        text.fact(
                "Cells changed",
                "%,d of %,d, by %,.1f dB in all",
                plan.cellsChanged(),
                solved.network().cellCount(),
                plan.totalChangeDb());
        solved.analysis().ifPresent(analysis -> headroom(text, analysis.headroom()));
    }

    private static void headroom(Text text, Headroom headroom) {
        if (Double.isFinite(headroom.present())) {
            text.fact(
                    "Headroom",
                    "the peak is 1 at %.2f times this traffic, or at %.2f times with the best powers",
                    headroom.present(),
                    headroom.optimised());
        }
    }

    private static void cells(Text text, Network network, Plan plan) {
        double[] loadsBefore = plan.loadsBefore();
        double[] loads = plan.loads();
        double[] powersDbm = plan.powersDbm();
        double[] cutsDb = network.powersDbm();
        for (int cell = 0; cell < cutsDb.length; cell++) {
            cutsDb[cell] -= powersDbm[cell];
        }
        text.table(
                List.of("Busiest cells", "load before", "load after"),
                Ranking.above(0, loadsBefore),
                cell -> List.of(network.cell(cell).name(), load(loadsBefore[cell]), load(loads[cell])));
        Findings.overloaded(text, Overload.of(network, loadsBefore, loads));
        text.table(
                List.of("Deepest cuts", "dBm before", "dBm after", "cut, dB"),
                Ranking.above(Solution.CHANGED_FROM_DB, cutsDb),
                cell -> List.of(
                        network.cell(cell).name(),
                        format("%.2f", network.cell(cell).powerDbm()),
                        format("%.2f", powersDbm[cell]),
                        format("%.2f", cutsDb[cell])));
    }

    private static void analysis(Text text, Network network, Analysis analysis) {
        text.table(
                List.of("Bottlenecks", "load", "with no interference"),
                analysis.bottlenecks(),
                neck -> List.of(network.cell(neck.cell()).name(), load(neck.load()), load(neck.loadAlone())));
        Findings.coverage(text, analysis.coverage(), true);
    }
}
