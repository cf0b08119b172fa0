package dev.plateau.cli.solve;

import static dev.plateau.cli.report.Text.format;
import static dev.plateau.cli.solve.Findings.load;

import dev.plateau.cli.report.Text;
import dev.plateau.model.Feasibility;
import dev.plateau.model.Network;
import java.util.List;

/** An evaluation, told to a person. */
final class EvaluateSummary {
    private EvaluateSummary() {}

    static String ofInfeasible(Network network, Feasibility feasibility) {
        Text text = new Text().line(Findings.infeasible(feasibility));
        Findings.causes(text, network, feasibility);
        return text.toString();
    }

    static String of(Evaluated evaluated) {
        Text text = new Text();
        Network network = evaluated.network();
        double[] loads = evaluated.loads();
        text.line(evaluated.input().name() + ": " + Findings.size(network));
        text.gap();
        if (evaluated.hasPlan()) {
            text.fact("Peak load", "%.4f -> %.4f", evaluated.peakBefore(), evaluated.peak());
            text.fact("Radiated power", "%.1f%% of the present", 100 * evaluated.energyRatio());
        } else {
            text.fact("Peak load", "%.4f", evaluated.peak());
        }
        text.table(
                List.of("Busiest cells", "power, dBm", "load"),
                Ranking.above(0, loads),
                cell -> List.of(
                        network.cell(cell).name(), format("%.2f", evaluated.powersDbm()[cell]), load(loads[cell])));
        Findings.overloaded(text, Overload.of(network, evaluated.loadsBefore(), loads));
        evaluated.coverage().ifPresent(coverage -> Findings.coverage(text, coverage, evaluated.hasPlan()));
        evaluated.planner().calibration().ifPresent(calibration -> Findings.calibration(text, network, calibration));
        return text.toString();
    }
}
