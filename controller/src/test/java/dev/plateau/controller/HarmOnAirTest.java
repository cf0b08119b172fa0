package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.CycleRecord.Result;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.operate.Alert;
import dev.plateau.controller.operate.Page;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.ran.v1.CellState;
import dev.plateau.sim.AdapterFault;
import dev.plateau.sim.CellFault;
import dev.plateau.sim.Realism;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ways in which harm could stay on air, or the loop stop for no reason, each over real sockets. */
class HarmOnAirTest {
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
    void harmThatOutlastsARollbackSendsTheMoveBackToBaseline() {
        int cell = rig.set("policy.limits.max_step_db", 0.5).firstToMove();
        rig.cycles(2);
        double twiceCutDbm = rig.simulator.powersDbm()[cell];
        rig.simulator.setPower(cell, rig.baselineDbm[cell]);
        rig.simulator.inject(cell, CellFault.DROPS_CALLS_ON_CHANGE);
        rig.simulator.setPower(cell, twiceCutDbm);

        assertThat(rig.cycle().result()).isEqualTo(Result.ROLLED_BACK);
        assertThat(rig.simulator.powersDbm()[cell]).isStrictlyBetween(twiceCutDbm, rig.baselineDbm[cell]);

        assertThat(rig.cycle().result()).isEqualTo(Result.ROLLED_BACK);
        assertThat(rig.simulator.powersDbm()[cell]).isEqualTo(rig.baselineDbm[cell]);
    }

    @ParameterizedTest
    @EnumSource(names = {"FAILS_WRITES", "REJECTS_WRITES", "IGNORES_WRITES"})
    void aRollbackIsOwedAcrossRestartsAndPausesUntilReadBackShowsIt(CellFault fault) {
        int cell = rig.firstToMove();
        rig.simulator.inject(cell, CellFault.COLLAPSES_ON_CHANGE);
        rig.cycle();
        rig.simulator.inject(cell, fault);
        long rollback = rig.cycle().number();

        IntStream.range(0, 10).forEach(poll -> rig.poll());
        assertThat(rig.view().cellWrites(rig.name(cell), Page.NEWEST, 1).items())
                .singleElement()
                .matches(write -> write.attempts() == 3, "backs off");
        rig.stopController();
        assertThat(rig.cycles(3))
                .allMatch(cycle -> cycle.reason().startsWith("Still owed: the rollback of " + rig.name(cell)));
        assertThat(rig.events(Event.Kind.OWED)).hasSize(1);
        assertThat(alerts()).contains(Alert.Kind.UNDO_OWED);

        rig.act().pause();
        rig.simulator.clear(cell, fault);
        rig.cycles(2);
        assertThat(rig.simulator.powersDbm()[cell]).isLessThan(rig.baselineDbm[cell]);
        rig.act().resume();
        rig.poll();

        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
        assertThat(rig.view().writes(rollback)).allMatch(write -> write.status() == WriteRecord.Status.APPLIED);
        assertThat(alerts()).doesNotContain(Alert.Kind.UNDO_OWED);
    }

    @ParameterizedTest
    @EnumSource(names = {"MISSING_COUNTERS", "SUSPECT_COUNTERS", "IMPLAUSIBLE_COUNTERS"})
    void aMoveIsJudgedOnlyOnceItsCellHasCountersAgain(CellFault blindness) {
        int cell = rig.firstToMove();
        rig.simulator.inject(cell, CellFault.DROPS_CALLS_ON_CHANGE);
        rig.cycle();
        rig.simulator.inject(cell, blindness);
        rig.cycles(2);
        rig.simulator.clear(cell, blindness);

        assertThat(rig.cycle().reason()).contains("harmed " + rig.name(cell));
        assertThat(rig.simulator.powersDbm()[cell]).isEqualTo(rig.baselineDbm[cell]);
    }

    @Test
    void outageCoverOutlastsAWriteOutage() {
        int busiest = rig.busiest();
        rig.cycles(3);
        rig.adapters.get(0).inject(AdapterFault.WRITE_OUTAGE);
        rig.simulator.setState(busiest, CellState.CELL_STATE_FAILED);
        long cover = rig.cycle().number();
        assertThat(rig.cycles(5)).allMatch(cycle -> cycle.reason().startsWith("Still owed: the outage cover"));

        rig.adapters.get(0).clear(AdapterFault.WRITE_OUTAGE);

        assertThat(rig.cycles(4))
                .flatExtracting(CycleRecord::rulings)
                .anyMatch(ruling -> ruling.reason().contains("cover for " + rig.name(busiest) + ", which is off air"));
        assertThat(rig.view().writes(cover))
                .isNotEmpty()
                .allMatch(write ->
                        rig.simulator.powersDbm()[rig.index(write.cell())] == rig.baselineDbm[rig.index(write.cell())]);
    }

    @Test
    void rollsBackAMoveThatFillsAQuietCellWhileAnotherIsBusy() {
        int cell = rig.firstToMove();
        rig.serve(
                "ran0",
                AlteredRan.measuring(
                        rig.adapters.get(0),
                        measured -> measured.getCellId().equals(rig.name(cell))
                                        && measured.getPowerDbm() < rig.baselineDbm[cell] - 0.01
                                ? measured.toBuilder().setLoad(0.95).build()
                                : measured));
        rig.stopController();
        assertThat(rig.cycle().measuredPeak()).isGreaterThan(0.8);

        assertThat(rig.cycle())
                .matches(cycle -> cycle.result() == Result.ROLLED_BACK
                        && cycle.reason().contains(rig.name(cell) + ": its load rose to 0.95"));
        rig.cycles(3);
        assertThat(rig.simulator.powersDbm()[cell]).isEqualTo(rig.baselineDbm[cell]);
    }

    @Test
    void doesNotWriteAProposalThatIsApprovedJustAfterANeighbourWentOffAir() {
        rig.set("domains.city.mode", "approve")
                .set("domains.city.exclude", rig.name(rig.busiest()))
                .cycle();
        rig.simulator.setState(rig.busiest(), CellState.CELL_STATE_FAILED);

        rig.act().approve(1);
        rig.poll();

        assertThat(rig.written).isEmpty();
        assertThat(rig.view().proposal(1).status()).isEqualTo(Proposal.Status.STALE);
    }

    @Test
    void doesNotRetryAPlannedWriteOnceANeighbourHasGoneOffAir() {
        rig.set("domains.city.exclude", rig.name(rig.busiest()));
        rig.adapters.get(0).inject(AdapterFault.WRITE_OUTAGE);
        long moved = rig.cycle().number();
        rig.simulator.setState(rig.busiest(), CellState.CELL_STATE_FAILED);
        rig.adapters.get(0).clear(AdapterFault.WRITE_OUTAGE);

        rig.poll();

        assertThat(rig.written).isEmpty();
        assertThat(rig.view().writes(moved))
                .isNotEmpty()
                .allMatch(write -> write.status() == WriteRecord.Status.CANCELLED
                        && write.detail().contains("off air"));
    }

    @Test
    void movesNoCellThatCouldNotReturn() {
        int cell = rig.firstToMove();
        rig.simulator.inject(cell, CellFault.MAXIMUM_UNDER_POWER);

        CycleRecord first = rig.cycles(3).get(0);

        assertThat(first.rulings())
                .anyMatch(ruling ->
                        ruling.guard().equals("no-return") && ruling.reason().contains(rig.name(cell)));
        assertThat(rig.written).isNotEmpty().noneMatch(write -> write.cell() == cell);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCellThatRoundsToWholeWattsStaysOursAndIsRestored(boolean fromWholeWatts) {
        double baselineDbm = fromWholeWatts ? Decibels.fromLinear(39_000) : rig.baselineDbm[0] - 0.2;
        for (int cell = 0; cell < rig.baselineDbm.length; cell++) {
            rig.simulator.setPower(cell, baselineDbm);
            rig.simulator.inject(cell, CellFault.ROUNDS_TO_WATTS);
        }
        rig.cycles(4);
        assertThat(rig.view().status()).matches(status -> status.holds().isEmpty() && status.cellsOffBaseline() > 0);

        rig.act().restore();
        rig.poll();

        assertThat(Arrays.stream(rig.simulator.powersDbm()))
                .allMatch(dbm -> Math.abs(dbm - baselineDbm) < (fromWholeWatts ? 1e-3 : 0.01));
        assertThat(rig.view().status()).matches(status -> !status.restoring() && status.cellsOffBaseline() == 0);
    }

    @ParameterizedTest
    @CsvSource({
        "ZERO_LOAD, '', counter is dead",
        "MISSING_COUNTERS, '', load is missing",
        "MISSING_COUNTERS, 0.02, load is missing"
    })
    void holdsTheNeighboursOfADeadCounterAndGoesOn(CellFault fault, String share, String why) {
        if (!share.isEmpty()) {
            rig.set("policy.data.max_missing_share", share);
        }
        int cell = rig.firstToMove();
        rig.simulator.inject(cell, fault);

        CycleRecord cycle = rig.cycle();

        assertThat(cycle.rulings())
                .noneMatch(Ruling::veto)
                .anyMatch(ruling -> ruling.reason().contains(rig.name(cell) + ": its")
                        && ruling.reason().contains(why));
        assertThat(rig.written).isNotEmpty().noneMatch(write -> write.cell() == cell);
    }

    @Test
    void anExclusionThatIsANearMissStopsWritesUntilItIsMended() {
        String one = rig.name(12);
        for (String slip : List.of(
                one + ", " + rig.name(13),
                one + " " + rig.name(13),
                one.toLowerCase(Locale.ROOT),
                one.toLowerCase(Locale.ROOT) + "*")) {
            rig.stopController();
            assertThat(rig.set("domains.city.exclude", slip).cycle().reason())
                    .contains("\"" + slip + "\" under exclude selects no cell; did you mean");
            assertThat(alerts()).contains(Alert.Kind.MISNAMED);
        }
        assertThat(rig.written).isEmpty();

        rig.stopController();
        assertThat(rig.set("domains.city.exclude", one).cycle().writes()).isPositive();
        assertThat(alerts()).isEmpty();
    }

    @Test
    void reportsOnceEveryNameThatSelectsNothing() {
        rig.set("domains.city.exclude", "hospital-*")
                .set("domains.city.cells", List.of("*", "Z9"))
                .set("policy.verify.kpis.droprate", 0.01);

        assertThat(rig.cycles(2).get(0).writes()).isPositive();
        assertThat(rig.events(Event.Kind.MISNAMED))
                .extracting(Event::message)
                .containsExactly(
                        "\"hospital-*\" under exclude selects no cell of this domain.",
                        "\"Z9\" under cells selects no cell.",
                        "\"droprate\" under verify.kpis selects no KPI that an adapter defines.");
    }

    @ParameterizedTest
    @CsvSource({"2, 6, limits.max_step_db", "3, 2, limits.max_from_baseline_db"})
    void namesTheKeyThatLeavesACoarseKnobNoMove(double stepCapDb, double rangeDb, String key, @TempDir Path other) {
        Network stepped = Rig.congested()
                .withCells(Rig.congested().cells().stream()
                        .map(cell -> cell.toBuilder().stepDb(3).build())
                        .toList());
        try (Rig coarse = new Rig(other, stepped, Realism.exact().build(), 1)) {
            coarse.set("policy.limits.max_step_db", stepCapDb).set("policy.limits.max_from_baseline_db", rangeDb);

            assertThat(coarse.cycle().reason())
                    .contains(key, "next step is further")
                    .doesNotContain("useful", "meets the target");
        }
    }

    @Test
    void raisingTheCoverageFloorAfterAMoveIsNoHarm() {
        assertThat(rig.cycle().writes()).isPositive();
        rig.stopController();

        assertThat(rig.set("policy.limits.min_rsrp_dbm", -60).cycle().result()).isNotEqualTo(Result.ROLLED_BACK);
    }

    private List<Alert.Kind> alerts() {
        return rig.view().status().alerts().stream().map(Alert::kind).toList();
    }
}
