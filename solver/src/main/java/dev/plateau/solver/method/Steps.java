package dev.plateau.solver.method;

import dev.plateau.solver.method.Judge.Trial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * Improves a rounded plan by whole steps of its grids. The smooth cost says which steps to try, and the model itself
 * whether they were any good. Steps are tried many at once, then fewer, then singly.
 */
final class Steps {
    /** The search ends after this many single steps in a row have failed, or many times as many while a limit is broken. */
    private static final int PATIENCE = 6;

    /** Each trial costs an evaluation, and the first few bring nearly all the gain. */
    private static final int MOST_TRIALS = 20;

    /** A plan that breaks a limit is of no use, so mending it is worth far more trials than polishing. */
    private static final int MORE_WHEN_BROKEN = 8;

    private final Judge judge;
    private final Space space;
    private final Descent descent;
    private final int maxCells;
    private final Set<List<Double>> failed = new HashSet<>();

    Steps(Judge judge, Space space, Descent descent, int maxCells) {
        this.judge = judge;
        this.space = space;
        this.descent = descent;
        this.maxCells = maxCells;
    }

    /** A plan is pressed when it moves only because its start breaks a limit. It then has a step to try in every cell. */
    Trial polish(boolean pressed, BooleanSupplier goOn) {
        List<Step> steps = List.of();
        int batch = 0;
        int failures = 0;
        int effort = pressed || descent.trial.breach() > 0 ? MORE_WHEN_BROKEN : 1;
        for (int trials = 0;
                trials < MOST_TRIALS * effort && failures < PATIENCE * effort && goOn.getAsBoolean();
                trials++) {
            if (batch == 0) {
                steps = promisingSteps();
                batch = (int)
                        Math.max(1, steps.stream().filter(step -> step.rise < 0).count());
            }
            if (steps.isEmpty()) {
                break;
            }
            double[] point = descent.trial.point().clone();
            steps.subList(0, batch).forEach(step -> point[step.variable] = step.value);
            Trial trial = judge.of(point);
            if (trial.beats(descent.trial) && space.movedCells(point) <= maxCells) {
                descent.trial = trial;
                batch = 0;
                failures = 0;
            } else if (batch > 1) {
                batch /= 2;
            } else {
                failed.add(steps.get(0).key(descent.trial));
                steps = steps.subList(1, steps.size());
                failures++;
            }
        }
        return descent.trial;
    }

    /** The steps along which cost and price start to fall, those that should end lowest first. */
    private List<Step> promisingSteps() {
        List<Step> steps = new ArrayList<>();
        for (int variable = 0; variable < space.size(); variable++) {
            for (int direction = -1; direction <= 1 && space.isStepped(variable); direction += 2) {
                if (descent.slopes.at() != descent.trial.point()) {
                    descent.standAt(descent.trial);
                }
                double from = descent.trial.point()[variable];
                double to = space.next(variable, from, direction);
                double rise = descent.slopes.gradient()[variable] * (to - from)
                        + space.price(variable, to)
                        - space.price(variable, from);
                double bend = descent.slopes.curvature()[variable] * (to - from) * (to - from) / 2;
                Step step = new Step(variable, to, rise + bend);
                if (rise < 0 && !failed.contains(step.key(descent.trial))) {
                    steps.add(step);
                }
            }
        }
        steps.sort(Comparator.comparingDouble(Step::rise));
        return steps;
    }

    private record Step(int variable, double value, double rise) {
        /** A step that failed to mend a plan may still improve a sound one. */
        List<Double> key(Trial from) {
            return List.of((double) variable, value, Math.signum(from.breach()));
        }
    }
}
