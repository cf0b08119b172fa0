package dev.plateau.cli.solve;

import static dev.plateau.cli.report.Text.format;

import dev.plateau.cli.CommandException;
import dev.plateau.cli.ProgressLines;
import dev.plateau.cli.order.RelationChange;
import dev.plateau.model.Cell;
import dev.plateau.solver.Algorithm;
import dev.plateau.solver.Progress;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Solver;
import dev.plateau.solver.Status;
import dev.plateau.solver.planning.Borders;
import dev.plateau.solver.planning.Bounds;
import dev.plateau.solver.planning.Cost;
import dev.plateau.solver.planning.Plan;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.PlanRequest;
import dev.plateau.solver.planning.Planner;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The work of {@code plateau solve}: read the case, fit the model, plan, and analyse the plan. It writes no file. */
final class SolveJob {
    @Mixin
    private SolveFlags goal = new SolveFlags();

    @Mixin
    private LimitFlags limits = new LimitFlags();

    @Mixin
    private ModelFlags network = new ModelFlags();

    @Option(names = "--repeat", paramLabel = "N", description = "Solve N times from scratch, and give the best time.")
    private int repeat = 1;

    ModelFlags network() {
        return network;
    }

    /** Notes and progress go to {@code err}. Once cancelled, it returns the best plan so far. */
    Solved run(PrintWriter err, BooleanSupplier cancelled, boolean forReport) {
        if (repeat < 1) {
            throw new CommandException("--repeat must be 1 or more, not " + repeat);
        }
        ProgressLines lines = new ProgressLines(err);
        PlanOptions.Builder modelOptions = PlanOptions.builder();
        SolveOptions.Builder solve = goal.options().cancelWhen(cancelled);
        PlanRequest.Builder request = PlanRequest.builder();
        limits.applyTo(modelOptions, solve, request);
        goal.applyTo(request);
        Function<List<Cell>, Cost> costOver = goal.cost();

        SolveOptions options = solve.build();
        CaseModel model = network.load(modelOptions, options.threads(), limits.allowsOffsets(), err);
        Cost cost = costOver.apply(model.network().cells());
        solve.onProgress(progress -> lines.offer(() -> describe(progress, cost)));
        request.cost(cost).solve(solve.build());

        if (repeat > 1) {
            Solver.warmUp();
        }
        Plan plan;
        double seconds = Double.POSITIVE_INFINITY;
        int runs = 0;
        do {
            // A planner remembers its present loads, and each run must start from scratch.
            Planner fresh = model.planner().withBorders(model.borders().orElse(Borders.FIXED));
            long start = System.nanoTime();
            plan = plan(model, fresh, request.build());
            seconds = Math.min(seconds, (System.nanoTime() - start) / 1e9);
        } while (++runs < repeat);

        List<String> terms = new ArrayList<>(List.of(goal.describe(cost)));
        terms.addAll(limits.describe(cost, model.network().cells()));
        if (!Double.isFinite(plan.peak())) {
            return new Solved(model, options, cost, terms, plan, seconds, Optional.empty(), Optional.empty());
        }
        Analysis.Depth depth =
                plan.status() == Status.NOT_CONVERGED ? Analysis.Depth.NONE : depth(model, cost, forReport);
        Prediction prediction = Prediction.of(
                model, plan.settings(), plan.before(), plan.after(), limits.minSinrDb(), depth != Analysis.Depth.NONE);
        // Both algorithms give the same answer, and the choice was about the plan alone.
        solve.algorithm(Algorithm.NEWTON);
        Function<String, PlanRequest> requestFor =
                step -> request.solve(solve.onProgress(progress -> lines.offer(() -> "the plan is found; " + step))
                                .build())
                        .build();
        Optional<Analysis> analysis = depth == Analysis.Depth.NONE
                ? Optional.empty()
                : Optional.of(Analysis.of(model.planner(), plan, depth, requestFor));
        return new Solved(model, options, cost, terms, plan, seconds, Optional.of(prediction), analysis);
    }

    /** Over periods or with offsets, headroom and the curve take many times as long as the plan, so they wait to be asked for. */
    private Analysis.Depth depth(CaseModel model, Cost cost, boolean forReport) {
        if (!network.wantsAnalysis(model.network(), forReport)) {
            return Analysis.Depth.NONE;
        } else if ((model.periodCount() > 1 || limits.allowsOffsets()) && !network.asksForAnalysis()) {
            return Analysis.Depth.ESSENTIALS;
        }
        return forReport && Findings.isAboutThePeak(cost) ? Analysis.Depth.CURVE : Analysis.Depth.LIMITS;
    }

    /** On top of an operator's own offsets, a plan's may ask for a value that cannot be entered. It is then made again without. */
    private Plan plan(CaseModel model, Planner planner, PlanRequest request) {
        Plan plan = planner.plan(request);
        if (!limits.allowsOffsets()) {
            return plan;
        }
        double[] enterableDb = RelationChange.enterableOffsetsDb(model.relations(), plan.offsetsDb());
        if (Arrays.equals(enterableDb, plan.offsetsDb())) {
            return plan;
        }
        Bounds.Builder pinned = Bounds.builder("offsets that can be entered");
        for (int cell = 0; cell < enterableDb.length; cell++) {
            pinned.offsetDb(cell, enterableDb[cell], enterableDb[cell]);
        }
        return planner.plan(request.toBuilder().bounds(pinned.build()).build());
    }

    private static String describe(Progress progress, Cost cost) {
        String figure = Findings.isAboutThePeak(cost) ? "peak" : "cost";
        return progress.lowerBound() > 0
                ? format(
                        "solving: pass %d, best %s between %.6f and %.6f",
                        progress.passes(), figure, progress.lowerBound(), progress.upperBound())
                : format("solving: pass %d", progress.passes());
    }
}
