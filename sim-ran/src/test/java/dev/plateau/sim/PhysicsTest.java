package dev.plateau.sim;

import static dev.plateau.sim.Networks.BANDWIDTH_KHZ;
import static dev.plateau.sim.Networks.POWER_DBM;
import static dev.plateau.sim.Networks.lone;
import static dev.plateau.sim.Networks.pair;
import static dev.plateau.sim.Networks.simulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.model.Cell;
import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.ran.v1.CellState;
import dev.plateau.sim.scenario.Macro;
import dev.plateau.sim.scenario.Stadium;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PhysicsTest {
    private static final double CLOSE = 1e-5;

    private static void assertMatchesTheModel(Network network, SplittableRandom random) {
        Simulator simulator = simulate(network, Realism.exact());
        for (int round = 0; round < 3; round++) {
            double[] expected =
                    LoadModel.of(network).loads(simulator.powersDbm()).orElseThrow();
            double[] loads = simulator.advance().loads();
            for (int cell = 0; cell < loads.length; cell++) {
                assertThat(loads[cell]).isCloseTo(expected[cell], withinPercentage(0.005));
                simulator.setPower(cell, network.cell(cell).powerDbm() - random.nextDouble(6));
            }
        }
    }

    @Test
    void exactLoadsAreTheModelsOnTheScenarios() {
        assertMatchesTheModel(new Macro().cellMbps(25).build(), new SplittableRandom(1));
        assertMatchesTheModel(new Stadium().users(4_000).userKbps(4_000).build(), new SplittableRandom(2));
    }

    /** Unequal cells, two carriers, data offsets, an idle cell that radiates, and users who share few neighbours. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void exactLoadsAreTheModelsOnRandomNetworks(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Cell> cells = IntStream.range(0, 200)
                .mapToObj(cell -> Cell.builder("C" + cell, random.nextInt(25, 273), 180, random.nextDouble(30, 46))
                        .carrier(cell % 4 == 1 ? "low" : "high")
                        .dataOffsetDb(random.nextDouble(-3, 3))
                        .measuredLoad(0.4)
                        .build())
                .toList();
        Network.Builder network = Network.builder(cells);
        for (int user = 0; user < 3_000; user++) {
            int home = random.nextInt(1, 30);
            int[] heard = IntStream.concat(IntStream.of(home), random.ints(0, 200))
                    .distinct()
                    .limit(random.nextInt(1, 6))
                    .toArray();
            double[] gainsDb = random.doubles(heard.length, -160, -95).toArray();
            gainsDb[0] = random.nextDouble(-110, -60);
            network.addSample(random.nextDouble(100), heard, gainsDb);
        }

        assertMatchesTheModel(network.build().withReferenceSignalShare(seed % 2 * 0.1), random);
    }

    @Test
    void aLinkReachesAShareOfShannonUpToATopRate() {
        Network network = lone(BANDWIDTH_KHZ);

        assertThat(simulate(network, Realism.exact()).truth().peak()).isCloseTo(1 / 4.0, within(CLOSE));
        assertThat(simulate(network, Realism.exact().linkEfficiency(0.75))
                        .truth()
                        .peak())
                .isCloseTo(1 / 3.0, within(CLOSE));
        assertThat(simulate(network, Realism.exact().topBitsPerHz(2)).truth().peak())
                .isCloseTo(1 / 2.0, within(CLOSE));
    }

    @Test
    void aSaturatedCellCarriesOnlyWhatFits() {
        Truth truth = simulate(lone(6 * BANDWIDTH_KHZ), Realism.exact().saturation(true))
                .truth();

        assertThat(truth.peak()).isCloseTo(1.5, within(CLOSE));
        assertThat(truth.overloadedCells()).isEqualTo(1);
        assertThat(truth.trafficKbps()[0]).isCloseTo(4 * BANDWIDTH_KHZ, withinPercentage(0.001));
    }

    @Test
    void saturatedCellsInterfereAtLoadOne() {
        Network network = pair().withDemandScale(40);
        double[] expected = LoadModel.of(network).loadMap(new double[] {1, 1}, network.powersDbm());

        assertThat(simulate(network, Realism.exact().saturation(true)).truth().loads())
                .containsExactly(expected, within(1e-3));
    }

    @Test
    void aNetworkThatNoPowerServesStillHasFiniteLoads() {
        assertThat(simulate(pair().withDemandScale(1e4), Realism.exact())
                        .truth()
                        .peak())
                .isFinite()
                .isGreaterThan(100);
    }

    @Test
    void trafficThatRefillsKeepsItsBlocks() {
        Simulator simulator = simulate(lone(BANDWIDTH_KHZ), Realism.exact().refillShare(0.2));

        simulator.setPower(0, POWER_DBM + 10 * Math.log10(255 / 15.0));

        assertThat(simulator.truth().peak()).isCloseTo(0.8 / 8 + 0.2 / 4, within(CLOSE));
        assertThat(simulator.truth().trafficKbps()[0]).isCloseTo(1.2 * BANDWIDTH_KHZ, withinPercentage(0.001));
    }

    @Test
    void onlyAKnobThatMovesBordersHandsUsersOverAndBack() {
        Simulator dataOnly = simulate(pair(), Realism.exact());
        Simulator borders = simulate(pair(), Realism.exact().knobMovesBorders(true));
        double[] loadsBefore = borders.truth().loads();

        dataOnly.setPower(0, POWER_DBM - 2);
        borders.setPower(0, POWER_DBM - 2);

        assertThat(dataOnly.truth().users()).containsExactly(2, 1);
        assertThat(borders.truth().users()).containsExactly(1, 2);
        Network handedOver = Network.builder(pair().cells())
                .addSample(5_000, new int[] {0, 1}, new double[] {-80, -100})
                .addSample(2_000, new int[] {1, 0}, new double[] {-91, -90})
                .addSample(5_000, new int[] {1, 0}, new double[] {-80, -100})
                .build();
        assertThat(borders.truth().loads())
                .containsExactly(
                        LoadModel.of(handedOver).loads(borders.powersDbm()).orElseThrow(), within(CLOSE));
        borders.setPower(0, POWER_DBM);
        assertThat(borders.truth().loads()).containsExactly(loadsBefore, within(CLOSE));
    }

    @Test
    void theUsersOfACellThatGoesOffAirMoveOrAreLost() {
        Simulator simulator = simulate(pair(), Realism.exact().minLevelDbm(-105));

        simulator.setState(0, CellState.CELL_STATE_FAILED);

        assertThat(simulator.truth().users()).containsExactly(0, 2);
        assertThat(simulator.truth().unservedUsers()).isEqualTo(1);
        assertThat(simulator.truth().loads()[0]).isZero();
    }

    @Test
    void aDeepCutLosesUsersAndSoLooksLikeRelief() {
        Simulator simulator = simulate(pair(), Realism.exact().minLevelDbm(-105));
        double before = simulator.truth().loads()[0];

        simulator.setPower(0, POWER_DBM - 5);

        assertThat(simulator.truth().unservedUsers()).isEqualTo(1);
        assertThat(simulator.truth().loads()[0]).isLessThan(before);
    }

    @Test
    void trafficFollowsTheDay() {
        Simulator simulator = simulate(lone(BANDWIDTH_KHZ), Realism.exact().dailyTraffic(true));

        simulator.advance(Duration.ofHours(4));
        assertThat(simulator.truth().peak()).isCloseTo(0.25 / 4, within(CLOSE));
        simulator.advance(Duration.ofHours(16));
        assertThat(simulator.truth().peak()).isCloseTo(1 / 4.0, within(CLOSE));
    }

    @Test
    void hotspotsAddDemandAndMove() {
        Network network = new Macro().samplesPerCell(30).build();
        Simulator simulator = simulate(network, Realism.exact().movingHotspots(true));
        Set<Integer> hottest = new HashSet<>();

        for (int hop = 0; hop < 8; hop++) {
            double[] traffic = simulator.truth().trafficKbps();
            double[] growth = new double[traffic.length];
            Arrays.setAll(growth, cell -> traffic[cell] / network.demandKbps(cell));
            double highest = Arrays.stream(growth).max().orElseThrow();
            assertThat(highest).isCloseTo(1.5, within(1e-4));
            assertThat(Arrays.stream(growth).sorted().toArray()[24]).isCloseTo(1, within(0.02));
            hottest.add(Arrays.stream(growth).boxed().toList().indexOf(highest));
            simulator.advance(Duration.ofHours(2));
        }

        assertThat(hottest).hasSizeGreaterThan(2);
    }

    @Test
    void cellsFailAtTheGivenRateForAnHour() {
        Simulator simulator =
                simulate(new Macro().samplesPerCell(20).build(), Realism.exact().outagesPerCellDay(1));
        List<Long> offAir = new ArrayList<>();
        simulator.onPeriod(truth -> offAir.add(
                Arrays.stream(truth.loads()).filter(load -> load == 0).count()));

        simulator.advance(Duration.ofDays(5));

        assertThat(offAir.stream().mapToLong(count -> count).average().orElseThrow())
                .isCloseTo(48 / 24.0, within(0.4));
    }
}
