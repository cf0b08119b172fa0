package dev.plateau.cli.solve;

import static dev.plateau.cli.report.Text.format;
import static dev.plateau.cli.report.Text.several;

import dev.plateau.casefile.PlanFile;
import dev.plateau.model.Settings;
import dev.plateau.solver.Solution;
import dev.plateau.solver.planning.Borders;
import dev.plateau.solver.planning.Coverage;
import dev.plateau.solver.planning.Forecast;
import dev.plateau.solver.planning.Planner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the model expects of some settings, beside the present ones, and the harm that they may do.
 *
 * @param ifBordersMove what they do if borders move after all, where the user has not said
 */
record Prediction(
        CaseModel model,
        Settings settings,
        Forecast before,
        Forecast after,
        EdgeShares edge,
        Optional<Forecast> ifBordersMove,
        Optional<Coverage> coverage) {

    /** Users lose packets once their SINR with every cell at full load is under about this. */
    private static final double EDGE_SINR_DB = -3;

    /** A smaller rise would not show in the percentages that the warning gives. */
    private static final double NOTICEABLE_EDGE_SHARE = 0.001;

    /** A peak or a throughput that is worse by less than this share is within the model's error. */
    private static final double NOTICEABLE_HARM = 0.01;

    /** The shares of traffic whose SINR at full load is under a level. It is guarded if a budget limited the plan. */
    record EdgeShares(double sinrDb, double before, double after, boolean isGuarded) {}

    static Prediction of(
            CaseModel model,
            Settings settings,
            Forecast before,
            Forecast after,
            Optional<Double> minSinrDb,
            boolean withCoverage) {
        Planner planner = model.planner();
        Settings present = Settings.present(model.network());
        boolean changes = !settings.equals(present);
        double sinrDb = minSinrDb.orElse(EDGE_SINR_DB);
        double edgeBefore = planner.edgeShare(present, sinrDb);
        return new Prediction(
                model,
                settings,
                before,
                after,
                new EdgeShares(
                        sinrDb,
                        edgeBefore,
                        changes ? planner.edgeShare(settings, sinrDb) : edgeBefore,
                        minSinrDb.isPresent()),
                changes && model.isReal() && model.borders().isEmpty()
                        ? Optional.of(planner.withBorders(Borders.FOLLOW).forecast(settings))
                        : Optional.empty(),
                withCoverage ? Optional.of(planner.coverage(settings)) : Optional.empty());
    }

    double changeDb(int cell) {
        return settings.powerDbm(cell) - model.network().cell(cell).powerDbm();
    }

    List<Integer> changedCells() {
        return IntStream.range(0, settings.cellCount())
                .filter(cell -> Math.abs(changeDb(cell)) > Solution.CHANGED_FROM_DB || settings.offsetDb(cell) != 0)
                .boxed()
                .toList();
    }

    long offsetCount() {
        return Arrays.stream(settings.offsetsDb())
                .filter(offsetDb -> offsetDb != 0)
                .count();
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
                settings,
                before.highestLoads(),
                after.highestLoads(),
                model.isPredicted());
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        ifBordersMove.filter(this::doesHarm).ifPresent(moved -> warnings.add(wrongBorders(moved)));
        if (model.isPredicted()
                && model.bordersFollow()
                && offsetCount() == 0
                && !changedCells().isEmpty()) {
            warnings.add(
                    "Moving borders by power alone, on predicted samples, can make a network worse. Use a knob that leaves"
                            + " borders alone, add --max-offset-db, or import measurement reports.");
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
                    "Traffic with an SINR under %.0f dB at full load rises from %.1f%% to %.1f%%, and such users lose"
                            + " packets. Solving with --min-sinr-db %.0f protects them.",
                    edge.sinrDb, 100 * edge.before, 100 * edge.after, edge.sinrDb));
        }
        return warnings;
    }

    private boolean doesHarm(Forecast moved) {
        return !moved.isFinite()
                || moved.peak() > (1 + NOTICEABLE_HARM) * Math.max(before.peak(), after.peak())
                || moved.throughputKbps()
                        < (1 - NOTICEABLE_HARM) * Math.min(before.throughputKbps(), after.throughputKbps());
    }

    private String wrongBorders(Forecast moved) {
        String harm = moved.isFinite()
                ? format(
                        "the peak goes from %.2f to %.2f, and throughput changes by %+.0f%%",
                        before.peak(), moved.peak(), 100 * (moved.throughputKbps() / before.throughputKbps() - 1))
                : "the demand has no finite load";
        return "These figures assume that power leaves cell borders alone. If your knob moves them, as most do, the plan does"
                + " harm: " + harm + ". Say which with --knob or --borders.";
    }
}
