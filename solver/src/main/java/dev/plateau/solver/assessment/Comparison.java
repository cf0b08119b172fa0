package dev.plateau.solver.assessment;

import dev.plateau.solver.assessment.Matching.Pair;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** One counter with the change and without, and the effects that follow from it. */
final class Comparison {
    /** From here on, users share a cell with four others on average, and feel it. */
    static final double CONGESTED_LOAD = 0.8;

    /** A power law only approximates how a figure follows traffic: its correction is taken as good to this share. */
    private static final double CORRECTION_ERROR = 0.15;

    /** Counters are rounded, so even days that agree exactly show no effect smaller than this. */
    private static final double RESOLUTION = 0.001;

    /** Signalling alone moves the load of an idle cell by about this, whatever its users do. */
    private static final double LOAD_RESOLUTION = 0.002;

    /** A day with fewer of its periods than this may lack its busiest. */
    private static final double WHOLE_DAY_SHARE = 0.9;

    /** Added to counts of congested periods, so that a count of 0 has a logarithm. */
    private static final double HALF_A_COUNT = 0.5;

    private final LikeHours hours;
    private final Series traffic;
    private final Series figure;
    private final Series controlTraffic;
    private final Series controlFigure;
    private final Matching whole;
    private final int[] periodsOfDay;
    private final double persistence;

    Comparison(LikeHours hours, CellGroups groups, Series traffic, Series controlTraffic, Series.Reading reading) {
        this.hours = hours;
        this.traffic = traffic;
        this.controlTraffic = controlTraffic;
        figure = new Series(hours, groups.measured(), reading);
        controlFigure = new Series(hours, groups.controls(), reading);
        whole = matching(Matching.NO_DAY);
        periodsOfDay = new int[hours.days.size()];
        for (Pair pair : whole.pairs) {
            periodsOf(pair).forEach(period -> periodsOfDay[hours.dayOf(period)]++);
        }
        persistence =
                Persistence.factor(hours, whole.residuals(hours.periodCount()), days(Phase.WITHOUT), days(Phase.WITH));
    }

    /** The days of a phase that have periods to compare. */
    int[] days(Phase phase) {
        return IntStream.range(0, periodsOfDay.length)
                .filter(day -> periodsOfDay[day] > 0 && hours.days.get(day).phase() == phase)
                .toArray();
    }

    Series figure() {
        return figure;
    }

    double trafficGrowth() {
        return whole.growth() - 1;
    }

    /** The effect on the counter's sum. */
    Optional<MeasuredEffect> ofSum() {
        IntFunction<Outcome> outcome = leftOut -> {
            Matching matching = matching(leftOut);
            return new Outcome(matching.measured(), matching.expected() * drift(leftOut));
        };
        return whole.expected() > 0 ? Optional.of(effect(outcome, 0, 0)) : Optional.empty();
    }

    /**
     * For active flows: the effect on the traffic that the cells carried for each. Traffic that the change handed over
     * takes its flows along, so both are compared.
     */
    Optional<MeasuredEffect> ofSpeed(Series carried) {
        IntFunction<Outcome> outcome = leftOut -> {
            Matching matching = matching(leftOut);
            return new Outcome(
                    matching.measured(carried::total) / matching.measured(),
                    matching.expected(carried, 1) / (matching.expected() * drift(leftOut)));
        };
        return whole.expected() > 0 && whole.measured() > 0 ? Optional.of(effect(outcome, 0, 0)) : Optional.empty();
    }

    /** For loads. Even where the days happen to agree, each count is good only to half a unit. */
    Optional<MeasuredEffect> ofCongested() {
        if (whole.pairs.isEmpty()) {
            return Optional.empty();
        }
        Outcome all = congested(Matching.NO_DAY);
        double rounding =
                Math.hypot(HALF_A_COUNT / (all.measured + HALF_A_COUNT), HALF_A_COUNT / (all.expected + HALF_A_COUNT));
        return Optional.of(effect(this::congested, HALF_A_COUNT, rounding * rounding));
    }

    /** For loads. */
    Optional<MeasuredEffect> ofPeak(double fullLoad) {
        double expected = peak(Matching.NO_DAY).expected;
        if (!(expected > 0)) {
            return Optional.empty();
        }
        boolean fullWithout = whole.pairs.stream().anyMatch(pair -> reaches(pair.without(), fullLoad));
        boolean fullWith = whole.pairs.stream().anyMatch(pair -> reaches(pair.with(), fullLoad));
        return Optional.of(
                effect(this::peak, 0, Math.pow(LOAD_RESOLUTION / expected, 2)).bounded(fullWithout, fullWith));
    }

    private Outcome congested(int leftOut) {
        Matching matching = matching(leftOut);
        double drift = drift(leftOut);
        double expected = 0;
        for (Pair pair : matching.pairs) {
            double level = CONGESTED_LOAD / (drift * matching.factor(pair));
            expected += pair.expected(period -> figure.countAbove(period, level));
        }
        return new Outcome(matching.measured(period -> figure.countAbove(period, CONGESTED_LOAD)), expected);
    }

    /** Each day with the change is set against the mean of the days of its kind without. */
    private Outcome peak(int leftOut) {
        double[] peaks = dailyPeaks(leftOut);
        double measured = 0;
        double expected = 0;
        int count = 0;
        for (boolean weekend : new boolean[] {false, true}) {
            double[] without = wholeDays(peaks, Phase.WITHOUT, weekend, leftOut);
            double[] with = wholeDays(peaks, Phase.WITH, weekend, leftOut);
            if (without.length > 0) {
                measured += Arrays.stream(with).sum();
                expected += with.length * Arrays.stream(without).sum() / without.length;
                count += with.length;
            }
        }
        return new Outcome(measured / count, expected / count);
    }

    private double[] dailyPeaks(int leftOut) {
        Matching matching = matching(leftOut);
        double drift = drift(leftOut);
        double[] peaks = new double[hours.days.size()];
        for (Pair pair : matching.pairs) {
            double factor = drift * matching.factor(pair);
            periodsOf(pair).forEach(period -> {
                double load = figure.highest(period) * (hours.isWith(period) ? 1 : factor);
                peaks[hours.dayOf(period)] = Math.max(peaks[hours.dayOf(period)], load);
            });
        }
        return peaks;
    }

    private double[] wholeDays(double[] peaks, Phase phase, boolean weekend, int leftOut) {
        double enough = WHOLE_DAY_SHARE * Arrays.stream(periodsOfDay).max().orElse(0);
        return Arrays.stream(days(phase))
                .filter(day -> day != leftOut && periodsOfDay[day] >= enough && peaks[day] > 0)
                .filter(day -> hours.days.get(day).isWeekend() == weekend)
                .mapToDouble(day -> peaks[day])
                .toArray();
    }

    /** The factor by which the controls' figure moved, at like hours and traffic; 1 without controls. */
    private double drift(int leftOut) {
        Matching controls = new Matching(hours, controlTraffic, controlFigure, leftOut);
        double drift = controls.measured() / controls.expected();
        return drift > 0 && Double.isFinite(drift) ? drift : 1;
    }

    private MeasuredEffect effect(IntFunction<Outcome> outcomeWithoutDay, double added, double leastVariance) {
        Outcome all = outcomeWithoutDay.apply(Matching.NO_DAY);
        Jackknife spread = Jackknife.of(
                List.of(days(Phase.WITHOUT), days(Phase.WITH)),
                day -> outcomeWithoutDay.apply(day).logRatio(added));
        double correction = whole.expected() > 0 ? Math.log(whole.expected() / whole.atOldTraffic(figure)) : 0;
        double variance =
                Math.max(persistence * spread.variance(), leastVariance) + Math.pow(CORRECTION_ERROR * correction, 2);
        double reach = Math.max(RESOLUTION, spread.student() * Math.sqrt(variance));
        return new MeasuredEffect(
                all.measured / all.expected - 1,
                all.measured == 0 ? -1 : Math.expm1(all.logRatio(added) - reach),
                all.expected == 0 || Double.isInfinite(reach)
                        ? Double.POSITIVE_INFINITY
                        : Math.expm1(all.logRatio(added) + reach),
                MeasuredEffect.Bound.EXACT,
                all.measured,
                all.expected);
    }

    private boolean reaches(int[] periods, double load) {
        return Arrays.stream(periods).anyMatch(period -> figure.highest(period) >= load);
    }

    private Matching matching(int leftOut) {
        return new Matching(hours, traffic, figure, leftOut);
    }

    private static IntStream periodsOf(Pair pair) {
        return IntStream.concat(Arrays.stream(pair.without()), Arrays.stream(pair.with()));
    }

    private record Outcome(double measured, double expected) {
        double logRatio(double added) {
            return Math.log((measured + added) / (expected + added));
        }
    }
}
