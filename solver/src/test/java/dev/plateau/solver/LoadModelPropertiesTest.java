package dev.plateau.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.model.Decibels;
import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.model.kernel.Linearisation;
import dev.plateau.model.kernel.Part;
import java.util.Arrays;
import java.util.Random;

class LoadModelPropertiesTest {
    @Seeds
    void loadsAreThoseOfTheFormula(int seed) {
        PlainNetwork plain = PlainNetwork.random(seed, 8, 5);
        double[] powersDbm = plain.network().powersDbm();

        assertClose(LoadModel.of(plain.network()).loads(powersDbm).orElseThrow(), plain.loads(powersDbm), 2e-5);
    }

    @Seeds
    void loadsLeadToPowersThatLeadBackToThem(int seed) {
        Network network = PlainNetwork.random(seed, 12, 5).network();
        LoadModel model = LoadModel.of(network);
        double[] loads = model.loads(network.powersDbm()).orElseThrow();
        Arrays.setAll(loads, cell -> loads[cell] * (1.01 + 0.1 * (cell % 3)));

        assertClose(model.loads(model.powersDbm(loads).orElseThrow()).orElseThrow(), loads, 1e-6);
    }

    @Seeds
    void higherLoadsNeedLowerPowers(int seed) {
        Network network = PlainNetwork.random(seed, 12, 5).network();
        LoadModel model = LoadModel.of(network);
        double[] loads = model.loads(network.powersDbm()).orElseThrow();
        Arrays.setAll(loads, cell -> loads[cell] * 1.05);
        double[] powersDbm = model.powersDbm(loads).orElseThrow();
        int raised = seed % loads.length;
        loads[raised] *= 1.2;

        double[] lowerDbm = model.powersDbm(loads).orElseThrow();

        assertThat(lowerDbm[raised]).isLessThan(powersDbm[raised] - 0.5);
        for (int cell = 0; cell < loads.length; cell++) {
            assertThat(lowerDbm[cell]).isLessThan(powersDbm[cell] + 1e-6);
        }
    }

    @Seeds
    void loadsAreFiniteExactlyUpToTheSpectralRadius(int seed) {
        PlainNetwork plain = new PlainNetwork(PlainNetwork.Kind.ORDINARY, seed, 8, 4);
        Network network = plain.network();
        double radius = LoadModel.of(network).feasibility().spectralRadius();

        assertThat(radius).isCloseTo(plain.feedbackRadius(), withinPercentage(0.01));
        assertThat(LoadModel.of(network.withDemandScale(0.999 / radius)).loads(network.powersDbm()))
                .isPresent();
        assertThat(LoadModel.of(network.withDemandScale(1.001 / radius)).loads(network.powersDbm()))
                .isEmpty();
    }

    @Seeds
    void aSolveAtTheEdgeOfFeasibilityEndsInAStatus(int seed) {
        Network network = PlainNetwork.random(seed, 5, 3).network();
        double radius = LoadModel.of(network).feasibility().spectralRadius();
        for (double margin : new double[] {1e-3, 1e-7, 0, -1e-7}) {
            // The published bisection takes over when Newton stalls, and would crawl here.
            int[] asked = {0};
            SolveOptions options = SolveOptions.builder()
                    .objective(Objective.values()[seed % 2])
                    .cancelWhen(() -> ++asked[0] > 300)
                    .build();

            Solution solution = Solver.solve(network.withDemandScale(radius > 0 ? (1 - margin) / radius : 1), options);

            assertThat(Arrays.stream(solution.powersDbm())).allMatch(Double::isFinite);
            assertThat(solution.peak()).isNotNaN();
            assertThat(Double.isFinite(solution.peak())).isEqualTo(solution.status() != Status.INFEASIBLE);
        }
    }

    @Seeds
    void slopesAreThoseOfFiniteDifferences(int seed) {
        PlainNetwork plain = new PlainNetwork(PlainNetwork.Kind.ORDINARY, seed, 10, 30);
        Network network = plain.network();
        double[] loads = new Random(seed).doubles(10, 0.05, 1).toArray();
        double[] powersDbm = network.powersDbm();
        Part part = network.kernel(powersDbm, loads, 1).parts().get(0);
        Linearisation tangent = part.newLinearisation();
        part.linearise(Decibels.toLinear(powersDbm), loads, tangent);
        int moved = seed % 10;
        double[] unit = new double[10];
        unit[moved] = 1;
        double[] expected = tangent.coupling().times(unit);
        expected[moved] = -tangent.ownSlope()[moved];

        double[] before = plain.loadMap(loads, powersDbm);
        powersDbm[moved] += 1e-5 / Decibels.NEPER_PER_DB;
        double[] slopes = plain.loadMap(loads, powersDbm);
        Arrays.setAll(slopes, cell -> Math.log(slopes[cell] / before[cell]) / 1e-5);

        assertThat(slopes).containsExactly(expected, within(1e-5));
    }

    static void assertClose(double[] actual, double[] expected, double relative) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int cell = 0; cell < expected.length; cell++) {
            assertThat(actual[cell]).as("cell %d", cell).isCloseTo(expected[cell], withinPercentage(100 * relative));
        }
    }
}
