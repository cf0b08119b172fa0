package dev.plateau.model.kernel;

import dev.plateau.model.algebra.Vectors;

/**
 * A rough load map for finding starting points, which costs no pass. Each cell becomes one imaginary sample with the
 * load and the slopes of a tangent. Unlike the tangent, it knows that interference adds up in milliwatts and that noise
 * takes over as powers fall, so it stays useful tens of decibels away.
 *
 * <p>Powers are ratios to those at the tangent's point.
 */
public final class Sketch {
    private final CellTerms terms;
    private final Linearisation tangent;
    private final double[] sinrs;
    private final double[] loadTimesRate;
    private final double[] perActivity;
    private final double[] radiated;

    /** Starts with every cell radiating as it did at the tangent's point, where the loads were these. */
    public Sketch(Part part, Linearisation tangent, double[] loads) {
        terms = part.terms();
        this.tangent = tangent;
        double[] rates = new double[loads.length];
        sinrs = new double[loads.length];
        perActivity = new double[loads.length];
        for (int place = 0; place < loads.length; place++) {
            // A sample at rate R has the slope D = (1 - exp(-R)) / R. This inverts that to within a few percent.
            double slope = Math.min(tangent.ownSlope()[place], 0.9999);
            rates[place] = 1 / slope - slope;
            sinrs[place] = (Math.exp(rates[place]) - 1) * tangent.ownSlope()[place];
            perActivity[place] = 1 / terms.activity(loads[place]);
        }
        loadTimesRate = Vectors.product(Vectors.exp(tangent.logLoad()), rates);
        radiated = Vectors.filled(loads.length, 1);
    }

    /** The cell's SINR at a power ratio of 1, under what the others now radiate. */
    public double sinr(int place) {
        return sinrs[place] / (tangent.coupling().rowTimes(place, radiated) + tangent.noiseSlope()[place]);
    }

    public double load(int place, double sinr) {
        return loadTimesRate[place] / Math.log(1 + sinr);
    }

    /** The SINR at which the cell has this load. */
    public double sinrFor(int place, double load) {
        return Math.exp(loadTimesRate[place] / load) - 1;
    }

    public void radiate(int place, double powerRatio, double load) {
        radiated[place] = powerRatio * terms.activity(load) * perActivity[place];
    }
}
