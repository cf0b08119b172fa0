package dev.plateau.controller.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.model.LoadModel;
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
        SimulatedReports loop = new SimulatedReports(NETWORK, Realism.exact());
        Estimate before = loop.observe();
        assertThat(before.loads()).containsExactly(loop.trueLoads(), within(1e-4));
        assertThat(before.predictionError()).isEmpty();

        loop.simulator.setPower(4, NETWORK.cell(4).powerDbm() - 3);

        assertThat(LoadModel.of(before.network())
                        .loads(loop.simulator.powersDbm())
                        .orElseThrow())
                .containsExactly(loop.trueLoads(), within(1e-3));
        assertThat(loop.observe().predictionError().orElseThrow()).isLessThan(1e-3);
    }

    @Test
    void learnsTheCountersNoiseAndAveragesItAway() {
        SimulatedReports loop = new SimulatedReports(NETWORK, Realism.exact().loadNoise(0.02));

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
        SimulatedReports loop = new SimulatedReports(NETWORK, Realism.exact().loadNoise(0.01));
        loop.observe(10);

        loop.simulator.scaleTraffic(4, 1.6);

        assertThat(loop.observe().loads()[4]).isCloseTo(loop.trueLoads()[4], within(0.03));
    }

    @Test
    void aCellWhoseCounterIsFullIsNeverBelievedToHaveRoom() {
        SimulatedReports loop = new SimulatedReports(NETWORK, Realism.exact().saturation(true));
        loop.countsUsers = false;
        loop.observe(2);

        loop.simulator.scaleTraffic(4, 1.5 / loop.trueLoads()[4]);

        assertThat(loop.observe(4).loads()[4]).isBetween(1.0, loop.trueLoads()[4]);
    }

    @Test
    void itsUsersShowHowFarAFullCellIsOverloaded() {
        SimulatedReports loop = new SimulatedReports(NETWORK, Realism.exact().saturation(true));
        loop.observe(2);
        double filling = 1 / loop.trueLoads()[4];

        for (double load : new double[] {1.1, 1.3, 1.15}) {
            loop.simulator.scaleTraffic(4, load * filling);

            double estimated = loop.observe().loads()[4];
            assertThat(loop.trueLoads()[4]).isGreaterThan(1.05);
            assertThat(estimated).isCloseTo(loop.trueLoads()[4], within(0.02));
        }
    }

    @Test
    void refusesAStoredMemoryThatIsDamaged() {
        byte[] bytes =
                new SimulatedReports(NETWORK, Realism.exact()).observe().state().toBytes();

        assertThat(EstimatorState.fromBytes(bytes).toBytes()).isEqualTo(bytes);
        assertThatIllegalArgumentException().isThrownBy(() -> EstimatorState.fromBytes(Arrays.copyOf(bytes, 40)));
        assertThatIllegalArgumentException().isThrownBy(() -> EstimatorState.fromBytes(new byte[] {99}));
    }
}
