package dev.plateau.sim;

import static dev.plateau.sim.Networks.newest;
import static dev.plateau.sim.Networks.simulate;
import static dev.plateau.sim.Networks.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.proto.AdapterChannels;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.ListPeriodsRequest;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.RanAdapterGrpc;
import dev.plateau.ran.v1.SetpointResult;
import dev.plateau.sim.scenario.Macro;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FaultTest {
    private final Simulator simulator = simulate(new Macro().side(2).build(), Realism.exact());
    private final SimulatedAdapter adapter = simulator.adapter();

    private List<CellMeasurement> nextCounters() throws IOException {
        simulator.advance();
        return newest(adapter).cells();
    }

    @Test
    void writesCanBeIgnoredRejectedOrFail() throws IOException {
        List<AcknowledgedWrite> log = new ArrayList<>();
        simulator.onWrite(log::add);
        simulator.inject(0, CellFault.IGNORES_WRITES);
        simulator.inject(1, CellFault.REJECTS_WRITES);
        simulator.inject(2, CellFault.FAILS_WRITES);

        assertThat(write(adapter, 44, "C0", "C1", "C2", "C3"))
                .extracting(SetpointResult::getOutcome)
                .containsExactly(
                        Outcome.OUTCOME_APPLIED,
                        Outcome.OUTCOME_REJECTED,
                        Outcome.OUTCOME_FAILED,
                        Outcome.OUTCOME_APPLIED);
        assertThat(simulator.powersDbm()).startsWith(46, 46, 46, 44);
        assertThat(log).extracting(AcknowledgedWrite::cell).containsExactly(0, 3);
    }

    @Test
    void aNodeThatDiesMidWriteLeavesHalfAPlan() {
        adapter.inject(AdapterFault.DIES_MID_WRITE);

        assertThatIOException().isThrownBy(() -> write(adapter, 44, "C0", "C1", "C2", "C3"));
        assertThat(simulator.powersDbm()).startsWith(44, 44, 46, 46);
    }

    @Test
    void harmFollowsAChangeAndEndsWithItsRollback() throws IOException {
        simulator.inject(0, CellFault.COLLAPSES_ON_CHANGE);
        simulator.inject(1, CellFault.DROPS_CALLS_ON_CHANGE);
        List<CellMeasurement> before = nextCounters();

        write(adapter, 45, "C0", "C1");
        List<CellMeasurement> harmed = nextCounters();
        write(adapter, 46, "C0", "C1");
        List<CellMeasurement> after = nextCounters();

        assertThat(harmed.get(0).getUsers() / before.get(0).getUsers()).isCloseTo(0.2, within(0.02));
        assertThat(harmed.get(1).getTrafficKbps()).isEqualTo(before.get(1).getTrafficKbps());
        assertThat(harmed.get(1).getKpis(0).getValue())
                .isGreaterThan(10 * before.get(1).getKpis(0).getValue());
        assertThat(after.get(0).getUsers()).isEqualTo(before.get(0).getUsers());
        assertThat(after.get(1).getKpis(0).getValue())
                .isCloseTo(before.get(1).getKpis(0).getValue(), within(1e-6));
    }

    @Test
    void countersCanBeMissingImplausibleOrSuspectAndAPowerUnreadable() throws IOException {
        simulator.inject(0, CellFault.MISSING_COUNTERS);
        simulator.inject(1, CellFault.IMPLAUSIBLE_COUNTERS);
        simulator.inject(2, CellFault.SUSPECT_COUNTERS);
        simulator.inject(3, CellFault.UNREADABLE_POWER);

        List<CellMeasurement> counters = nextCounters();

        assertThat(counters.get(0).hasLoad()).isFalse();
        assertThat(counters.get(1).getLoad()).isGreaterThan(1);
        assertThat(counters.get(2).getSuspect()).isTrue();
        assertThat(adapter.read(List.of("C3")).get(0).hasPowerDbm()).isFalse();
        simulator.clear(0, CellFault.MISSING_COUNTERS);
        assertThat(nextCounters().get(0).getLoad()).isPositive();
    }

    @Test
    void aCellThatWasOffForPartOfAPeriodSaysSo() throws IOException {
        simulator.setState(0, CellState.CELL_STATE_LOCKED);
        simulator.advance(Duration.ofMinutes(1));
        simulator.setState(0, CellState.CELL_STATE_ON);

        assertThat(nextCounters().get(0).getState()).isEqualTo(CellState.CELL_STATE_LOCKED);
        assertThat(nextCounters().get(0).getState()).isEqualTo(CellState.CELL_STATE_ON);
    }

    @Test
    void aFeedCanStallRepeatItselfOrRunAhead() throws IOException {
        List<CellMeasurement> first = nextCounters();
        simulator.scaleTraffic(2);

        adapter.inject(AdapterFault.STALLED_FEED);
        simulator.advance();
        assertThat(adapter.periods()).hasSize(1);
        adapter.clear(AdapterFault.STALLED_FEED);

        adapter.inject(AdapterFault.REPEATED_PERIOD);
        assertThat(nextCounters()).isEqualTo(first);
        assertThat(adapter.periods()).hasSize(2);
        adapter.clear(AdapterFault.REPEATED_PERIOD);

        adapter.inject(AdapterFault.FUTURE_TIMESTAMPS);
        assertThat(nextCounters()).isNotEqualTo(first);
        assertThat(WireTime.instant(adapter.periods().get(2).getStart())).isAfter(simulator.now());
        adapter.clear(AdapterFault.FUTURE_TIMESTAMPS);
        assertThat(adapter.periods()).hasSize(2);
    }

    @Test
    void anAdapterCanBeUnreachableOrHangAndThenRecover() throws IOException {
        try (AdapterServer server = adapter.serve()) {
            ManagedChannel channel = AdapterChannels.plaintext(server.address());
            RanAdapterGrpc.RanAdapterBlockingStub stub =
                    RanAdapterGrpc.newBlockingStub(channel).withDeadlineAfter(Duration.ofMinutes(1));
            ListPeriodsRequest request = ListPeriodsRequest.getDefaultInstance();

            adapter.inject(AdapterFault.UNREACHABLE);
            assertThatThrownBy(() -> stub.listPeriods(request)).hasMessageContaining("network is unreachable");
            adapter.clear(AdapterFault.UNREACHABLE);

            adapter.inject(AdapterFault.HANGS);
            assertThatThrownBy(
                            () -> stub.withDeadlineAfter(Duration.ofMillis(100)).listPeriods(request))
                    .hasMessageStartingWith("DEADLINE_EXCEEDED");
            adapter.clear(AdapterFault.HANGS);

            assertThat(WireTime.instant(stub.listPeriods(request).getAdapterTime()))
                    .isEqualTo(simulator.now());
            channel.shutdownNow();
        }
    }

    @Test
    void aWriteOutageLeavesReadsWorking() throws IOException {
        adapter.inject(AdapterFault.WRITE_OUTAGE);

        assertThatIOException().isThrownBy(() -> write(adapter, 44, "C0"));
        assertThat(adapter.read(List.of("C0")).get(0).getPowerDbm()).isEqualTo(46);
    }

    @Test
    void aCellCanRoundToWattsLoseItsLoadCounterOrBeAboveItsMaximum() throws IOException {
        simulator.inject(0, CellFault.ROUNDS_TO_WATTS);
        simulator.inject(1, CellFault.ZERO_LOAD);
        simulator.inject(2, CellFault.MAXIMUM_UNDER_POWER);
        write(adapter, 45, "C0");

        assertThat(Math.pow(10, simulator.powersDbm()[0] / 10)).isCloseTo(32_000, within(1e-6));
        assertThat(nextCounters().get(1))
                .matches(cell -> cell.hasLoad() && cell.getLoad() == 0 && cell.getTrafficKbps() > 0);
        assertThat(adapter.cells().get(2).getKnob().getMaxPowerDbm()).isEqualTo(45);
    }
}
