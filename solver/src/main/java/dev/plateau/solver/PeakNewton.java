package dev.plateau.solver;

import dev.plateau.model.algebra.DominantSystem;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.kernel.Linearisation;
import dev.plateau.model.kernel.LoadEquation;
import dev.plateau.model.kernel.Sketch;
import dev.plateau.model.kernel.Workers;
import dev.plateau.solver.method.Budget;

/**
 * Newton's method for the lowest peak c, ignoring step grids.
 *
 * <p>Each cell has one unknown s. Above its floor it transmits at s with load c; under it, it transmits at the floor
 * with a load that falls with s. One pass gives the tangent of the load map, and then
 *
 * <pre>
 * (D - A) [u w] = [log f - log load,  A 1 - 1]
 * Δlog c = max (ceiling - s - u) / w          Δs = u + w Δlog c
 * </pre>
 *
 * which is the lowest level at which no cell passes its ceiling. Only the certificate ends the search. Failing that,
 * it returns the best plan and the best bound that it saw, as a bracket for bisection.
 */
final class PeakNewton {
    /** Ten times what it takes when it works. Bisection then takes over. */
    static final int MAX_STEPS = 60;

    /** If two steps along the old tangent do not certify a plan, more will not. */
    private static final int MAX_CHORDS = 2;

    /** In nepers, about 17 dB. Beyond that the tangent says little. */
    private static final double LONGEST_STEP = 4;

    /** By now the sketch's own error is larger than what is left to gain on it. */
    private static final int MAX_SKETCH_STEPS = 4;

    /** A shorter step leaves an error that one pass removes. */
    private static final double SKETCH_FROM_STRIDE = 0.05;

    /** From this many cells on, the two linear solves of a step are worth a thread each. */
    private static final int PARALLEL_FROM = 1000;

    private final Problem problem;
    private final PartPlan start;
    private final double[] unknowns;
    private double level;

    /** Starts at a guess, which may be any powers and loads, to improve on a plan that is within limits. */
    PeakNewton(Problem problem, PartPlan start, RoughPlan guess) {
        this.problem = problem;
        this.start = start;
        unknowns = new double[problem.size];
        level = Math.log(Vectors.max(guess.loads()));
        for (int place = 0; place < problem.size; place++) {
            double change = problem.clamp(place, guess.changes()[place]);
            boolean atFloor = change <= problem.floors[place] + Problem.AT_LIMIT;
            unknowns[place] = atFloor ? change + Math.log(guess.loads()[place]) - level : change;
        }
    }

    /**
     * Follows a change in demand without a pass, from an earlier solve's answer and its tangent there. Feedback turns 2% of
     * demand into decibels of power, which is beyond the tangent, so the steps go on along a sketch of it.
     */
    void predict(Linearisation earlier, double[] demandRatios) {
        double[] earlierChanges = changes();
        double[] earlierLogLoads = logLoads();
        double[] offsets = Vectors.log(demandRatios);
        Vectors.addScaled(offsets, 1, earlierLogLoads);
        double stride = step(earlier, offsets, earlierLogLoads);
        if (stride <= SKETCH_FROM_STRIDE) {
            return;
        }
        Vectors.addScaled(offsets, -1, earlier.logLoad());
        Sketch sketch = new Sketch(problem.part, earlier, Vectors.exp(earlierLogLoads));
        for (int steps = 0; steps < MAX_SKETCH_STEPS && stride > SKETCH_FROM_STRIDE; steps++) {
            double[] moves = changes();
            Vectors.addScaled(moves, -1, earlierChanges);
            double[] logLoads = logLoads();
            Linearisation sketched = sketch.linearise(Vectors.exp(moves), Vectors.exp(logLoads));
            Vectors.addScaled(sketched.logLoad(), 1, offsets);
            stride = step(sketched, sketched.logLoad(), logLoads);
        }
    }

    PartPlan solve(Budget budget, int maxSteps) {
        PartPlan best = start;
        boolean precise = false;
        for (int steps = 0; steps < maxSteps && budget.allowsStep(best.lowerBound(), best.peak()); steps++) {
            double[] logLoads = logLoads();
            double[] powersMw = problem.powersMw(changes());
            double[] loads = Vectors.exp(logLoads);
            problem.part.linearise(powersMw, loads, problem.tangent());
            double[] logMapped = precise
                    ? Vectors.log(problem.part.loadMap(powersMw, loads))
                    : problem.tangent().logLoad();
            double stride = step(problem.tangent(), logMapped, logLoads);
            if (Double.isNaN(stride)) {
                break;
            }
            if (stride * stride < Math.max(problem.tolerance * 10, 1e-8)) {
                PartPlan plan = finish();
                if (plan.status() == Status.OPTIMAL) {
                    return plan;
                }
                precise = true;
                best = (plan.peak() < best.peak() ? plan : best)
                        .with(Math.max(plan.lowerBound(), best.lowerBound()), Status.NOT_CONVERGED);
            }
        }
        return best;
    }

    /** Certifies in double precision. A pass that just fails to is not wasted: it gives a step along the last tangent. */
    private PartPlan finish() {
        LoadEquation equation = new LoadEquation(problem.part, problem.tangent());
        for (int chords = 0; ; chords++) {
            double[] changes = changes();
            for (int place = 0; place < problem.size; place++) {
                changes[place] = problem.clamp(place, changes[place]);
            }
            double[] powersMw = problem.powersMw(changes);
            double[] loads = Vectors.exp(logLoads());
            if (chords == MAX_CHORDS) {
                return problem.certify(changes, equation.refine(powersMw, loads, problem.tolerance / 10));
            }
            double[] mapped = problem.part.loadMap(powersMw, loads);
            double[] settled = equation.settle(loads, mapped, problem.tolerance / 10);
            PartPlan plan = settled == null ? start : problem.certify(changes, settled);
            if (plan.status() == Status.OPTIMAL) {
                return plan;
            }
            if (Double.isNaN(step(problem.tangent(), Vectors.log(mapped), logLoads()))) {
                return start;
            }
        }
    }

    private double step(Linearisation tangent, double[] logMapped, double[] logLoads) {
        int size = problem.size;
        double[] diagonal = new double[size];
        double[] slopes = new double[size];
        double[] scale = new double[size];
        double[][] sides = {logMapped.clone(), new double[size]};
        Vectors.addScaled(sides[0], -1, logLoads);
        for (int place = 0; place < size; place++) {
            boolean atFloor = unknowns[place] < problem.floors[place];
            slopes[place] = problem.activitySlope(logLoads[place]);
            scale[place] = atFloor ? 1 / slopes[place] : 1;
            diagonal[place] = atFloor ? scale[place] : tangent.ownSlope()[place];
        }
        for (int place = 0; place < size; place++) {
            sides[1][place] = tangent.coupling().rowTimes(place, slopes) - 1;
        }
        DominantSystem system =
                DominantSystem.of(diagonal, tangent.coupling(), Math.max(1, problem.part.threads() / 2));
        Workers.run(size < PARALLEL_FROM ? 1 : problem.part.threads(), 2, (worker, side) -> {
            sides[side] = system.solve(sides[side], 1e-3);
        });
        double[] u = sides[0];
        double[] w = sides[1];
        double rise = Double.NEGATIVE_INFINITY;
        for (int place = 0; place < size; place++) {
            u[place] *= scale[place];
            w[place] *= scale[place];
            rise = Math.max(rise, (problem.ceilings[place] - unknowns[place] - u[place]) / w[place]);
        }
        Vectors.addScaled(u, rise, w);
        double stride = Math.max(Math.abs(rise), Vectors.maxAbs(u));
        double damping = Math.min(1, LONGEST_STEP / stride);
        Vectors.addScaled(unknowns, damping, u);
        level += damping * rise;
        return stride;
    }

    private double[] changes() {
        double[] changes = new double[problem.size];
        for (int place = 0; place < problem.size; place++) {
            changes[place] = Math.max(unknowns[place], problem.floors[place]);
        }
        return changes;
    }

    private double[] logLoads() {
        double[] logLoads = new double[problem.size];
        for (int place = 0; place < problem.size; place++) {
            logLoads[place] = level + Math.min(unknowns[place] - problem.floors[place], 0);
        }
        return logLoads;
    }
}
