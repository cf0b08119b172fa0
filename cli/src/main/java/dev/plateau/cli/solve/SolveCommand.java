package dev.plateau.cli.solve;

import dev.plateau.casefile.PlanFile;
import dev.plateau.cli.CaseArgument;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.ProgressLines;
import dev.plateau.cli.VectorModule;
import dev.plateau.cli.report.Text;
import dev.plateau.model.Network;
import dev.plateau.solver.Progress;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Solver;
import dev.plateau.solver.Status;
import dev.plateau.solver.planning.Plan;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.Planner;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code plateau solve}: read, plan, write, tell. */
@Command(
        name = "solve",
        description = "Finds the powers that minimise the busiest cell's load.",
        footer = {
            "",
            "Exit codes: 0 solved; 2 bad input; 3 overloaded, infeasible or target out of reach; 4 stopped early.",
            "Example: plateau solve stadium --objective least-change --max-cut-db 6 --report report.html"
        })
public final class SolveCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--out", paramLabel = "FILE", description = "Write the plan as CSV.")
    private @Nullable Path planFile;

    @Option(names = "--report", paramLabel = "FILE", description = "Write a report, as one HTML page.")
    private @Nullable Path reportFile;

    @Option(names = "--json", description = "Print one JSON object instead of the summary.")
    private boolean json;

    @Mixin
    private SolveFlags solveFlags = new SolveFlags();

    @Option(names = "--min-rsrp-dbm", paramLabel = "DBM", description = "Let no sample above this level fall below it.")
    private @Nullable Double minRsrpDbm;

    @Mixin
    private ModelFlags modelFlags = new ModelFlags();

    @Mixin
    private CaseArgument input = new CaseArgument();

    @Option(names = "--repeat", paramLabel = "N", description = "Solve N times from scratch, and give the best time.")
    private int repeat = 1;

    private boolean planned;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        checkArguments();
        Solved solved = solve(err);
        writeFiles(solved, err);
        out.println(json ? ResultJson.of(solved) : SolveSummary.of(solved));
        for (String warning : solved.plan().warnings()) {
            err.println("warning: " + Text.safe(warning));
        }
        return solved.exitCode();
    }

    private void checkArguments() throws IOException {
        if (repeat < 1) {
            throw new CommandException("--repeat must be 1 or more, not " + repeat);
        }
        if (planFile != null && reportFile != null && absolute(planFile).equals(absolute(reportFile))) {
            throw new CommandException("--out and --report name the same file");
        }
        input.checkOutput(planFile);
        input.checkOutput(reportFile);
    }

    private Solved solve(PrintWriter err) {
        ProgressLines lines = new ProgressLines(err);
        SolveOptions options = solveFlags.options().toBuilder()
                .onProgress(progress -> lines.offer(() -> describe(progress)))
                .build();
        PlanOptions planOptions = planOptions();

        long start = System.nanoTime();
        Network network = input.threads(options.threads()).load(err);
        double readSeconds = secondsSince(start);
        VectorModule.loadFor(network);
        Planner planner = Planner.of(network, planOptions);

        if (repeat > 1) {
            Solver.warmUp();
        }
        Plan plan;
        double solveSeconds = Double.POSITIVE_INFINITY;
        int runs = 0;
        do {
            start = System.nanoTime();
            plan = planner.plan(options);
            solveSeconds = Math.min(solveSeconds, secondsSince(start));
        } while (++runs < repeat);
        planned = true;

        boolean analyse = (reportFile != null || modelFlags.wantsAnalysis(network.sampleCount()))
                && plan.status() != Status.INFEASIBLE
                && plan.status() != Status.NOT_CONVERGED;
        Optional<Analysis> analysis = analyse ? Optional.of(Analysis.of(planner, plan, options)) : Optional.empty();
        return new Solved(input, planner, options, plan, readSeconds, solveSeconds, analysis);
    }

    private PlanOptions planOptions() {
        PlanOptions.Builder options = modelFlags.planOptions();
        if (minRsrpDbm != null) {
            options.minRsrpDbm(minRsrpDbm);
        }
        return options.build();
    }

    private void writeFiles(Solved solved, PrintWriter err) {
        Plan plan = solved.plan();
        if (planFile != null && solved.hasPlan()) {
            PlanFile.write(planFile, solved.network().cells(), plan.powersDbm(), plan.loadsBefore(), plan.loads());
        } else if (planFile != null) {
            err.println("note: there is no plan, so " + planFile + " was not written");
        }
        if (reportFile != null) {
            PlanReport.write(reportFile, solved);
        }
    }

    private String describe(Progress progress) {
        if (planned) {
            return "the plan is found; analysing it";
        }
        return String.format(
                Locale.ROOT,
                "solving: pass %d, best peak between %.6f and %.6f",
                progress.passes(),
                progress.lowerBound(),
                progress.upperBound());
    }

    private static double secondsSince(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    private static Path absolute(Path file) {
        return file.toAbsolutePath().normalize();
    }
}
