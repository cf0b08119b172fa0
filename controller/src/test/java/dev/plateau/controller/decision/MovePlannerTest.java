package dev.plateau.controller.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.sim.Realism;
import dev.plateau.sim.scenario.Macro;
import dev.plateau.solver.Objective;
import dev.plateau.solver.Solution;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The simulator judges each move, and the solver, given the whole network at once, says where moves should end. */
class MovePlannerTest {
    private static final Network NETWORK = new Macro().side(3).cellMbps(10).build();
    private static final double BASELINE_DBM = NETWORK.cell(0).powerDbm();

    private final Rehearsal loop = new Rehearsal(NETWORK, Realism.exact(), 1, false);

    @ParameterizedTest
    @EnumSource
    void reachesTheSolversAnswerInCappedStepsAndStaysThere(Objective objective) {
        Solution solution = Solver.solve(
                NETWORK, SolveOptions.builder().objective(objective).maxCutDb(6).build());

        for (int cycle = 0; cycle < 10; cycle++) {
            double[] beforeDbm = loop.simulator.powersDbm();
            double peakBefore = loop.truePeak();
            Move move = loop.cycle(policy(objective).build());

            assertThat(move.powersDbm()).containsExactly(beforeDbm, within(2 + 1e-9));
            assertThat(Arrays.stream(move.powersDbm())).allMatch(dbm -> dbm >= BASELINE_DBM - 6 && dbm <= BASELINE_DBM);
            assertThat(move.loads()).containsExactly(loop.trueLoads(), within(2e-3));
            assertThat(move.peak()).isLessThan(peakBefore + 1e-3);
            assertThat(move.isEmpty() || cycle < 6).as(move.reason()).isTrue();
        }

        assertThat(loop.truePeak()).isCloseTo(solution.peak(), withinPercentage(0.5));
    }

    @Test
    void aHeldCellKeepsItsPower() {
        int moved = deepestCut(Solver.solve(NETWORK).powersDbm());
        loop.roles.set(moved, new CellRole(BASELINE_DBM, true, false));
        double peakBefore = loop.truePeak();

        loop.cycles(policy(Objective.PEAK).build(), 4);

        assertThat(loop.simulator.powersDbm()[moved]).isEqualTo(BASELINE_DBM);
        assertThat(loop.truePeak()).isLessThan(0.9 * peakBefore);
    }

    @Test
    void staysOnAStepGrid() {
        Rehearsal stepped =
                new Rehearsal(new Macro().side(3).cellMbps(10).stepDb(1.5).build(), Realism.exact(), 1, false);

        Move move = stepped.cycle(policy(Objective.PEAK).build());

        assertThat(Arrays.stream(move.powersDbm()).distinct()).containsOnly(BASELINE_DBM, BASELINE_DBM - 1.5);
    }

    @Test
    void plansAroundACellWhoseGridIsCoarserThanTheStepCap() {
        int coarse = deepestCut(Solver.solve(NETWORK).powersDbm());
        List<Cell> cells = new ArrayList<>(NETWORK.cells());
        cells.set(coarse, NETWORK.cell(coarse).toBuilder().stepDb(3).build());
        Rehearsal stepped = new Rehearsal(NETWORK.withCells(cells), Realism.exact(), 1, false);
        loop.roles.set(coarse, new CellRole(BASELINE_DBM, true, false));
        MovePolicy policy = policy(Objective.LEAST_CHANGE).build();

        assertThat(stepped.cycle(policy).goalDbm())
                .containsExactly(loop.cycle(policy).goalDbm(), within(0.01));
    }

    @Test
    void returnsExactlyToBaseline() {
        MovePolicy policy = policy(Objective.PEAK).build();
        loop.cycles(policy, 4);

        for (int cycle = 0; cycle < 3; cycle++) {
            Move move = loop.apply(MovePlanner.towardsBaseline(loop.observe(), loop.roles, policy));

            assertThat(move.isEmpty()).isFalse();
            assertThat(move.peak()).isCloseTo(loop.truePeak(), withinPercentage(0.5));
        }

        assertThat(loop.simulator.powersDbm()).containsOnly(BASELINE_DBM);
    }

    @Test
    void comesBackWithinLimitsThatWereTightened() {
        loop.cycles(policy(Objective.PEAK).build(), 4);

        loop.cycles(policy(Objective.PEAK).maxFromBaselineDb(1).build(), 3);

        assertThat(Arrays.stream(loop.simulator.powersDbm())).allMatch(dbm -> dbm >= BASELINE_DBM - 1);
    }

    @Test
    void noCellStaysOverloadedForTheSakeOfOneBeyondHelp() {
        MovePolicy policy = policy(Objective.LEAST_CHANGE).build();
        loop.cycles(policy, 4);
        int helper = deepestCut(loop.simulator.powersDbm());
        int hopeless = (helper + 1) % NETWORK.cellCount();
        loop.simulator.scaleTraffic(helper, 1.1 / loop.trueLoads()[helper]);
        loop.simulator.scaleTraffic(hopeless, 2.5 / loop.trueLoads()[hopeless]);
        assertThat(loop.trueLoads()[helper]).isGreaterThan(1);

        loop.cycles(policy, 5);

        for (int cell = 0; cell < NETWORK.cellCount(); cell++) {
            assertThat(loop.trueLoads()[cell] < 1 || loop.simulator.powersDbm()[cell] == BASELINE_DBM)
                    .as("cell %d has room, or all of its power", cell)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @EnumSource
    void lowersThePeakWhenBordersMove(Objective objective) {
        Rehearsal moving = new Rehearsal(NETWORK, Realism.exact(), 1, true);
        double peakBefore = moving.truePeak();

        moving.cycles(policy(objective).build(), 4);

        assertThat(moving.truePeak()).isLessThan(0.95 * peakBefore);
    }

    private static MovePolicy.Builder policy(Objective objective) {
        return MovePolicy.builder().objective(objective).maxFromBaselineDb(6).threads(1);
    }

    private static int deepestCut(double[] powersDbm) {
        int deepest = 0;
        for (int cell = 0; cell < powersDbm.length; cell++) {
            deepest = powersDbm[cell] < powersDbm[deepest] ? cell : deepest;
        }
        return deepest;
    }
}
