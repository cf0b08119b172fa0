package dev.plateau.cli.solve;

import static dev.plateau.cli.report.Text.format;

import dev.plateau.cli.CommandException;
import dev.plateau.cli.ProgressLines;
import dev.plateau.cli.order.RelationChange;
import dev.plateau.model.Cell;
import dev.plateau.model.lever.Lever;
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
import java.time.Duration;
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

    private record TimedPlan(Plan plan, double seconds) {}

    ModelFlags network() {
        return network;
    }

    /** Notes and progress go to {@code err}. Once cancelled, it returns the best plan so far. */
    Solved run(PrintWriter err, BooleanSupplier cancelled, boolean forReport) {
        if (repeat < 1) {
            throw new CommandException("--repeat must be 1 or more, not " + repeat);
        }
        PlanOptions.Builder modelOptions = PlanOptions.builder();
        SolveOptions.Builder solve = goal.options().cancelWhen(cancelled);
        PlanRequest.Builder asked = PlanRequest.builder();
        limits.applyTo(modelOptions, solve, asked);
        goal.applyTo(asked);
        Function<List<Cell>, Cost> costOver = goal.cost();

        CaseModel model = network.load(modelOptions, solve.build().threads(), limits.allowsOffsets(), err);
        Cost cost = costOver.apply(model.network().cells());
        PlanRequest request = asked.cost(cost).solve(solve.build()).build();
        List<String> terms = new ArrayList<>(List.of(goal.describe(cost)));
        terms.addAll(limits.describe(cost, model.network().cells()));

        ProgressLines lines = new ProgressLines(err);
        TimedPlan timed = quickestOfRepeats(
                model,
                request.with(options -> options.onProgress(progress -> lines.offer(() -> describe(progress, cost)))));
        Plan plan = timed.plan();
        Analysis.Depth depth = depth(model, plan, cost, forReport);
        Optional<Prediction> prediction = Double.isFinite(plan.peak())
                ? Optional.of(Prediction.of(
                        model,
                        plan.settings(),
                        plan.before(),
                        plan.after(),
                        limits.minSinrDb(),
                        depth != Analysis.Depth.NONE))
                : Optional.empty();
        // Both algorithms give the same answer, and the choice was about the plan alone.
        Function<String, PlanRequest> requestFor = step -> request.with(options -> options.algorithm(Algorithm.NEWTON)
                .onProgress(progress -> lines.offer(() -> "the plan is found; " + step)));
        Optional<Analysis> analysis = depth == Analysis.Depth.NONE
                ? Optional.empty()
                : Optional.of(Analysis.of(model.planner(), plan, depth, requestFor));
        return new Solved(model, request.solve(), cost, terms, plan, timed.seconds(), prediction, analysis);
    }

    private TimedPlan quickestOfRepeats(CaseModel model, PlanRequest request) {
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
            plan = enterablePlan(model, fresh, request);
            seconds = Math.min(seconds, (System.nanoTime() - start) / 1e9);
        } while (++runs < repeat);
        return new TimedPlan(plan, seconds);
    }

    /** Over periods or with offsets, headroom and the curve take many times as long as the plan, so they wait to be asked for. */
    private Analysis.Depth depth(CaseModel model, Plan plan, Cost cost, boolean forReport) {
        if (!Double.isFinite(plan.peak())
                || plan.status() == Status.NOT_CONVERGED
                || !network.wantsAnalysis(model.network(), forReport)) {
            return Analysis.Depth.NONE;
        } else if ((model.periodCount() > 1 || limits.allowsOffsets()) && !network.asksForAnalysis()) {
            return Analysis.Depth.ESSENTIALS;
        }
        return forReport && Findings.isAboutThePeak(cost) ? Analysis.Depth.CURVE : Analysis.Depth.LIMITS;
    }

    /**
     * On top of an operator's own offsets, a plan's may ask for a value that cannot be entered. The powers are then planned
     * again around offsets that can, in the time that is left.
     */
    private Plan enterablePlan(CaseModel model, Planner planner, PlanRequest request) {
        long start = System.nanoTime();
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
            pinned.within(Lever.OFFSET, cell, enterableDb[cell], enterableDb[cell]);
        }
        SolveOptions.Builder rest = request.solve().toBuilder();
        request.solve()
                .timeLimit()
                .map(limit -> limit.minusNanos(System.nanoTime() - start))
                .ifPresent(left -> rest.timeLimit(left.isNegative() ? Duration.ZERO : left));
        return planner.plan(
                request.toBuilder().solve(rest.build()).bounds(pinned.build()).build());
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
