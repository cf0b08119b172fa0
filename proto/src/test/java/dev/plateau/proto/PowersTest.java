package dev.plateau.proto;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowersTest {
    @ParameterizedTest
    @CsvSource({
        "31623, 32000, true",
        "31623, 31000, true",
        "31623, 30000, false",
        "30000, 31623, true",
        "1500, 1000, false",
        "31623, 31700, false"
    })
    void recognisesWholeWattsAndWholeDbmButNoOtherPower(int askedMw, int actualMw, boolean rounding) {
        assertThat(Powers.isRoundingOf(10 * Math.log10(askedMw), 10 * Math.log10(actualMw)))
                .isEqualTo(rounding);
    }
}
