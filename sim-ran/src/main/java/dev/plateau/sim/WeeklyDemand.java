package dev.plateau.sim;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Each cell's demand over the week, as a share of its usual busy hour's. A cell mixes the day of homes with that of
 * offices, which empty at weekends, and strays from its usual week by the hour and by the day. The constants are chosen
 * to match the statistics of real cells that docs/simulator.md lists.
 */
final class WeeklyDemand {
    private static final double NIGHT_SHARE = 0.3;
    private static final double WEEKEND_OFFICE_SHARE = 0.3;
    private static final double MOST_SHIFT_HOURS = 1.5;
    private static final double HOURLY_SPREAD = 0.072;
    private static final double DAILY_SPREAD = 0.045;

    /** 1970-01-01 was a Thursday. */
    private static final int DAYS_FROM_MONDAY_TO_EPOCH = 3;

    private record Habits(double officeShare, double shiftHours, long seed) {
        double usual(double hourOfDay, boolean weekend) {
            double hour = hourOfDay - shiftHours;
            double homes = 0.45 * bump(hour, 13, 5) + bump(hour, 20.5, 3);
            double offices = bump(hour, 12.5, 4.5) * (weekend ? WEEKEND_OFFICE_SHARE : 1);
            return NIGHT_SHARE + (1 - officeShare) * homes + officeShare * offices;
        }
    }

    private final List<Habits> cells = new ArrayList<>();
    private final double[] busiest;

    WeeklyDemand(int cellCount, SplittableRandom random) {
        for (int cell = 0; cell < cellCount; cell++) {
            // Most places are mainly one or the other.
            double officeShare = Math.pow(Math.sin(Math.PI / 2 * Math.pow(random.nextDouble(), 2.05)), 2);
            cells.add(
                    new Habits(officeShare, random.nextDouble(-MOST_SHIFT_HOURS, MOST_SHIFT_HOURS), random.nextLong()));
        }
        busiest = cells.stream()
                .mapToDouble(habits -> IntStream.range(0, 96)
                        .mapToDouble(quarter -> habits.usual(quarter / 4.0, false))
                        .max()
                        .orElseThrow())
                .toArray();
    }

    /** It depends on the time alone, so any two runs of one seed see the same traffic. */
    double share(int cell, Instant time) {
        Habits habits = cells.get(cell);
        long hour = Math.floorDiv(time.getEpochSecond(), 3_600);
        long day = Math.floorDiv(hour, 24);
        double into = Math.floorMod(time.getEpochSecond(), 3_600) / 3_600.0;
        boolean weekend = Math.floorMod(day + DAYS_FROM_MONDAY_TO_EPOCH, 7) >= 5;
        // Weights whose squares add up to 1 keep the spread the same between full hours.
        double hourly = Math.sqrt(1 - into) * gaussian(habits.seed(), hour)
                + Math.sqrt(into) * gaussian(habits.seed(), hour + 1);
        double stray = HOURLY_SPREAD * hourly + DAILY_SPREAD * gaussian(~habits.seed(), day);
        return habits.usual(Math.floorMod(hour, 24) + into, weekend) / busiest[cell] * Math.exp(stray);
    }

    private static double bump(double hour, double peakHour, double widthHours) {
        double distance = Math.IEEEremainder(hour - peakHour, 24) / widthHours;
        return Math.exp(-distance * distance);
    }

    private static double gaussian(long seed, long index) {
        return new SplittableRandom(seed + index).nextGaussian();
    }
}
