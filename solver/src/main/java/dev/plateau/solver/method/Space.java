package dev.plateau.solver.method;

import dev.plateau.model.Grid;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The settings that a plan may have, and the price of getting there. A point holds every cell's power, then every cell's
 * offset, in decibels. Immutable.
 */
public final class Space {
    /** Less than any step, and enough to round to the next one. */
    private static final double NUDGE_DB = 1e-5;

    final int cellCount;
    final double[] lows;
    final double[] highs;
    final double[] present;
    final double[] baseline;
    private final Network network;

    // For one decibel of one variable.
    private final double changePrice;
    private final double movePrice;

    /** The network gives each power's grid. Prices are for the mean over cells of the distance from baseline and present. */
    public Space(
            Network network,
            Settings lowest,
            Settings highest,
            Settings baseline,
            double changePrice,
            double movePrice) {
        this.network = network;
        cellCount = network.cellCount();
        lows = point(lowest);
        highs = point(highest);
        present = point(Settings.present(network));
        this.baseline = point(baseline);
        this.changePrice = changePrice / Math.max(1, cellCount);
        this.movePrice = movePrice / Math.max(1, cellCount);
    }

    private Space(Space other, double[] lows, double[] highs) {
        network = other.network;
        cellCount = other.cellCount;
        present = other.present;
        baseline = other.baseline;
        changePrice = other.changePrice;
        movePrice = other.movePrice;
        this.lows = lows;
        this.highs = highs;
    }

    static double[] point(Settings settings) {
        double[] point = Arrays.copyOf(settings.powersDbm(), 2 * settings.cellCount());
        System.arraycopy(settings.offsetsDb(), 0, point, settings.cellCount(), settings.cellCount());
        return point;
    }

    Settings settings(double[] point) {
        return Settings.of(Arrays.copyOf(point, cellCount), Arrays.copyOfRange(point, cellCount, 2 * cellCount));
    }

    int size() {
        return lows.length;
    }

    /** The space in which these variables keep their values at a point. */
    Space fixing(IntStream variables, double[] point) {
        Space fixed = new Space(this, lows.clone(), highs.clone());
        variables.forEach(variable -> {
            fixed.lows[variable] = point[variable];
            fixed.highs[variable] = point[variable];
        });
        return fixed;
    }

    boolean isFree(int variable) {
        return lows[variable] < highs[variable];
    }

    boolean isStepped(int variable) {
        return isFree(variable) && (variable >= cellCount || !grid(variable).isContinuous());
    }

    double clamp(int variable, double value) {
        return Math.max(lows[variable], Math.min(highs[variable], value));
    }

    /** The allowed value nearest to this one. */
    double nearest(int variable, double value) {
        double within = clamp(variable, value);
        if (!isStepped(variable)) {
            return within;
        }
        return clamp(variable, variable < cellCount ? grid(variable).nearest(within) : Math.rint(within) + 0.0);
    }

    double[] nearest(double[] point) {
        double[] allowed = new double[point.length];
        Arrays.setAll(allowed, variable -> nearest(variable, point[variable]));
        return allowed;
    }

    /** The first value on a stepped variable's grid beyond this one, upwards for 1 and downwards for -1, within bounds. */
    double next(int variable, double value, int direction) {
        double beyond = value + direction * NUDGE_DB;
        if (variable >= cellCount) {
            return clamp(variable, (direction > 0 ? Math.ceil(beyond) : Math.floor(beyond)) + 0.0);
        }
        Grid grid = grid(variable);
        return clamp(variable, direction > 0 ? grid.atOrAbove(beyond) : grid.atOrBelow(beyond));
    }

    boolean isMoved(int cell, double[] point) {
        return point[cell] != present[cell] || point[cellCount + cell] != present[cellCount + cell];
    }

    int movedCells(double[] point) {
        return (int) IntStream.range(0, cellCount)
                .filter(cell -> isMoved(cell, point))
                .count();
    }

    double price(double[] point) {
        double price = 0;
        for (int variable = 0; variable < point.length; variable++) {
            price += price(variable, point[variable]);
        }
        return price;
    }

    double price(int variable, double value) {
        return changePrice * Math.abs(value - baseline[variable]) + movePrice * Math.abs(value - present[variable]);
    }

    double pricePerDb() {
        return changePrice + movePrice;
    }

    /** The slope of the price just above a value for direction 1, and just under it for -1. */
    double priceSlope(int variable, double value, int direction) {
        return changePrice * (value == baseline[variable] ? direction : Math.signum(value - baseline[variable]))
                + movePrice * (value == present[variable] ? direction : Math.signum(value - present[variable]));
    }

    /** The first value in a direction at which the price has a corner, or else the bound. */
    double nextCorner(int variable, double value, int direction) {
        double corner = direction > 0 ? highs[variable] : lows[variable];
        if (changePrice > 0 && isBetween(value, baseline[variable], corner)) {
            corner = baseline[variable];
        }
        return movePrice > 0 && isBetween(value, present[variable], corner) ? present[variable] : corner;
    }

    /**
     * The most that a cost with this gradient, and the price, could fall within this many decibels of a point, if the
     * cost is convex.
     */
    double gap(double[] point, double[] gradient, double reachDb) {
        double gap = 0;
        for (int variable = 0; variable < point.length; variable++) {
            double value = point[variable];
            double best = 0;
            for (int direction = -1; direction <= 1 && isFree(variable); direction += 2) {
                double end = clamp(variable, value + direction * reachDb);
                double fall = 0;
                for (double from = value; from != end; ) {
                    double slope = direction * (gradient[variable] + priceSlope(variable, from, direction));
                    double corner = nextCorner(variable, from, direction);
                    double to = direction * (corner - end) < 0 ? corner : end;
                    fall -= slope < 0 ? slope * Math.abs(to - from) : 0;
                    from = to;
                }
                best = Math.max(best, fall);
            }
            gap += best;
        }
        return gap;
    }

    private Grid grid(int cell) {
        return network.cell(cell).powerGrid();
    }

    private static boolean isBetween(double one, double middle, double other) {
        return Math.min(one, other) < middle && middle < Math.max(one, other);
    }
}
