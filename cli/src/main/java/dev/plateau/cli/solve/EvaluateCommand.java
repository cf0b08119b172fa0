package dev.plateau.cli.solve;

import dev.plateau.casefile.PlanFile;
import dev.plateau.cli.CaseArgument;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.ExitCode;
import dev.plateau.model.Feasibility;
import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.Planner;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code plateau evaluate}. */
@Command(
        name = "evaluate",
        description = "Gives each cell's load at the present powers, or at a plan's.",
        footer = {"", "Exit codes: 0 the loads were found, however high; 2 bad input; 3 the demand has no finite load."
        })
public final class EvaluateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--plan", paramLabel = "FILE", description = "A table with the columns cell and power_dbm.")
    private @Nullable Path planFile;

    @Option(names = "--out", paramLabel = "FILE", description = "Write the powers and loads as CSV, in a plan's form.")
    private @Nullable Path outFile;

    @Option(names = "--json", description = "Print one JSON object instead of the summary.")
    private boolean json;

    @Mixin
    private ModelFlags modelFlags = new ModelFlags();

    @Mixin
    private CaseArgument input = new CaseArgument();

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        input.checkOutput(outFile);
        PlanOptions options = modelFlags.planOptions().build();
        Planner planner = Planner.of(input.load(err), options);
        Network network = planner.network();
        double[] powersDbm = planFile == null
                ? network.powersDbm()
                : PlanFile.readPowersDbm(planFile, network.cells(), note -> err.println("note: " + note));

        Optional<double[]> loadsBefore = planner.loadsAt(network.powersDbm());
        if (loadsBefore.isEmpty()) {
            Feasibility feasibility = LoadModel.of(network).feasibility();
            out.println(
                    json
                            ? ResultJson.ofInfeasible(input, planner, feasibility)
                            : EvaluateSummary.ofInfeasible(network, feasibility));
            return ExitCode.NOT_MET;
        }
        double[] loads = (planFile == null ? loadsBefore : planner.loadsAt(powersDbm))
                .orElseThrow(() -> new CommandException(
                        "after the handovers that this plan causes, the demand has no finite load", ExitCode.NOT_MET));
        Evaluated evaluated = new Evaluated(
                input,
                planner,
                planFile != null,
                powersDbm,
                loadsBefore.get(),
                loads,
                modelFlags.wantsAnalysis(network.sampleCount())
                        ? Optional.of(planner.coverage(powersDbm))
                        : Optional.empty());
        if (outFile != null) {
            PlanFile.write(outFile, network.cells(), powersDbm, loadsBefore.get(), loads);
        }
        out.println(json ? ResultJson.of(evaluated) : EvaluateSummary.of(evaluated));
        return ExitCode.OK;
    }
}
