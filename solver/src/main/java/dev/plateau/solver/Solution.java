package dev.plateau.solver;

import dev.plateau.model.Feasibility;
import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.kernel.Kernel;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A plan, its loads and its certificate. Immutable; arrays are copies with one entry a cell. When the status is {@link
 * Status#INFEASIBLE}, the powers are the present ones and the loads that have no finite value are infinite.
 */
public final class Solution {
    /** A cell counts as changed when its power moves by more than this. */
    public static final double CHANGED_FROM_DB = 0.01;

    private final Status status;
    private final boolean proven;
    private final double[] powersBeforeDbm;
    private final double[] powersDbm;
    private final double[] loadsBefore;
    private final double[] loads;
    private final double lowerBound;
    private final OptionalDouble targetPeak;
    private final double energyRatio;
    private final int passes;
    private final boolean vectorised;
    private final @Nullable Feasibility feasibility;
    private final WarmStart warmStart;

    Solution(Network network, Kernel kernel, Outcome outcome) {
        status = outcome.status();
        proven = outcome.searched() == Status.OPTIMAL;
        powersBeforeDbm = network.powersDbm();
        powersDbm = outcome.powersDbm();
        loadsBefore = outcome.next().loadsBefore();
        loads = outcome.loads();
        lowerBound = outcome.lowerBound();
        targetPeak = outcome.targetPeak();
        warmStart = outcome.next();
        passes = kernel.passes();
        vectorised = kernel.isVectorised();
        LoadModel model = LoadModel.of(network).withThreads(kernel.threads());
        feasibility = status == Status.INFEASIBLE ? model.feasibility() : null;
        double beforeMw = model.radiatedMw(loadsBefore, powersBeforeDbm);
        energyRatio = beforeMw > 0 && Double.isFinite(beforeMw) ? model.radiatedMw(loads, powersDbm) / beforeMw : 1;
    }

    public Status status() {
        return status;
    }

    /** Whether the plan is proven the best, as it can be though it is overloaded or misses its target. */
    public boolean isProven() {
        return proven;
    }

    public double[] powersDbm() {
        return powersDbm.clone();
    }

    /** The loads at the plan's powers. */
    public double[] loads() {
        return loads.clone();
    }

    /** The loads at the present powers. */
    public double[] loadsBefore() {
        return loadsBefore.clone();
    }

    public double peak() {
        return Vectors.maxAbs(loads);
    }

    public double peakBefore() {
        return Vectors.maxAbs(loadsBefore);
    }

    /** The certificate: a peak that no plan within the limits beats. */
    public double lowerBound() {
        return lowerBound;
    }

    /** The target that was given, or that least change chose. */
    public OptionalDouble targetPeak() {
        return targetPeak;
    }

    /** The power radiated under the plan, over the power radiated now. */
    public double energyRatio() {
        return energyRatio;
    }

    public int cellsChanged() {
        int count = 0;
        for (double changeDb : changesDb()) {
            count += Math.abs(changeDb) > CHANGED_FROM_DB ? 1 : 0;
        }
        return count;
    }

    /** The sum over cells of the distance between the present power and the plan's. */
    public double totalChangeDb() {
        return Vectors.sumAbs(changesDb());
    }

    /** The work done, in passes over all links. Finding the present loads and the certificate are included. */
    public int passes() {
        return passes;
    }

    /** Whether the last pass ran on vector instructions. */
    public boolean isVectorised() {
        return vectorised;
    }

    /** How far demand must fall, and which cells cause it. Present only when the status is {@code INFEASIBLE}. */
    public Optional<Feasibility> feasibility() {
        return Optional.ofNullable(feasibility);
    }

    WarmStart asWarmStart() {
        return warmStart;
    }

    private double[] changesDb() {
        double[] changesDb = powersDbm();
        Vectors.addScaled(changesDb, -1, powersBeforeDbm);
        return changesDb;
    }

    /** What the searches found, over the whole network. */
    record Outcome(
            Status searched,
            Status status,
            double[] powersDbm,
            double[] loads,
            double lowerBound,
            OptionalDouble targetPeak,
            WarmStart next) {}
}
