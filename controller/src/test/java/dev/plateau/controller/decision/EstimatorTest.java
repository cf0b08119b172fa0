package dev.plateau.controller.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.model.Network;
import dev.plateau.sim.Realism;
import dev.plateau.sim.scenario.Macro;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EstimatorTest {
    private static final Network NETWORK = new Macro().side(3).cellMbps(10).build();

    @Test
    void exactReportsGiveTheTrueLoadsAndForetellAMove() {
        Rehearsal loop = new Rehearsal(NETWORK, Realism.exact(), 1, false);
        Estimate before = loop.observe();
        assertThat(before.loads()).containsExactly(loop.trueLoads(), within(1e-4));
        assertThat(before.predictionError()).isEmpty();

        loop.simulator.setPower(4, NETWORK.cell(4).powerDbm() - 3);

        assertThat(before.loadsAt(loop.simulator.powersDbm()).orElseThrow())
                .containsExactly(loop.trueLoads(), within(1e-3));
        assertThat(loop.observe().predictionError().orElseThrow()).isLessThan(1e-3);
    }

    @Test
    void learnsTheCountersNoiseAndAveragesItAway() {
        Rehearsal loop = new Rehearsal(NETWORK, Realism.exact().loadNoise(0.02), 1, false);

        Estimate estimate = loop.observe(20);

        assertThat(estimate.loadNoise()).isCloseTo(0.02, withinPercentage(25));
        double[] truth = loop.trueLoads();
        double meanSquare = IntStream.range(0, truth.length)
                .mapToDouble(cell -> Math.pow(estimate.loads()[cell] - truth[cell], 2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(meanSquare)).isLessThan(0.01);
    }

    @Test
    void followsAJumpInTrafficAtOnce() {
        Rehearsal loop = new Rehearsal(NETWORK, Realism.exact().loadNoise(0.01), 1, false);
        loop.observe(10);

        loop.simulator.scaleTraffic(4, 1.6);

        assertThat(loop.observe().loads()[4]).isCloseTo(loop.trueLoads()[4], within(0.03));
    }

    @Test
    void aCellWhoseCounterIsFullIsNeverBelievedToHaveRoom() {
        Rehearsal loop = new Rehearsal(NETWORK, Realism.exact().saturation(true), 1, false);
        loop.observe(2);

        loop.simulator.scaleTraffic(4, 1.5 / loop.trueLoads()[4]);

        assertThat(loop.observe(4).loads()[4]).isBetween(1.0, loop.trueLoads()[4]);
    }

    @Test
    void refusesAStoredMemoryThatIsDamaged() {
        byte[] bytes = new Rehearsal(NETWORK, Realism.exact(), 1, false)
                .observe()
                .memory()
                .toBytes();

        assertThat(Memory.fromBytes(bytes).toBytes()).isEqualTo(bytes);
        assertThatIllegalArgumentException().isThrownBy(() -> Memory.fromBytes(Arrays.copyOf(bytes, 40)));
        assertThatIllegalArgumentException().isThrownBy(() -> Memory.fromBytes(new byte[] {99}));
    }
}
