package dev.plateau.solver;

import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.kernel.Linearisation;
import dev.plateau.model.kernel.Sketch;

/** A guess at the lowest-peak plan, from which Newton's method needs about half the steps. */
record RoughPlan(double[] changes, double[] loads) {
    /** The sketch is rough, so it is not worth levelling more exactly than this does. */
    private static final int SWEEPS = 20;

    /**
     * Levels a {@link Sketch} of the network around a plan. Each sweep takes as its level the highest load that any cell
     * would have at its ceiling, and gives every cell the least power that keeps to that level.
     */
    static RoughPlan around(Problem problem, PartPlan plan, Linearisation tangent) {
        int size = problem.size;
        Sketch sketch = new Sketch(problem.part, tangent, plan.loads());
        double[] lowest = new double[size];
        double[] highest = new double[size];
        for (int place = 0; place < size; place++) {
            lowest[place] = Math.exp(problem.floors[place] - plan.changes()[place]);
            highest[place] = Math.exp(problem.ceilings[place] - plan.changes()[place]);
        }
        double[] ratios = new double[size];
        double[] loads = new double[size];
        double level = plan.peak();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double nextLevel = 0;
            for (int place = 0; place < size; place++) {
                double sinr = sketch.sinr(place);
                double needed = sketch.sinrFor(place, level) / sinr;
                ratios[place] = Math.max(lowest[place], Math.min(highest[place], needed));
                loads[place] = ratios[place] == needed ? level : sketch.load(place, sinr * ratios[place]);
                sketch.radiate(place, ratios[place], loads[place]);
                nextLevel = Math.max(nextLevel, sketch.load(place, sinr * highest[place]));
            }
            level = nextLevel;
        }
        double[] changes = Vectors.log(ratios);
        Vectors.addScaled(changes, 1, plan.changes());
        return new RoughPlan(changes, loads);
    }

    boolean isFinite() {
        return Double.isFinite(Vectors.maxAbs(changes) + Vectors.maxAbs(Vectors.log(loads)));
    }
}
