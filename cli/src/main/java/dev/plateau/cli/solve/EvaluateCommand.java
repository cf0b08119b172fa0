package dev.plateau.cli.solve;

import dev.plateau.casefile.Case;
import dev.plateau.casefile.PlanFile;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.ExitCode;
import dev.plateau.cli.Json;
import dev.plateau.cli.report.Text;
import dev.plateau.model.Feasibility;
import dev.plateau.model.Settings;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.planning.Forecast;
import dev.plateau.solver.planning.PlanOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code plateau evaluate}. */
@Command(
        name = "evaluate",
        description = "Gives each cell's load at the present settings, or at a plan's.",
        footer = {"", "Exit codes: 0 the loads were found, however high; 2 bad input; 3 the demand has no finite load."
        })
public final class EvaluateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--plan",
            paramLabel = "FILE",
            description = "A table of cell, and power_dbm, any other lever, or hours asleep.")
    private @Nullable Path planFile;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write the settings and loads as CSV, in a plan's form.")
    private @Nullable Path outFile;

    @Option(names = "--json", description = "Print one JSON object instead of the summary.")
    private boolean json;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
    private int threads = SolveOptions.defaults().threads();

    @Option(
            names = "--min-sinr-db",
            paramLabel = "DB",
            description = "Give the share of traffic under this SINR. Default: -3.")
    private Optional<Double> minSinrDb = Optional.empty();

    @Option(
            names = "--levers",
            paramLabel = "NAME",
            split = ",",
            description = "The plug-ins' levers that the plan moves.")
    private List<String> leverNames = new ArrayList<>();

    @Mixin
    private PluginFlags plugins = new PluginFlags();

    @Mixin
    private ModelFlags network = new ModelFlags();

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        network.checkOutput(outFile);
        List<Lever> levers = Stream.concat(Lever.OF_PLANS.stream(), plugins.levers(leverNames).stream())
                .distinct()
                .toList();
        ReadCase read = network.read(threads, err);
        Settings settings = planFile == null
                ? Settings.present(read.network())
                : PlanFile.readSettings(planFile, read.network(), levers, note -> err.println("note: " + note));
        if (settings.asleep().isPresent()
                && read.periods().filter(all -> all.hoursEach() <= 1).isEmpty()) {
            throw new CommandException(
                    planFile + " has hours of sleep, which takes a case with periods of an hour or less");
        }
        boolean withOffsets = planFile != null
                && (read.levels() != Case.Levels.PREDICTED
                        || Arrays.stream(settings.offsetsDb()).anyMatch(offsetDb -> offsetDb != 0));
        CaseModel model = network.fit(read, PlanOptions.builder().threads(threads), read.isLive(), withOffsets);
        Forecast before = model.planner().present();
        if (!before.isFinite()) {
            Feasibility feasibility = model.planner().feasibility();
            Findings.warn(err, model.warnings(), json);
            out.println(
                    json
                            ? Json.of(EvaluateDocument.ofInfeasible(model, feasibility))
                            : Summary.ofInfeasible(model, feasibility));
            return ExitCode.NOT_MET;
        }
        Forecast after = planFile == null ? before : model.planner().forecast(settings);
        if (!after.isFinite()) {
            throw new CommandException(
                    "after the handovers that this plan causes, the demand has no finite load", ExitCode.NOT_MET);
        }
        Prediction prediction = Prediction.of(
                model,
                settings,
                before,
                after,
                minSinrDb.stream().mapToDouble(floorDb -> floorDb).findAny(),
                network.wantsAnalysis(model.network(), false));
        if (outFile != null) {
            prediction.writePlan(outFile);
        }
        List<String> warnings = new ArrayList<>(model.warnings());
        warnings.addAll(prediction.warnings());
        double lostShare = settings.asleep().isPresent()
                ? model.planner().lostShare(settings) - model.planner().lostShare(settings.awake())
                : 0;
        if (lostShare > 0) {
            warnings.add(Text.format(
                    "Sleep leaves %.2g%% of the traffic without service. The figures do not hold that traffic.",
                    100 * lostShare));
        }
        Findings.warn(err, warnings, json);
        out.println(
                json
                        ? Json.of(EvaluateDocument.of(prediction, warnings))
                        : Summary.of(prediction, warnings, planFile != null));
        return ExitCode.OK;
    }
}
