package dev.plateau.controller.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.solver.assessment.Assessment;
import dev.plateau.solver.assessment.CellGroups;
import dev.plateau.solver.assessment.Kpis;
import dev.plateau.solver.assessment.Measure;
import dev.plateau.solver.assessment.MeasuredEffect;
import dev.plateau.solver.assessment.Phase;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OnOffDaysTest {
    /** 1,461 fortnights after the first Monday of 1970. */
    private static final LocalDate MONDAY = LocalDate.of(2026, 1, 5);

    @Test
    void everyFortnightHasEachDayOfTheWeekOnOnceAndEveryWeekIsNearlyEven() {
        for (int seed = 0; seed < 50; seed++) {
            List<Boolean> on = fortnight(seed, MONDAY.plusWeeks(2L * (seed - 25)));

            for (int day = 0; day < 7; day++) {
                assertThat(on.get(day)).isNotEqualTo(on.get(day + 7));
            }
            assertThat(on.subList(0, 5)).filteredOn(day -> day).hasSizeBetween(2, 3);
            assertThat(on.get(5)).isNotEqualTo(on.get(6));
        }
    }

    @Test
    void allFortyBalancedFortnightsAreDrawnAboutAsOftenOverSeedsAndOverTime() {
        List<List<Boolean>> bySeed = IntStream.range(0, 4000)
                .mapToObj(seed -> fortnight(seed, MONDAY))
                .toList();
        List<List<Boolean>> byTime = IntStream.range(0, 4000)
                .mapToObj(later -> fortnight(1, MONDAY.plusWeeks(2L * later)))
                .toList();

        for (List<List<Boolean>> drawn : List.of(bySeed, byTime)) {
            // Each is expected 100 times, with a standard deviation of 10.
            assertThat(drawn.stream().distinct())
                    .hasSize(40)
                    .allSatisfy(
                            one -> assertThat(drawn.stream().filter(one::equals).count())
                                    .isBetween(60L, 140L));
        }
    }

    @Test
    void aDayStartsByTheZonesClockInWinterAndSummer() {
        OnOffDays days = days(1);

        assertThat(days.dayOf(Instant.parse("2026-01-06T02:59:59Z"))).isEqualTo("2026-01-05");
        assertThat(days.dayOf(Instant.parse("2026-01-06T03:00:00Z"))).isEqualTo("2026-01-06");
        assertThat(days.dayOf(Instant.parse("2026-07-06T02:00:00Z"))).isEqualTo("2026-07-06");
        assertThat(days.startOf(LocalDate.of(2026, 7, 6))).isEqualTo("2026-07-06T02:00:00Z");
    }

    @Test
    void intervalsOverAFortnightHoldAPlantedEffectThoughWholeDaysStrayTogether() {
        long held = IntStream.range(0, 200)
                .mapToObj(seed -> peakEffect(seed, 0.9))
                .filter(effect -> effect.low() <= -0.1 && -0.1 <= effect.high())
                .count();

        // Exact intervals would hold it 190 times, with a standard deviation of 3.
        assertThat(held).isBetween(181L, 199L);
    }

    /** One cell, whose load follows its traffic, strays by 5% from day to day, and is scaled on the on days. */
    private static MeasuredEffect peakEffect(int seed, double scale) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Boolean> on = fortnight(seed, MONDAY);
        double[] dailyTraffic = random.doubles(14, 0.9, 1.1).toArray();
        double[] stray = DoubleStream.generate(() -> Math.exp(0.05 * random.nextGaussian()))
                .limit(14)
                .toArray();
        Kpis kpis = new Kpis() {
            @Override
            public List<OffsetDateTime> starts() {
                return IntStream.range(0, 14 * 4)
                        .mapToObj(period ->
                                MONDAY.atStartOfDay().plusHours(6L * period).atOffset(ZoneOffset.UTC))
                        .toList();
            }

            @Override
            public double trafficKbps(int period, int cell) {
                return 1000 * (1 + period % 4) * dailyTraffic[period / 4];
            }

            @Override
            public double load(int period, int cell) {
                return trafficKbps(period, cell) / 8000 * stray[period / 4] * (on.get(period / 4) ? scale : 1);
            }
        };
        List<Phase> phases = IntStream.range(0, 14 * 4)
                .mapToObj(period -> on.get(period / 4) ? Phase.WITH : Phase.WITHOUT)
                .toList();
        return Assessment.of(kpis, phases, CellGroups.all(1)).effects().get(Measure.PEAK);
    }

    private static List<Boolean> fortnight(int seed, LocalDate monday) {
        return monday.datesUntil(monday.plusWeeks(2)).map(days(seed)::isOn).toList();
    }

    private static OnOffDays days(int seed) {
        return new OnOffDays(true, seed, LocalTime.of(4, 0), ZoneId.of("Europe/Berlin"), 56);
    }
}
