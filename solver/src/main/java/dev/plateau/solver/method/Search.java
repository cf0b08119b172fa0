package dev.plateau.solver.method;

import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.solver.method.Judge.Trial;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The method for every request that the exact solvers do not cover. It descends as if settings were continuous, narrows
 * the plan to its count of cells, rounds it a part at a time, and mends what limits it still breaks. It keeps the best
 * allowed plan that it has judged, so it never does worse than where it began.
 */
public final class Search {
    /** Enough for the peak's stand-in to sharpen, and for multipliers to settle as far as the borders let them. */
    private static final int MOST_BLURRED_ROUNDS = 8;

    /** On a model that only estimates the loads, further rounds fit its errors, and gain nothing in the truth. */
    private static final int MOST_UNCERTAIN_ROUNDS = 4;

    /** Only a guard against cycling: with sharp borders, the gap ends the rounds. */
    private static final int MOST_SHARP_ROUNDS = 30;

    /** Each narrowing keeps this share of the cells that move, and lets those take over the others' work. */
    private static final double CELLS_KEPT = 0.6;

    /** Each rounding fixes the settings that are within this share of a step from their grid. */
    private static final double[] ROUNDING_REACHES = {0.25, 0.5};

    /** Each attempt to mend a limit aims this far inside it, in the limit's unit. */
    private static final double[] MENDING_MARGINS = {1e-4, 1e-3, 0.01, 0.03, 0.1};

    /** The shares of a plan's changes to try, if it cannot be mended. */
    private static final double[] RETREATS = {0.98, 0.9, 0.75, 0.5, 0.25};

    /** A sketch descends for this many rounds, of so many steps each. */
    private static final int SKETCH_ROUNDS = 2;

    private static final int SKETCH_STEPS = 10;

    /** A whole search mends a breach of a tenth of a decibel for next to nothing, so a sketch may end with one. */
    private static final double SKETCH_BREACH = 0.1;

    /** All promising steps at once, and then the better half, quarter and eighth. */
    private static final int NUDGES = 4;

    private final Judge judge;
    private final int maxCells;
    private final double tolerance;
    private final Budget budget;
    private final BooleanSupplier goOn;
    private final Trial start;
    private Space space;
    private Trial best;

    /** The best that any round has reached, on its grids or not. Users who hand over make later rounds wander from it. */
    private Trial relaxed;

    private double bound = Double.NEGATIVE_INFINITY;
    private List<List<Integer>> boundCells = List.of();
    private boolean narrowed;
    private double[] gradient;

    /** Starts at the allowed settings nearest to those of the trial, which must be the present ones. */
    public Search(Judge judge, Trial present, int maxCells, double tolerance, Budget budget) {
        this.judge = judge;
        this.maxCells = maxCells;
        this.tolerance = tolerance;
        this.budget = budget;
        space = judge.space;
        gradient = new double[space.size()];
        double[] nearest = allowed(present.point());
        start = Arrays.equals(nearest, present.point()) ? present : judge.of(nearest);
        best = start;
        relaxed = start;
        goOn = () -> budget.allowsStep(0, Loads.peak(best.loads()));
    }

    /** Keeps a trial if it is allowed and the best so far. */
    public void consider(Trial trial) {
        boolean allowed = Arrays.equals(judge.space.nearest(trial.point()), trial.point())
                && space.movedCells(trial.point()) <= Math.max(maxCells, space.movedCells(start.point()));
        best = allowed && trial.beats(best) ? trial : best;
    }

    /** Searches from a trial within the bounds, descending on the given evaluator. Unless it is exact, single steps would only fit its noise. */
    public void run(Trial from, Evaluator smooth, boolean bordersMove, boolean exact) {
        if (IntStream.range(0, space.size()).noneMatch(space::isFree)) {
            bound = start.cost();
            return;
        }
        Descent descent = new Descent(judge, smooth, bordersMove, exact, from, goOn);
        descend(descent, !bordersMove ? MOST_SHARP_ROUNDS : exact ? MOST_BLURRED_ROUNDS : MOST_UNCERTAIN_ROUNDS);
        bound = descent.bound;
        boundCells = IntStream.range(0, judge.limits.size())
                .mapToObj(descent::cellsBoundBy)
                .toList();
        while (space.movedCells(descent.trial.point()) > maxCells && narrow(descent)) {
            descend(descent, bordersMove ? 2 : MOST_BLURRED_ROUNDS);
        }
        Space unrounded = space;
        for (double reach : ROUNDING_REACHES) {
            if (round(descent, reach)) {
                descend(descent, bordersMove ? 1 : 2);
            }
        }
        for (int attempt = 0;
                attempt < MENDING_MARGINS.length && descent.trial.breach() > 0 && canDescend();
                attempt++) {
            descent.tighten(MENDING_MARGINS[attempt]);
            descend(descent, 1);
        }
        boolean pressed = start.breach() > 0;
        gradient = descent.slopes.gradient();
        if (!pressed && descent.trial.breach() > 0) {
            descent.moveTo(allowed(descent.trial.point()));
        }
        Trial reached = new Steps(judge, unrounded, descent, maxCells)
                .polish(pressed, () -> (exact || pressed || !descent.trial.beats(start)) && goOn.getAsBoolean());
        consider(reached);
        if (pressed && bordersMove && !Arrays.equals(allowed(relaxed.point()), relaxed.point())) {
            descent.moveTo(allowed(relaxed.point()));
            consider(new Steps(judge, unrounded, descent, maxCells).polish(true, goOn));
        }
        if (pressed && best.breach() == 0 && (bordersMove || best != reached)) {
            best = new Trim(judge, start, best, goOn).run();
            boolean changeIsAllItCosts = judge.goal.of(best.loads()) == 0;
            if (bordersMove
                    && changeIsAllItCosts
                    && IntStream.range(0, unrounded.size()).anyMatch(unrounded::isStepped)) {
                roundUpFreePlan(unrounded, descent, smooth);
            }
        }
        for (int retreat = 0; retreat < RETREATS.length && !pressed && reached.breach() > 0; retreat++) {
            reached = partWay(descent.trial, RETREATS[retreat]);
            consider(reached);
        }
    }

    /** A good plan for little work: a short descent from a trial or the start, rounded once, and taken back until it gains within the limits. */
    public Trial sketch(Trial from, Evaluator smooth, boolean bordersMove) {
        int[] stepsLeft = {0};
        Descent descent = new Descent(
                judge,
                smooth,
                bordersMove,
                false,
                from.cost() < start.cost() ? from : start,
                () -> stepsLeft[0]-- > 0 && goOn.getAsBoolean());
        boolean open = canDescend();
        for (int round = 0; round < SKETCH_ROUNDS && open; round++) {
            stepsLeft[0] = SKETCH_STEPS;
            open = descent.round(space, tolerance);
        }
        double[] reached = descent.trial.point();
        for (double share = 1; share > 0; share -= 0.25) {
            double[] point = start.point().clone();
            for (int variable = 0; variable < point.length; variable++) {
                point[variable] += share * (reached[variable] - point[variable]);
            }
            Trial trial = judge.of(allowed(point));
            if (trial.breach() <= start.breach() + SKETCH_BREACH && trial.cost() < start.cost()) {
                return trial;
            }
        }
        return start;
    }

    /** A few tries at whole steps from a plan that is nearly the best. */
    public Trial nudge(Trial from, Evaluator smooth) {
        int[] tries = {0};
        Descent descent = new Descent(judge, smooth, true, true, from, goOn);
        return new Steps(judge, space, descent, maxCells)
                .polish(false, () -> tries[0]++ < NUDGES && goOn.getAsBoolean());
    }

    public Trial start() {
        return start;
    }

    public Trial best() {
        return best;
    }

    /** If borders are fixed and the goal is a convex sum, no plan within the limits costs less. */
    public double bound() {
        return Math.min(bound, best.cost());
    }

    /** Whether more cells would have moved but for their count. */
    public boolean wasNarrowed() {
        return narrowed;
    }

    /** The cells for whose sake one of the limits held the plan back. */
    public List<Integer> cellsBoundBy(int limit) {
        return limit < boundCells.size() ? boundCells.get(limit) : List.of();
    }

    private void descend(Descent descent, int mostRounds) {
        for (int round = 0; round < mostRounds && canDescend(); round++) {
            boolean open = descent.round(space, tolerance);
            consider(descent.trial);
            relaxed = descent.trial.beats(relaxed) ? descent.trial : relaxed;
            if (!open) {
                return;
            }
        }
    }

    /** Which cells move is settled by the first handovers that help, so the plan without grids is tried too, rounded outwards. */
    private void roundUpFreePlan(Space unrounded, Descent descent, Evaluator smooth) {
        Search free = new Search(judge.within(unrounded.withoutSteps()), start, maxCells, tolerance, budget);
        free.run(start, smooth, true, true);
        double[] point = free.best.point().clone();
        Arrays.setAll(
                point,
                variable -> !unrounded.isStepped(variable)
                                || unrounded.nearest(variable, point[variable]) == point[variable]
                        ? point[variable]
                        : unrounded.next(
                                variable, point[variable], point[variable] > start.point()[variable] ? 1 : -1));
        descent.moveTo(point);
        Trial rounded = new Steps(judge, unrounded, descent, maxCells).polish(true, goOn);
        consider(rounded.breach() > 0 ? rounded : new Trim(judge, start, rounded, goOn).run());
    }

    private boolean canDescend() {
        return IntStream.range(0, space.size()).anyMatch(space::isFree) && goOn.getAsBoolean();
    }

    /** Holds all cells but those whose moves are worth the most. Returns whether that held any that moved. */
    private boolean narrow(Descent descent) {
        double[] point = descent.trial.point().clone();
        double[] worths = new double[space.cellCount];
        for (int variable = 0; variable < point.length; variable++) {
            double back = space.present[variable] - point[variable];
            worths[variable % space.cellCount] += descent.slopes.gradient()[variable] * back
                    + descent.slopes.curvature()[variable] * back * back / 2
                    + Math.abs(back) * Double.MIN_NORMAL;
        }
        int moved = space.movedCells(point);
        int[] held = IntStream.range(0, space.cellCount)
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(cell -> !space.isMoved(cell, start.point()))
                        .thenComparing(cell -> !space.isMoved(cell, point))
                        .thenComparingDouble(cell -> -worths[cell]))
                .skip(Math.max(maxCells, (int) (CELLS_KEPT * moved)))
                .filter(cell -> !space.isMoved(cell, start.point()))
                .flatMapToInt(space::variablesOf)
                .toArray();
        Arrays.stream(held).forEach(variable -> point[variable] = space.present[variable]);
        space = space.fixing(Arrays.stream(held), point);
        descent.moveTo(point);
        consider(descent.trial);
        narrowed = true;
        return space.movedCells(point) < moved;
    }

    /** Fixes on their grids the settings that are near them. Returns whether that moved any. */
    private boolean round(Descent descent, double reach) {
        double[] point = descent.trial.point();
        double[] rounded = space.nearest(point);
        int[] near = IntStream.range(0, point.length)
                .filter(variable -> space.isStepped(variable)
                        && (reach >= 0.5 || isNear(variable, point[variable], rounded[variable], reach)))
                .toArray();
        double[] moved = point.clone();
        Arrays.stream(near).forEach(variable -> moved[variable] = rounded[variable]);
        space = near.length == 0 ? space : space.fixing(Arrays.stream(near), moved);
        if (Arrays.equals(moved, point)) {
            return false;
        }
        descent.moveTo(moved);
        consider(descent.trial);
        return true;
    }

    /** A setting that is on its grid already stays free, to make up for the others. */
    private boolean isNear(int variable, double value, double rounded, double reach) {
        double step = space.next(variable, rounded, value > rounded ? 1 : -1) - rounded;
        return value != rounded && Math.abs(value - rounded) <= reach * Math.abs(step);
    }

    private Trial partWay(Trial trial, double share) {
        double[] point = start.point().clone();
        Arrays.setAll(point, variable -> point[variable] + share * (trial.point()[variable] - point[variable]));
        return judge.of(allowed(point));
    }

    private double[] allowed(double[] point) {
        double[] nearest = judge.space.nearest(point);
        for (Limit limit : judge.limits) {
            nearest = limit.mended(judge.space, nearest, gradient);
        }
        return nearest;
    }
}
