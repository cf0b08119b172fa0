package dev.plateau.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SolverTest {
    /** The gain at which 40 dBm over 100 blocks of 180 kHz is heard at the level of the noise. */
    private static final double UNIT_SNR_DB = -174 + 10 * Math.log10(180e3) + 9 - 20;

    private final Network network = PlainNetwork.random(0, 10, 3).network();

    /** One cell whose demand is 1 bit/s/Hz, at an SNR of 1. */
    static Network loneCell(UnaryOperator<Cell.Builder> limits) {
        return Network.builder(List.of(limits.apply(cell("A")).build()))
                .addSample(18_000, new int[] {0}, new double[] {UNIT_SNR_DB})
                .build();
    }

    private static Cell.Builder cell(String name) {
        return Cell.builder(name, 100, 180, 40);
    }

    @ParameterizedTest
    @EnumSource
    void eachComponentReachesItsOwnPeakAndIdleCellsStay(Algorithm algorithm) {
        Network islands = Network.builder(List.of(
                        cell("A").maxPowerDbm(40 + 10 * Math.log10(3)).build(),
                        cell("idle").minPowerDbm(20).maxPowerDbm(50).build(),
                        cell("B")
                                .carrier("other")
                                .maxPowerDbm(40 + 10 * Math.log10(15))
                                .build()))
                .addSample(18_000, new int[] {0, 1, 2}, new double[] {UNIT_SNR_DB, -60, -60})
                .addSample(18_000, new int[] {2, 0}, new double[] {UNIT_SNR_DB, -60})
                .build();

        Solution solution = Solver.solve(
                islands, SolveOptions.builder().algorithm(algorithm).build());

        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.loadsBefore()).containsExactly(new double[] {1, 0, 1}, within(1e-6));
        assertThat(solution.loads()).containsExactly(new double[] {0.5, 0, 0.25}, within(1e-5));
        assertThat(solution.powersDbm()[1]).isEqualTo(40);
        assertThat(solution.energyRatio()).isCloseTo((0.5 * 3 + 0.25 * 15) / 2, withinPercentage(0.01));
    }

    @Test
    void aPowerAboveItsMaximumIsBroughtDownEvenIfThePeakRises() {
        Solution solution = Solver.solve(loneCell(cell -> cell.maxPowerDbm(37)));

        assertThat(solution.powersDbm()).containsExactly(37);
        assertThat(solution.status()).isEqualTo(Status.OVERLOADED);
    }

    @Test
    void noCutIsDeeperThanAllowed() {
        Solution solution =
                Solver.solve(network, SolveOptions.builder().maxCutDb(2).build());

        double[] cutsDb = network.powersDbm();
        for (int cell = 0; cell < cutsDb.length; cell++) {
            cutsDb[cell] -= solution.powersDbm()[cell];
        }
        assertThat(Arrays.stream(cutsDb).max().orElseThrow()).isCloseTo(2, within(1e-9));
        assertThat(solution.peak()).isGreaterThan(Solver.solve(network).peak());
    }

    @Test
    void infeasibleDemandIsAStatusThatNamesItsCause() {
        // Two cells whose users hear both equally: the radius is the demand in nats per hertz.
        Network clash = Network.builder(List.of(
                        cell("A").build(), cell("far").build(), cell("B").build()))
                .addSample(54_000, new int[] {0, 2}, new double[] {-100, -100})
                .addSample(1000, new int[] {1, 0}, new double[] {-100, -120})
                .addSample(54_000, new int[] {2, 0}, new double[] {-100, -100})
                .build();

        Solution solution = Solver.solve(clash);

        assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(solution.powersDbm()).containsExactly(clash.powersDbm());
        assertThat(solution.feasibility().orElseThrow().spectralRadius()).isCloseTo(3 * Math.log(2), within(1e-5));
        assertThat(solution.feasibility().orElseThrow().causes()).containsExactlyInAnyOrder(0, 2);
    }

    @Test
    void aNetworkWithoutDemandIsAlreadyOptimal() {
        Solution solution =
                Solver.solve(Network.builder(List.of(cell("A").build())).build());

        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.peak()).isZero();
        assertThat(solution.energyRatio()).isEqualTo(1);
    }

    @Test
    void bisectionTakesOverWhenNewtonFails() {
        Solution rescued = new Solver(network, SolveOptions.defaults()).run(1);

        assertThat(rescued.peak()).isCloseTo(Solver.solve(network).peak(), withinPercentage(0.001));
        assertThat(rescued.passes()).isGreaterThan(100);
    }

    @Test
    void expectedLoadsSavePassesAndKeepTheAnswer() {
        Solution cold = Solver.solve(network);

        Solution told = Solver.solve(
                network,
                SolveOptions.builder().expectedLoads(cold.loadsBefore()).build());

        assertThat(told.peak()).isCloseTo(cold.peak(), withinPercentage(0.001));
        assertThat(told.passes()).isLessThan(cold.passes());
    }

    @Test
    void aHopelessWarmStartStillGivesTheAnswer() {
        double[] powersDbm = {-140, 90, 0, 3, Double.MIN_VALUE, 40, 40, 40, -60, 40};
        double[] loads = {1e-9, 1e5, 1, 1, 1, 1, 1, 1, 1, 1};

        Solution solution = Solver.solve(
                network, SolveOptions.builder().warmStart(powersDbm, loads).build());

        assertThat(solution.peak()).isCloseTo(Solver.solve(network).peak(), withinPercentage(0.001));
    }

    @ParameterizedTest
    @EnumSource
    void aPassedDeadlineGivesThePresentPowersAndATrueBracket(Objective objective) {
        Solution solution = Solver.solve(
                network,
                SolveOptions.builder()
                        .objective(objective)
                        .timeLimit(Duration.ZERO)
                        .build());

        assertThat(solution.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(solution.powersDbm()).containsExactly(network.powersDbm());
        assertThat(Solver.solve(network).peak()).isBetween(solution.lowerBound(), solution.peak());
    }

    @Test
    void aCancelledBisectionKeepsWhatItHasGained() {
        List<Progress> reports = new ArrayList<>();
        SolveOptions options = PeakPropertiesTest.stopAfterPasses(60).toBuilder()
                .algorithm(Algorithm.BISECTION)
                .onProgress(reports::add)
                .build();

        Solution solution = Solver.solve(network, options);

        assertThat(solution.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(solution.peak()).isLessThan(solution.peakBefore());
        assertThat(Solver.solve(network).peak()).isBetween(solution.lowerBound(), solution.peak());
        assertThat(reports.get(0).upperBound()).isEqualTo(solution.peakBefore());
    }

    @Test
    void aTightToleranceIsMet() {
        Network large = PlainNetwork.random(0, 40, 30).network();

        Solution solution = Solver.solve(
                large,
                PeakPropertiesTest.stopAfterPasses(50).toBuilder()
                        .tolerance(1e-9)
                        .build());

        assertThat(solution.peak() - solution.lowerBound()).isLessThan(1e-9 * solution.peak());
    }

    @Test
    void theOracleSaysAboutAtTheOptimumAndBoundsItsError() {
        Solution lowest =
                Solver.solve(network, SolveOptions.builder().tolerance(1e-10).build());
        Oracle oracle = Oracle.probe(network, lowest.peak(), 1e-4);

        assertThat(oracle.judge()).isEqualTo(Verdict.ABOUT);
        assertThat(oracle.errorBound()).isLessThan(1e-4);
        for (int cell = 0; cell < network.cellCount(); cell++) {
            double share =
                    Math.pow(10, (lowest.powersDbm()[cell] - network.cell(cell).maxPowerDbm()) / 10);
            assertThat(oracle.lowerShares()[cell]).isCloseTo(share, within(oracle.errorBound() + 1e-8));
        }
    }

    @Test
    void optionsThatMakeNoSenseAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolveOptions.builder().targetPeak(Double.NaN).build())
                .withMessage("the target peak must be above 0, not NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolveOptions.builder().maxCutDb(-1).build());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolveOptions.builder().threads(0).build());
    }
}
