package dev.plateau.cli.solve;

import static dev.plateau.cli.report.Text.format;
import static dev.plateau.cli.report.Text.several;

import dev.plateau.casefile.PlanFile;
import dev.plateau.model.Settings;
import dev.plateau.model.energy.SleepSchedule;
import dev.plateau.solver.Solution;
import dev.plateau.solver.planning.Coverage;
import dev.plateau.solver.planning.Forecast;
import dev.plateau.solver.planning.Planner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What the model expects of some settings, beside the present ones, and the harm that they may do.
 *
 */
record Prediction(
        CaseModel model,
        Settings settings,
        Forecast before,
        Forecast after,
        EdgeShares edge,

        Optional<Coverage> coverage) {

    /** Users lose packets once their SINR with every cell at full load is under about this. */
    static final double EDGE_SINR_DB = -3;

    static final String BLIND_BORDERS =
            "On predicted samples, moving borders by power without offsets can make a network worse.";

    /** A smaller rise would not show in the percentages that the warning gives. */
    private static final double NOTICEABLE_EDGE_SHARE = 0.001;

    /** The shares of traffic whose SINR at full load is under a level. It is guarded if a budget limited the plan. */
    record EdgeShares(double sinrDb, double before, double after, boolean isGuarded) {}

    static Prediction of(
            CaseModel model,
            Settings settings,
            Forecast before,
            Forecast after,
            OptionalDouble minSinrDb,
            boolean withCoverage) {
        Planner planner = model.planner();
        Settings present = Settings.present(model.network()).including(settings.levers(), model.network());
        boolean changes = !settings.equals(present);
        double sinrDb = minSinrDb.orElse(EDGE_SINR_DB);
        double[] edge = changes ? planner.edgeShares(sinrDb, present, settings) : planner.edgeShares(sinrDb, present);
        return new Prediction(
                model,
                settings,
                before,
                after,
                new EdgeShares(sinrDb, edge[0], edge[edge.length - 1], minSinrDb.isPresent()),
                withCoverage ? Optional.of(planner.coverage(after)) : Optional.empty());
    }

    double changeDb(int cell) {
        return settings.powerDbm(cell) - model.network().cell(cell).powerDbm();
    }

    List<Integer> changedCells() {
        List<double[]> changes = settings.levers().stream()
                .map(lever -> settings.changes(lever, model.network()))
                .toList();
        return IntStream.range(0, settings.cellCount())
                .filter(cell -> changes.stream().anyMatch(moves -> Math.abs(moves[cell]) > Solution.CHANGED_FROM_DB))
                .boxed()
                .toList();
    }

    long offsetCount() {
        return Arrays.stream(settings.offsetsDb())
                .filter(offsetDb -> offsetDb != 0)
                .count();
    }

    /** What the plan adds, and what slept already. */
    SleepSchedule sleep() {
        SleepSchedule inForce = model.energy().model().sleepInForce();
        return settings.asleep().map(inForce::and).orElse(inForce);
    }

    double energyRatio() {
        return before.radiatedMw() > 0 ? after.radiatedMw() / before.radiatedMw() : 1;
    }

    List<Overload> overloads() {
        return Overload.of(before, after);
    }

    /** The busy periods whose peak rises, the highest first. */
    List<Integer> worsenedPeriods() {
        return after.worsenedSince(before).stream()
                .sorted(Comparator.comparingDouble(period -> -after.peak(period)))
                .toList();
    }

    void writePlan(Path file) {
        PlanFile.write(
                file,
                model.network().cells(),
                model.read().cellsAsListed(),
                settings,
                before.highestLoads(),
                after.highestLoads(),
                model.isPredicted());
    }

    boolean movesBordersBlindly() {
        return model.isPredicted()
                && model.bordersFollow()
                && offsetCount() == 0
                && changedCells().stream().anyMatch(cell -> Math.abs(changeDb(cell)) > Solution.CHANGED_FROM_DB);
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (movesBordersBlindly()) {
            warnings.add(BLIND_BORDERS);
        }
        List<Overload> pushed =
                overloads().stream().filter(Overload::isPushedOver).toList();
        if (!pushed.isEmpty()) {
            Overload first = pushed.get(0);
            warnings.add(format(
                    "The plan itself pushes %s over load 1: %s goes from %.2f to %.2f.",
                    several(pushed.size(), "cell"), model.name(first.cell()), first.loadBefore(), first.load()));
        }
        List<Integer> worse = worsenedPeriods();
        if (!worse.isEmpty()) {
            int worst = worse.get(0);
            warnings.add(format(
                    "The plan makes %s worse: the peak%s rises from %.2f to %.2f.",
                    several(worse.size(), "busy period"),
                    after.start(worst)
                            .map(start -> " at " + Findings.time(start))
                            .orElse(""),
                    before.peak(worst),
                    after.peak(worst)));
        }
        if (!edge.isGuarded && edge.after > edge.before + NOTICEABLE_EDGE_SHARE) {
            warnings.add(format(
                    "Traffic with an SINR under %.0f dB at full load rises from %.1f%% to %.1f%%, and such users lose packets.",
                    edge.sinrDb, 100 * edge.before, 100 * edge.after));
        }
        return warnings;
    }
}
