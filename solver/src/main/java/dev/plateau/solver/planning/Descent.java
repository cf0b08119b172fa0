package dev.plateau.solver.planning;

import dev.plateau.model.Network;
import dev.plateau.model.PowerGrid;
import dev.plateau.model.algebra.Vectors;

/**
 * Gradient descent, on the model with blurred borders, of the load above a level plus a small price for each decibel of
 * change. Loads, their prices (the adjoint) and powers all advance by one step in each pass.
 */
final class Descent {
    /** Load costs its full price once it is this share above the level, and less before, to keep the slope continuous. */
    private static final double RAMP = 0.08;

    private static final double SLOPE_MEMORY = 0.8;
    private static final double SIZE_MEMORY = 0.9;

    private final Handovers handovers;
    private final double[] restDbm;
    private final double[] lowestDbm;
    private final double[] highestDbm;
    private final double[] powersDbm;
    private final double[] loads;
    private final double runawayLoad;
    private final double priceShare;

    /** The factors that make the blurred loads agree with the exact ones. */
    private final double[] corrections;

    private final double[] meanSlopes;
    private final double[] slopeSizes;
    private double[] costPerLoad;
    private double blurDb;
    private int passes;

    /** Starts from a candidate with finite loads. Each decibel from {@code restDbm} must remove {@code priceShare} of the level in excess load. */
    Descent(Handovers handovers, Candidate start, double[] restDbm, double priceShare) {
        this.priceShare = priceShare;
        this.handovers = handovers;
        this.restDbm = restDbm;
        Network network = handovers.network();
        int size = network.cellCount();
        powersDbm = start.powersDbm().clone();
        loads = start.loads().clone();
        runawayLoad = 2 * Vectors.max(loads);
        lowestDbm = powersDbm.clone();
        highestDbm = powersDbm.clone();
        for (int cell = 0; cell < size; cell++) {
            if (network.demandKbps(cell) > 0) {
                lowestDbm[cell] = PowerGrid.of(network.cell(cell)).lowestDbm();
                highestDbm[cell] = PowerGrid.of(network.cell(cell)).highestDbm();
            }
        }
        corrections = Vectors.filled(size, 1);
        meanSlopes = new double[size];
        slopeSizes = new double[size];
        costPerLoad = new double[size];
    }

    double[] powersDbm() {
        return powersDbm.clone();
    }

    double[] loads() {
        return loads.clone();
    }

    /** The highest load among cells with samples. */
    double peak() {
        double peak = 0;
        for (int cell = 0; cell < loads.length; cell++) {
            peak = handovers.network().demandKbps(cell) > 0 ? Math.max(peak, loads[cell]) : peak;
        }
        return peak;
    }

    int passes() {
        return passes;
    }

    /** Sets the blur, and makes the blurred model agree with the exact one at a candidate. */
    void correct(Candidate exact, double newBlurDb) {
        blurDb = newBlurDb;
        double[] blurred = pass(exact.powersDbm(), exact.loads(), new double[loads.length]).loads;
        for (int cell = 0; cell < loads.length; cell++) {
            corrections[cell] =
                    blurred[cell] > 0 && exact.worstLoads()[cell] > 0 ? exact.worstLoads()[cell] / blurred[cell] : 1;
        }
    }

    /** Moves each power by up to about {@code strideDb}. */
    void step(double level, double strideDb) {
        double[] prices = new double[loads.length];
        for (int cell = 0; cell < prices.length; cell++) {
            double ownPrice = Math.max(0, Math.min(1, (loads[cell] - level) / (RAMP * level)));
            prices[cell] = corrections[cell] * (ownPrice + costPerLoad[cell]);
        }
        SmoothPass pass = pass(powersDbm, loads, prices);
        costPerLoad = pass.costPerLoad;
        double pricePerDb = priceShare * level;
        for (int cell = 0; cell < prices.length; cell++) {
            loads[cell] = Math.min(runawayLoad, corrections[cell] * pass.loads[cell]);
            double slope = pass.costPerDb[cell];
            meanSlopes[cell] = SLOPE_MEMORY * meanSlopes[cell] + (1 - SLOPE_MEMORY) * slope;
            slopeSizes[cell] = Math.max(SIZE_MEMORY * slopeSizes[cell], Math.abs(slope));
            double rate = strideDb / (slopeSizes[cell] + pricePerDb);
            double changeDb = powersDbm[cell] - rate * meanSlopes[cell] - restDbm[cell];
            double shrunkDb = Math.copySign(Math.max(0, Math.abs(changeDb) - rate * pricePerDb), changeDb);
            powersDbm[cell] = Math.max(lowestDbm[cell], Math.min(highestDbm[cell], restDbm[cell] + shrunkDb));
        }
    }

    private SmoothPass pass(double[] atDbm, double[] radiatingLoads, double[] prices) {
        passes++;
        return new SmoothPass(handovers, blurDb, atDbm, radiatingLoads, prices);
    }
}
