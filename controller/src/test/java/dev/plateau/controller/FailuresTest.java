package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.controller.domain.AdapterHealth;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.CycleRecord.Result;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.operate.Alert;
import dev.plateau.controller.operate.DomainView;
import dev.plateau.controller.operate.Page;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellState;
import dev.plateau.sim.AdapterFault;
import dev.plateau.sim.CellFault;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The failures that RAN controllers have had in the field, each over real sockets. */
class FailuresTest {
    @TempDir
    Path folder;

    private Rig rig;

    @BeforeEach
    void serve() {
        rig = new Rig(folder);
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void retriesAWriteThatIsAcknowledgedAndNeverAppliedThenQuarantinesTheCell() {
        int cell = rig.firstToMove();
        rig.simulator.inject(cell, CellFault.IGNORES_WRITES);
        long moved = rig.cycle().number();
        assertThat(writeOf(moved, cell).status()).isEqualTo(WriteRecord.Status.SENT);

        IntStream.range(0, 3).forEach(poll -> rig.poll());

        assertThat(writeOf(moved, cell).status()).isEqualTo(WriteRecord.Status.FAILED);
        assertThat(rig.holds(cell)).containsExactly(Hold.Kind.QUARANTINED);
        assertThat(rig.events(Event.Kind.QUARANTINE))
                .singleElement()
                .extracting(Event::cells)
                .isEqualTo(List.of(rig.name(cell)));
        rig.cycles(3);
        assertThat(rig.written).filteredOn(write -> write.cell() == cell).hasSize(3);
    }

    @Test
    void aRetryThatLandsNeedsNoQuarantine() {
        int cell = rig.firstToMove();
        rig.simulator.inject(cell, CellFault.FAILS_WRITES);
        long moved = rig.cycle().number();
        rig.simulator.clear(cell, CellFault.FAILS_WRITES);

        rig.poll();

        assertThat(writeOf(moved, cell).status()).isEqualTo(WriteRecord.Status.APPLIED);
        assertThat(rig.simulator.powersDbm()[cell])
                .isEqualTo(writeOf(moved, cell).to());
        assertThat(rig.holds(cell)).isEmpty();
    }

    @Test
    void quarantinesACellThatRefusesItsWriteUntilTheQuarantineEnds() {
        rig.set("policy.verify.quarantine", "1h");
        int cell = rig.firstToMove();
        rig.simulator.inject(cell, CellFault.REJECTS_WRITES);
        rig.cycle();
        rig.simulator.clear(cell, CellFault.REJECTS_WRITES);

        rig.cycles(3);
        assertThat(rig.holds(cell)).containsExactly(Hold.Kind.QUARANTINED);
        rig.cycle();
        assertThat(rig.holds(cell)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"COLLAPSES_ON_CHANGE, of its traffic", "DROPS_CALLS_ON_CHANGE, went from"})
    void rollsBackAMoveThatHarmsService(CellFault fault, String symptom) {
        int cell = rig.firstToMove();
        rig.simulator.inject(cell, fault);
        assertThat(rig.cycle().result()).isEqualTo(Result.MOVED);

        CycleRecord verified = rig.cycle();

        assertThat(verified.result()).isEqualTo(Result.ROLLED_BACK);
        assertThat(verified.reason()).contains(rig.name(cell), symptom);
        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
        assertThat(rig.holds(cell)).containsExactly(Hold.Kind.QUARANTINED);
        assertThat(rig.events(Event.Kind.ROLLBACK)).hasSize(1);
        assertThat(rig.cycles(3)).extracting(CycleRecord::result).doesNotContain(Result.ROLLED_BACK);
        assertThat(rig.simulator.powersDbm()[cell]).isEqualTo(rig.baselineDbm[cell]);
    }

    @Test
    void rollsBackWhenTheHarmShowsOnANeighbourThatDidNotMove() {
        int busiest = rig.busiest();
        rig.set("domains.city.exclude", rig.name(busiest)).cycle();
        rig.simulator.scaleTraffic(busiest, 0.1);

        CycleRecord verified = rig.cycle();

        assertThat(verified.result()).isEqualTo(Result.ROLLED_BACK);
        assertThat(verified.reason()).contains(rig.name(busiest));
        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
    }

    @Test
    void aRollbackThatAPauseHeldBackHappensOnResuming() {
        rig.simulator.inject(rig.firstToMove(), CellFault.COLLAPSES_ON_CHANGE);
        rig.cycle();
        rig.act().pause();
        assertThat(rig.cycles(2)).extracting(CycleRecord::result).containsOnly(Result.PLANNED);

        rig.act().resume();

        assertThat(rig.cycle().result()).isEqualTo(Result.ROLLED_BACK);
        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
    }

    @Test
    void finishesFromReadBackAPlanThatHalfLandedBeforeARestart() {
        rig.adapters.get(0).inject(AdapterFault.DIES_MID_WRITE);
        CycleRecord moved = rig.cycle();
        assertThat(rig.written.size()).isBetween(1, moved.writes() - 1);
        rig.stopController();
        rig.adapters.get(0).clear(AdapterFault.DIES_MID_WRITE);

        rig.poll();

        assertThat(rig.view().writes(moved.number())).hasSize(moved.writes()).allSatisfy(write -> {
            assertThat(write.status()).isEqualTo(WriteRecord.Status.APPLIED);
            assertThat(rig.simulator.powersDbm()[rig.index(write.cell())]).isEqualTo(write.to());
        });
        assertThat(rig.written).hasSize(moved.writes());
        assertThat(rig.view().status().holds()).isEmpty();
    }

    @Test
    void recordsItsIntentBeforeTheNetworkSeesAWrite() {
        List<WriteRecord.Status> seen = new CopyOnWriteArrayList<>();
        DomainView view = rig.view();
        rig.simulator.onWrite(write -> seen.add(view.cellWrites(rig.name(write.cell()), Page.NEWEST, 1)
                .items()
                .get(0)
                .status()));

        assertThat(rig.cycle().writes()).isPositive().isEqualTo(seen.size());
        assertThat(seen).containsOnly(WriteRecord.Status.SENT);
    }

    @Test
    void doesNotFinishAPlanThatHasGoneOutOfDate() {
        rig.adapters.get(0).inject(AdapterFault.DIES_MID_WRITE);
        CycleRecord moved = rig.cycle();
        int landed = rig.written.size();
        rig.adapters.get(0).clear(AdapterFault.DIES_MID_WRITE);
        rig.adapters.get(0).inject(AdapterFault.STALLED_FEED);
        rig.simulator.advance(Duration.ofHours(2));

        rig.poll();

        assertThat(rig.written).hasSize(landed);
        assertThat(rig.view().writes(moved.number()))
                .noneMatch(write -> write.status().isOpen());
    }

    @Test
    void holdsWhenANeighboursLoadIsMissing() {
        String outsider = rig.name(0);
        rig.set(
                "domains.city.cells",
                IntStream.range(1, rig.baselineDbm.length).mapToObj(rig::name).toList());
        rig.set("policy.data.max_missing_share", 0);
        rig.simulator.inject(0, CellFault.MISSING_COUNTERS);

        CycleRecord held = rig.cycle();

        assertThat(held.result()).isEqualTo(Result.HELD);
        assertThat(held.reason()).contains(outsider + ": its load is missing");
        assertThat(rig.written).isEmpty();
        rig.simulator.clear(0, CellFault.MISSING_COUNTERS);
        assertThat(rig.cycle().result()).isEqualTo(Result.MOVED);
        assertThat(rig.simulator.powersDbm()[0]).isEqualTo(rig.baselineDbm[0]);
    }

    @Test
    void holdsOnlyTheNeighboursOfAGapThatThePolicyTolerates() {
        rig.set("policy.data.max_missing_share", 0.1);
        int cell = rig.firstToMove();
        rig.simulator.inject(cell, CellFault.SUSPECT_COUNTERS);

        CycleRecord cycle = rig.cycle();

        assertThat(cycle.rulings())
                .filteredOn(ruling -> ruling.guard().equals("completeness"))
                .singleElement()
                .matches(ruling -> !ruling.veto());
        assertThat(cycle.predictedPeak()).isNotNull();
        assertThat(rig.simulator.powersDbm()[cell]).isEqualTo(rig.baselineDbm[cell]);
    }

    @Test
    void restoresTheOriginalPowersAfterARestart() {
        rig.cycles(2);
        rig.stopController();
        rig.cycles(2);
        assertThat(rig.simulator.powersDbm()).isNotEqualTo(rig.baselineDbm);
        rig.stopController();

        rig.act().restore();
        rig.poll();

        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
        assertThat(rig.view().status())
                .matches(status -> status.paused() && !status.restoring() && status.cellsOffBaseline() == 0);
        assertThat(rig.cycle().result()).isEqualTo(Result.PLANNED);
    }

    @Test
    void neverActsTwiceOnAPeriodAndReportsAStalledFeedOnce() {
        rig.cycle();
        int written = rig.written.size();
        rig.stopController();
        assertThat(rig.poll()).isEmpty();

        rig.adapters.get(0).inject(AdapterFault.STALLED_FEED);
        for (int period = 0; period < 6; period++) {
            rig.simulator.advance();
            rig.poll();
        }

        assertThat(rig.written).hasSize(written);
        assertThat(rig.view().status().stalled()).isTrue();
        assertThat(rig.events(Event.Kind.STALL))
                .singleElement()
                .extracting(Event::message)
                .asString()
                .contains("No new period from ran0");
        rig.adapters.get(0).clear(AdapterFault.STALLED_FEED);
        assertThat(rig.cycle().periodEnd()).isEqualTo(rig.simulator.now());
        assertThat(rig.view().status().stalled()).isFalse();
    }

    @Test
    void aDeadCounterIsNamedByEveryCycleAndRaisesAnAlertOnceItLasts() {
        int cell = rig.busiest();
        rig.simulator.inject(cell, CellFault.ZERO_LOAD);

        assertThat(rig.cycles(2)).allMatch(cycle -> cycle.reason().startsWith("No usable data for " + rig.name(cell)));
        assertThat(rig.alerts()).isEmpty();
        rig.cycles(3);
        assertThat(rig.view().status().alerts())
                .singleElement()
                .matches(alert -> alert.kind() == Alert.Kind.NO_DATA
                        && alert.message().contains("counter is dead")
                        && alert.cells().equals(List.of(rig.name(cell))));
        assertThat(rig.events(Event.Kind.NO_DATA)).hasSize(1);

        rig.simulator.clear(cell, CellFault.ZERO_LOAD);
        rig.cycle();
        assertThat(rig.alerts()).isEmpty();
    }

    @Test
    void doesNotActOnOldMeasurementsUnderANewDate() {
        rig.cycle();
        int written = rig.written.size();
        rig.adapters.get(0).inject(AdapterFault.REPEATED_PERIOD);

        assertThat(rig.cycles(2))
                .allMatch(cycle -> cycle.reason().contains("Waiting for a whole period at the new settings"));
        assertThat(rig.written).hasSize(written);
    }

    @Test
    void skipsThePeriodInWhichItWrote() {
        rig.simulator.advance(Duration.ofMinutes(16));
        assertThat(rig.poll().orElseThrow().result()).isEqualTo(Result.MOVED);

        assertThat(rig.cycle().reason()).contains("began before the last write");
        assertThat(rig.cycle().predictedPeak()).isNotNull();
    }

    @Test
    void rejectsAndCountsImplausibleValues() {
        rig.set("policy.data.max_missing_share", 0);
        rig.simulator.inject(4, CellFault.IMPLAUSIBLE_COUNTERS);

        CycleRecord held = rig.cycle();

        assertThat(held.rejectedValues()).isEqualTo(2);
        assertThat(held.reason()).contains(rig.name(4), "implausible");
        assertThat(held.measuredPeak()).isLessThanOrEqualTo(1);
        assertThat(rig.written).isEmpty();
    }

    @Test
    void rejectsAndCountsAPeriodFromTheFutureWithoutLosingItsPlace() {
        rig.adapters.get(0).inject(AdapterFault.FUTURE_TIMESTAMPS);
        CycleRecord held = rig.cycle();
        assertThat(held.rejectedValues()).isEqualTo(1);
        assertThat(held.reason()).contains("future");
        assertThat(rig.written).isEmpty();

        rig.adapters.get(0).clear(AdapterFault.FUTURE_TIMESTAMPS);

        assertThat(rig.cycle().result()).isEqualTo(Result.MOVED);
    }

    @Test
    void refusesAnAdapterWhoseClockIsWrong() {
        rig.serve("ran0", new AlteredRan(rig.adapters.get(0)) {
            @Override
            public Capabilities capabilities() {
                return super.capabilities().toBuilder().setSimulatedClock(false).build();
            }

            @Override
            public Instant now() {
                return super.now().plus(Duration.ofHours(1));
            }
        });

        assertThat(rig.cycle().reason()).contains("clock of adapter ran0 is more than 5 min");
        assertThat(rig.written).isEmpty();
    }

    @Test
    void worksWhenItsAdapterComesUpLater() throws IOException {
        int port = rig.servers.get(0).port();
        rig.servers.remove(0).close();
        assertThat(rig.cycle().reason()).contains("ran0", "no connection can be made");
        assertThat(rig.view().status().adapters()).singleElement().matches(health -> !health.reachable());

        rig.servers.add(AdapterServer.builder(rig.adapters.get(0))
                .port(port)
                .epochsInMemory()
                .start());

        Rig.await(
                "the controller has reconnected",
                () -> rig.poll().filter(cycle -> cycle.writes() > 0).isPresent());
        assertThat(rig.view().status().adapters()).singleElement().matches(AdapterHealth::reachable);
    }

    @Test
    void yieldsACellThatAnEngineerChangedUntilItIsReleased() {
        int cell = rig.firstToMove();
        rig.cycle();
        double engineersDbm = rig.baselineDbm[cell] - 0.25;
        rig.simulator.setPower(cell, engineersDbm);

        rig.cycles(3);
        rig.act().restore();
        rig.poll();

        assertThat(rig.simulator.powersDbm()[cell]).isEqualTo(engineersDbm);
        assertThat(rig.holds(cell)).containsExactly(Hold.Kind.YIELDED);
        assertThat(rig.events(Event.Kind.YIELD)).hasSize(1);

        rig.act().release(rig.name(cell));
        rig.act().resume();
        rig.cycles(2);
        assertThat(rig.view().cell(rig.name(cell)).baselineDbm()).isEqualTo(engineersDbm);
        assertThat(rig.simulator.powersDbm()[cell]).isLessThan(engineersDbm);
    }

    @Test
    void doesNotTakeAnEngineersChangeForAWriteThatItGaveUpLongAgo() {
        int cell = rig.firstToMove();
        rig.simulator.inject(cell, CellFault.REJECTS_WRITES);
        double refusedDbm = writeOf(rig.cycle().number(), cell).to();
        rig.simulator.clear(cell, CellFault.REJECTS_WRITES);
        rig.act().release(rig.name(cell));
        rig.cycles(2);
        assertThat(rig.simulator.powersDbm()[cell]).isNotEqualTo(rig.baselineDbm[cell]);
        rig.act().restore();
        rig.poll();

        rig.simulator.setPower(cell, refusedDbm);
        rig.cycle();

        assertThat(rig.holds(cell)).containsExactly(Hold.Kind.YIELDED);
    }

    @Test
    void knowsItsOwnWriteWhenItLandsAfterItWasGivenUp() {
        int cell = rig.firstToMove();
        rig.simulator.inject(cell, CellFault.IGNORES_WRITES);
        long moved = rig.cycle().number();
        IntStream.range(0, 3).forEach(poll -> rig.poll());
        rig.simulator.clear(cell, CellFault.IGNORES_WRITES);
        rig.simulator.setPower(cell, writeOf(moved, cell).to());

        rig.act().restore();
        rig.poll();

        assertThat(writeOf(moved, cell).status()).isEqualTo(WriteRecord.Status.APPLIED);
        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
    }

    @Test
    void restoresTheNeighboursOfACellThatGoesOffAirAndKeepsThemThere() {
        int busiest = rig.busiest();
        rig.cycles(3);
        rig.simulator.setState(busiest, CellState.CELL_STATE_FAILED);

        CycleRecord outage = rig.cycle();
        rig.cycles(3);

        assertThat(outage.result()).isEqualTo(Result.RESTORED);
        assertThat(rig.view().writes(outage.number())).isNotEmpty().allSatisfy(write -> {
            int cell = rig.index(write.cell());
            assertThat(rig.simulator.network().neighbours(busiest)).contains(cell);
            assertThat(rig.simulator.powersDbm()[cell]).isEqualTo(rig.baselineDbm[cell]);
        });
        assertThat(rig.cycle().predictedPeak()).isNotNull();
    }

    @Test
    void standsAsideForAControllerThatStartedLaterOnAnotherStore() {
        rig.cycle();
        try (Controller later =
                Controller.open(rig.set("store.file", "other.db").config(), rig.simulator.clock())) {
            rig.simulator.advance();
            assertThat(later.step(Rig.DOMAIN).orElseThrow().writes()).isPositive();
        }
        int written = rig.written.size();

        assertThat(rig.cycle().reason()).contains("Another controller has taken");
        assertThat(rig.written).hasSize(written);
    }

    private WriteRecord writeOf(long cycle, int cell) {
        return rig.view().writes(cycle).stream()
                .filter(write -> write.cell().equals(rig.name(cell)))
                .findFirst()
                .orElseThrow();
    }
}
