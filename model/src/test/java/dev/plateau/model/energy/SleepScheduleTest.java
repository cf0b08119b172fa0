package dev.plateau.model.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.plateau.model.energy.SleepSchedule.Days;
import java.time.LocalDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SleepScheduleTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            00:00-07:00 23:00-24:00 | 00:00-07:00 23:00-24:00
            23:00-07:00             | 00:00-07:00 23:00-24:00
            22:00-00:00             | 22:00-24:00
            1:00 – 3:00; 2:00-5:00  | 01:00-05:00
            00:00-24:00             | 00:00-24:00
            ''                      | ''
            """)
    void readsWindowsAsPeopleWriteThem(String written, String tidy) {
        SleepSchedule schedule = SleepSchedule.of(new long[] {Days.WEEKENDS.slotsOf(written)});

        assertThat(schedule.windows(0, Days.WEEKENDS)).isEqualTo(tidy);
        assertThat(schedule.windows(0, Days.WEEKDAYS)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "00:30-07:00",
                "00:00-06:30",
                "03:00-03:00",
                "24:00-03:00",
                "01:00-25:00",
                "01:00-03:00 x",
                "yes",
                "0.25"
            })
    void refusesAnythingElse(String written) {
        assertThatIllegalArgumentException().isThrownBy(() -> Days.WEEKDAYS.slotsOf(written));
    }

    @Test
    void fridayNightIsAWeekdayUntilMidnight() {
        SleepSchedule schedule = SleepSchedule.of(new long[] {Days.WEEKDAYS.slotsOf("23:00-02:00")});
        LocalDateTime friday = LocalDateTime.parse("2026-12-18T23:45");

        assertThat(schedule.asleep(0, friday)).isTrue();
        assertThat(schedule.asleep(0, friday.plusHours(1))).isFalse();
        assertThat(schedule.weeklyHours(0)).isEqualTo(15);
    }
}
