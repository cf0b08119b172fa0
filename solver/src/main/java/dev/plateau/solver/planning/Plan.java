package dev.plateau.solver.planning;

import dev.plateau.model.Feasibility;
import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.solver.Solution;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Planner} proposes. With fixed borders it is the solver's {@link Solution}, which documents the methods
 * that the two share. With borders that follow, loads are those after handovers.
 */
public final class Plan {
    /** Past this, indoor and cell-edge users whom no sample stands for are at risk. */
    private static final double DEEP_CUT_DB = 6;

    private final Network network;
    private final SolveOptions options;
    private final Solution fixed;
    private final @Nullable Followed followed;

    Plan(Network network, SolveOptions options, Solution fixed, @Nullable Followed followed) {
        this.network = network;
        this.options = options;
        this.fixed = fixed;
        this.followed = followed;
    }

    public Status status() {
        return followed == null ? fixed.status() : followed.status;
    }

    public double[] powersDbm() {
        return followed == null
                ? fixed.powersDbm()
                : followed.chosen.powersDbm().clone();
    }

    public double[] loads() {
        return followed == null ? fixed.loads() : followed.chosen.loads().clone();
    }

    public double[] loadsBefore() {
        return fixed.loadsBefore();
    }

    public double peak() {
        return Vectors.maxAbs(loads());
    }

    public double peakBefore() {
        return fixed.peakBefore();
    }

    /** The certificate does not hold once samples change cell; the bound is then the highest load that no plan moves. */
    public double lowerBound() {
        return followed == null ? fixed.lowerBound() : Vectors.maxAbs(network.standingLoads());
    }

    public OptionalDouble targetPeak() {
        return followed == null ? fixed.targetPeak() : followed.targetPeak;
    }

    /** When borders follow: the lowest peak if they did not. */
    public OptionalDouble peakWithFixedBorders() {
        return followed == null ? OptionalDouble.empty() : OptionalDouble.of(fixed.peak());
    }

    public double energyRatio() {
        if (followed == null) {
            return fixed.energyRatio();
        }
        LoadModel model = LoadModel.of(network);
        double beforeMw = model.radiatedMw(loadsBefore(), network.powersDbm());
        return beforeMw > 0 ? model.radiatedMw(loads(), powersDbm()) / beforeMw : 1;
    }

    public int cellsChanged() {
        return cellsChanged(network.powersDbm(), powersDbm());
    }

    public double totalChangeDb() {
        return followed == null ? fixed.totalChangeDb() : followed.chosen.changeFromDb(network.powersDbm());
    }

    /** When borders follow, the passes that judge candidates are left out. */
    public int passes() {
        return fixed.passes() + (followed == null ? 0 : followed.passes);
    }

    public boolean isVectorised() {
        return fixed.isVectorised();
    }

    public Optional<Feasibility> feasibility() {
        return fixed.feasibility();
    }

    /** What an engineer should know before using the plan, as sentences. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        double[] cutsDb = network.powersDbm();
        Vectors.addScaled(cutsDb, -1, powersDbm());
        int deepCuts = 0;
        int deepest = 0;
        for (int cell = 0; cell < cutsDb.length; cell++) {
            deepCuts += cutsDb[cell] > DEEP_CUT_DB + Solution.CHANGED_FROM_DB ? 1 : 0;
            deepest = cutsDb[cell] > cutsDb[deepest] ? cell : deepest;
        }
        if (deepCuts > 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%d %s cut by more than %.0f dB, the deepest (%s) by %.1f dB. Users whom the samples miss may lose"
                            + " coverage: limit the cut, or set a minimum RSRP.",
                    deepCuts,
                    deepCuts == 1 ? "cell is" : "cells are",
                    DEEP_CUT_DB,
                    network.cell(deepest).name(),
                    cutsDb[deepest]));
        }
        if (followed != null && cellsChanged() == 0 && peak() > targetPeak().orElse(0)) {
            warnings.add(
                    "No change was found that lowers the peak after handovers, so the plan keeps the present powers.");
        }
        return warnings;
    }

    SolveOptions options() {
        return options;
    }

    static int cellsChanged(double[] beforeDbm, double[] afterDbm) {
        int count = 0;
        for (int cell = 0; cell < beforeDbm.length; cell++) {
            count += Math.abs(afterDbm[cell] - beforeDbm[cell]) > Solution.CHANGED_FROM_DB ? 1 : 0;
        }
        return count;
    }

    /** What a search with moving borders found. */
    record Followed(Status status, Candidate chosen, OptionalDouble targetPeak, int passes) {}
}
