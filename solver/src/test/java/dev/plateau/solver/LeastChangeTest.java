package dev.plateau.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LeastChangeTest {
    private static final SolveOptions LEAST_CHANGE =
            SolveOptions.builder().objective(Objective.LEAST_CHANGE).build();

    @Seeds
    void keepsNinetyPercentOfTheGainAndNoNearbyPlanDoesItWithLess(int seed) {
        PlainNetwork plain = PlainNetwork.random(seed, 6, 2);
        Network network = plain.network();
        Solution lowest = Solver.solve(network);

        Solution solution = Solver.solve(network, LEAST_CHANGE);

        double target = lowest.peak() + 0.1 * (lowest.peakBefore() - lowest.peak());
        assertThat(solution.targetPeak().orElseThrow()).isCloseTo(target, withinPercentage(0.002));
        assertThat(solution.status()).isIn(Status.OPTIMAL, Status.OVERLOADED);
        double peak = plain.peak(solution.powersDbm());
        assertThat(peak).isLessThan(target * (1 + 3e-5));
        // The problem is convex, so a better plan anywhere would mean one nearby.
        Random random = new Random(seed);
        for (int trial = 0; trial < 20; trial++) {
            double[] powersDbm = solution.powersDbm();
            double changeDb = 0;
            for (int index = 0; index < powersDbm.length; index++) {
                Cell cell = plain.cells.get(index);
                double movedDbm = powersDbm[index] + (random.nextBoolean() ? 0.2 * random.nextGaussian() : 0);
                powersDbm[index] = Math.max(cell.minPowerDbm(), Math.min(cell.maxPowerDbm(), movedDbm));
                changeDb += Math.abs(powersDbm[index] - cell.powerDbm());
            }
            if (changeDb < solution.totalChangeDb() - 0.01) {
                assertThat(plain.peak(powersDbm)).isGreaterThan(peak * (1 - 1e-6));
            }
        }
    }

    @Seeds
    void convergesOnLargeSparseNetworksAndLeavesCellsExactlyAlone(int seed) {
        Network network = PlainNetwork.random(seed, 400, 4).network();

        Solution solution = Solver.solve(network, LEAST_CHANGE);

        assertThat(solution.status()).isIn(Status.OPTIMAL, Status.OVERLOADED);
        assertThat(solution.peak()).isLessThan(solution.targetPeak().orElseThrow() * (1 + 1e-5));
        assertThat(solution.passes()).isLessThan(150);
        for (int cell = 0; cell < network.cellCount(); cell++) {
            double changeDb =
                    Math.abs(solution.powersDbm()[cell] - network.cell(cell).powerDbm());
            assertThat(changeDb == 0 || changeDb > 1e-4)
                    .as("moved by %s", changeDb)
                    .isTrue();
        }
    }

    @Test
    void anUnreachableTargetLeavesCellsFarFromTheCongestionAlone() {
        int count = 300;
        Network.Builder road = Network.builder(IntStream.range(0, count)
                .mapToObj(cell -> Cell.builder("C" + cell, 100, 180, 46).build())
                .toList());
        for (int cell = 0; cell < count; cell++) {
            int[] heard = {cell, (cell + 1) % count, (cell + count - 1) % count};
            road.addSample(cell == 0 ? 60_000 : 12_000, heard, new double[] {-100, -108, -108});
        }
        Network network = road.build();

        Solution solution =
                Solver.solve(network, LEAST_CHANGE.toBuilder().targetPeak(0.01).build());

        assertThat(solution.status()).isEqualTo(Status.TARGET_UNREACHABLE);
        assertThat(solution.peak()).isLessThan(Solver.solve(network).peak() * (1 + 1e-4));
        assertThat(Arrays.copyOfRange(solution.powersDbm(), 50, 250)).containsOnly(46);
    }

    @Seeds
    void anUnreachableTargetGetsTheBestReachablePeakWithNoMoreChangeThanItNeeds(int seed) {
        Network network = PlainNetwork.random(seed, 30, 3).network();
        Solution lowest = Solver.solve(network);

        Solution solution = Solver.solve(
                network, LEAST_CHANGE.toBuilder().targetPeak(lowest.peak() / 2).build());

        assertThat(solution.status()).isEqualTo(lowest.peak() > 1 ? Status.OVERLOADED : Status.TARGET_UNREACHABLE);
        assertThat(solution.peak()).isCloseTo(lowest.peak(), withinPercentage(0.007));
        assertThat(solution.totalChangeDb()).isLessThan(lowest.totalChangeDb() + 0.01);
    }

    @Test
    void raisesALoneCellByWhatShannonsFormulaAsks() {
        // At an SNR of 1 this demand fills the cell, so half the load needs an SNR of 3.
        Solution solution = Solver.solve(
                SolverTest.loneCell(cell -> cell.maxPowerDbm(60)),
                LEAST_CHANGE.toBuilder().targetPeak(0.5).build());

        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.totalChangeDb()).isCloseTo(10 * Math.log10(3), within(1e-3));
    }

    @Test
    void movesNothingWhenTheTargetIsAlreadyMet() {
        Network network = PlainNetwork.random(0, 10, 3).network();

        Solution solution =
                Solver.solve(network, LEAST_CHANGE.toBuilder().targetPeak(100).build());

        assertThat(solution.powersDbm()).containsExactly(network.powersDbm());
    }
}
