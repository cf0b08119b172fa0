package dev.plateau.adapter.o1.knob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.adapter.o1.output.AttributeValue;
import dev.plateau.exports.testing.Exports;
import dev.plateau.model.Cell;
import dev.plateau.ran.v1.Knob;
import dev.plateau.ran.v1.KnobEffect;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellKnobTest {
    private static final double ELEMENTS_DB = 10 * Math.log10(1200);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {preset: nr-max-tx-power}                     | 20000     | 43.0103
            {preset: lte-reference-signal-power}          | 15        | 45.7918
            {preset: nr-ssb-power}                        | -2        | 28.7918
            {preset: lte-p-a}                             | dB-4dot77 | 41.23
            {preset: lte-reference-signal-power, scale: 0.1, max: 500} | 152 | 45.9918
            {path: a/b, unit: W, step: 0.5}               | 2.5       | 33.9794
            {path: a/b, unit: dBm, scale: 0.1}            | 431       | 43.1
            """)
    void convertsBothWays(String settings, String value, double powerDbm) throws IOException {
        CellKnob knob = knob(settings, cell(46));

        assertThat(knob.powerDbm(new AttributeValue(value)).orElseThrow()).isCloseTo(powerDbm, within(1e-4));
        assertThat(knob.valueOf(powerDbm)).isEqualTo(new AttributeValue(value));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-5", "loud", ""})
    void aValueThatIsNoPowerIsNotRead(String value) throws IOException {
        assertThat(knob("{}", cell(46)).powerDbm(new AttributeValue(value))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NEGATIVE_INFINITY, 5})
    void everyAllowedPowerReadsBackWithinTheStatedTolerance(double floorDbm) throws IOException {
        CellKnob knob = knob("{}", cell(30).minPowerDbm(floorDbm));
        Knob described = knob.describe().orElseThrow();

        assertThat(described.getMaxPowerDbm()).isCloseTo(30, within(1e-9));
        for (double dbm = described.getMinPowerDbm(); dbm < 30; dbm += 0.003) {
            assertThat(knob.powerDbm(knob.valueOf(dbm)).orElseThrow())
                    .isCloseTo(dbm, within(described.getToleranceDb() + 1e-9));
        }
    }

    @Test
    void aReferenceSignalKnobMovesInWholeDecibelsWithinTheListsLimits() throws IOException {
        Knob knob = knob("{preset: lte-reference-signal-power}", cell(45.7).minPowerDbm(40))
                .describe()
                .orElseThrow();

        assertThat(knob.getMaxPowerDbm()).isCloseTo(15 + ELEMENTS_DB, within(1e-9));
        assertThat(knob.getMinPowerDbm()).isCloseTo(10 + ELEMENTS_DB, within(1e-9));
        assertThat(knob.getStepDb()).isEqualTo(1);
        assertThat(knob.getEffect()).isEqualTo(KnobEffect.KNOB_EFFECT_MOVES_BORDERS);
    }

    @Test
    void paLeavesTheReferenceSignalWhereItIs() throws IOException {
        CellKnob knob = knob("{preset: lte-p-a}", cell(43).dataOffsetDb(-3));

        assertThat(knob.describe().orElseThrow().getAllowedPowersDbmList())
                .usingElementComparator(Comparator.comparingLong(dbm -> Math.round(dbm * 1000)))
                .containsExactly(40.0, 41.23, 43.0);
        assertThat(knob.describe().orElseThrow().getEffect()).isEqualTo(KnobEffect.KNOB_EFFECT_DATA_ONLY);
        assertThat(knob.referenceSignalDbm(40)).isCloseTo(46 - ELEMENTS_DB, within(1e-9));
    }

    private static Cell.Builder cell(double powerDbm) {
        return Cell.builder("A", 100, 180, powerDbm);
    }

    private CellKnob knob(String settings, Cell.Builder cell) throws IOException {
        return new CellKnob(KnobType.read(Exports.settings(folder, settings)), cell.build());
    }
}
