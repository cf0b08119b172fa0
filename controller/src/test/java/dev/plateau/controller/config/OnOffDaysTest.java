package dev.plateau.controller.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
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

    private static List<Boolean> fortnight(int seed, LocalDate monday) {
        return monday.datesUntil(monday.plusWeeks(2)).map(days(seed)::isOn).toList();
    }

    private static OnOffDays days(int seed) {
        return new OnOffDays(true, seed, LocalTime.of(4, 0), ZoneId.of("Europe/Berlin"), 56);
    }
}
