package dev.plateau.sim;

import static dev.plateau.sim.Networks.BANDWIDTH_KHZ;
import static dev.plateau.sim.Networks.POWER_DBM;
import static dev.plateau.sim.Networks.lone;
import static dev.plateau.sim.Networks.newest;
import static dev.plateau.sim.Networks.pair;
import static dev.plateau.sim.Networks.reports;
import static dev.plateau.sim.Networks.simulate;
import static dev.plateau.sim.Networks.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.model.Network;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.SetpointResult;
import dev.plateau.sim.Networks.Report;
import dev.plateau.sim.scenario.Macro;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeasurementTest {
    private static final Network MACRO = new Macro().build();

    private static SimulatedAdapter afterOnePeriod(Network network, Realism.Builder realism) {
        Simulator simulator = simulate(network, realism);
        simulator.advance();
        return simulator.adapter();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void rsrpShowsACutOnlyIfTheKnobMovesBordersButAlwaysGivesThePathGain(boolean movesBorders) throws IOException {
        Simulator simulator = simulate(pair(), Realism.exact().knobMovesBorders(movesBorders));
        SimulatedAdapter adapter = simulator.adapter();
        write(adapter, POWER_DBM - 0.5, "A");
        simulator.advance();

        CellMeasurement cell = newest(adapter).cells().get(0);
        double rsrpDbm = reports(adapter).get(0).rsrpDbm()[0];

        assertThat(cell.getPowerDbm()).isEqualTo(POWER_DBM - 0.5);
        assertThat(cell.getPowerChanged()).isFalse();
        assertThat(rsrpDbm).isCloseTo(-80 - 10 * Math.log10(12) - (movesBorders ? 0.5 : 0), within(1e-3));
        assertThat(rsrpDbm - cell.getReferenceSignalDbm()).isCloseTo(-80, within(1e-3));
    }

    @Test
    void aShortReportKeepsTheStrongestNeighbours() throws IOException {
        List<Report> full = reports(afterOnePeriod(MACRO, Realism.exact()));
        List<Report> cut = reports(afterOnePeriod(MACRO, Realism.exact().neighbours(2)));

        assertThat(cut).hasSize(4_800);
        for (int user = 0; user < cut.size(); user++) {
            float[] levels = full.get(user).rsrpDbm();
            Arrays.sort(levels);
            assertThat(cut.get(user).rsrpDbm()).containsExactly(levels[8], levels[7], levels[6]);
        }
        assertThat(reports(afterOnePeriod(MACRO, Realism.exact().neighbours(0))))
                .allMatch(report -> report.cells().length == 1);
    }

    @Test
    void aShareOfUsersReportsAndOthersDoInTheNextPeriod() throws IOException {
        Simulator simulator = simulate(MACRO, Realism.exact().sampleShare(0.25));
        SimulatedAdapter adapter = simulator.adapter();
        simulator.advance();
        List<Report> first = reports(adapter);

        assertThat(first.size()).isCloseTo(1_200, within(120));
        assertThat(reports(adapter)).usingRecursiveComparison().isEqualTo(first);
        simulator.advance();
        assertThat(reports(adapter).subList(0, 20)).usingRecursiveComparison().isNotEqualTo(first.subList(0, 20));
    }

    @Test
    void rsrpIsNoisyAndQuantised() throws IOException {
        List<Report> exact = reports(afterOnePeriod(MACRO, Realism.exact()));
        List<Report> blurred =
                reports(afterOnePeriod(MACRO, Realism.exact().rsrpNoiseDb(2).rsrpStepDb(1)));
        double sum = 0;
        double squares = 0;

        for (int user = 0; user < exact.size(); user++) {
            float rsrpDbm = blurred.get(user).rsrpDbm()[1];
            assertThat(rsrpDbm % 1).isCloseTo(0, within(0f));
            sum += rsrpDbm - exact.get(user).rsrpDbm()[1];
            squares += Math.pow(rsrpDbm - exact.get(user).rsrpDbm()[1], 2);
        }

        assertThat(sum / exact.size()).isCloseTo(0, within(0.1));
        assertThat(squares / exact.size()).isCloseTo(4 + 1 / 12.0, within(0.3));
    }

    @Test
    void theLoadCounterIsNoisyAndStopsAtOne() throws IOException {
        Simulator simulator = simulate(lone(2 * BANDWIDTH_KHZ), Realism.exact().loadNoise(0.02));
        SimulatedAdapter adapter = simulator.adapter();
        double squares = 0;
        for (int period = 0; period < 1_000; period++) {
            simulator.advance();
            squares += Math.pow(newest(adapter).cells().get(0).getLoad() - 0.5, 2);
        }

        assertThat(Math.sqrt(squares / 1_000)).isCloseTo(0.02, within(0.002));
        simulator.scaleTraffic(3);
        assertThat(simulator.advance().peak()).isCloseTo(1.5, within(1e-4));
        assertThat(newest(adapter).cells().get(0).getLoad()).isEqualTo(1);
        assertThat(adapter.periods()).hasSize(12);
    }

    @Test
    void aDelayedSetpointIsPendingAndThenSplitsItsPeriod() throws IOException {
        Simulator simulator = simulate(pair(), Realism.exact().setpointDelay(Duration.ofMinutes(5)));
        SimulatedAdapter adapter = simulator.adapter();

        SetpointResult result = write(adapter, POWER_DBM - 3, "A").get(0);
        simulator.advance(Duration.ofMinutes(4));

        assertThat(result.getOutcome()).isEqualTo(Outcome.OUTCOME_PENDING);
        assertThat(adapter.read(List.of("A")).get(0).getPowerDbm()).isEqualTo(POWER_DBM);
        assertThat(adapter.read(List.of("A")).get(0).getPendingPowerDbm()).isEqualTo(POWER_DBM - 3);
        assertThat(simulator.advance().powersDbm()[0]).isCloseTo(POWER_DBM - 2, within(1e-9));
        assertThat(newest(adapter).cells().get(0).getPowerChanged()).isTrue();
        assertThat(adapter.read(List.of("A")).get(0).getPowerDbm()).isEqualTo(POWER_DBM - 3);
        simulator.advance();
        assertThat(newest(adapter).cells().get(0).getPowerChanged()).isFalse();
    }

    @Test
    void adaptersOfOneNetworkEachMeasureTheirOwnCellsAndHearTheRest() throws IOException {
        Simulator simulator = simulate(pair(), Realism.exact());
        List<SimulatedAdapter> adapters = simulator.adapters(2);
        simulator.advance();

        assertThat(adapters.get(1).cells()).extracting(cell -> cell.getCellId()).containsExactly("B");
        assertThat(newest(adapters.get(1)).cells().get(0))
                .isEqualTo(CellMeasurement.newBuilder().setCellId("A").build());
        assertThat(reports(adapters.get(0))).hasSize(2);
        assertThat(reports(adapters.get(1))).extracting(Report::cells).containsExactly(new int[] {1, 0});
    }

    @Test
    void theSeedAloneDecidesARealisticRun() throws IOException {
        assertThat(countersAfterADay(5)).isEqualTo(countersAfterADay(5)).isNotEqualTo(countersAfterADay(6));
    }

    private static List<CellMeasurement> countersAfterADay(long seed) throws IOException {
        Simulator simulator = Simulator.builder(MACRO)
                .realism(Realism.realistic().build())
                .seed(seed)
                .build();
        simulator.advance(Duration.ofDays(1));
        return newest(simulator.adapter()).cells();
    }

    @Test
    void onTheWallClockPeriodsAreAlignedAndNeverInTheFuture() throws Exception {
        CountDownLatch periods = new CountDownLatch(3);
        try (Simulator simulator = Simulator.builder(pair())
                .periodLength(Duration.ofMillis(100))
                .wallClock()
                .build()) {
            simulator.onPeriod(truth -> periods.countDown());
            simulator.run(1);

            assertThat(periods.await(1, TimeUnit.MINUTES)).isTrue();
            for (Period period : simulator.adapter().periods()) {
                Instant end = WireTime.instant(period.getEnd());
                assertThat(end.toEpochMilli() % 100).isZero();
                assertThat(end).isBetween(Instant.now().minusSeconds(120), Instant.now());
            }
        }
    }
}
