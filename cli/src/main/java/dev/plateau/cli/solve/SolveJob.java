package dev.plateau.cli.solve;

import static dev.plateau.cli.report.Text.format;

import dev.plateau.cli.CellPattern;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.ProgressLines;
import dev.plateau.cli.order.Knobs;
import dev.plateau.cli.order.ValuesInForce;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.Algorithm;
import dev.plateau.solver.Progress;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Solver;
import dev.plateau.solver.Status;
import dev.plateau.solver.planning.Cost;
import dev.plateau.solver.planning.GainRange;
import dev.plateau.solver.planning.Plan;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.PlanRequest;
import dev.plateau.solver.planning.Planner;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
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
    private LeverFlags levers = new LeverFlags();

    @Mixin
    private SleepFlags sleep = new SleepFlags();

    @Mixin
    private PluginFlags plugins = new PluginFlags();

    @Mixin
    private ModelFlags network = new ModelFlags();

    @Option(names = "--repeat", paramLabel = "N", description = "Solve N times from scratch, and give the best time.")
    private int repeat = 1;

    @Option(
            names = "--add-carrier",
            paramLabel = "PATTERN",
            description = "Rank these cells' sectors by what one more carrier would gain. Default: the likeliest few.")
    private Optional<String> addCarrier = Optional.empty();

    private record TimedPlan(Plan plan, double seconds) {}

    ModelFlags network() {
        return network;
    }

    /** Notes and progress go to {@code err}. Once cancelled, it returns the best plan so far. */
    Solved run(PrintWriter err, BooleanSupplier cancelled, boolean forReport, boolean forOrder) {
        if (repeat < 1) {
            throw new CommandException("--repeat must be 1 or more, not " + repeat);
        }
        SolveOptions.Builder solve = goal.options().cancelWhen(cancelled);
        int threads = solve.build().threads();
        goal.check(plugins);
        sleep.check();
        List<Lever> named = levers.named(plugins);
        ReadCase read = network.read(threads, err);

        boolean safe = forOrder || read.isLive();
        Cost cost = goal.cost(safe, read.network().cells(), plugins);
        PlanOptions.Builder options = PlanOptions.builder().threads(threads);
        PlanRequest.Builder asked = PlanRequest.builder().cost(cost).forAir(safe);
        goal.applyTo(asked);
        List<String> terms = new ArrayList<>(List.of(goal.describe(cost)));
        terms.addAll(levers.applyTo(named, safe && read.relations().isPresent(), asked));
        terms.addAll(limits.applyTo(safe, cost, options, solve, asked));
        terms.addAll(LimitFlags.of(read.network().cells()));
        CaseModel model = network.fit(read, options, safe, asked.build().reach(Lever.OFFSET) > 0);
        terms.addAll(levers.applyToSites(named, safe && !model.isPredicted(), model.planner(), asked));
        terms.addAll(sleep.applyTo(model, asked));
        List<Lever> moving = asked.build().levers();
        ValuesInForce inForce = new ValuesInForce(
                model.network(), read.relations(), moving, model.knobs().orElseGet(() -> new Knobs(Map.of())));
        if (safe || moving.contains(Lever.OFFSET) || limits.maxRows().isPresent()) {
            asked.order(inForce, limits.maxRows().orElse(Integer.MAX_VALUE));
        }
        return answer(
                model,
                asked.solve(solve.build()).build(),
                inForce,
                terms,
                forReport || forOrder,
                new ProgressLines(err));
    }

    private Solved answer(
            CaseModel model,
            PlanRequest request,
            ValuesInForce inForce,
            List<String> terms,
            boolean forReport,
            ProgressLines lines) {
        BitSet sectors = addCarrier
                .map(pattern -> CellPattern.select(
                        "--add-carrier", pattern, model.network().cells()))
                .orElseGet(BitSet::new);
        if (addCarrier.isPresent() && !network.wantsAnalysis(model.network(), true)) {
            throw new CommandException("--add-carrier is part of the analysis, so it cannot go with --no-analysis");
        } else if (addCarrier.isPresent()
                && sectors.stream()
                        .flatMap(cell -> Arrays.stream(model.planner().sector(cell)))
                        .allMatch(cell -> model.network().sampleCount(cell) == 0)) {
            throw new CommandException("--add-carrier: no sample tells where the users of those sectors are");
        }
        TimedPlan timed = quickestOfRepeats(
                model,
                request.with(options ->
                        options.onProgress(progress -> lines.offer(() -> describe(progress, request.cost())))));
        Plan plan = timed.plan();
        Analysis.Depth depth = depth(model, plan, request, forReport);
        boolean analysed = depth != Analysis.Depth.NONE;
        Optional<Prediction> prediction = Double.isFinite(plan.peak())
                ? Optional.of(Prediction.of(
                        model, plan.settings(), plan.before(), plan.after(), request.minSinrDb(), analysed))
                : Optional.empty();
        Optional<GainRange> range = plan.isUsable() && (analysed || request.isForAir())
                ? model.planner().range(plan)
                : Optional.empty();
        // Both algorithms give the same answer, and the choice was about the plan alone.
        Function<String, PlanRequest> requestFor = step -> request.with(options -> options.algorithm(Algorithm.NEWTON)
                .onProgress(progress -> lines.offer(() -> "the plan is found; " + step)));
        Optional<Analysis> analysis = analysed
                ? Optional.of(Analysis.of(
                        model.planner(), plan, prediction.flatMap(Prediction::coverage), depth, sectors, requestFor))
                : Optional.empty();
        return new Solved(model, request, terms, plan, inForce, timed.seconds(), prediction, range, analysis);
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
            Planner fresh = model.planner().afresh();
            long start = System.nanoTime();
            plan = fresh.plan(request);
            seconds = Math.min(seconds, (System.nanoTime() - start) / 1e9);
        } while (++runs < repeat);
        return new TimedPlan(plan, seconds);
    }

    /** Over periods or with several levers, headroom and the curve take many times as long as the plan, so they wait to be asked for. */
    private Analysis.Depth depth(CaseModel model, Plan plan, PlanRequest request, boolean forReport) {
        if (!Double.isFinite(plan.peak())
                || plan.status() == Status.NOT_CONVERGED
                || plan.status() == Status.BAD_FIT
                || !network.wantsAnalysis(model.network(), forReport || addCarrier.isPresent())) {
            return Analysis.Depth.NONE;
        } else if ((model.periodCount() > 1 || request.levers().size() > 1) && !network.asksForAnalysis()) {
            return Analysis.Depth.ESSENTIALS;
        }
        return forReport && Findings.isAboutThePeak(request.cost()) ? Analysis.Depth.CURVE : Analysis.Depth.LIMITS;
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
