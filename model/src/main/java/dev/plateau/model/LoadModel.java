package dev.plateau.model;

import dev.plateau.model.kernel.LoadEquation;
import dev.plateau.model.kernel.Part;
import dev.plateau.model.kernel.PowerEquation;
import java.util.Optional;

/**
 * The coupling of a network's loads and powers. Cell i has K resource blocks of bandwidth B, power p per block and load
 * ρ; its sample j has demand d and gains g:
 *
 * <pre>
 * SINR_j    = p_i g_ij / (Σ_{k≠i} ρ_k p_k g_kj + σ²)
 * f_i(ρ, p) = Σ_j d_j / (K B rate(SINR_j))             the load map, on a {@link RateCurve}
 * P_i(ρ, p) = (p_i / ρ_i) f_i(ρ, p)                    the power map
 * </pre>
 *
 * Arrays have one entry a cell, and powers are totals over all blocks. Instances are immutable.
 */
public final class LoadModel {
    public static final double DEFAULT_ACCURACY = 1e-9;

    private final Network network;
    private final int threads;
    private final double accuracy;

    private LoadModel(Network network, int threads, double accuracy) {
        this.network = network;
        this.threads = threads;
        this.accuracy = accuracy;
    }

    /** A model that uses every processor. */
    public static LoadModel of(Network network) {
        return new LoadModel(network, Runtime.getRuntime().availableProcessors(), DEFAULT_ACCURACY);
    }

    /** The same model on this many threads. Results do not depend on the number. */
    public LoadModel withThreads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("threads must be 1 or more, not " + count);
        }
        return new LoadModel(network, count, accuracy);
    }

    /** The same model, finding loads to this relative accuracy. From about 1e-5 up, single precision suffices. */
    public LoadModel withAccuracy(double share) {
        if (!(share >= DEFAULT_ACCURACY && share < 1)) {
            throw new IllegalArgumentException("the accuracy must be from 1e-9 to under 1, not " + share);
        }
        return new LoadModel(network, threads, share);
    }

    /** f: the loads that cells need when the others radiate at these. Cells without demand get their standing loads. */
    public double[] loadMap(double[] loads, double[] powersDbm) {
        double[] powersMw = Decibels.toLinear(powersDbm);
        double[] mapped = network.standingLoads();
        for (Part part : network.kernel(powersDbm, loads, threads).parts()) {
            part.scatter(part.loadMap(part.gather(powersMw), part.gather(loads)), mapped);
        }
        return mapped;
    }

    /**
     * P, whose fixed point is the powers that give these loads. Negative infinity stands for zero power, where the map
     * takes its limit. A cell without demand keeps its power.
     */
    public double[] powerMap(double[] loads, double[] powersDbm) {
        double[] mapped = powersDbm.clone();
        double[] powersMw = Decibels.toLinear(powersDbm);
        for (Part part : network.kernel(powersDbm, loads, threads).parts()) {
            scatterAsDbm(part, new PowerEquation(part, part.gather(loads)).map(part.gather(powersMw)), mapped);
        }
        return mapped;
    }

    /** The loads at these powers: the fixed point of f. Empty when the demand has no finite loads. */
    public Optional<double[]> loads(double[] powersDbm) {
        return loads(powersDbm, new double[network.cellCount()]);
    }

    /** As {@link #loads(double[])}, and quicker the closer the guess. Entries that are not above 0 are no guess. */
    public Optional<double[]> loads(double[] powersDbm, double[] guessedLoads) {
        double[] loads = network.standingLoads();
        double[] powersMw = Decibels.toLinear(powersDbm);
        for (Part part : network.kernel(powersDbm, loads, threads).parts()) {
            double[] found = new LoadEquation(part, part.newLinearisation())
                    .solve(part.gather(powersMw), part.gather(guessedLoads), accuracy);
            if (found == null) {
                return Optional.empty();
            }
            part.scatter(found, loads);
        }
        return Optional.of(loads);
    }

    /**
     * The powers that give these loads, whatever the cells' limits: the fixed point of P. Empty when no powers give
     * loads so low. A cell without demand keeps its present power.
     */
    public Optional<double[]> powersDbm(double[] loads) {
        double[] powersDbm = network.powersDbm();
        for (Part part : network.kernel(powersDbm, loads, threads).parts()) {
            double[] found = new PowerEquation(part, part.gather(loads)).solve();
            if (found == null) {
                return Optional.empty();
            }
            scatterAsDbm(part, found, powersDbm);
        }
        return Optional.of(powersDbm);
    }

    /** The power that all cells together radiate. */
    public double radiatedMw(double[] loads, double[] powersDbm) {
        double sum = 0;
        for (int cell = 0; cell < network.cellCount(); cell++) {
            sum += network.rateCurve().activity(loads[cell]) * Decibels.toLinear(powersDbm[cell]);
        }
        return sum;
    }

    public Feasibility feasibility() {
        return Feasibility.of(network.kernel(network.powersDbm(), network.standingLoads(), threads)
                .parts());
    }

    private static void scatterAsDbm(Part part, double[] powersMw, double[] powersDbm) {
        for (int place = 0; place < part.size(); place++) {
            powersDbm[part.cell(place)] = Decibels.fromLinear(powersMw[place]);
        }
    }
}
