package dev.plateau.solver.planning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.model.energy.SleepSchedule.Days;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SleepWindowsTest {
    @ParameterizedTest
    @CsvSource({
        "00:00-07:00 22:00-24:00, 00:00-07:00 22:00-24:00",
        "00:00-07:00 23:00-24:00, 00:00-07:00",
        "00:00-03:00 05:00-07:00 12:00-18:00, 00:00-03:00 12:00-18:00",
        "00:00-24:00, 00:00-24:00",
        "04:00-05:00, ''"
    })
    void aDayKeepsItsTwoLongestSleepsOfTwoHoursOrMore(String wanted, String kept) {
        long slots = Days.WEEKDAYS.slotsOf(wanted) | Days.WEEKENDS.slotsOf(wanted);

        assertThat(SleepWindows.within(slots)).isEqualTo(Days.WEEKDAYS.slotsOf(kept) | Days.WEEKENDS.slotsOf(kept));
        assertThat(SleepWindows.allows(slots)).isEqualTo(wanted.equals(kept));
    }
}
