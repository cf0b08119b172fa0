package dev.plateau.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Closed forms. Demand is 1 bit/s/Hz, and gains are set so that each power is heard at a whole multiple of the noise. */
class LoadModelTest {
    private static final double[] PRESENT_DBM = {40, 40};
    private static final Cell SERVING = Cell.builder("serving", 100, 180, 40).build();
    private static final Cell OTHER = Cell.builder("other", 100, 180, 40).build();

    private static double gainDb(double timesNoise) {
        return -174 + 10 * Math.log10(180e3 * timesNoise) + 9 - 20;
    }

    private static Network network(Cell serving, Cell other) {
        return Network.builder(List.of(serving, other))
                .addSample(18_000, new int[] {0, 1}, new double[] {gainDb(15), gainDb(8)})
                .build();
    }

    private static double[] loads(Network network) {
        return LoadModel.of(network).loads(PRESENT_DBM).orElseThrow();
    }

    @Test
    void anIdleCellDoesNotInterfere() {
        assertThat(loads(network(SERVING, OTHER))).containsExactly(new double[] {0.25, 0}, within(1e-7));
    }

    @Test
    void aCellWithLoadButNoSamplesInterferesAtThatLoad() {
        Network network = network(SERVING, OTHER.toBuilder().measuredLoad(0.5).build());

        assertThat(loads(network)).containsExactly(new double[] {0.5, 0.5}, within(1e-7));
    }

    @Test
    void referenceSignalsInterfereAtZeroLoad() {
        assertThat(loads(network(SERVING, OTHER).withReferenceSignalShare(0.5))[0])
                .isCloseTo(0.5, within(1e-7));
    }

    @Test
    void backgroundAddsToTheReportedLinks() {
        Network network = network(SERVING, OTHER.toBuilder().measuredLoad(1).build())
                .withBackground(new int[][] {{1}, {}}, new float[][] {{Decibels.toGain(gainDb(6))}, {}});

        assertThat(loads(network)[0]).isCloseTo(1, within(1e-7));
    }

    @Test
    void dataMayBeQuieterThanTheCellsPower() {
        Cell quiet = SERVING.toBuilder().dataOffsetDb(-10 * Math.log10(5)).build();

        assertThat(loads(network(quiet, OTHER))[0]).isCloseTo(0.5, within(1e-7));
    }

    @Test
    void thePowerMapHasItsLimitAtZeroPower() {
        double[] mapped = LoadModel.of(network(SERVING, OTHER))
                .powerMap(new double[] {0.4, 0.5}, new double[] {Double.NEGATIVE_INFINITY, 40});

        assertThat(mapped[0]).isCloseTo(40 + 10 * Math.log10(Math.log(2) * (1 + 0.5 * 8) / 15 / 0.4), within(1e-6));
        assertThat(mapped[1]).isEqualTo(40);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-4, 1e-6})
    void loadsAreAsAccurateAsAsked(double share) {
        // Each cell's user hears 15 / (1 + 8 c), so c log2(1 + 15 / (1 + 8 c)) = 1 at c = 0.5.
        LoadModel model = LoadModel.of(Network.builder(List.of(SERVING, OTHER))
                .addSample(18_000, new int[] {0, 1}, new double[] {gainDb(15), gainDb(8)})
                .addSample(18_000, new int[] {1, 0}, new double[] {gainDb(15), gainDb(8)})
                .build());

        assertThat(model.withAccuracy(share)
                        .loads(PRESENT_DBM, new double[] {0.1, 3})
                        .orElseThrow())
                .containsExactly(new double[] {0.5, 0.5}, within(0.5 * share));
    }

    @Test
    void noPowersGiveLoadsThatInterferenceAloneRulesOut() {
        // Both users hear both cells alike, so at equal loads c the SINR stays under 1/c, and c log2(1 + 1/c) = 1 at c
        // = 1.
        LoadModel model = LoadModel.of(Network.builder(List.of(SERVING, OTHER))
                .addSample(18_000, new int[] {0, 1}, new double[] {-100, -100})
                .addSample(18_000, new int[] {1, 0}, new double[] {-100, -100})
                .build());

        assertThat(model.powersDbm(new double[] {0.99, 0.99})).isEmpty();
        assertThat(model.powersDbm(new double[] {1.01, 1.01})).isPresent();
    }
}
