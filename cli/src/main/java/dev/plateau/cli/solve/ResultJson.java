package dev.plateau.cli.solve;

import dev.plateau.cli.Json;
import dev.plateau.cli.Words;
import dev.plateau.cli.order.WorkOrder;
import dev.plateau.model.Feasibility;
import dev.plateau.model.Network;
import dev.plateau.model.calibration.Calibration;
import dev.plateau.model.calibration.CellFit;
import dev.plateau.model.calibration.FitVerdict;
import dev.plateau.solver.Status;
import dev.plateau.solver.planning.Coverage;
import dev.plateau.solver.planning.Distribution;
import dev.plateau.solver.planning.Forecast;
import dev.plateau.solver.planning.GainRange;
import dev.plateau.solver.planning.Plan;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What {@code --json} prints. Scripts depend on these keys: docs/solving.md lists them. */
final class ResultJson {
    private static final int[] PERCENTILES = {5, 25, 50, 75, 95};

    private final Json json = new Json();
    private final CaseModel model;

    private ResultJson(CaseModel model) {
        this.model = model;
    }

    static Json of(Solved solved) {
        ResultJson result = new ResultJson(solved.model());
        Plan plan = solved.plan();
        result.json
                .put("status", solved.status())
                .put("for_air", solved.request().isForAir())
                .put("objective", solved.cost().name())
                .put("warnings", solved.warnings())
                .put("peak_before", plan.peakBefore())
                .put("peak", plan.peak())
                .put("lower_bound", plan.lowerBound())
                .put("target_peak", plan.targetPeak())
                .put("proven", plan.isProven())
                .put("energy_ratio", null)
                .put("cells_changed", plan.cellsChanged())
                .put("total_change_db", plan.totalChangeDb())
                .put("algorithm", Words.of(solved.request().solve().algorithm()))
                .put("passes", plan.passes())
                .put("vectorised", plan.isVectorised())
                .put("threads", solved.request().solve().threads())
                .put("solve_seconds", solved.solveSeconds())
                .put("read_seconds", solved.model().read().seconds());
        plan.cost().ifPresent(cost -> result.json.put("cost", cost).put("cost_bound", plan.costBound()));
        solved.peakWithFixedBorders().ifPresent(peak -> result.json.put("peak_with_fixed_borders", peak));
        plan.feasibility().ifPresent(result::addInfeasibility);
        solved.prediction().ifPresent(prediction -> {
            result.addPrediction(prediction);
            result.addLimits(solved);
        });
        solved.range().ifPresent(result::addRange);
        solved.analysis().ifPresent(result::addAnalysis);
        return result.withInput();
    }

    static Json of(Prediction prediction, List<String> warnings) {
        ResultJson result = new ResultJson(prediction.model());
        double[] loads = prediction.after().highestLoads();
        result.json.put("warnings", warnings);
        result.addPrediction(prediction);
        result.json.put(
                "loads",
                result.eachCell(cell -> result.named(cell)
                        .put("power_dbm", prediction.settings().powerDbm(cell))
                        .put("offset_db", prediction.settings().offsetDb(cell))
                        .put("load", loads[cell])));
        return result.withInput();
    }

    static Json ofInfeasible(CaseModel model, Feasibility feasibility) {
        ResultJson result = new ResultJson(model);
        result.json
                .put("status", Status.INFEASIBLE)
                .put("warnings", model.warnings())
                .put("peak_before", null)
                .put("peak", null);
        result.addInfeasibility(feasibility);
        return result.withInput();
    }

    private void addPrediction(Prediction prediction) {
        Forecast before = prediction.before();
        Forecast after = prediction.after();
        json.put("peak_before", before.peak())
                .put("peak", after.peak())
                .put("congested_before", before.congested())
                .put("congested", after.congested())
                .put("throughput_before_kbps", before.throughputKbps())
                .put("throughput_kbps", after.throughputKbps())
                .put("edge_sinr_db", prediction.edge().sinrDb())
                .put("edge_share_before", prediction.edge().before())
                .put("edge_share", prediction.edge().after())
                .put("energy_ratio", prediction.energyRatio())
                .put(
                        "overloaded",
                        prediction.overloads().stream().map(this::overload).toList())
                .put(
                        "busy_periods_worse",
                        prediction.worsenedPeriods().stream()
                                .map(period -> new Json()
                                        .put("time", start(after, period))
                                        .put("peak_before", before.peak(period))
                                        .put("peak", after.peak(period)))
                                .toList());
        if (model.periods().isPresent()) {
            json.put(
                    "worst_periods",
                    eachCell(cell -> named(cell)
                            .put("time_before", start(before, before.worstPeriod(cell)))
                            .put("load_before", before.load(before.worstPeriod(cell), cell))
                            .put("time", start(after, after.worstPeriod(cell)))
                            .put("load", after.load(after.worstPeriod(cell), cell))));
        }

        prediction.coverage().ifPresent(coverage -> json.put("coverage", coverage(coverage)));
    }

    private void addLimits(Solved solved) {
        json.put("relations_changed", solved.relationsChanged())
                .put(
                        "changes",
                        solved.order().entries().stream().map(ResultJson::entry).toList())
                .put(
                        "binding_limits",
                        solved.plan().bindingLimits().stream()
                                .map(limit ->
                                        new Json().put("limit", limit.name()).put("cells", names(limit.cells())))
                                .toList());
    }

    private void addRange(GainRange gain) {
        json.put(
                "gain_range",
                new Json()
                        .put("days", gain.days())
                        .put("peak", range(gain.peak()))
                        .put("congested", range(gain.congested()))
                        .put("throughput", range(gain.throughput())));
    }

    private void addAnalysis(Analysis analysis) {
        json.put(
                "advice",
                analysis.advice().stream()
                        .map(advice -> named(advice.cell())
                                .put("load", advice.load())
                                .put("cure", Words.of(advice.cure()))
                                .put("load_after", advice.loadAfter())
                                .put("capacity_factor", advice.capacityFactor()))
                        .toList());
        analysis.headroom()
                .ifPresent(headroom -> json.put(
                                "headroom",
                                new Json().put("present", headroom.present()).put("optimised", headroom.optimised()))
                        .put(
                                "bottlenecks",
                                analysis.bottlenecks().stream()
                                        .map(neck -> named(neck.cell())
                                                .put("load", neck.load())
                                                .put("load_alone", neck.loadAlone()))
                                        .toList()));
    }

    private void addInfeasibility(Feasibility feasibility) {
        json.put(
                "infeasibility",
                new Json()
                        .put("spectral_radius", feasibility.spectralRadius())
                        .put("max_demand_scale", 1 / feasibility.spectralRadius())
                        .put("cells", names(feasibility.causes())));
    }

    private Json withInput() {
        Network network = model.network();
        json.put("cells", network.cellCount())
                .put("samples", network.sampleCount())
                .put("links", network.linkCount())
                .put("periods", model.periodCount())
                .put("borders", model.bordersFollow() ? "follow" : "fixed")
                .put("predicted", model.isPredicted())
                .put("what_if", model.supposed());
        model.input()
                .files()
                .ifPresent(files -> json.put("missing_levels", files.missingLevels())
                        .put("dropped_samples", files.droppedSamples())
                        .put("dropped_demand_kbps", files.droppedDemandKbps()));
        model.planner().calibration().ifPresent(calibration -> json.put("calibration", calibration(calibration)));
        return json.put("notes", model.input().notes());
    }

    private Json overload(Overload overload) {
        return named(overload.cell())
                .put("load_before", overload.loadBefore())
                .put("load", overload.load())
                .put("pushed_over", overload.isPushedOver())
                .put("unserved_kbps", overload.unservedKbps());
    }

    private static Json entry(WorkOrder.Entry entry) {
        return new Json()
                .put("lever", entry.lever().id())
                .put("share", entry.share())
                .put(
                        "rows",
                        entry.steps().stream()
                                .map(step -> new Json()
                                        .put("cell", step.cell())
                                        .put("neighbour", step.neighbour())
                                        .put("parameter", step.parameter())
                                        .put("from", step.from())
                                        .put("to", step.to())
                                        .put("change", step.change()))
                                .toList());
    }

    private static Json range(GainRange.Range range) {
        return new Json().put("low", range.low()).put("high", range.high());
    }

    private static Optional<String> start(Forecast forecast, int period) {
        return forecast.start(period).map(DateTimeFormatter.ISO_OFFSET_DATE_TIME::format);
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

    private Json calibration(Calibration calibration) {
        FitVerdict verdict = calibration.verdict();
        List<Json> cells = new ArrayList<>();
        for (int cell = 0; cell < calibration.cells().size(); cell++) {
            CellFit fit = calibration.cells().get(cell);
            cells.add(named(cell)
                    .put("basis", Words.of(fit.basis()))
                    .put("misfit", verdict.misfit(cell))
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
                .put("idle_share", calibration.idleShares().lowest())
                .put("report_noise_db", model.planner().reportNoiseDb())
                .put("period_rms_error", calibration.periodRmsError())
                .put("rms_error", calibration.rmsError())
                .put("rms_error_before", calibration.rmsErrorBefore())
                .put("cells", cells);
    }

    private List<Json> eachCell(IntFunction<Json> entry) {
        return IntStream.range(0, model.network().cellCount()).mapToObj(entry).toList();
    }

    private List<String> names(List<Integer> cells) {
        return cells.stream().map(model::name).toList();
    }

    private Json named(int cell) {
        return new Json().put("cell", model.name(cell));
    }
}
