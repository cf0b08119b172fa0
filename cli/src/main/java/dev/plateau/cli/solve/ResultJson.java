package dev.plateau.cli.solve;

import dev.plateau.cli.CaseArgument;
import dev.plateau.cli.Json;
import dev.plateau.cli.Words;
import dev.plateau.model.Feasibility;
import dev.plateau.model.Network;
import dev.plateau.model.calibration.Calibration;
import dev.plateau.model.calibration.CellFit;
import dev.plateau.solver.Status;
import dev.plateau.solver.planning.Bottleneck;
import dev.plateau.solver.planning.Coverage;
import dev.plateau.solver.planning.Distribution;
import dev.plateau.solver.planning.Plan;
import dev.plateau.solver.planning.Planner;
import java.util.ArrayList;
import java.util.List;

/** What {@code --json} prints. Scripts depend on these keys: docs/solving.md lists them. */
final class ResultJson {
    private static final int[] PERCENTILES = {5, 25, 50, 75, 95};

    private ResultJson() {}

    static Json of(Solved solved) {
        Plan plan = solved.plan();
        Network network = solved.network();
        Json json = new Json()
                .put("status", plan.status())
                .put("objective", Words.of(solved.options().objective()))
                .put("peak_before", plan.peakBefore())
                .put("peak", plan.peak())
                .put("lower_bound", plan.lowerBound())
                .put("target_peak", plan.targetPeak())
                .put("energy_ratio", solved.hasPlan() ? plan.energyRatio() : Double.NaN)
                .put("cells_changed", plan.cellsChanged())
                .put("total_change_db", plan.totalChangeDb())
                .put("algorithm", Words.of(solved.options().algorithm()))
                .put("passes", plan.passes())
                .put("vectorised", plan.isVectorised())
                .put("threads", solved.options().threads())
                .put("solve_seconds", solved.solveSeconds())
                .put("read_seconds", solved.readSeconds())
                .put("warnings", solved.warnings());
        plan.peakWithFixedBorders().ifPresent(peak -> json.put("peak_with_fixed_borders", peak));
        plan.feasibility().ifPresent(feasibility -> json.put("infeasibility", infeasibility(network, feasibility)));
        if (solved.hasPlan()) {
            json.put("overloaded", overloaded(network, plan.loadsBefore(), plan.loads()));
        }
        solved.analysis().ifPresent(analysis -> addAnalysis(json, network, analysis));
        return addInput(json, solved.input(), solved.planner());
    }

    static Json of(Evaluated evaluated) {
        Network network = evaluated.network();
        List<Json> loads = new ArrayList<>();
        for (int cell = 0; cell < network.cellCount(); cell++) {
            loads.add(named(network, cell)
                    .put("power_dbm", evaluated.powersDbm()[cell])
                    .put("load", evaluated.loads()[cell]));
        }
        Json json = new Json()
                .put("peak_before", evaluated.peakBefore())
                .put("peak", evaluated.peak())
                .put("energy_ratio", evaluated.energyRatio())
                .put("overloaded", overloaded(network, evaluated.loadsBefore(), evaluated.loads()))
                .put("loads", loads);
        evaluated.coverage().ifPresent(coverage -> json.put("coverage", coverage(coverage)));
        return addInput(json, evaluated.input(), evaluated.planner());
    }

    static Json ofInfeasible(CaseArgument input, Planner planner, Feasibility feasibility) {
        Json json = new Json()
                .put("status", Status.INFEASIBLE)
                .put("peak_before", null)
                .put("peak", null)
                .put("infeasibility", infeasibility(planner.network(), feasibility));
        return addInput(json, input, planner);
    }

    private static Json addInput(Json json, CaseArgument input, Planner planner) {
        Network network = planner.network();
        json.put("cells", network.cellCount())
                .put("samples", network.sampleCount())
                .put("links", network.linkCount());
        input.files()
                .ifPresent(files -> json.put("missing_levels", files.missingLevels())
                        .put("dropped_samples", files.droppedSamples())
                        .put("dropped_demand_kbps", files.droppedDemandKbps()));
        planner.calibration().ifPresent(calibration -> json.put("calibration", calibration(network, calibration)));
        return json.put("notes", input.notes());
    }

    private static void addAnalysis(Json json, Network network, Analysis analysis) {
        List<Json> bottlenecks = new ArrayList<>();
        for (Bottleneck neck : analysis.bottlenecks()) {
            bottlenecks.add(named(network, neck.cell()).put("load", neck.load()).put("load_alone", neck.loadAlone()));
        }
        Json headroom = new Json()
                .put("present", analysis.headroom().present())
                .put("optimised", analysis.headroom().optimised());
        json.put("headroom", headroom).put("bottlenecks", bottlenecks).put("coverage", coverage(analysis.coverage()));
    }

    private static List<Json> overloaded(Network network, double[] loadsBefore, double[] loads) {
        return Overload.of(network, loadsBefore, loads).stream()
                .map(overload -> new Json()
                        .put("cell", overload.cell())
                        .put("load_before", overload.loadBefore())
                        .put("load", overload.load())
                        .put("pushed_over", overload.isPushedOver())
                        .put("unserved_kbps", overload.unservedKbps()))
                .toList();
    }

    private static Json infeasibility(Network network, Feasibility feasibility) {
        List<String> names = new ArrayList<>();
        for (int cell : feasibility.causes()) {
            names.add(network.cell(cell).name());
        }
        return new Json()
                .put("spectral_radius", feasibility.spectralRadius())
                .put("max_demand_scale", 1 / feasibility.spectralRadius())
                .put("cells", names);
    }

    private static Json coverage(Coverage coverage) {
        return new Json()
                .put("rsrp_before_dbm", percentiles(coverage.rsrpBeforeDbm()))
                .put("rsrp_dbm", percentiles(coverage.rsrpAfterDbm()))
                .put("sinr_before_db", percentiles(coverage.sinrBeforeDb()))
                .put("sinr_db", percentiles(coverage.sinrAfterDb()))
                .put("strongest_cell_changed_share", coverage.strongestCellChangedShare())
                .put("handover_share", coverage.handoverShare());
    }

    private static Json percentiles(Distribution distribution) {
        Json json = new Json();
        for (int percent : PERCENTILES) {
            json.put("p" + percent, distribution.percentile(percent));
        }
        return json;
    }

    private static Json calibration(Network network, Calibration calibration) {
        FitVerdict verdict = FitVerdict.of(calibration);
        List<Json> cells = new ArrayList<>();
        for (int cell = 0; cell < network.cellCount(); cell++) {
            CellFit fit = calibration.cells().get(cell);
            cells.add(named(network, cell)
                    .put("basis", Words.of(fit.basis()))
                    .put("misfit", verdict.misfits()[cell])
                    .put("measured_load", fit.measuredLoad())
                    .put("reported_load", fit.reportedLoad())
                    .put("fitted_load", fit.fittedLoad())
                    .put("unreported_share", fit.unreportedShare())
                    .put("demand_scale", fit.demandScale()));
        }
        return new Json()
                .put("verdict", Words.of(verdict.grade()))
                .put("summary", verdict.summary())
                .put("link_efficiency", calibration.linkEfficiency())
                .put("rms_error", calibration.rmsError())
                .put("rms_error_before", calibration.rmsErrorBefore())
                .put("cells", cells);
    }

    private static Json named(Network network, int cell) {
        return new Json().put("cell", network.cell(cell).name());
    }
}
