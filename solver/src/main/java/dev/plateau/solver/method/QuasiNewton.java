package dev.plateau.solver.method;

import dev.plateau.model.algebra.Vectors;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.BooleanSupplier;

/**
 * Minimises a smooth cost plus the price of change over a {@link Space}, by limited-memory BFGS. In each step, a variable
 * stays on one straight piece of the price, and one that rests at a corner or a bound is left out. It stops when {@link
 * Space#gap} shows that little is left to gain.
 */
final class QuasiNewton {
    /** A step costs far more than remembering one, so memory is long. */
    private static final int MEMORY = 20;

    /** The load model is close to quadratic over no more than this. */
    private static final double LONGEST_STEP_DB = 2;

    /** Where cuts have no limit, the gap is measured over this distance. */
    private static final double REACH_DB = 12;

    /** A step that fails this often is lost in the roughness of the gradient. */
    private static final int MOST_TRIALS = 7;

    /** A slope that jumps at a limit would call for a step far shorter than the way there. */
    private static final double SHARPEST_CUT = 0.2;

    /** Costs are rough, so a rise under this share is judged by the gradients at both ends instead. */
    private static final double COST_NOISE = 1e-4;

    /** Curvatures are guesses. One under this share of their mean would send its variable too far. */
    private static final double LEAST_CURVATURE = 0.02;

    private final Space space;
    private final Function function;
    private final Deque<double[][]> history = new ArrayDeque<>();
    private Point point;
    private boolean exact = true;

    QuasiNewton(Space space, Function function, double[] start) {
        this.space = space;
        this.function = function;
        point = function.at(start, true);
        function.keep();
    }

    /** Returns the last point, with an exact gradient if its gap is within the tolerance. */
    Point minimise(double tolerance, int mostSteps, BooleanSupplier goOn) {
        for (int steps = 0; steps < mostSteps && goOn.getAsBoolean(); steps++) {
            boolean close = space.gap(point.at, point.gradient, REACH_DB) <= tolerance;
            if (!close && step()) {
                exact = false;
            } else if (exact && (close || history.isEmpty())) {
                break;
            } else {
                if (!close) {
                    history.clear();
                }
                exactly();
            }
        }
        return point;
    }

    /** The last point, with an exact gradient. */
    Point exactly() {
        if (!exact) {
            point = function.at(point.at, true);
            function.keep();
            exact = true;
        }
        return point;
    }

    /** Returns whether it found a lower point. */
    private boolean step() {
        double[] direction = direction(steepestSlopes());
        double length = 1;
        for (int trials = 0; trials < MOST_TRIALS; trials++) {
            double[] moved = point.at.clone();
            double[] move = new double[moved.length];
            for (int variable = 0; variable < moved.length; variable++) {
                double change = length * direction[variable];
                if (change != 0) {
                    double corner = space.nextCorner(variable, moved[variable], change > 0 ? 1 : -1);
                    moved[variable] =
                            Math.abs(corner - moved[variable]) <= Math.abs(change) ? corner : moved[variable] + change;
                    move[variable] = moved[variable] - point.at[variable];
                }
            }
            double priceRise = space.price(moved) - space.price(point.at);
            double promised = Vectors.dot(point.gradient, move) + priceRise;
            if (!(promised < 0)) {
                length /= 2;
                continue;
            }
            Point trial = function.at(moved, false);
            double rise = trial.value - point.value + priceRise;
            double riseByGradients = (promised + Vectors.dot(trial.gradient, move) + priceRise) / 2;
            double noise = COST_NOISE * (Math.abs(point.value) + space.price(point.at)) - promised / 10;
            if (rise < -noise || (rise < noise && riseByGradients < 0)) {
                remember(move, trial);
                return true;
            }
            function.undo();
            // Where the slope along the step passes 0, if it rises evenly.
            double level = promised / (2 * (promised - riseByGradients));
            length *= level > SHARPEST_CUT ? Math.min(0.5, level) : SHARPEST_CUT;
        }
        return false;
    }

    private void remember(double[] move, Point trial) {
        double[] turn = trial.gradient.clone();
        Vectors.addScaled(turn, -1, point.gradient);
        history.addFirst(new double[][] {move, turn});
        if (history.size() > MEMORY) {
            history.removeLast();
        }
        point = trial;
        function.keep();
    }

    /** The slope of cost and price on the side where they fall; 0 for a variable at rest. */
    private double[] steepestSlopes() {
        double[] slopes = new double[space.size()];
        for (int variable = 0; variable < slopes.length; variable++) {
            double value = point.at[variable];
            double above = point.gradient[variable] + space.priceSlope(variable, value, 1);
            double below = point.gradient[variable] + space.priceSlope(variable, value, -1);
            if (above < 0 && value < space.highs[variable]) {
                slopes[variable] = above;
            } else if (below > 0 && value > space.lows[variable]) {
                slopes[variable] = below;
            }
        }
        return slopes;
    }

    /** The two-loop recursion over the variables that are not at rest. */
    private double[] direction(double[] slopes) {
        double[] moving = new double[slopes.length];
        double[] inverseCurvatures = new double[slopes.length];
        for (int variable = 0; variable < slopes.length; variable++) {
            moving[variable] = slopes[variable] == 0 ? 0 : 1;
        }
        double least =
                LEAST_CURVATURE * (Vectors.dot(point.curvature, moving) / Vectors.sumAbs(moving) + space.pricePerDb());
        for (int variable = 0; variable < slopes.length; variable++) {
            inverseCurvatures[variable] = slopes[variable] == 0 ? 0 : 1 / (point.curvature[variable] + least);
        }
        double[] direction = slopes.clone();
        Deque<Pair> pairs = new ArrayDeque<>();
        for (double[][] earlier : history) {
            double[] move = Vectors.product(earlier[0], moving);
            double[] turn = Vectors.product(earlier[1], moving);
            double curvature = Vectors.dot(move, turn);
            if (curvature > 0) {
                pairs.add(new Pair(move, turn, curvature, Vectors.dot(move, direction) / curvature));
                Vectors.addScaled(direction, -pairs.getLast().overlap, turn);
            }
        }
        direction = Vectors.product(direction, inverseCurvatures);
        if (!pairs.isEmpty()) {
            Pair latest = pairs.getFirst();
            Vectors.scale(
                    direction,
                    latest.curvature / Vectors.dot(latest.turn, Vectors.product(latest.turn, inverseCurvatures)));
        }
        for (Iterator<Pair> oldestFirst = pairs.descendingIterator(); oldestFirst.hasNext(); ) {
            Pair pair = oldestFirst.next();
            Vectors.addScaled(direction, pair.overlap - Vectors.dot(pair.turn, direction) / pair.curvature, pair.move);
        }
        for (int variable = 0; variable < slopes.length; variable++) {
            double change = Math.max(-LONGEST_STEP_DB, Math.min(LONGEST_STEP_DB, -direction[variable]));
            double value = point.at[variable];
            boolean atCorner = space.priceSlope(variable, value, 1) != space.priceSlope(variable, value, -1);
            direction[variable] = atCorner && change * slopes[variable] > 0 ? 0 : change;
        }
        return direction;
    }

    /** A smooth cost whose answers start from the last one that was kept. */
    interface Function {
        Point at(double[] point, boolean exact);

        void keep();

        void undo();
    }

    /** A cost without the price, its gradient, and a guess at its second derivative in each variable. */
    record Point(double[] at, double value, double[] gradient, double[] curvature) {}

    private record Pair(double[] move, double[] turn, double curvature, double overlap) {}
}
