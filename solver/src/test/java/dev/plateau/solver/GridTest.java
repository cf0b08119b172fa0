package dev.plateau.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.model.Cell;
import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

class GridTest {
    private static final double[] P_A_DB = {-6, -4.77, -3, -1.77, 0, 1};
    private static final double[] STEPS_DB = {-6, -4.5, -3, -1.5, 0, 1.5};
    private static final SolveOptions LEAST_CHANGE =
            SolveOptions.builder().objective(Objective.LEAST_CHANGE).build();

    @Seeds
    void theSearchEqualsExhaustiveEnumeration(int seed) {
        Network network = tiny(seed);
        double lowest =
                everyPlan(network).stream().mapToDouble(Choice::peak).min().orElseThrow();

        Solution solution = Solver.solve(network);

        assertThat(solution.status()).isIn(Status.OPTIMAL, Status.OVERLOADED);
        assertOnGrid(network, solution);
        assertThat(solution.peak()).isCloseTo(lowest, withinPercentage(0.001));
        assertThat(solution.lowerBound()).isLessThan(lowest * (1 + 2e-6));
    }

    @Seeds
    void leastChangeComesWithinTwoStepsOfExhaustiveEnumeration(int seed) {
        Network network = tiny(seed);

        Solution solution = Solver.solve(network, LEAST_CHANGE);

        double target = solution.targetPeak().orElseThrow() * (1 + 1e-5);
        double leastDb = everyPlan(network).stream()
                .filter(choice -> choice.peak <= target)
                .mapToDouble(Choice::changeDb)
                .min()
                .orElseThrow();
        assertOnGrid(network, solution);
        assertThat(solution.peak()).isLessThan(target);
        assertThat(solution.totalChangeDb()).isBetween(leastDb - 1e-9, leastDb + 3.001);
    }

    @Seeds
    void steppedAndFreeCellsTogetherLieBetweenAllFreeAndAllStepped(int seed) {
        PlainNetwork plain = PlainNetwork.random(seed, 10, 3);
        double free = Solver.solve(plain.network()).peak();
        for (int cell = 0; cell < 10; cell += 2) {
            plain.cells.set(cell, plain.cells.get(cell).toBuilder().stepDb(1).build());
        }
        Network network = plain.network();

        Solution mixed = Solver.solve(network);
        Solution leastChange = Solver.solve(network, LEAST_CHANGE);

        double stepped =
                Solver.solve(plain.edit(cell -> cell.stepDb(1)).network()).peak();
        assertThat(mixed.status()).isIn(Status.OPTIMAL, Status.OVERLOADED);
        assertThat(mixed.peak()).isBetween(free * (1 - 2e-5), stepped * (1 + 2e-5));
        assertOnGrid(network, mixed);
        assertOnGrid(network, leastChange);
        assertThat(leastChange.peak()).isLessThan(leastChange.targetPeak().orElseThrow() * (1 + 1e-5));
    }

    @Seeds
    void largeNetworksEndOnTheGridAndNoWorseThanTheyBegan(int seed) {
        Network network =
                PlainNetwork.random(seed, 250, 3).edit(cell -> cell.stepDb(1)).network();

        Solution lowest = Solver.solve(network);
        Solution leastChange = Solver.solve(network, LEAST_CHANGE);

        assertThat(lowest.status()).isIn(Status.OPTIMAL, Status.OVERLOADED);
        assertThat(lowest.peak()).isLessThanOrEqualTo(lowest.peakBefore());
        assertOnGrid(network, lowest);
        assertOnGrid(network, leastChange);
        assertThat(leastChange.peak()).isLessThan(leastChange.targetPeak().orElseThrow() * (1 + 1e-5));
        assertThat(leastChange.totalChangeDb()).isLessThanOrEqualTo(lowest.totalChangeDb() * 0.8);
    }

    /** Four cells: two on steps, two on a list like LTE's p-a. */
    private static Network tiny(int seed) {
        PlainNetwork plain = PlainNetwork.random(seed, 4, 2);
        for (int index = 0; index < 4; index++) {
            double dbm = plain.cells.get(index).powerDbm();
            Cell.Builder cell =
                    plain.cells.get(index).toBuilder().minPowerDbm(dbm - 6).maxPowerDbm(dbm + 1.5);
            List<Double> list = Arrays.stream(P_A_DB).mapToObj(db -> dbm + db).toList();
            plain.cells.set(index, (index % 2 == 0 ? cell.stepDb(1.5) : cell.allowedPowersDbm(list)).build());
        }
        return plain.network();
    }

    private record Choice(double peak, double changeDb) {}

    private static List<Choice> everyPlan(Network network) {
        List<Choice> choices = new ArrayList<>();
        for (int code = 0; code < 6 * 6 * 6 * 6; code++) {
            double[] powersDbm = network.powersDbm();
            double changeDb = 0;
            for (int cell = 0, rest = code; cell < 4; cell++, rest /= 6) {
                double db = (cell % 2 == 0 ? STEPS_DB : P_A_DB)[rest % 6];
                powersDbm[cell] += db;
                changeDb += Math.abs(db);
            }
            double[] loads = LoadModel.of(network).loads(powersDbm).orElseThrow();
            choices.add(new Choice(Arrays.stream(loads).max().orElseThrow(), changeDb));
        }
        return choices;
    }

    private static void assertOnGrid(Network network, Solution solution) {
        double[] powersDbm = solution.powersDbm();
        for (int cell = 0; cell < powersDbm.length; cell++) {
            assertThat(network.cell(cell).powerGrid().nearest(powersDbm[cell])).isEqualTo(powersDbm[cell]);
        }
        LoadModelPropertiesTest.assertClose(
                solution.loads(), LoadModel.of(network).loads(powersDbm).orElseThrow(), 1e-5);
    }
}
