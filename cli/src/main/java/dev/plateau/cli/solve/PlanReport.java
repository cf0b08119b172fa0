package dev.plateau.cli.solve;

import dev.plateau.cli.order.WorkOrder;
import dev.plateau.cli.report.ReportFrame;
import dev.plateau.cli.report.ReportFrame.Tone;
import dev.plateau.cli.report.ReportPage;
import dev.plateau.cli.report.Text;
import dev.plateau.model.Cell;
import dev.plateau.model.calibration.FitVerdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The report of a plan: its title, its verdict and what that rests on, around the charts. */
final class PlanReport {
    private PlanReport() {}

    static void write(Path file, Solved solved, Optional<WorkOrder> order) {
        CaseModel model = solved.model();
        String status = solved.status().toString().replace('_', ' ');
        ReportFrame frame = new ReportFrame(
                model.input().name(),
                title(model),
                status,
                tone(solved),
                solved.verdict(),
                solved.warnings(),
                basis(solved, order));
        ReportPage.PLAN.write(file, frame, PlanCharts.of(solved));
    }

    /** Which cells and days it is about, which a folder's name seldom says. */
    private static String title(CaseModel model) {
        List<Cell> cells = model.network().cells();
        boolean bySite = cells.stream().noneMatch(cell -> cell.site().isEmpty());
        List<String> names =
                cells.stream().map(bySite ? Cell::site : Cell::name).distinct().toList();
        return Text.several(names.size(), bySite ? "site" : "cell") + ": "
                + span(names.get(0), names.get(names.size() - 1))
                + model.periods()
                        .map(periods -> ", "
                                + span(
                                        periods.start(0).toLocalDate(),
                                        periods.start(periods.count() - 1).toLocalDate()))
                        .orElse("")
                + (model.isPredicted() ? " (predicted)" : "")
                + (model.supposed().isEmpty() ? "" : " (what-if)");
    }

    private static String span(Object first, Object last) {
        return first.equals(last) ? first.toString() : first + " to " + last;
    }

    /** A status speaks only of the model. It is green when nothing casts doubt on that, or on the plan. */
    private static Tone tone(Solved solved) {
        return switch (solved.status()) {
            case OPTIMAL, FEASIBLE -> solved.warnings().isEmpty() ? Tone.GOOD : Tone.DOUBTFUL;
            case TARGET_UNREACHABLE, NO_GAIN, NOT_CONVERGED -> Tone.DOUBTFUL;
            case OVERLOADED, BAD_FIT, INFEASIBLE -> Tone.BAD;
        };
    }

    private static Map<String, List<String>> basis(Solved solved, Optional<WorkOrder> order) {
        CaseModel model = solved.model();
        List<String> assumptions = new ArrayList<>(model.assumptions());
        assumptions.add("Every figure is the model's prediction for the downlink, with traffic like this case's.");
        Map<String, List<String>> basis = new LinkedHashMap<>();
        basis.put(
                "Data",
                List.of(
                        model.size() + ".",
                        model.fit().map(FitVerdict::summary).orElse("No measured load was fitted.")));
        basis.put(
                "What-if",
                model.supposed().stream()
                        .map(clause -> "Suppose that " + clause + ".")
                        .toList());
        basis.put("Limits", solved.terms());
        basis.put(
                "Held back by",
                solved.plan().bindingLimits().stream()
                        .map(limit -> Findings.binding(limit, model) + ".")
                        .toList());
        basis.put("Assumptions", assumptions);
        basis.put("Work order", order.map(WorkOrder::cautions).orElse(List.of()));
        basis.put(
                "Notes", model.input().notes().stream().map(note -> note + ".").toList());
        return basis;
    }
}
