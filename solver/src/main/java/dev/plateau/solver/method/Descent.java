package dev.plateau.solver.method;

import dev.plateau.model.LoadCost;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.solver.method.Judge.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Rounds of {@link QuasiNewton} on a {@link SmoothCost}, which ignore step grids. Each round is judged on the model
 * itself. The next starts from there, with the limits' new multipliers, a narrower blur and a closer stand-in for the goal.
 */
final class Descent {
    /** A wide blur hides the bumps that single samples make. This is as wide as a softmax of 1 dB, and some more. */
    private static final double FIRST_BLUR_DB = Double.parseDouble(System.getProperty("blur", "3"));

    /** Narrower, and a plan would fit the noise in reports. */
    private static final double LAST_BLUR_DB = Double.parseDouble(System.getProperty("lastblur", "2"));

    private static final double BLUR_DECAY = 0.8;

    /** A limit's first weight makes an excess of a third of a decibel balance the usual pull on a setting. */
    private static final double WEIGHT_PER_PULL = Double.parseDouble(System.getProperty("weight", "3"));

    /** A round's cost holds only near its start when borders are blurred, so more steps would be wasted. */
    private static final int BLURRED_STEPS = Integer.getInteger("steps", 15);

    /** Without a blur a round may run to its gap, unless multipliers or the goal's stand-in are due to change. */
    private static final int SHARP_STEPS = 2000;

    private static final int INTERIM_STEPS = Integer.getInteger("interim", 60);

    final List<Penalty> penalties = new ArrayList<>();
    private final Judge judge;
    private final Evaluator smooth;
    private final BooleanSupplier goOn;
    private double blurDb;
    private LoadCost sum;
    private boolean tightened;

    /** Where descent stands. */
    Trial trial;

    /** The gradient and curvature at or near there. */
    QuasiNewton.Point slopes;

    /** If the goal and the limits are convex, no plan in the first space costs less. */
    double bound = Double.NEGATIVE_INFINITY;

    Descent(Judge judge, Evaluator smooth, boolean bordersMove, Trial start, BooleanSupplier goOn) {
        this.judge = judge;
        this.smooth = smooth;
        this.goOn = goOn;
        blurDb = bordersMove ? FIRST_BLUR_DB : 0;
        trial = start;
        sum = judge.goal.nextSum(start.loads());
        slopes =
                new QuasiNewton.Point(start.point(), 0, new double[judge.space.size()], new double[judge.space.size()]);
        if (!judge.limits.isEmpty()) {
            slopes = smoothCost().at(start.point(), false);
            double pull = Vectors.sumAbs(slopes.gradient()) / judge.space.cellCount + judge.space.pricePerDb();
            for (double[] excesses : start.excesses()) {
                penalties.add(new Penalty(excesses.length, WEIGHT_PER_PULL * Math.max(pull, Float.MIN_NORMAL)));
            }
        }
    }

    /** Runs one round, and returns whether another could gain more than the tolerance. */
    boolean round(Space space, double tolerance) {
        boolean last = judge.goal.isClosest();
        int steps = blurDb > 0 ? BLURRED_STEPS : last && penalties.isEmpty() ? SHARP_STEPS : INTERIM_STEPS;
        SmoothCost cost = smoothCost();
        slopes = new QuasiNewton(space, cost, trial.point()).minimise(tolerance / 2, steps, goOn);
        double gap = space.gap(slopes.at(), slopes.gradient(), Double.POSITIVE_INFINITY);
        if (blurDb == 0 && space == judge.space && !tightened) {
            slopes = cost.at(slopes.at(), true);
            gap = space.gap(slopes.at(), slopes.gradient(), Double.POSITIVE_INFINITY);
            bound = Math.max(bound, slopes.value() - cost.overstated() + space.price(slopes.at()) - gap);
        }
        double before = trial.cost();
        moveTo(slopes.at());
        double unsettled = 0;
        for (int limit = 0; limit < penalties.size(); limit++) {
            unsettled += penalties.get(limit).update(trial.excesses().get(limit));
        }
        if (Boolean.getBoolean("rounds"))
            System.err.printf(
                    "round cost %.6f breach %.2e gap %.2e unsettled %.2e bound %.6f moved %d swept %d%n",
                    trial.cost(),
                    trial.breach(),
                    gap,
                    unsettled,
                    bound,
                    space.movedCells(trial.point()),
                    smooth.periodsSwept() / smooth.demand().periodCount());
        sum = judge.goal.nextSum(trial.loads());
        blurDb = blurDb == 0 ? 0 : Math.max(LAST_BLUR_DB, BLUR_DECAY * blurDb);
        return !last || unsettled > tolerance / 4 || (gap > tolerance && before - trial.cost() > tolerance / 10);
    }

    void moveTo(double[] point) {
        trial = judge.of(point);
    }

    /** Aims inside the limits that are still broken. */
    void tighten(double more) {
        tightened = true;
        for (int limit = 0; limit < penalties.size(); limit++) {
            penalties.get(limit).tighten(trial.excesses().get(limit), more);
        }
    }

    /** Stands at a trial, and finds the slopes there. */
    void standAt(Trial other) {
        trial = other;
        slopes = smoothCost().at(other.point(), false);
    }

    private SmoothCost smoothCost() {
        return new SmoothCost(judge, smooth, sum, penalties, blurDb, trial);
    }
}
