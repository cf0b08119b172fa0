package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.CycleRecord.Result;
import dev.plateau.controller.domain.WeekMemory;
import dev.plateau.controller.operate.OperationException;
import dev.plateau.controller.operate.Operations;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.StoredMemory;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A domain that learns its week and plans ahead, over real sockets. The simulator's own loads are the judge. */
class OutlookTest {
    /** Its busiest cell is overloaded at the full traffic, which a day reaches at 20:00. */
    private static final Network OVERLOADED = Rig.congested().withDemandScale(1.12);

    @TempDir
    Path folder;

    private Rig rig;

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void onItsSecondDayACellIsReadyBeforeItsBusyHour() {
        serve(Realism.exact().dailyTraffic(true), Duration.ofHours(1));
        Simulator idle = simulator(Realism.exact().dailyTraffic(true), Duration.ofHours(1));
        double[] idlePeaks = IntStream.range(0, 24)
                .mapToDouble(hour -> idle.advance().peak())
                .toArray();
        rig.cycles(24);
        rig.stopController();

        rig.cycles(4);
        for (int hour = 4; hour < 24; hour++) {
            assertThat(rig.simulator.advance().peak()).as("hour " + hour).isLessThan(1);
            CycleRecord cycle = rig.poll().orElseThrow();
            assertThat(rig.view().replay(cycle.number(), false).agrees()).isTrue();
        }
        assertThat(idlePeaks[20]).isGreaterThan(1.02);
    }

    @Test
    void aSeededDomainPlansForTheEveningAtDawnFromAlmostNoReports() {
        serve(Realism.exact().dailyTraffic(true).sampleShare(0.02), Duration.ofHours(1));
        rig.set("policy.outlook.plan_every", "1d").set("policy.outlook.min_reports", 20);
        Simulator earlier = simulator(Realism.exact().dailyTraffic(true), Duration.ofHours(1));
        Periods.Builder day = Periods.builder(
                IntStream.range(0, 24)
                        .mapToObj(hour -> earlier.now().atOffset(ZoneOffset.UTC).plusHours(hour))
                        .toList(),
                OVERLOADED.cellCount());
        for (int hour = 0; hour < 24; hour++) {
            double[] trafficKbps = earlier.advance().trafficKbps();
            for (int cell = 0; cell < trafficKbps.length; cell++) {
                day.trafficKbps(hour, cell, trafficKbps[cell]);
            }
        }
        learn(Optional.of(day.build()));

        rig.cycles(4);
        assertThat(rig.simulator.truth().peak()).isLessThan(0.4);
        assertThat(rig.written).isNotEmpty();

        rig.simulator.advance(Duration.ofHours(16));
        assertThat(rig.simulator.truth().peak()).isLessThan(1);
    }

    @Test
    void aRunningDomainIsNotSeeded() {
        serve(Realism.exact(), Duration.ofHours(1));
        rig.cycle();

        assertThatThrownBy(() -> learn(Optional.empty()))
                .isInstanceOf(OperationException.class)
                .hasMessageContaining("stop it first");
    }

    @Test
    void itWaitsForReportsAndSaysSoAndPoolsThemAcrossRestarts() {
        serve(Realism.exact().sampleShare(0.2), Duration.ofMinutes(15));

        for (int period = 0; period < 5; period++) {
            assertThat(rig.cycle().reason()).contains("Waiting for reports", "outlook.min_reports");
            rig.stopController();
        }
        assertThat(rig.written).isEmpty();

        rig.cycles(10);
        assertThat(rig.simulator.truth().peak()).isLessThan(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void reportsOfTwoNeighboursAreFilledInAndLowerThePeak(boolean movesBorders) {
        serve(Realism.exact().knobMovesBorders(movesBorders).neighbours(2), Duration.ofMinutes(15));
        double before = rig.simulator.truth().peak();

        rig.cycles(6);

        assertThat(rig.simulator.truth().peak()).isLessThan(movesBorders ? before - 0.03 : 1);
    }

    @Test
    void nothingMovesOnReportsOfTwoNeighboursWhereCellsHaveNoPositions() {
        Network unplaced = OVERLOADED.withCells(OVERLOADED.cells().stream()
                .map(cell -> Cell.builder(cell.name(), cell.prbs(), cell.prbBandwidthKhz(), cell.powerDbm())
                        .carrier(cell.carrier())
                        .build())
                .toList());
        rig = new Rig(
                        folder,
                        Simulator.builder(unplaced)
                                .realism(Realism.exact().neighbours(2).build())
                                .build(),
                        1)
                .set("policy.outlook.enabled", true);

        assertThat(rig.cycles(4).get(3).reason()).contains("up to 2 neighbours", "outlook.min_neighbours");
        assertThat(rig.written).isEmpty();
    }

    @Test
    void aWeeklyPlanStandsUntilItsForecastIsMissed() {
        serve(Realism.exact(), Duration.ofHours(1));
        rig.set("policy.outlook.plan_every", "7d");
        rig.simulator.scaleTraffic(0.6);
        String planned = rig.cycles(26).get(25).reason();
        rig.simulator.scaleTraffic(0.8);

        assertThat(rig.cycles(3)).extracting(CycleRecord::reason).containsOnly(planned);
        assertThat(rig.written).isEmpty();

        rig.simulator.scaleTraffic(1);
        assertThat(rig.cycles(2)).extracting(CycleRecord::result).contains(Result.MOVED);
    }

    @Test
    void noUserIsCutOutOfService() {
        double[] levelsDbm = IntStream.range(0, OVERLOADED.cellCount())
                .mapToDouble(OutlookTest::weakestDbm)
                .toArray();
        double floorDbm = Arrays.stream(levelsDbm).average().orElseThrow() - 1;
        serve(Realism.exact(), Duration.ofMinutes(15));
        rig.set("policy.outlook.min_service_dbm", floorDbm).set("policy.limits.min_sinr_db", "off");

        rig.cycles(8);

        double[] powersDbm = rig.simulator.powersDbm();
        assertThat(powersDbm).isNotEqualTo(rig.baselineDbm);
        for (int cell = 0; cell < powersDbm.length; cell++) {
            // Pooling spreads each level over a decibel.
            assertThat(rig.baselineDbm[cell] - powersDbm[cell])
                    .isLessThanOrEqualTo(Math.max(0, levelsDbm[cell] - floorDbm + 0.5));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void onlyWithoutAFloorDoesAnOffsetHandAUserToACellThatGivesNoService(boolean hasFloor) {
        double serviceDbm = IntStream.range(0, OVERLOADED.cellCount())
                .mapToDouble(OutlookTest::weakestDbm)
                .average()
                .orElseThrow();
        serve(Realism.exact().minLevelDbm(serviceDbm), Duration.ofMinutes(15));
        rig.set("policy.outlook.min_service_dbm", hasFloor ? serviceDbm + 1 : "off")
                .set("policy.levers", List.of("offset"))
                .set("policy.limits.min_rsrp_dbm", "off")
                .set("policy.limits.min_sinr_db", "off");
        double unserved = rig.simulator.truth().unservedUsers();

        rig.cycles(8);

        assertThat(rig.simulator.truth().unservedUsers() > unserved).isEqualTo(!hasFloor);
    }

    @Test
    void trafficThatWasHandedOverIsRememberedWhereItIsAtBaseline() {
        serve(Realism.exact(), Duration.ofHours(1));
        rig.set("policy.limits.max_offset_db", 3);
        double[] baselineKbps = rig.simulator.truth().trafficKbps();
        int busiest = rig.busiest();

        rig.cycles(8);

        assertThat(rig.simulator.truth().trafficKbps()[busiest]).isLessThan(0.9 * baselineKbps[busiest]);
        WeekMemory week = remembered();
        int place = List.of(week.names()).indexOf(rig.name(busiest));
        assertThat(Math.exp(week.usualLogKbps()[7][place])).isCloseTo(baselineKbps[busiest], withinPercentage(4));
    }

    @Test
    void thePoolStopsGrowing() {
        serve(Realism.exact().neighbours(4), Duration.ofMinutes(15));
        rig.simulator.scaleTraffic(0.5);

        rig.cycles(20);

        assertThat(20 * OVERLOADED.sampleCount()).isGreaterThan(500L * OVERLOADED.cellCount());
        assertThat(remembered().weights().length).isBetween(300 * OVERLOADED.cellCount(), 320 * OVERLOADED.cellCount());
    }

    @Test
    void aPlanThatOnlyFitsTheNoiseInItsReportsIsNotFollowed() {
        serve(Realism.exact().knobMovesBorders(true).neighbours(4).rsrpNoiseDb(6), Duration.ofMinutes(15));
        rig.set("policy.outlook.min_reports", 3).set("policy.outlook.plan_every", "15m");

        assertThat(rig.cycles(10))
                .filteredOn(cycle -> cycle.reason().contains("reports that were left out"))
                .isNotEmpty()
                .allMatch(cycle -> cycle.writes() == 0);
    }

    private void serve(Realism.Builder realism, Duration period) {
        rig = new Rig(folder, simulator(realism, period), 1)
                .set("policy.outlook.enabled", true)
                .set("policy.goal.objective", "overload")
                .set("policy.limits.dead_band_db", 0.5);
    }

    private static Simulator simulator(Realism.Builder realism, Duration period) {
        return Simulator.builder(OVERLOADED)
                .realism(realism.build())
                .periodLength(period)
                .build();
    }

    private static double weakestDbm(int cell) {
        double[] weakest = {Double.POSITIVE_INFINITY};
        OVERLOADED.forEachSample(
                cell, (demandKbps, cells, gains, count) -> weakest[0] = Math.min(weakest[0], gains[0]));
        return OVERLOADED.cell(cell).powerDbm()
                + 10 * Math.log10(weakest[0] / (12 * OVERLOADED.cell(cell).prbs()));
    }

    private void learn(Optional<Periods> periods) {
        try (Store store = new Store(rig.config().store())) {
            new Operations(rig.config(), store, rig.simulator.clock())
                    .act(Rig.DOMAIN, "operator")
                    .learn(OVERLOADED, periods);
        }
    }

    private WeekMemory remembered() {
        try (Store store = Store.existing(rig.config().store())) {
            return StoredMemory.decode(store.read(
                            tables -> tables.documents(Rig.DOMAIN).memory().orElseThrow()))
                    .week();
        }
    }
}
