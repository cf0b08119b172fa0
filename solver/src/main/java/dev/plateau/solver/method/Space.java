package dev.plateau.solver.method;

import dev.plateau.model.Grid;
import dev.plateau.model.Network;
import dev.plateau.model.Pairs;
import dev.plateau.model.Settings;
import dev.plateau.model.energy.SleepSchedule;
import dev.plateau.model.lever.Lever;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The settings that a plan may have, and the price of getting there. A point holds every cell's value of the
 * first lever, which is power, then of the next, and so on. Immutable.
 */
public final class Space {
    /** Less than any step, and enough to round to the next one. */
    private static final double NUDGE_DB = 1e-5;

    /** Stands in for the step of a setting that has none. */
    private static final double FINE_STEP = 0.1;

    final int cellCount;
    final double[] lows;
    final double[] highs;
    final double[] present;
    final double[] baseline;
    final List<Lever> levers;

    /** The variable that each one moves with, which is mostly itself. Any other stays at its present value in a point. */
    final int[] leaders;

    private final Settings standing;

    /** Null for a variable that is not free, or takes any value. */
    private final @Nullable Grid[] grids;

    private final double[] leverPrices;

    // For one decibel of one variable.
    private final double changePrice;
    private final double movePrice;

    /** Prices are for the mean over cells of the distance from baseline and from the present. */
    public Space(
            Network network,
            Settings lowest,
            Settings highest,
            Settings baseline,
            double changePrice,
            double movePrice) {
        cellCount = network.cellCount();
        levers = lowest.levers();
        standing = Settings.present(network).including(levers, network);
        present = values(standing);
        leaders = leaders(network);
        lows = point(lowest);
        highs = point(highest);
        this.baseline = point(baseline);
        this.changePrice = changePrice / Math.max(1, cellCount);
        this.movePrice = movePrice / Math.max(1, cellCount);
        leverPrices = levers.stream().mapToDouble(Lever::price).toArray();
        grids = new Grid[lows.length];
        for (int variable = 0; variable < grids.length; variable++) {
            Grid grid = isFree(variable) ? leverOf(variable).grid(network.cell(variable % cellCount)) : null;
            grids[variable] = grid == null || grid.isContinuous() ? null : grid;
        }
    }

    private Space(Space other, Settings standing, double[] lows, double[] highs) {
        levers = other.levers;
        this.standing = standing;
        grids = other.grids.clone();
        leaders = other.leaders;
        leverPrices = other.leverPrices;
        cellCount = other.cellCount;
        present = other.present;
        baseline = other.baseline;
        changePrice = other.changePrice;
        movePrice = other.movePrice;
        this.lows = lows;
        this.highs = highs;
    }

    double[] point(Settings settings) {
        double[] point = values(settings);
        Arrays.setAll(point, variable -> leaders[variable] == variable ? point[variable] : present[variable]);
        return point;
    }

    private int[] leaders(Network network) {
        Map<List<String>, Integer> first = new HashMap<>();
        return IntStream.range(0, present.length)
                .map(variable -> {
                    String name = leverOf(variable).sharedBy(network.cell(variable % cellCount));
                    return name.isEmpty()
                            ? variable
                            : first.computeIfAbsent(List.of(leverOf(variable).id(), name), absent -> variable);
                })
                .toArray();
    }

    private double[] values(Settings settings) {
        return levers.stream()
                .flatMapToDouble(lever -> Arrays.stream(settings.values(lever)))
                .toArray();
    }

    Settings settings(double[] point) {
        double[] values = new double[point.length];
        Arrays.setAll(
                values,
                variable -> leaders[variable] == variable
                        ? point[variable]
                        : present[variable] + (point[leaders[variable]] - present[leaders[variable]]));
        Settings settings = standing;
        for (int row = 0; row < levers.size(); row++) {
            settings =
                    settings.with(levers.get(row), Arrays.copyOfRange(values, row * cellCount, (row + 1) * cellCount));
        }
        return settings;
    }

    /** The present settings. */
    public Settings standing() {
        return standing;
    }

    Lever leverOf(int variable) {
        return levers.get(variable / cellCount);
    }

    IntStream variablesOf(int cell) {
        return IntStream.range(0, levers.size()).map(row -> row * cellCount + cell);
    }

    int size() {
        return lows.length;
    }

    /** The space in which these variables keep their values at a point. */
    Space fixing(IntStream variables, double[] point) {
        Space fixed = new Space(this, standing, lows.clone(), highs.clone());
        variables.forEach(variable -> {
            fixed.lows[variable] = point[variable];
            fixed.highs[variable] = point[variable];
        });
        return fixed;
    }

    /** The space in which pull acts on these borders alone, and settings stay as they are unless they may move, or must. */
    public Space only(Pairs pairs, BiPredicate<Lever, Integer> mayMove) {
        Space fixed = fixing(
                IntStream.range(0, size())
                        .filter(variable -> !mayMove.test(leverOf(variable), variable % cellCount)
                                && clamp(variable, present[variable]) == present[variable]),
                present);
        return new Space(this, standing.onlyOn(pairs), fixed.lows, fixed.highs);
    }

    /** The space in which cells sleep so, whatever else is set, and some settings keep these values. */
    public Space asleep(SleepSchedule schedule, Settings settings, BiPredicate<Lever, Integer> isHeld) {
        Space fixed = fixing(
                IntStream.range(0, size())
                        .filter(variable -> isHeld.test(leverOf(variable), variable % cellCount))
                        .map(variable -> leaders[variable]),
                point(settings));
        return new Space(
                this,
                settings.pairs().map(standing::onlyOn).orElse(standing).withSleep(schedule),
                fixed.lows,
                fixed.highs);
    }

    Space withoutSteps() {
        Space smooth = new Space(this, standing, lows, highs);
        Arrays.fill(smooth.grids, null);
        return smooth;
    }

    boolean isFree(int variable) {
        return lows[variable] < highs[variable];
    }

    boolean isStepped(int variable) {
        return isFree(variable) && grids[variable] != null;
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
        return clamp(variable, grid(variable).nearest(within));
    }

    double[] nearest(double[] point) {
        double[] allowed = new double[point.length];
        Arrays.setAll(allowed, variable -> nearest(variable, point[variable]));
        return allowed;
    }

    /** The first value on a stepped variable's grid beyond this one, upwards for 1 and downwards for -1, within bounds. */
    double next(int variable, double value, int direction) {
        double beyond = value + direction * NUDGE_DB;

        Grid grid = grid(variable);
        return clamp(variable, direction > 0 ? grid.atOrAbove(beyond) : grid.atOrBelow(beyond));
    }

    /** The next allowed value on the way back to the present one. */
    double stepBack(int variable, double value) {
        double home = nearest(variable, present[variable]);
        int direction = home > value ? 1 : -1;
        double next = isStepped(variable) ? next(variable, value, direction) : value + direction * FINE_STEP;
        return direction * (next - home) < 0 ? next : home;
    }

    boolean isMoved(int cell, double[] point) {
        for (int variable = cell; variable < point.length; variable += cellCount) {
            if (point[leaders[variable]] != present[leaders[variable]]) {
                return true;
            }
        }
        return false;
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
        return leverPrices[variable / cellCount]
                * (changePrice * Math.abs(value - baseline[variable])
                        + movePrice * Math.abs(value - present[variable]));
    }

    double pricePerDb() {
        return changePrice + movePrice;
    }

    /** The slope of the price just above a value for direction 1, and just under it for -1. */
    double priceSlope(int variable, double value, int direction) {
        return leverPrices[variable / cellCount]
                * (changePrice * (value == baseline[variable] ? direction : Math.signum(value - baseline[variable]))
                        + movePrice
                                * (value == present[variable] ? direction : Math.signum(value - present[variable])));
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

    private Grid grid(int variable) {
        return Objects.requireNonNull(grids[variable]);
    }

    private static boolean isBetween(double one, double middle, double other) {
        return Math.min(one, other) < middle && middle < Math.max(one, other);
    }
}
