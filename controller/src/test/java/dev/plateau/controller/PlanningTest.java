package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.sim.Realism;
import dev.plateau.sim.scenario.Macro;
import dev.plateau.solver.Objective;
import dev.plateau.solver.Solution;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Solver;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The simulator judges each move, and the solver, given the whole network at once, says where moves should end. */
class PlanningTest {
    private static final Network NETWORK = new Macro().side(3).cellMbps(10).build();
    private static final double BASELINE_DBM = NETWORK.cell(0).powerDbm();

    @TempDir
    Path folder;

    private Rig rig;

    @AfterEach
    void stop() {
        rig.close();
    }

    @ParameterizedTest
    @EnumSource(names = {"PEAK", "LEAST_CHANGE"})
    void reachesTheSolversAnswerInCappedStepsAndStaysThere(Objective objective) {
        serve(false).set("policy.goal.objective", objective.name());
        Solution solution = Solver.solve(
                NETWORK, SolveOptions.builder().objective(objective).maxCutDb(6).build());

        for (int cycle = 0; cycle < 9; cycle++) {
            double[] beforeDbm = rig.simulator.powersDbm();
            double peakBefore = rig.simulator.truth().peak();
            CycleRecord record = rig.cycle();

            assertThat(rig.simulator.powersDbm()).containsExactly(beforeDbm, within(2 + 1e-9));
            assertThat(record.predictedPeak())
                    .isCloseTo(rig.simulator.truth().peak(), within(2e-3))
                    .isLessThan(peakBefore + 1e-3);
            assertThat(record.writes() == 0 || cycle < 6).as(record.reason()).isTrue();
        }
        assertThat(rig.simulator.truth().peak()).isCloseTo(solution.peak(), withinPercentage(0.5));
    }

    @Test
    void comesBackWithinLimitsThatWereTightened() {
        serve(false).set("policy.goal.objective", "peak").cycles(4);
        rig.stopController();

        rig.set("policy.limits.max_from_baseline_db", 1).cycles(3);

        assertThat(Arrays.stream(rig.simulator.powersDbm())).allMatch(dbm -> dbm >= BASELINE_DBM - 1 - 1e-9);
    }

    @Test
    void keepsToTheCellBudgetAndTheDeadBandAndStillGains() {
        serve(false).set("policy.limits.max_cells_per_cycle", 3).set("policy.limits.dead_band_db", 0.5);
        double peakBefore = rig.simulator.truth().peak();

        List<CycleRecord> cycles = rig.cycles(3);

        assertThat(cycles).allMatch(cycle -> cycle.writes() <= 3);
        assertThat(rig.view().writes(1)).isNotEmpty().allMatch(write -> write.from() - write.to() >= 0.499);
        assertThat(rig.simulator.truth().peak()).isLessThan(0.95 * peakBefore);
    }

    @Test
    void noCellStaysOverloadedForTheSakeOfOneBeyondHelp() {
        serve(false).set("policy.data.max_prediction_error", "off").cycles(5);
        double[] powersDbm = rig.simulator.powersDbm();
        int helper = IntStream.range(0, powersDbm.length)
                .boxed()
                .min(Comparator.comparingDouble(cell -> powersDbm[cell]))
                .orElseThrow();
        int hopeless = (helper + 1) % powersDbm.length;
        rig.simulator.scaleTraffic(helper, 1.1 / rig.simulator.truth().loads()[helper]);
        rig.simulator.scaleTraffic(hopeless, 2.5 / rig.simulator.truth().loads()[hopeless]);

        rig.cycles(5);

        for (int cell = 0; cell < powersDbm.length; cell++) {
            assertThat(rig.simulator.truth().loads()[cell] < 1 || rig.simulator.powersDbm()[cell] == BASELINE_DBM)
                    .as("cell %d has room, or all of its power", cell)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"peak", "least-change"})
    void lowersThePeakWhenBordersMove(String objective) {
        serve(true).set("policy.goal.objective", objective).set("policy.limits.min_rsrp_dbm", "off");
        double peakBefore = rig.simulator.truth().peak();

        rig.cycles(4);

        assertThat(rig.simulator.truth().peak()).isLessThan(0.95 * peakBefore);
    }

    @Test
    void theEdgeBudgetKeepsEdgeUsersThatTheLowestPeakWouldStarve(@TempDir Path other) {
        serve(false).set("policy.goal.objective", "peak").cycles(4);
        assertThat(shortfallDb(rig.simulator.powersDbm()) - shortfallDb(rig.baselineDbm))
                .isGreaterThan(0.04);
        rig.close();

        folder = other;
        serve(false)
                .set("policy.goal.objective", "peak")
                .set("policy.limits.min_sinr_db", -3)
                .cycles(4);

        assertThat(rig.written).isNotEmpty();
        assertThat(shortfallDb(rig.simulator.powersDbm()) - shortfallDb(rig.baselineDbm))
                .isLessThan(0.022);
    }

    @Test
    void theThroughputGoalLowersTheNumberOfActiveFlows() {
        rig = new Rig(folder).set("policy.goal.objective", "throughput");
        double before = Arrays.stream(rig.simulator.truth().loads())
                .map(load -> load / (1 - load))
                .sum();

        assertThat(rig.cycles(6).get(5).writes()).isZero();
        assertThat(Arrays.stream(rig.simulator.truth().loads())
                        .map(load -> load / (1 - load))
                        .sum())
                .isLessThan(0.9 * before);
    }

    /** The traffic-weighted mean of how far the SINR at full load is under -3 dB. */
    private static double shortfallDb(double[] powersDbm) {
        double noiseMw = NETWORK.cell(0).prbs()
                * Decibels.toLinear(Decibels.noiseDbm(NETWORK.cell(0).prbBandwidthKhz(), NETWORK.noiseFigureDb()));
        double[] sums = new double[2];
        for (int cell = 0; cell < powersDbm.length; cell++) {
            NETWORK.forEachSample(cell, (demandKbps, heard, gains, count) -> {
                double interferenceMw = IntStream.range(1, count)
                        .mapToDouble(link -> gains[link] * Decibels.toLinear(powersDbm[heard[link]]))
                        .sum();
                double sinrDb = powersDbm[heard[0]] + Decibels.fromLinear(gains[0] / (interferenceMw + noiseMw));
                sums[0] += demandKbps * Math.max(0, -3 - sinrDb);
                sums[1] += demandKbps;
            });
        }
        return sums[0] / sums[1];
    }

    private Rig serve(boolean movesBorders) {
        rig = new Rig(
                folder, NETWORK, Realism.exact().knobMovesBorders(movesBorders).build(), 1);
        return rig.set("policy.goal.trigger_load", "off");
    }
}
