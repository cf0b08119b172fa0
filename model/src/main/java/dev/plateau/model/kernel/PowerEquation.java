package dev.plateau.model.kernel;

import dev.plateau.model.algebra.DominantSystem;
import dev.plateau.model.algebra.Vectors;
import org.jspecify.annotations.Nullable;

/** The power map of one part at given loads, and its fixed point. */
public final class PowerEquation {
    private static final double ACCURACY = 1e-9;

    /** Under this, the rounding of a single-precision pass would slow the last steps. */
    private static final double SINGLE_PRECISION_RESIDUAL = 1e-4;

    /** Backstops against overflow in log power, and against loads that no powers give. */
    private static final double LONGEST_STEP = 4;

    private static final int MAX_STEPS = 200;

    /** Once noise matters this little to a cell that still needs more power, no finite power will do. */
    private static final double NEGLIGIBLE_NOISE_SLOPE = 1e-18;

    private final Part part;
    private final double[] loads;

    public PowerEquation(Part part, double[] loads) {
        for (double load : loads) {
            if (!(load > 0)) {
                throw new IllegalArgumentException("a cell with demand needs a load above 0, not " + load);
            }
        }
        this.part = part;
        this.loads = loads;
    }

    /** P(p) = p f / load. */
    public double[] map(double[] powersMw) {
        double[] positiveMw = new double[powersMw.length];
        for (int place = 0; place < powersMw.length; place++) {
            positiveMw[place] = Math.max(powersMw[place], Part.VANISHING_POWER_MW);
        }
        double[] mapped = part.loadMap(positiveMw, loads);
        for (int place = 0; place < mapped.length; place++) {
            mapped[place] *= positiveMw[place] / loads[place];
        }
        return mapped;
    }

    /** Newton's method in log power, climbing from P(0). Returns null when there is no fixed point. */
    public double @Nullable [] solve() {
        double[] logPowers = Vectors.log(map(new double[part.size()]));
        double[] logLoads = Vectors.log(loads);
        Linearisation tangent = part.newLinearisation();
        double error = 1;
        for (int steps = 0; steps < MAX_STEPS; steps++) {
            double[] powersMw = Vectors.exp(logPowers);
            part.linearise(powersMw, loads, tangent);
            boolean precise = error < SINGLE_PRECISION_RESIDUAL;
            double[] residual = precise ? Vectors.log(part.loadMap(powersMw, loads)) : tangent.logLoad();
            Vectors.addScaled(residual, -1, logLoads);
            error = Vectors.maxAbs(residual);
            double[] step = DominantSystem.of(tangent.ownSlope(), tangent.coupling(), part.threads())
                    .solve(residual, 1e-4);
            for (int place = 0; place < step.length; place++) {
                if (Double.isNaN(step[place])
                        || (tangent.noiseSlope()[place] < NEGLIGIBLE_NOISE_SLOPE && step[place] > LONGEST_STEP)) {
                    return null;
                }
                logPowers[place] += Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step[place]));
            }
            if (precise && error < ACCURACY) {
                return Vectors.exp(logPowers);
            }
        }
        return null;
    }
}
