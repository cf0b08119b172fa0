package dev.plateau.casefile.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final Times TIMES = new Times(BERLIN, Times.DateOrder.UNKNOWN);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025-03-14T13:15:00Z",
                "2025-03-14T18:45:00.000+05:30",
                "2025-03-14T03:15:00-1000",
                "2025-03-14 14:15",
                "2025/3/14 14:15:00",
                "14.03.2025 14:15",
                "14/03/2025 14:15",
                "3/14/2025 2:15 PM",
                "14-Mar-25 14:15",
                "March 14, 2025 2:15:00 pm",
                "2025-03-14 13:15 UTC",
                "202503141415",
                "20250314T131500Z",
                "2025-Mar-14 14:15",
                "2025年3月14日 14:15",
                "20250314.141500.25",
                "2025-03-14 08:15:00,5-05:00:00",
                "45730,59375",
                "1741958100",
                "1741958100000"
            })
    void readsEachSpellingOfOneMoment(String text) {
        assertThat(TIMES.parse(text)).contains(Instant.parse("2025-03-14T13:15:00Z"));
    }

    @Test
    void asksWhichComesFirstWhenDayAndMonthCouldSwap() {
        assertThatThrownBy(() -> TIMES.parse("01/02/2025 00:00")).hasMessageContaining("date_order");
        assertThat(new Times(BERLIN, Times.DateOrder.DAY_FIRST).parse("01/02/2025 01:00"))
                .contains(Instant.parse("2025-02-01T00:00:00Z"));
        assertThat(new Times(BERLIN, Times.DateOrder.MONTH_FIRST).parse("01/02/2025 01:00"))
                .contains(Instant.parse("2025-01-02T00:00:00Z"));
    }

    @Test
    void doesNotGuessWhenTheClocksChange() {
        assertThat(TIMES.parse("2025-10-26 02:30")).isEmpty();
        assertThat(TIMES.parse("2025-03-30 02:30")).isEmpty();
    }

    @Test
    void aMarkOfSummerTimeSettlesTheRepeatedHour() {
        assertThat(TIMES.parse("2025-10-26 02:30 DST")).contains(Instant.parse("2025-10-26T00:30:00Z"));
    }

    @Test
    void readsTheEndOfADayAsTheNextMidnight() {
        assertThat(TIMES.parse("2025-12-31T24:00:00Z")).contains(Instant.parse("2026-01-01T00:00:00Z"));
    }
}
