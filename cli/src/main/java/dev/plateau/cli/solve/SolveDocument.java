package dev.plateau.cli.solve;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.plateau.cli.Words;
import dev.plateau.cli.order.WorkOrder;
import dev.plateau.solver.Status;
import dev.plateau.solver.planning.GainRange;
import dev.plateau.solver.planning.Headroom;
import dev.plateau.solver.planning.Plan;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What {@code solve --json} prints, and its report holds. Scripts depend on these keys: docs/solving.md lists them. */
record SolveDocument(
        Status status,
        boolean forAir,
        String objective,
        List<String> warnings,
        double peakBefore,
        double peak,
        double lowerBound,
        OptionalDouble targetPeak,
        boolean proven,
        double energyRatio,
        int cellsChanged,
        double totalChangeDb,
        String algorithm,
        int passes,
        boolean vectorised,
        int threads,
        double solveSeconds,
        double readSeconds,
        @JsonUnwrapped @Nullable CostReached cost,
        @Nullable Double peakWithFixedBorders,
        @Nullable Infeasibility infeasibility,
        @JsonUnwrapped @Nullable PredictionDocument prediction,
        @JsonUnwrapped @Nullable Moves moves,
        @JsonUnwrapped EnergyDocument.@Nullable Choice sleepChoice,
        @Nullable GainRange gainRange,
        @JsonUnwrapped @Nullable AdviceDocument advice,
        @JsonUnwrapped @Nullable Growth growth,
        @JsonUnwrapped CaseDocument input) {

    record CostReached(double cost, OptionalDouble costBound) {}

    record Moves(int relationsChanged, List<RankedChange> changes, List<LimitMet> bindingLimits) {
        static Moves of(Solved solved) {
            return new Moves(
                    solved.relationsChanged(),
                    solved.order().entries().stream()
                            .map(entry -> new RankedChange(entry.lever().id(), entry.share(), entry.steps()))
                            .toList(),
                    solved.plan().bindingLimits().stream()
                            .map(limit -> new LimitMet(
                                    limit.name(),
                                    limit.cells().stream()
                                            .map(solved.model()::name)
                                            .toList()))
                            .toList());
        }
    }

    record RankedChange(String lever, double share, List<WorkOrder.Step> rows) {}

    record LimitMet(String limit, List<String> cells) {}

    record Growth(Headroom headroom, List<BottleneckCell> bottlenecks) {
        static Optional<Growth> of(Analysis analysis, CaseModel model) {
            return analysis.headroom()
                    .map(headroom -> new Growth(
                            headroom,
                            analysis.bottlenecks().stream()
                                    .map(neck ->
                                            new BottleneckCell(model.name(neck.cell()), neck.load(), neck.loadAlone()))
                                    .toList()));
        }
    }

    record BottleneckCell(String cell, double load, double loadAlone) {}

    static SolveDocument of(Solved solved) {
        CaseModel model = solved.model();
        Plan plan = solved.plan();
        Optional<Prediction> prediction = solved.prediction();
        OptionalDouble peakWithFixedBorders = solved.peakWithFixedBorders();
        return new SolveDocument(
                solved.status(),
                solved.request().isForAir(),
                solved.cost().name(),
                solved.warnings(),
                plan.peakBefore(),
                plan.peak(),
                plan.lowerBound(),
                plan.targetPeak(),
                plan.isProven(),
                prediction.map(Prediction::energyRatio).orElse(Double.NaN),
                plan.cellsChanged(),
                plan.totalChangeDb(),
                Words.of(solved.request().solve().algorithm()),
                plan.passes(),
                plan.isVectorised(),
                solved.request().solve().threads(),
                solved.solveSeconds(),
                model.read().seconds(),
                plan.cost().isPresent() ? new CostReached(plan.cost().getAsDouble(), plan.costBound()) : null,
                peakWithFixedBorders.isPresent() ? peakWithFixedBorders.getAsDouble() : null,
                plan.feasibility()
                        .map(feasibility -> Infeasibility.of(feasibility, model))
                        .orElse(null),
                prediction.map(PredictionDocument::of).orElse(null),
                prediction.isPresent() ? Moves.of(solved) : null,
                EnergyDocument.Choice.of(solved).orElse(null),
                solved.range().orElse(null),
                solved.analysis()
                        .map(analysis -> AdviceDocument.of(analysis, model))
                        .orElse(null),
                solved.analysis()
                        .flatMap(analysis -> Growth.of(analysis, model))
                        .orElse(null),
                CaseDocument.of(model));
    }
}
