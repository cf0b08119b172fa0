package dev.plateau.model.kernel;

import dev.plateau.model.algebra.DominantSystem;
import dev.plateau.model.algebra.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Solves load = f(load, power) on one part, by Newton's method in y = log load. As log f is convex and rising in y,
 * every full step lands under the solution, and the steps climb to it from there.
 */
public final class LoadEquation {
    /** The relative error of f in a single-precision pass. */
    private static final double SINGLE_PRECISION = 1e-7;

    /** A step along a nearby tangent that is under this many times the accuracy leaves an error within it. */
    private static final double SURE_STEP = 10;

    /** From a poor guess, a few sweeps over a sketch get closer than a Newton step, and cost no pass. */
    private static final double USUAL_LOAD = 0.5;

    private static final double SKETCH_FROM_RESIDUAL = 0.2;
    private static final int SKETCH_SWEEPS = 6;

    /** A prediction is only a start for Newton's method. */
    private static final double PREDICTION_ACCURACY = 1e-4;

    /** Steps in log load are capped against overflow. Loads that climb this high, or this long, may not be finite. */
    private static final double LONGEST_STEP = 3;

    private static final double SUSPICIOUS_LOG_LOAD = Math.log(50);
    private static final int SUSPICIOUS_STEPS = 12;

    /** Backstops: convergence is quadratic, and takes a handful of each. */
    private static final int MAX_STEPS = 200;

    private static final int MAX_REFINEMENTS = 12;

    private final Part part;
    private final Linearisation tangent;

    /** Works in the given room, and leaves there the tangent at a point close to the solution. */
    public LoadEquation(Part part, Linearisation tangent) {
        this.part = part;
        this.tangent = tangent;
    }

    /** Returns the loads to the given relative accuracy, or null when they are not finite. A start of 0 is no guess. */
    public double @Nullable [] solve(double[] powersMw, double[] startLoads, double accuracy) {
        double[] logLoads = new double[part.size()];
        for (int place = 0; place < logLoads.length; place++) {
            boolean guessed = startLoads[place] > 0 && Double.isFinite(startLoads[place]);
            logLoads[place] = Math.log(guessed ? startLoads[place] : USUAL_LOAD);
        }
        boolean knownFinite = false;
        for (int steps = 0; steps < MAX_STEPS; steps++) {
            if (!knownFinite && (steps >= SUSPICIOUS_STEPS || Vectors.max(logLoads) > SUSPICIOUS_LOG_LOAD)) {
                if (part.feedback().radius() >= 1) {
                    return null;
                }
                knownFinite = true;
            }
            double[] loads = Vectors.exp(logLoads);
            part.linearise(powersMw, loads, tangent);
            if (steps == 0 && sketch(loads, logLoads)) {
                continue;
            }
            double stride = step(tangent.logLoad(), loads, logLoads, accuracy);
            double amplification = amplification();
            double noise = SINGLE_PRECISION * amplification;
            if (stride * stride / 2 * amplification < accuracy && noise < accuracy) {
                return Vectors.exp(logLoads);
            }
            if (stride < Math.min(0.01, Math.max(Math.sqrt(accuracy / amplification), 10 * noise))) {
                return refine(powersMw, Vectors.exp(logLoads), accuracy);
            }
        }
        return null;
    }

    /** Corrects loads that are nearly right with double-precision passes, along the tangent in hand. */
    public double[] refine(double[] powersMw, double[] nearLoads, double accuracy) {
        double[] loads = nearLoads;
        double[] logLoads = Vectors.log(loads);
        for (int round = 0; round < MAX_REFINEMENTS; round++) {
            double stride = step(Vectors.log(part.loadMap(powersMw, loads)), loads, logLoads, accuracy);
            loads = Vectors.exp(logLoads);
            if (stride < SURE_STEP * accuracy) {
                break;
            }
        }
        return loads;
    }

    /** The solution, if one step from these loads and their double-precision map is sure to reach it; otherwise null. */
    public double @Nullable [] settle(double[] loads, double[] mapped, double accuracy) {
        double[] logLoads = Vectors.log(loads);
        return step(Vectors.log(mapped), loads, logLoads, accuracy) < SURE_STEP * accuracy
                ? Vectors.exp(logLoads)
                : null;
    }

    /** Guesses, without a pass, what these loads become when each cell's demand is multiplied by its ratio. */
    public double[] predict(double[] loads, double[] demandRatios) {
        double[] logLoads = Vectors.log(loads);
        step(Vectors.log(Vectors.product(loads, demandRatios)), loads, logLoads, PREDICTION_ACCURACY);
        return Vectors.exp(logLoads);
    }

    /** Far from the solution, moves the log loads to those of a sketch. Returns whether it did. */
    private boolean sketch(double[] loads, double[] logLoads) {
        double[] residual = tangent.logLoad().clone();
        Vectors.addScaled(residual, -1, logLoads);
        if (Vectors.maxAbs(residual) < SKETCH_FROM_RESIDUAL) {
            return false;
        }
        Sketch sketch = new Sketch(part, tangent, loads);
        double[] rough = new double[loads.length];
        for (int sweep = 0; sweep < SKETCH_SWEEPS; sweep++) {
            for (int place = 0; place < rough.length; place++) {
                rough[place] = sketch.load(place, sketch.sinr(place));
                sketch.radiate(place, 1, rough[place]);
            }
        }
        double[] logRough = Vectors.log(rough);
        boolean usable = Double.isFinite(Vectors.maxAbs(logRough));
        if (usable) {
            System.arraycopy(logRough, 0, logLoads, 0, logLoads.length);
        }
        return usable;
    }

    /** Moves the log loads by one Newton step, and returns its length. */
    private double step(double[] logMapped, double[] loads, double[] logLoads, double accuracy) {
        double[] residual = logMapped.clone();
        Vectors.addScaled(residual, -1, logLoads);
        // The unknown is the change in log radiated power, which is what the coupling multiplies.
        double[] diagonal = new double[loads.length];
        for (int place = 0; place < loads.length; place++) {
            diagonal[place] = 1 / part.terms().activitySlope(loads[place]);
        }
        double error = Vectors.maxAbs(residual);
        double tolerance = Math.min(0.02, Math.max(error / 30, accuracy / 30 / error));
        double[] change =
                DominantSystem.of(diagonal, tangent.coupling(), part.threads()).solve(residual, tolerance);
        double stride = 0;
        for (int place = 0; place < loads.length; place++) {
            double move = change[place] * diagonal[place];
            logLoads[place] += Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, move));
            stride = Math.max(stride, Math.abs(move));
        }
        return stride;
    }

    /** By how much, at most, feedback magnifies an error in f. */
    private double amplification() {
        double feedback = 0;
        for (int place = 0; place < part.size(); place++) {
            feedback = Math.max(feedback, tangent.ownSlope()[place] - tangent.noiseSlope()[place]);
        }
        return 1 / Math.max(1 - feedback, SINGLE_PRECISION);
    }
}
