package dev.plateau.sim;

import static dev.plateau.sim.Networks.newest;
import static dev.plateau.sim.Networks.pair;
import static dev.plateau.sim.Networks.simulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.OffsetSetpoint;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.Relation;
import dev.plateau.ran.v1.SetOffsetsRequest;
import dev.plateau.ran.v1.SetpointResult;
import dev.plateau.sim.scenario.Macro;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the pair, A has two users, one of whom hears B 1 dB weaker. B has one. */
class OffsetTest {
    private static SetpointResult write(SimulatedAdapter adapter, int offsetDb) throws IOException {
        return adapter.writeOffsets(SetOffsetsRequest.newBuilder()
                        .addSetpoints(OffsetSetpoint.newBuilder()
                                .setCellId("A")
                                .setNeighbourId("B")
                                .setOffsetDb(offsetDb))
                        .build())
                .get(0);
    }

    private static double kpi(Simulator simulator, int cell, String name) throws IOException {
        simulator.advance();
        return newest(simulator.adapter()).cells().get(cell).getKpisList().stream()
                .filter(kpi -> kpi.getName().equals(name))
                .findFirst()
                .orElseThrow()
                .getValue();
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 2", "2, 0, 1", "2, 1.5, 2", "3, 1.5, 1", "-6, 0, 2", "22, 0, 0"})
    void aUserGoesOnceTheOffsetOutweighsItsDeficitAndTheHysteresis(int offsetDb, double hysteresisDb, int left)
            throws IOException {
        Simulator simulator = simulate(pair(), Realism.exact().hysteresisDb(hysteresisDb));
        double[] loads = simulator.truth().loads();

        write(simulator.adapter(), offsetDb);
        assertThat(simulator.truth().users()).containsExactly(left, 3 - left);

        write(simulator.adapter(), 0);
        assertThat(simulator.truth().loads()).containsExactly(loads, within(1e-5));
    }

    @Test
    void anOffsetEqualToACutHoldsTheBorder() {
        Simulator simulator = simulate(pair(), Realism.exact().knobMovesBorders(true));
        simulator.setPower(0, Networks.POWER_DBM - 3);
        assertThat(simulator.truth().users()).containsExactly(1, 2);

        simulator.setCellOffsets(new int[] {3, 0});
        assertThat(simulator.offsetsDb(0)).isEqualTo(Map.of(1, -3));
        assertThat(simulator.truth().users()).containsExactly(2, 1);
    }

    @Test
    void aBarredRelationCarriesNobodyUntilItsCellFails() throws IOException {
        Simulator simulator = simulate(pair(), Realism.exact());
        simulator.bar(0, 1);
        simulator.setOffset(0, 1, 6);
        assertThat(simulator.truth().users()).containsExactly(2, 1);
        assertThat(simulator.adapter().relations(List.of("A", "B")))
                .extracting(Relation::getBarred)
                .containsExactly(true, false);

        simulator.setState(0, CellState.CELL_STATE_FAILED);
        assertThat(simulator.truth().users()).containsExactly(0, 3);
    }

    @Test
    void halfAPairPingPongsAndAWholeOneDoesNot() throws IOException {
        Simulator simulator = simulate(pair(), Realism.exact());
        simulator.setOffset(0, 1, 3);
        assertThat(kpi(simulator, 1, "ping_pong_rate")).isGreaterThan(0.5);

        simulator.setOffset(1, 0, -3);
        assertThat(kpi(simulator, 1, "ping_pong_rate")).isCloseTo(0.02, within(1e-9));
    }

    @Test
    void handoversFailWhereOffsetsHoldUsersFarFromTheirBestCell() throws IOException {
        Simulator simulator = simulate(new Macro().side(2).build(), Realism.exact());
        double before = kpi(simulator, 0, "handover_success_rate");
        int[] offsetsDb = new int[12];
        offsetsDb[0] = 3;
        simulator.setCellOffsets(offsetsDb);
        assertThat(kpi(simulator, 0, "handover_success_rate")).isCloseTo(before, within(0.01));

        offsetsDb[0] = 12;
        simulator.setCellOffsets(offsetsDb);
        assertThat(kpi(simulator, 0, "handover_success_rate")).isLessThan(before - 0.1);
    }

    @Test
    void aDelayedOffsetIsPendingAndMarksThePeriodInWhichItLands() throws IOException {
        Simulator simulator = simulate(pair(), Realism.exact().setpointDelay(Duration.ofSeconds(30)));
        SimulatedAdapter adapter = simulator.adapter();

        assertThat(write(adapter, 2).getOutcome()).isEqualTo(Outcome.OUTCOME_PENDING);
        assertThat(adapter.relations(List.of("A")).get(0).getPendingOffsetDb()).isEqualTo(2);
        assertThat(simulator.offsetDb(0, 1)).isZero();
        simulator.advance();
        assertThat(simulator.offsetDb(0, 1)).isEqualTo(2);
        assertThat(newest(adapter).cells())
                .extracting(CellMeasurement::getOffsetsChanged)
                .containsExactly(true, false);
        simulator.advance();
        assertThat(newest(adapter).cells()).noneMatch(CellMeasurement::getOffsetsChanged);
    }

    @Test
    void harmFromAnOffsetEndsWhenItIsUndone() throws IOException {
        Simulator simulator = simulate(pair(), Realism.exact());
        simulator.inject(0, CellFault.HANDOVERS_FAIL_ON_CHANGE);
        double before = kpi(simulator, 0, "handover_success_rate");
        simulator.setOffset(0, 1, -1);
        assertThat(kpi(simulator, 0, "handover_success_rate")).isCloseTo(before - 0.15, within(1e-6));
        simulator.setOffset(0, 1, 0);
        assertThat(kpi(simulator, 0, "handover_success_rate")).isCloseTo(before, within(1e-6));
    }
}
