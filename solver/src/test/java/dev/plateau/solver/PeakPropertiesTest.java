package dev.plateau.solver;

import static dev.plateau.solver.LoadModelPropertiesTest.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.model.Network;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;

class PeakPropertiesTest {
    @Seeds
    void newtonAndBisectionAgree(int seed) {
        Network network = PlainNetwork.random(seed, 5, 2).network();

        Solution newton = Solver.solve(network);
        Solution bisection = Solver.solve(
                network,
                SolveOptions.builder()
                        .algorithm(Algorithm.BISECTION)
                        .tolerance(1e-4)
                        .build());

        assertThat(newton.status()).isEqualTo(bisection.status()).isIn(Status.OPTIMAL, Status.OVERLOADED);
        assertThat(bisection.peak()).isCloseTo(newton.peak(), withinPercentage(0.011));
        assertThat(bisection.lowerBound()).isLessThan(newton.peak() * (1 + 2e-6));
        assertThat(newton.lowerBound()).isLessThan(bisection.peak() * (1 + 2e-5));
    }

    @Seeds
    void thePlanHasItsStatedLoadsAndNoNearbyPlanBeatsItsBound(int seed) {
        PlainNetwork plain = PlainNetwork.random(seed, 8, 3);
        Solution solution = Solver.solve(plain.network());

        assertClose(solution.loads(), plain.loads(solution.powersDbm()), 2e-5);
        assertThat(solution.lowerBound()).isCloseTo(solution.peak(), withinPercentage(0.001));
        Random random = new Random(seed);
        for (int trial = 0; trial < 5; trial++) {
            double[] powersDbm = solution.powersDbm();
            Arrays.setAll(
                    powersDbm,
                    cell -> Math.max(
                            plain.cells.get(cell).minPowerDbm(),
                            Math.min(
                                    plain.cells.get(cell).maxPowerDbm(),
                                    powersDbm[cell] + 0.1 * random.nextGaussian())));
            assertThat(plain.peak(powersDbm)).isGreaterThan(solution.lowerBound() * (1 - 2e-5));
        }
    }

    @Seeds
    void newtonNeedsNoFallbackOnLargeSparseNetworks(int seed) {
        Network network = PlainNetwork.random(seed, 500, 4).network();

        Solution solution = Solver.solve(network, stopAfterPasses(150));

        assertThat(solution.status()).isIn(Status.OPTIMAL, Status.OVERLOADED);
        assertThat(solution.lowerBound()).isCloseTo(solution.peak(), withinPercentage(0.001));
    }

    @Seeds
    void theOraclesSequencesAreMonotoneAndItsCertainVerdictsRight(int seed) {
        Network network = PlainNetwork.random(seed, 5, 2).network();
        double lowest = Solver.solve(network).peak();

        for (double factor : new double[] {0.5, 0.97, 0.999, 1.001, 1.03, 2}) {
            Oracle oracle = Oracle.probe(network, factor * lowest);
            Optional<Verdict> verdict = Optional.empty();
            boolean monotone = true;
            while (verdict.isEmpty()) {
                double[] lower = oracle.lowerShares();
                double[] upper = oracle.upperShares();
                verdict = oracle.step();
                monotone &= isAtMost(lower, oracle.lowerShares()) && isAtMost(oracle.upperShares(), upper);
            }
            assertThat(monotone).isTrue();
            assertThat(verdict.get()).isEqualTo(factor < 1 ? Verdict.BELOW : Verdict.ABOVE);
        }
    }

    @Seeds
    void anyThreadCountGivesTheSameBits(int seed) {
        Network network = PlainNetwork.random(seed, 40, 100).network();

        Solution one = Solver.solve(network, SolveOptions.builder().threads(1).build());
        Solution five = Solver.solve(network, SolveOptions.builder().threads(5).build());

        assertThat(five.powersDbm()).containsExactly(one.powersDbm());
        assertThat(five.loads()).containsExactly(one.loads());
    }

    @Seeds
    void aWarmStartChangesOnlyTheWork(int seed) {
        Network network = PlainNetwork.random(seed, 40, 5).network();
        Solution earlier = Solver.solve(network);
        Network quieter = network.withDemandScale(0.999);

        Solution cold = Solver.solve(quieter);
        Solution warm =
                Solver.solve(quieter, SolveOptions.builder().warmStart(earlier).build());

        assertThat(warm.peak()).isCloseTo(cold.peak(), withinPercentage(0.002));
        assertThat(warm.passes()).isLessThan(cold.passes());
    }

    /** Fails a search that has lost its way, where the fallback would hide it. */
    static SolveOptions stopAfterPasses(int limit) {
        int[] steps = {0};
        return SolveOptions.builder().cancelWhen(() -> ++steps[0] > limit).build();
    }

    private static boolean isAtMost(double[] low, double[] high) {
        for (int cell = 0; cell < low.length; cell++) {
            if (low[cell] > high[cell] * (1 + 1e-12)) {
                return false;
            }
        }
        return true;
    }
}
