package dev.plateau.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The expected figures are those of 477 real cells, in the ITU AI/ML in 5G Challenge of 2023. */
class WeeklyDemandTest {
    private static final int CELLS = 477;
    private static final Instant MONDAY = Instant.parse("2025-01-06T00:00:00Z");

    private final WeeklyDemand week = new WeeklyDemand(CELLS, new SplittableRandom(5));

    private double at(int cell, int hour) {
        return week.share(cell, MONDAY.plus(Duration.ofHours(hour)));
    }

    private static int busyHour(IntToDoubleFunction demand) {
        return IntStream.range(0, 24)
                .boxed()
                .max(Comparator.comparingDouble(demand::applyAsDouble))
                .orElseThrow();
    }

    private double weekdays(int cell, int hour) {
        return IntStream.range(0, 5)
                .mapToDouble(day -> at(cell, 24 * day + hour))
                .sum();
    }

    private double dailyPeak(int cell, int day) {
        return at(cell, 24 * day + busyHour(hour -> at(cell, 24 * day + hour)));
    }

    private static double medianChange(int steps, BiFunction<Integer, Integer, Double> value) {
        double[] changes = IntStream.range(0, CELLS * steps)
                .mapToDouble(n ->
                        Math.abs(value.apply(n / steps, n % steps + 1) / value.apply(n / steps, n % steps) - 1))
                .sorted()
                .toArray();
        return changes[changes.length / 2];
    }

    @Test
    void manyCellsPeakFarFromTheNetworksBusyHour() {
        int busy = busyHour(hour -> IntStream.range(0, CELLS)
                .mapToDouble(cell -> weekdays(cell, hour))
                .sum());
        long far = IntStream.range(0, CELLS)
                .filter(cell -> Math.abs(Math.IEEEremainder(busyHour(hour -> weekdays(cell, hour)) - busy, 24)) >= 4)
                .count();

        assertThat((double) far / CELLS).isCloseTo(0.45, within(0.08));
    }

    @Test
    void cellsVaryFromHourToHourAndFromDayToDay() {
        assertThat(medianChange(119, this::at)).isCloseTo(0.12, within(0.02));
        assertThat(medianChange(4, this::dailyPeak)).isCloseTo(0.07, within(0.015));
    }

    @Test
    void someCellsEmptyAtWeekendsAndOthersDoNot() {
        double[] ratios = IntStream.range(0, CELLS)
                .mapToDouble(cell -> dailyPeak(cell, 5) / dailyPeak(cell, 2))
                .sorted()
                .toArray();

        assertThat(ratios[CELLS / 10]).isLessThan(0.6);
        assertThat(ratios[CELLS * 7 / 10]).isGreaterThan(0.9);
    }
}
