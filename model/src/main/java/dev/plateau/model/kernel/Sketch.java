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
            rates[place] = rateWithSlope(Math.min(tangent.ownSlope()[place], 0.9999));
            sinrs[place] = (Math.exp(rates[place]) - 1) * tangent.ownSlope()[place];
            perActivity[place] = 1 / terms.activity(loads[place]);
        }
        loadTimesRate = Vectors.product(Vectors.exp(tangent.logLoad()), rates);
        radiated = Vectors.filled(loads.length, 1);
    }

    /** The cell's SINR at a power ratio of 1, under what the others now radiate. */
    public double sinr(int place) {
        return sinrs[place] / disturbance(place);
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

    /** The sketch's own tangent when the cells radiate at these powers and loads, as they then go on doing. */
    public Linearisation linearise(double[] powerRatios, double[] loads) {
        int size = loads.length;
        for (int place = 0; place < size; place++) {
            radiate(place, powerRatios[place], loads[place]);
        }
        double[] logLoad = new double[size];
        double[] ownSlope = new double[size];
        double[] slopePerDisturbance = new double[size];
        for (int place = 0; place < size; place++) {
            double disturbance = disturbance(place);
            double sinr = powerRatios[place] * sinrs[place] / disturbance;
            double rate = Math.log(1 + sinr);
            logLoad[place] = Math.log(loadTimesRate[place] / rate);
            ownSlope[place] = sinr / (1 + sinr) / rate;
            slopePerDisturbance[place] = ownSlope[place] / disturbance;
        }
        return new Linearisation(
                logLoad,
                ownSlope,
                tangent.coupling().scaled(slopePerDisturbance, radiated),
                Vectors.product(slopePerDisturbance, tangent.noiseSlope()));
    }

    /** Interference and noise, in units that make it the cell's own slope at the tangent's point. */
    private double disturbance(int place) {
        return tangent.coupling().rowTimes(place, radiated) + tangent.noiseSlope()[place];
    }

    /** Inverts D = (1 - exp(-R)) / R, the slope of a sample at rate R, by Newton's method from a close guess. */
    private static double rateWithSlope(double slope) {
        double rate = 1 / slope - slope;
        for (int step = 0; step < 2; step++) {
            double decay = Math.exp(-rate);
            rate -= (1 - decay - slope * rate) / (decay - slope);
        }
        return rate;
    }
}
