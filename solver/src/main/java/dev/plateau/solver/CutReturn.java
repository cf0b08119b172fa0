package dev.plateau.solver;

import dev.plateau.model.algebra.SparseMatrix;
import dev.plateau.model.algebra.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Takes back steps of a plan's cuts, one at a time, while the tangent at that plan predicts that no load passes a level.
 * Each step's effect is followed only as far as it matters, so the work does not grow with the network.
 */
final class CutReturn {
    /** A smaller rise in a log load is not passed on, which keeps each step back local. */
    private static final double NEGLIGIBLE_RISE = 2e-4;

    /** More steps than a real grid has between a cut and its start. */
    private static final int MAX_STEPS_BACK = 100;

    private final Problem problem;
    private final SparseMatrix heardBy;
    private final double[] changes;
    private final double[] slack;

    // The step on trial: each cell's rise in log load, and its rise in radiation that others have yet to hear.
    private final double[] loadRises;
    private final double[] unheard;
    private final int[] touched;
    private final boolean[] isTouched;
    private int touchedCount;

    /** The problem's tangent must be at this plan. */
    CutReturn(Problem problem, PartPlan plan, double level) {
        this.problem = problem;
        heardBy = problem.tangent().coupling().transposed();
        changes = plan.changes().clone();
        slack = Vectors.filled(problem.size, Math.log(level));
        Vectors.addScaled(slack, -1, Vectors.log(plan.loads()));
        loadRises = new double[problem.size];
        unheard = new double[problem.size];
        touched = new int[problem.size];
        isTouched = new boolean[problem.size];
    }

    /** Returns the plan's changes with the cuts under {@code home} made as shallow as the slack allows. */
    double[] towards(double[] home) {
        double[] tightness = new double[problem.size];
        List<Integer> cut = new ArrayList<>();
        for (int place = 0; place < problem.size; place++) {
            tightness[place] = 1 / (Math.abs(slack[place]) + NEGLIGIBLE_RISE);
            if (problem.isStepped(place)) {
                cut.add(place);
            }
        }
        double[] harm = heardBy.times(tightness);
        cut.removeIf(place -> changes[place] >= home[place]);
        cut.sort(Comparator.comparingDouble(place -> harm[place]));
        for (int round = 0; round < MAX_STEPS_BACK && !cut.isEmpty(); round++) {
            cut.removeIf(place -> !stepBack(place) || changes[place] >= home[place]);
        }
        return changes;
    }

    private boolean stepBack(int place) {
        double raised = problem.roundUp(place, changes[place] + Problem.NUDGE);
        double step = raised - changes[place];
        // The cell's own load falls by less than its tangent says: log f curves by at most an eighth.
        double ownFall = Math.max(0, problem.tangent().ownSlope()[place] * step - step * step / 16);
        touchedCount = 0;
        touch(place);
        loadRises[place] = -ownFall;
        unheard[place] = Math.expm1(step - ownFall);
        boolean fits = spread();
        for (int index = 0; index < touchedCount; index++) {
            int cell = touched[index];
            slack[cell] -= fits ? loadRises[cell] : 0;
            loadRises[cell] = 0;
            unheard[cell] = 0;
            isTouched[cell] = false;
        }
        changes[place] = fits ? raised : changes[place];
        return fits;
    }

    /** Passes rises on until they are negligible, and returns whether every load stayed within its slack. */
    private boolean spread() {
        for (boolean moved = true; moved; ) {
            moved = false;
            for (int index = 0; index < touchedCount; index++) {
                int source = touched[index];
                double rise = unheard[source];
                if (rise > NEGLIGIBLE_RISE) {
                    moved = true;
                    unheard[source] = 0;
                    if (!tellHearers(source, rise)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private boolean tellHearers(int source, double rise) {
        for (int entry = heardBy.rowStarts()[source]; entry < heardBy.rowStarts()[source + 1]; entry++) {
            int hearer = heardBy.columns()[entry];
            touch(hearer);
            loadRises[hearer] += heardBy.values()[entry] * rise;
            unheard[hearer] += heardBy.values()[entry] * rise;
            if (loadRises[hearer] > Math.max(0, slack[hearer])) {
                return false;
            }
        }
        return true;
    }

    private void touch(int place) {
        if (!isTouched[place]) {
            isTouched[place] = true;
            touched[touchedCount++] = place;
        }
    }
}
