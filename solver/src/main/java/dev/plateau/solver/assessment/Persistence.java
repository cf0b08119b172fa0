package dev.plateau.solver.assessment;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Allows for drift. A figure that wanders makes neighbouring days alike, so two weeks differ by more than the days within
 * each suggest. Noise that is new every hour cannot do that, so only the share that whole days have in common counts.
 */
final class Persistence {
    /** Noise alone seldom makes the squares of the days' sums exceed those of their periods by more than this factor. */
    private static final double BY_CHANCE = 2;

    /** With fewer periods a day, its noise cannot be told from its level. */
    private static final int FEWEST_PERIODS_A_DAY = 6;

    /** Two weeks say little of how alike days are. So this correlation is assumed, and counts as so many pairs of days. */
    private static final double USUAL_CORRELATION = 0.85;

    private static final double USUAL_WEIGHT = 24;
    private static final double MOST_CORRELATION = 0.95;

    private final LikeHours hours;
    private final double[] daySums;

    /** The days of each phase and kind, which have a mean of their own: weekdays first, and without the change first. */
    private final List<int[]> groups = new ArrayList<>();

    private Persistence(LikeHours hours, double[] residuals, int[] without, int[] with) {
        this.hours = hours;
        daySums = new double[hours.days.size()];
        for (int period = 0; period < residuals.length; period++) {
            if (residuals[period] != 0) {
                daySums[hours.dayOf(period)] += residuals[period];
            }
        }
        for (boolean weekend : new boolean[] {false, true}) {
            int[] before = ofKind(without, weekend);
            int[] after = ofKind(with, weekend);
            if (before.length > 1 && after.length > 1) {
                groups.addAll(List.of(before, after));
            }
        }
    }

    /**
     * The factor on a variance that was found by taking days as independent. It is near 1 where the phases alternate.
     *
     * @param residuals by period, what like hours and like traffic leave unexplained; 0 where it is not compared
     */
    static double factor(LikeHours hours, double[] residuals, int[] without, int[] with) {
        Persistence days = new Persistence(hours, residuals, without, with);
        long compared = Arrays.stream(residuals).filter(value -> value != 0).count();
        double noiseShare = compared < (long) FEWEST_PERIODS_A_DAY * (without.length + with.length)
                ? 0
                : squares(residuals) / squares(days.daySums);
        if (days.groups.isEmpty() || squares(days.daySums) == 0 || noiseShare > 1 / BY_CHANCE) {
            return 1;
        }
        double inflation = days.inflation(days.correlation(), days.groups.get(0), days.groups.get(1));
        return 1 + (1 - noiseShare) * Math.max(0, inflation - 1);
    }

    private int[] ofKind(int[] days, boolean weekend) {
        return Arrays.stream(days)
                .filter(day -> hours.days.get(day).isWeekend() == weekend)
                .toArray();
    }

    private long apart(int day, int other) {
        return Math.abs(ChronoUnit.DAYS.between(
                hours.days.get(day).date(), hours.days.get(other).date()));
    }

    /** Between successive days. Taking out a mean of n days lowers a correlation r by about (1 + 3r) / n. */
    private double correlation() {
        double products = 0;
        int pairs = 0;
        for (int[] days : groups) {
            for (int at = 1; at < days.length; at++) {
                if (apart(days[at], days[at - 1]) == 1) {
                    products += daySums[days[at]] * daySums[days[at - 1]];
                    pairs++;
                }
            }
        }
        double seen = products / Math.max(1, pairs) / (squares(daySums) / daySums.length);
        double unbiased = seen + (1 + 3 * seen) * groups.size() / daySums.length;
        double likely = (pairs * unbiased + USUAL_WEIGHT * USUAL_CORRELATION) / (pairs + USUAL_WEIGHT);
        return Math.max(0, Math.min(MOST_CORRELATION, likely));
    }

    /** The variance of the difference of two phases' means, over what the spread within them suggests. */
    private double inflation(double correlation, int[] without, int[] with) {
        double before = meanCorrelation(correlation, without, without);
        double after = meanCorrelation(correlation, with, with);
        return (before + after - 2 * meanCorrelation(correlation, without, with))
                / ((1 - before) / (without.length - 1) + (1 - after) / (with.length - 1));
    }

    private double meanCorrelation(double correlation, int[] some, int[] others) {
        double sum = 0;
        for (int one : some) {
            for (int other : others) {
                sum += Math.pow(correlation, apart(one, other));
            }
        }
        return sum / some.length / others.length;
    }

    private static double squares(double[] values) {
        return Arrays.stream(values).map(value -> value * value).sum();
    }
}
