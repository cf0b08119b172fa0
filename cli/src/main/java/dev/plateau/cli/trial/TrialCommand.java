package dev.plateau.cli.trial;

import dev.plateau.casefile.Case;
import dev.plateau.casefile.PlanFile;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.cli.CaseArgument;
import dev.plateau.cli.CommandException;
import dev.plateau.cli.Json;
import dev.plateau.cli.ran.RealismOptions;
import dev.plateau.controller.config.Policy;
import dev.plateau.controller.lever.Levers;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.lever.Lever;
import dev.plateau.ran.v1.KnobEffect;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.Truth;
import dev.plateau.solver.Objective;
import dev.plateau.solver.Solution;
import dev.plateau.solver.Solver;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code plateau trial}: shows what the closed loop would do to a network, before it touches one. */
@Command(
        name = "trial",
        description = "Runs the controller against a simulated network, in virtual time.",
        footer = {"", "Example: plateau trial stadium --neighbours 8 --sample-share 0.25 --load-noise 0.01"})
public final class TrialCommand implements Callable<Integer> {
    private static final int MOST_CYCLES = 100_000;
    private static final int USUAL_CYCLES = 20;
    private static final double MOST_OFFSET_DB = 12;
    private static final double USUAL_STEP_DB = 2;

    /** The simulator counts as the solver's model while their starting peaks are this close. */
    private static final double SAME_PEAK = 1e-3;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private CaseArgument input = new CaseArgument();

    @Option(names = "--cycles", paramLabel = "N", description = "Periods of 15 minutes, from midnight. Default: 20.")
    private @Nullable Integer cycles;

    @Option(
            names = "--days",
            paramLabel = "N",
            description = "Whole days from a Monday, instead of --cycles. It turns --weekly-traffic on.")
    private @Nullable Integer days;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Chooses the scenario, the reports and the noise. Default: 1.")
    private long seed = 1;

    @Option(names = "--out", paramLabel = "FILE", description = "Write the final settings and true loads as a plan.")
    private @Nullable Path planFile;

    @Option(names = "--json", description = "Print one JSON object instead of the summary.")
    private boolean json;

    @Option(names = "--objective", paramLabel = "GOAL", description = "peak (the default) or least-change.")
    private @Nullable Objective objective;

    @Option(names = "--target-peak", paramLabel = "X", description = "The peak that least change aims for.")
    private @Nullable Double targetPeak;

    @Option(names = "--max-cut-db", paramLabel = "DB", description = "Cut no cell by more than this.")
    private @Nullable Double maxCutDb;

    @Option(
            names = "--max-step-db",
            paramLabel = "DB",
            description = "The most that a cell moves in a cycle. Default: 2.")
    private @Nullable Double maxStepDb;

    @Option(
            names = "--live-policy",
            description = "Use the shipped policy: learn the week, plan ahead against overload, and protect the edge.")
    private boolean livePolicy;

    @Option(
            names = "--max-offset-db",
            paramLabel = "DB",
            description = "Also move each cell's handover offset, by up to this much. Default: 0.")
    private double maxOffsetDb;

    @Option(
            names = "--levers",
            split = ",",
            paramLabel = "NAME",
            description =
                    "What may move: power, offset, threshold, tilt. Default: power; on whole sites with --live-policy, all four.")
    private @Nullable List<String> leverNames;

    @Option(
            names = "--sleep",
            description = "Also put radios to sleep while they are not needed. It needs --live-policy.")
    private boolean sleep;

    @Mixin
    private RealismOptions realismOptions = new RealismOptions();

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        int count = cycleCount();
        require(maxCutDb == null || maxCutDb >= 0, "--max-cut-db must be 0 or more", maxCutDb);
        TrialPolicy policy = policy();
        Realism realism = realismOptions.realism(defaults -> defaults.weeklyTraffic(days != null));
        input.checkOutput(planFile);

        Network network = withDeepestCut(input.seed(seed).load(err));
        if (network.cells().stream().anyMatch(cell -> cell.measuredLoad().isPresent())) {
            err.println(
                    "note: the simulator takes the samples as the whole truth; it is not calibrated to the case's loads");
        }
        double capDb = maxStepDb == null ? USUAL_STEP_DB : maxStepDb;
        if (network.cells().stream().anyMatch(cell -> cell.stepDb() > capDb)) {
            err.println("note: cells whose step_db is over " + capDb + " dB cannot move; raise --max-step-db");
        }
        boolean predicted = input.files()
                .filter(files -> files.levels() == Case.Levels.PREDICTED)
                .isPresent();
        Simulator.Builder simulators = input.simulator(network).realism(realism).seed(seed);
        Simulator simulator = simulators.build();
        Truth before = simulator.truth();
        boolean ofSites = Arrays.stream(before.watts()).allMatch(Double::isFinite);
        List<String> levers = levers(ofSites);
        policy.levers(levers);
        List<Trial.Cycle> uncontrolled = Trial.uncontrolled(simulators.build(), count);

        boolean steady = !ofSites
                && !levers.contains(Lever.OFFSET.id())
                && uncontrolled.stream()
                        .allMatch(cycle -> Math.abs(cycle.peak() - before.peak()) <= SAME_PEAK * before.peak());
        OptionalDouble optimum = steady ? optimum(simulator, before) : OptionalDouble.empty();
        TrialReport report = new TrialReport(
                before.peak(),
                optimum,
                Trial.run(simulator, policy, count),
                uncontrolled,
                ofSites
                        ? Trial.underRules(
                                simulators.build(), sleep ? Trial.Rules.WITH_SLEEP : Trial.Rules.PLAIN, count)
                        : List.of());

        if (planFile != null) {
            PlanFile.write(
                    planFile,
                    network.cells(),
                    inForce(simulator, levers),
                    before.loads(),
                    simulator.truth().loads(),
                    predicted);
        }
        String mark = predicted ? "Predicted: the case's samples come from a propagation model.\n\n" : "";
        spec.commandLine()
                .getOut()
                .println(json ? Json.of(report.document(predicted)) : mark + report.summary(days != null));
        return 0;
    }

    /** The names for the policy. */
    private List<String> levers(boolean ofSites) {
        List<String> known = Lever.OF_PLANS.stream().map(Lever::id).toList();
        List<String> names = new ArrayList<>(
                leverNames != null ? leverNames : ofSites && livePolicy ? known : List.of(Lever.POWER.id()));
        for (String name : names) {
            if (!known.contains(name)) {
                throw new CommandException(
                        "--levers: no lever is called " + Spelling.printable(name) + Spelling.didYouMean(name, known));
            }
        }
        if (maxOffsetDb > 0 && !names.contains(Lever.OFFSET.id())) {
            names.add(Lever.OFFSET.id());
        }
        if (sleep) {
            if (!livePolicy) {
                throw new CommandException("--sleep follows the forecast, so it needs --live-policy");
            }
            names.add(Policy.SLEEP);
        }
        if (!ofSites && (sleep || Levers.OF_SITES.stream().map(Lever::id).anyMatch(names::contains))) {
            throw new CommandException("only the scenario \"sites\" simulates thresholds, tilts and sleep");
        }
        return names;
    }

    private Settings inForce(Simulator simulator, List<String> levers) {
        double mostOffsetDb =
                maxOffsetDb > 0 || !levers.contains(Lever.OFFSET.id()) ? maxOffsetDb : Policy.USUAL_OFFSET_DB;
        Settings settings = Settings.of(simulator.powersDbm(), CellOffsets.inForce(simulator, mostOffsetDb));
        for (Lever lever : Levers.OF_SITES) {
            if (levers.contains(lever.id())) {
                settings = settings.with(
                        lever,
                        IntStream.range(0, settings.cellCount())
                                .mapToDouble(cell -> simulator.value(lever.parameter(), cell))
                                .map(value -> Double.isNaN(value) ? 0 : value)
                                .toArray());
            }
        }
        return settings;
    }

    /** The simulated cells refuse deeper cuts, as the optimum that they are compared with must. */
    private Network withDeepestCut(Network network) {
        return maxCutDb == null
                ? network
                : network.withCells(network.cells().stream()
                        .map(cell -> cutAtMost(cell, maxCutDb))
                        .toList());
    }

    private static Cell cutAtMost(Cell cell, double cutDb) {
        double floorDbm =
                Math.min(cell.powerDbm() - cutDb, Math.min(cell.powerGrid().highest(), cell.maxPowerDbm()));
        return cell.toBuilder()
                .minPowerDbm(Math.max(cell.minPowerDbm(), floorDbm))
                .build();
    }

    private int cycleCount() {
        if (days == null) {
            int count = cycles == null ? USUAL_CYCLES : cycles;
            require(count >= 1 && count <= MOST_CYCLES, "--cycles must be from 1 to " + MOST_CYCLES, count);
            return count;
        } else if (cycles != null) {
            throw new CommandException("give either --days or --cycles");
        }
        int mostDays = MOST_CYCLES / TrialReport.CYCLES_PER_DAY;
        require(days >= 1 && days <= mostDays, "--days must be from 1 to " + mostDays, days);
        return days * TrialReport.CYCLES_PER_DAY;
    }

    private TrialPolicy policy() {
        TrialPolicy policy = livePolicy ? TrialPolicy.live() : TrialPolicy.unrestricted();
        if (objective != null) {
            policy.objective(objective);
        }
        if (targetPeak != null) {
            require(targetPeak > 0 && targetPeak <= 1, "--target-peak must be above 0 and at most 1", targetPeak);
            if (objective == null ? !livePolicy : objective != Objective.LEAST_CHANGE) {
                throw new CommandException("--target-peak needs --objective least-change");
            }
            policy.targetPeak(targetPeak);
        }
        if (maxStepDb != null) {
            require(maxStepDb >= 0.1 && maxStepDb <= 100, "--max-step-db must be from 0.1 to 100", maxStepDb);
            policy.maxStepDb(maxStepDb);
        }
        require(
                maxOffsetDb == 0 || maxOffsetDb >= 1 && maxOffsetDb <= MOST_OFFSET_DB,
                "--max-offset-db must be 0, or from 1 to 12",
                maxOffsetDb);
        if (maxOffsetDb > 0) {
            policy.maxOffsetDb(maxOffsetDb);
        }
        return policy;
    }

    /** Known only where the simulated air is the solver's model, users keep their cells, and limits are the cells' own. */
    private OptionalDouble optimum(Simulator simulator, Truth before) throws IOException {
        Solution best = Solver.solve(simulator.network());
        boolean sameModel = Math.abs(best.peakBefore() - before.peak()) < SAME_PEAK * before.peak();
        boolean bordersMove = simulator.adapter().cells().stream()
                .anyMatch(cell -> cell.getKnob().getEffect() == KnobEffect.KNOB_EFFECT_MOVES_BORDERS);
        return sameModel && !bordersMove && !livePolicy && maxOffsetDb == 0
                ? OptionalDouble.of(best.peak())
                : OptionalDouble.empty();
    }

    private static void require(boolean holds, String rule, @Nullable Object value) {
        if (!holds) {
            throw new CommandException(rule + ", not " + value);
        }
    }
}
