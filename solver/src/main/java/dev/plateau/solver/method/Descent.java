package dev.plateau.solver.method;

import dev.plateau.model.LoadCost;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.solver.method.Judge.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Rounds of {@link QuasiNewton} on a {@link SmoothCost}, which ignore step grids. Each round is judged on the model
 * itself. The next starts from there, with the limits' new multipliers, a narrower blur and a closer stand-in for the goal.
 */
final class Descent {
    /** A wide blur hides the bumps that single samples make. This matches reports with about 1.5 dB of noise. */
    private static final double FIRST_BLUR_DB = 4;

    /** The blur narrows only while the goal sharpens. Narrower than this, a plan would fit the noise in reports. */
    private static final double LAST_BLUR_DB = 2;

    /** Reaches the last blur in the four rounds that the goal takes to sharpen. */
    private static final double BLUR_DECAY = 0.8;

    /** A round that ends this much worse is taken back. Its blur was too wide for cells that overlap so closely. */
    private static final double ASTRAY = 0.05;

    /** A limit's least multiplier is the usual pull on a setting, or this many times that if it must itself move several. */
    private static final double MULTIPLIER_PER_PULL = 10;

    /** A round's cost holds only near its start when borders are blurred, so more steps would be wasted. */
    private static final int BLURRED_STEPS = 10;

    /** Without a blur a round may run to its gap, unless multipliers or the goal's stand-in are due to change. */
    private static final int SHARP_STEPS = 2000;

    /** Three times the search's memory, by when it has little more to learn about one round's cost. */
    private static final int INTERIM_STEPS = 60;

    /** The stiffest that penalties get. When borders move, single users make loads jump, which stiff ones would chase. */
    private static final double BLURRED_STIFFNESS = 2;

    /** Three doublings. Stiffer penalties save rounds, but make each one crawl. */
    private static final double SHARP_STIFFNESS = 16;

    /** While multipliers are far out, so is the point that a round converges to. It need only come this close. */
    private static final double SHARE_OF_UNSETTLED = 0.2;

    /** Finer gradients take more passes, and no fewer steps. */
    private static final double ROUGHNESS = 0.1;

    /** These are fine enough for an answer that is only an estimate. */
    private static final double ESTIMATES_ROUGHNESS = 0.3;

    private final List<Penalty> penalties = new ArrayList<>();
    private final Judge judge;
    private final Evaluator smooth;
    private final BooleanSupplier goOn;
    private final double roughness;
    private double blurDb;
    private LoadCost sum;
    private boolean tightened;
    private double unsettled;
    private double overstated;

    /** Where descent stands. */
    Trial trial;

    /** The gradient and curvature at or near there. */
    QuasiNewton.Point slopes;

    /** If the goal and the limits are convex, no plan in the first space costs less. */
    double bound = Double.NEGATIVE_INFINITY;

    Descent(Judge judge, Evaluator smooth, boolean bordersMove, boolean exact, Trial start, BooleanSupplier goOn) {
        roughness = exact ? ROUGHNESS : ESTIMATES_ROUGHNESS;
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
                penalties.add(new Penalty(
                        excesses.length,
                        (start.breach() > 0 ? MULTIPLIER_PER_PULL : 1) * Math.max(pull, Float.MIN_NORMAL),
                        bordersMove ? BLURRED_STIFFNESS : SHARP_STIFFNESS));
                unsettled += pull
                        * Arrays.stream(excesses).filter(excess -> excess > 0).sum();
            }
        }
    }

    /** Runs one round, and returns whether another could gain more than the tolerance. */
    boolean round(Space space, double tolerance) {
        boolean last = judge.goal.isClosest();
        int steps = blurDb > 0 ? BLURRED_STEPS : last && penalties.isEmpty() ? SHARP_STEPS : INTERIM_STEPS;
        SmoothCost cost = smoothCost();
        QuasiNewton method = new QuasiNewton(space, cost, trial.point());
        double wanted = Math.max(tolerance / 2, SHARE_OF_UNSETTLED * unsettled);
        slopes = method.minimise(wanted, steps, goOn);
        double gap = space.gap(slopes.at(), slopes.gradient(), Double.POSITIVE_INFINITY);
        if (blurDb == 0 && space == judge.space && !tightened) {
            slopes = method.exactly();
            gap = space.gap(slopes.at(), slopes.gradient(), Double.POSITIVE_INFINITY);
            bound = Math.max(bound, slopes.value() - cost.overstated() + space.price(slopes.at()) - gap);
        }
        Trial from = trial;
        moveTo(slopes.at());
        // While the goal's stand-in is still rough, it may be that which has misled.
        if (last && blurDb > 0 && trial.cost() > from.cost() + ASTRAY && trial.breach() >= from.breach()) {
            trial = from;
            blurDb /= 2;
            return true;
        }
        // A limit whose smooth form is still closing in on the true one has not settled either.
        unsettled = blurDb > 0 ? 0 : Math.abs(cost.overstated() - overstated) / 4;
        overstated = cost.overstated();
        for (int limit = 0; limit < penalties.size(); limit++) {
            unsettled += penalties.get(limit).update(trial.excesses().get(limit));
        }
        sum = judge.goal.nextSum(trial.loads());
        blurDb = blurDb == 0 || last ? blurDb : Math.max(LAST_BLUR_DB, BLUR_DECAY * blurDb);
        boolean gaining = wanted > tolerance || from.cost() - trial.cost() > tolerance / (blurDb > 0 ? 1 : 10);
        return !last || unsettled > tolerance / 4 || (gap > tolerance && gaining);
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

    /** The cells for whose sake one of the limits is holding descent back. */
    List<Integer> cellsBoundBy(int limit) {
        return IntStream.range(0, trial.excesses().get(limit).length)
                .filter(penalties.get(limit)::binds)
                .boxed()
                .flatMap(condition -> judge.limits.get(limit).cellsOf(condition).stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** Stands at a trial, and finds the slopes there. */
    void standAt(Trial other) {
        trial = other;
        slopes = smoothCost().at(other.point(), false);
    }

    private SmoothCost smoothCost() {
        return new SmoothCost(judge, smooth, sum, penalties, blurDb, roughness, trial);
    }
}
