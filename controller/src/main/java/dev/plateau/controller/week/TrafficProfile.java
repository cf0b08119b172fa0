package dev.plateau.controller.week;

import dev.plateau.controller.config.Outlook;
import dev.plateau.controller.domain.WeekMemory;
import dev.plateau.model.Periods;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Each cell's usual traffic at baseline, for each hour of a weekday and of a weekend day. Unknown traffic is NaN. */
final class TrafficProfile {
    private static final int HOURS = 24;
    private static final Duration HALF_AN_HOUR = Duration.ofMinutes(30);

    /** An hour's traffic is the mean over about its last four days, so that it follows a change within a week or two. */
    private static final float MOST_HOURS_SEEN = 4;

    /** How long a cell stays busier or quieter than usual: real cells' departures mostly pass within the hour or two. */
    private static final double STRAY_HOURS = 2;

    final float[][] usualLogKbps = new float[2 * HOURS][0];
    final float[] hoursSeen = new float[2 * HOURS];
    private final Outlook outlook;
    private final int cellCount;

    /** Takes, for each stored cell, its place among the present ones, or -1. */
    TrafficProfile(Outlook outlook, WeekMemory memory, int[] places, int cellCount) {
        this.outlook = outlook;
        this.cellCount = cellCount;
        for (int slot = 0; slot < memory.hoursSeen().length; slot++) {
            hoursSeen[slot] = memory.hoursSeen()[slot];
            for (int cell = 0; cell < memory.usualLogKbps()[slot].length; cell++) {
                if (places[cell] >= 0) {
                    row(slot)[places[cell]] = memory.usualLogKbps()[slot][cell];
                }
            }
        }
    }

    /** Each period is taken to last as long as the shortest gap between two, or an hour. */
    void learn(Periods periods) {
        Duration length = IntStream.range(1, periods.count())
                .mapToObj(period -> Duration.between(periods.start(period - 1), periods.start(period)))
                .min(Duration::compareTo)
                .orElse(Duration.ofHours(1));
        IntStream.range(0, periods.count())
                .forEach(period -> learn(
                        periods.start(period).toInstant(),
                        length,
                        IntStream.range(0, cellCount)
                                .mapToDouble(cell -> periods.trafficKbps(period, cell))
                                .toArray()));
    }

    /** A period of over an hour teaches each of its hours. Traffic that is unknown, or none, teaches nothing. */
    void learn(Instant start, Duration length, double[] trafficKbps) {
        int parts = (int) Math.max(1, Math.min(HOURS, length.toHours()));
        float hours =
                Math.min(1, length.toMillis() / (float) Duration.ofHours(1).toMillis());
        for (int part = 0; part < parts; part++) {
            int slot = slot(start.plus(length.multipliedBy(2L * part + 1).dividedBy(2L * parts)));
            hoursSeen[slot] = Math.min(MOST_HOURS_SEEN, hoursSeen[slot] + hours);
            float[] usual = row(slot);
            for (int cell = 0; cell < trafficKbps.length; cell++) {
                if (trafficKbps[cell] > 0) {
                    float seen = (float) Math.log(trafficKbps[cell]);
                    usual[cell] = Float.isNaN(usual[cell])
                            ? seen
                            : usual[cell] + (seen - usual[cell]) * hours / hoursSeen[slot];
                }
            }
        }
    }

    /** How many times its present traffic each cell should have later; once where that is not known. */
    double[] growth(Instant now, double[] nowKbps, Instant then) {
        double[] usualNow = usualAt(now);
        double[] usualThen = usualAt(then);
        double lasting = Math.exp(-Duration.between(now, then).toMinutes() / 60.0 / STRAY_HOURS);
        double[] growth = new double[nowKbps.length];
        for (int cell = 0; cell < growth.length; cell++) {
            double logKbps = Math.log(nowKbps[cell]);
            double stray = logKbps - (Double.isNaN(usualNow[cell]) ? usualThen[cell] : usualNow[cell]);
            double factor = Math.exp(usualThen[cell] + lasting * stray - logKbps);
            growth[cell] = factor > 0 && Double.isFinite(factor) ? factor : 1;
        }
        return growth;
    }

    /** Whether every hour has been seen, on a day of either kind. */
    boolean knowsTheDay() {
        return IntStream.range(0, HOURS).allMatch(hour -> hoursSeen[hour] + hoursSeen[HOURS + hour] > 0);
    }

    /** Each cell's usual traffic at a time. */
    double[] usualKbps(Instant time) {
        return Arrays.stream(usualAt(time)).map(Math::exp).toArray();
    }

    /** The square of each cell's usual traffic at this time, against that of the mean hour of such a day; 1 where that is not known. */
    double[] busyness(Instant time) {
        int slot = slot(time);
        int midnight = slot - slot % HOURS;
        double[] busyness = new double[cellCount];
        Arrays.setAll(busyness, cell -> {
            double sum = 0;
            for (int hour = 0; hour < HOURS; hour++) {
                sum += Math.exp(2 * (usual(midnight + hour, cell) - usual(slot, cell)));
            }
            return sum > 0 ? HOURS / sum : 1;
        });
        return busyness;
    }

    /** Between the two nearest hours' middles. */
    private double[] usualAt(Instant time) {
        int earlier = slot(time.minus(HALF_AN_HOUR));
        int later = slot(time.plus(HALF_AN_HOUR));
        double into =
                LocalTime.ofInstant(time.plus(HALF_AN_HOUR), outlook.zone()).getMinute() / 60.0;
        double[] usual = new double[cellCount];
        Arrays.setAll(usual, cell -> {
            double from = usual(earlier, cell);
            double to = usual(later, cell);
            return Double.isNaN(from) ? to : Double.isNaN(to) ? from : from + into * (to - from);
        });
        return usual;
    }

    /** The other kind of day stands in until this kind has been seen. */
    private double usual(int slot, int cell) {
        float[] own = usualLogKbps[slot];
        float[] other = usualLogKbps[(slot + HOURS) % (2 * HOURS)];
        return own.length > 0 && !Float.isNaN(own[cell]) ? own[cell] : other.length > 0 ? other[cell] : Double.NaN;
    }

    private int slot(Instant time) {
        return time.atZone(outlook.zone()).getHour() + (outlook.isWeekend(time) ? HOURS : 0);
    }

    private float[] row(int slot) {
        if (usualLogKbps[slot].length == 0) {
            usualLogKbps[slot] = new float[cellCount];
            Arrays.fill(usualLogKbps[slot], Float.NaN);
        }
        return usualLogKbps[slot];
    }
}
