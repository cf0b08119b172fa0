package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.CycleRecord.Result;
import dev.plateau.controller.domain.DomainMemory;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.Proposal;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.operate.Alert;
import dev.plateau.controller.operate.CellStatus;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.StoredMemory;
import dev.plateau.model.lever.Lever;
import dev.plateau.sim.AdapterFault;
import dev.plateau.sim.CellFault;
import dev.plateau.sim.Realism;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Handover offsets in the loop, over real sockets. The simulator's own relations are the judge. */
class OffsetsTest {
    @TempDir
    Path folder;

    private final List<Integer> crowdedOut = new ArrayList<>();
    private Rig rig;
    private Map<List<Integer>, Integer> baselineDb;

    @BeforeEach
    void serve() {
        serve(Realism.exact().build(), 2);
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void areOffByDefault(@TempDir Path other) {
        try (Rig plain = new Rig(other)) {
            plain.cycles(2);

            assertThat(plain.written).isNotEmpty();
            assertThat(IntStream.range(0, plain.baselineDbm.length))
                    .allMatch(cell -> plain.simulator.offsetsDb(cell).isEmpty());
        }
    }

    @Test
    void aloneTheyLowerThePeakInWholePairsAndARestoreReturnsTheOperatorsOwn() {
        double before = rig.simulator.truth().peak();
        rig.set("policy.limits.max_from_baseline_db", 0);

        for (int cycle = 0; cycle < 3; cycle++) {
            assertThat(rig.cycle().result()).isNotEqualTo(Result.ROLLED_BACK);
            assertWholePairs();
        }

        assertThat(rig.written).isEmpty();
        assertThat(rig.simulator.truth().peak()).isLessThan(0.95 * before);
        assertThat(shiftsDb().values()).allMatch(shiftDb -> Math.abs(shiftDb) <= 6);
        assertThat(rig.view().status().cellsOffBaseline()).isPositive();
        assertThat(rig.view().writes(1)).isNotEmpty().allMatch(write -> write.status() == WriteRecord.Status.APPLIED);
        assertThat(rig.view().replay(2, false).agrees()).isTrue();

        rig.stopController();
        rig.act().restore();
        rig.poll();
        assertThat(shiftsDb()).isEmpty();
        assertThat(rig.view().status()).matches(status -> !status.restoring() && status.cellsOffBaseline() == 0);
    }

    @Test
    void goBackWhenCongestionPassesOrTheyAreTurnedOff() {
        rig.cycle();
        rig.simulator.scaleTraffic(0.6);
        rig.cycles(2);
        assertThat(shiftsDb()).isEmpty();

        rig.simulator.scaleTraffic(1);
        String reason = rig.cycle().reason();
        assertThat(shiftsDb()).as(reason).isNotEmpty();
        rig.stopController();
        rig.set("policy.limits.max_offset_db", 0).cycles(2);
        assertThat(shiftsDb()).isEmpty();
    }

    @Test
    void anApprovedProposalCarriesItsOffsets() {
        Proposal proposal = rig.set("domains.city.mode", "approve")
                .view()
                .proposal(rig.cycle().number());
        assertThat(shiftsDb()).isEmpty();

        rig.act().approve(proposal.cycle());
        rig.poll();

        Map<Integer, Integer> offsetsDb = proposal.changes().stream()
                .filter(OffsetsTest::isOffset)
                .collect(Collectors.toMap(change -> rig.index(change.cell()), change -> (int) change.to()));
        assertThat(shiftsDb())
                .isNotEmpty()
                .allSatisfy((pair, shiftDb) -> assertThat(shiftDb)
                        .isEqualTo(offsetsDb.getOrDefault(pair.get(1), 0) - offsetsDb.getOrDefault(pair.get(0), 0)));
    }

    @ParameterizedTest
    @EnumSource(names = {"REJECTS_WRITES", "FAILS_WRITES", "IGNORES_WRITES"})
    void aMoveThatOneCellDoesNotTakeIsUndoneAtOnce(CellFault fault) {
        int cell = firstToShift();
        rig.simulator.inject(cell, fault);

        long moved = rig.cycle().number();

        assertThat(shiftsDb()).isEmpty();
        assertThat(rig.view().writes(moved))
                .filteredOn(write -> write.lever().equals("offset") && write.purpose() == Purpose.PLAN)
                .isNotEmpty()
                .allMatch(write -> write.status() == WriteRecord.Status.FAILED);
        assertThat(rig.holds(cell)).contains(Hold.Kind.QUARANTINED);
    }

    @Test
    void aMoveThatANodeDiedInIsUndoneAfterARestart() {
        rig.set("policy.limits.max_from_baseline_db", 0);
        rig.adapters.get(0).inject(AdapterFault.DIES_MID_WRITE);
        rig.cycle();
        rig.stopController();
        rig.adapters.get(0).clear(AdapterFault.DIES_MID_WRITE);

        rig.poll();

        assertThat(shiftsDb()).isEmpty();
    }

    @Test
    void aCellWhosePowerCannotBeReadDoesNotStopARollback() {
        int harmed = firstToShift();
        rig.simulator.inject(harmed, CellFault.HANDOVERS_FAIL_ON_CHANGE);
        rig.cycle();
        int unreadable = rig.view().cells().stream()
                .filter(OffsetsTest::isShifted)
                .mapToInt(cell -> rig.index(cell.name()))
                .filter(cell -> cell != harmed)
                .findFirst()
                .orElseThrow();
        rig.simulator.inject(unreadable, CellFault.UNREADABLE_POWER);

        assertThat(rig.cycle().result()).isEqualTo(Result.ROLLED_BACK);

        rig.simulator.clear(unreadable, CellFault.UNREADABLE_POWER);
        rig.simulator.advance(Duration.ofMinutes(2));
        rig.poll();
        assertThat(shiftsDb()).isEmpty();
    }

    @Test
    void failingHandoversAreRolledBackAndPairsStayWholeWhileThatIsOwed() {
        int cell = firstToShift();
        rig.simulator.inject(cell, CellFault.HANDOVERS_FAIL_ON_CHANGE);
        rig.cycle();
        rig.simulator.inject(cell, CellFault.FAILS_WRITES);

        assertThat(rig.cycle())
                .matches(cycle ->
                        cycle.result() == Result.ROLLED_BACK && cycle.reason().contains("handover_success_rate"));
        for (int cycle = 0; cycle < 3; cycle++) {
            assertWholePairs();
            assertThat(rig.cycle().reason()).startsWith("Still owed");
        }
        assertThat(shiftsDb().keySet()).isNotEmpty().allMatch(pair -> pair.contains(cell));
        assertThat(rig.view().status().alerts()).anyMatch(alert -> alert.kind() == Alert.Kind.UNDO_OWED);

        rig.act().restore();
        rig.poll();
        assertThat(rig.view().status().restoring()).isTrue();
        rig.simulator.clear(cell, CellFault.FAILS_WRITES);
        rig.cycle();
        assertThat(shiftsDb()).isEmpty();
        assertThat(rig.view().status().restoring()).isFalse();
    }

    @Test
    void countersFromBeforeALateRollbackAreNotPlannedFromUnderANewDate() {
        int cell = firstToShift();
        rig.simulator.inject(cell, CellFault.HANDOVERS_FAIL_ON_CHANGE);
        rig.cycle();
        rig.simulator.inject(cell, CellFault.FAILS_WRITES);
        rig.cycles(2);
        rig.simulator.clear(cell, CellFault.FAILS_WRITES);
        rig.cycle();
        assertThat(shiftsDb()).isEmpty();

        rig.adapters.forEach(adapter -> adapter.inject(AdapterFault.REPEATED_PERIOD));
        assertThat(rig.cycle().reason()).contains("repeats the counters");
        assertThat(shiftsDb()).isEmpty();

        rig.adapters.forEach(adapter -> adapter.clear(AdapterFault.REPEATED_PERIOD));
        assertThat(rig.cycle().predictedPeak()).isNotNull();
    }

    @Test
    void aPeriodThatRepeatsTheOneBeforeAMoveDoesNotClearIt() {
        rig.set("policy.limits.max_from_baseline_db", 0);
        rig.simulator.inject(firstToShift(), CellFault.HANDOVERS_FAIL_ON_CHANGE);
        rig.cycle();

        rig.adapters.forEach(adapter -> adapter.inject(AdapterFault.REPEATED_PERIOD));
        assertThat(rig.cycle().rulings()).noneMatch(ruling -> ruling.guard().equals(Ruling.VERIFIED));
        rig.adapters.forEach(adapter -> adapter.clear(AdapterFault.REPEATED_PERIOD));

        assertThat(rig.cycle().result()).isEqualTo(Result.ROLLED_BACK);
        assertThat(shiftsDb()).isEmpty();

        rig.adapters.forEach(adapter -> adapter.inject(AdapterFault.REPEATED_PERIOD));
        assertThat(rig.cycle().reason()).contains("repeats the counters");
    }

    @Test
    void aFullCellsFailingHandoversAreNotPutDownToItsDemand() {
        rig.set("policy.limits.max_from_baseline_db", 0);
        int full = rig.busiest();
        rig.simulator.scaleTraffic(full, 3);
        rig.simulator.inject(full, CellFault.HANDOVERS_FAIL_ON_CHANGE);
        rig.cycle();
        assertThat(shiftsDb().keySet()).anyMatch(pair -> pair.contains(full));
        assertThat(rig.simulator.truth().loads()[full]).isGreaterThan(1);

        assertThat(rig.cycle().reason()).contains(rig.name(full) + ": its handover_success_rate");
        assertThat(shiftsDb()).isEmpty();
    }

    @Test
    void offsetsThatAStoppedRestoreLeftAreNamedUntilTheyAreBack() {
        rig.set("policy.limits.max_from_baseline_db", 0).cycle();
        int cell = shiftsDb().keySet().iterator().next().get(0);
        rig.simulator.inject(cell, CellFault.FAILS_WRITES);
        rig.act().restore();
        rig.poll();

        rig.act().pause();
        assertThat(alertsOn(cell)).contains(Alert.Kind.NOT_RESTORED);
        rig.act().resume();
        rig.cycle();
        assertThat(alertsOn(cell)).containsExactly(Alert.Kind.UNDO_OWED);

        rig.simulator.clear(cell, CellFault.FAILS_WRITES);
        rig.simulator.advance(Duration.ofHours(1));
        rig.poll();
        assertThat(alertsOn(cell)).isEmpty();
    }

    @Test
    void aRelationThatAnEngineerSetsIsLeftAloneAndItsOtherHalfGoesBack() {
        rig.cycle();
        List<Integer> pair = shiftsDb().keySet().iterator().next();
        rig.simulator.setOffset(pair.get(0), pair.get(1), 12);

        rig.cycles(2);

        assertThat(rig.holds(pair.get(0))).contains(Hold.Kind.YIELDED);
        assertThat(shiftsDb()).doesNotContainKey(List.of(pair.get(1), pair.get(0)));
        rig.act().restore();
        rig.poll();
        assertThat(shiftsDb()).containsOnlyKeys(List.of(pair));
    }

    @Test
    void noRelationOfAnExcludedCellIsWritten() {
        int cell = firstToShift();
        rig.act().exclude(rig.name(cell), "a hospital");

        rig.cycles(2);

        assertThat(shiftsDb().keySet()).noneMatch(pair -> pair.contains(cell));
    }

    @ParameterizedTest
    @EnumSource(names = {"MISSING_COUNTERS", "ZERO_LOAD", "SUSPECT_COUNTERS"})
    void noRelationIsShiftedWhoseFarEndHasNoUsableData(CellFault fault) {
        int far = farEnd();
        letEveryCellMove();
        rig.simulator.inject(far, fault);

        rig.cycles(2);

        assertThat(rig.simulator.neighbours(far))
                .anyMatch(cell -> isShifted(rig.view().cell(rig.name(cell))));
        assertThat(shiftsDb().keySet()).isNotEmpty().noneMatch(pair -> pair.contains(far));
    }

    @Test
    void aRollbackReturnsARelationThatLaggedToWhereItWas() {
        int far = farEnd();
        // Nothing else takes the place that it would have had.
        crowdedOut.forEach(cell -> rig.act().exclude(rig.name(cell), "works"));
        letEveryCellMove().set("policy.limits.max_step_db", 1).set("policy.goal.objective", "peak");
        rig.simulator.inject(far, CellFault.ZERO_LOAD);
        rig.cycle();
        rig.simulator.clear(far, CellFault.ZERO_LOAD);
        Map<List<Integer>, Integer> lagging = shiftsDb();
        rig.simulator.inject(far, CellFault.HANDOVERS_FAIL_ON_CHANGE);

        List<CycleRecord> cycles = rig.cycles(2);
        assertThat(cycles)
                .as(cycles.get(0).reason())
                .extracting(CycleRecord::result)
                .containsExactly(Result.MOVED, Result.ROLLED_BACK);

        assertThat(shiftsDb()).isNotEmpty().isEqualTo(lagging);
    }

    @Test
    void theWayBackGivesARelationThatLaggedNoNewShift() {
        int far = farEnd();
        letEveryCellMove();
        rig.simulator.inject(far, CellFault.ZERO_LOAD);
        rig.cycle();
        rig.simulator.clear(far, CellFault.ZERO_LOAD);
        rig.stopController();
        rig.set("policy.limits.max_step_db", 1).set("policy.goal.trigger_load", 1);

        assertThat(rig.cycle().reason()).contains("Returning to baseline");

        assertThat(shiftsDb().keySet()).isNotEmpty().noneMatch(pair -> pair.contains(far));
    }

    @Test
    void noRelationIsShiftedWhoseFarEndAnEngineerHasTaken() {
        rig.set("policy.limits.max_from_baseline_db", 0);
        int far = rig.simulator.neighbours(firstToShift()).get(0);
        rig.simulator.setPower(far, rig.baselineDbm[far] - 0.1);

        rig.cycles(3);

        assertThat(rig.holds(far)).containsExactly(Hold.Kind.YIELDED);
        assertThat(shiftsDb().keySet()).noneMatch(pair -> pair.contains(far));
        assertThat(rig.simulator.neighbours(far))
                .anyMatch(cell -> isShifted(rig.view().cell(rig.name(cell))));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void handoversThatFailAtAFarEndAreRolledBackAsSoonAsItsCountersShowThem(int blindPeriods) {
        int far = farEnd();
        rig.simulator.inject(far, CellFault.HANDOVERS_FAIL_ON_CHANGE);
        Map<Integer, Integer> harmlessDb = rig.simulator.offsetsDb(far);
        rig.cycle();
        assertThat(rig.simulator.offsetsDb(far)).isNotEqualTo(harmlessDb);

        rig.simulator.inject(far, CellFault.MISSING_COUNTERS);
        rig.cycles(blindPeriods);
        rig.simulator.clear(far, CellFault.MISSING_COUNTERS);

        assertThat(rig.cycle().reason()).contains("harmed " + rig.name(far), "handover_success_rate");
        assertThat(rig.simulator.offsetsDb(far)).isEqualTo(harmlessDb);
        assertThat(rig.holds(far)).containsExactly(Hold.Kind.QUARANTINED);
        rig.cycle();
        assertThat(rig.simulator.offsetsDb(far)).isEqualTo(harmlessDb);
    }

    @Test
    void pendingOffsetsAreAwaitedAndARestoreReplacesThem(@TempDir Path other) {
        rig.close();
        folder = other;
        serve(Realism.exact().setpointDelay(Duration.ofMinutes(20)).build(), 1);
        rig.cycle();
        assertThat(rig.cycle().reason()).contains("Waiting for read-back");

        rig.act().restore();
        rig.poll();
        rig.simulator.advance(Duration.ofHours(1));
        rig.poll();

        assertThat(shiftsDb()).isEmpty();
        assertThat(rig.view().status())
                .matches(status -> !status.restoring() && status.holds().isEmpty());
    }

    private void serve(Realism realism, int adapters) {
        rig = new Rig(folder, realism, adapters).set("policy.limits.max_offset_db", 3);
        int neighbour = rig.simulator.neighbours(rig.busiest()).get(0);
        rig.simulator.setOffset(rig.busiest(), neighbour, -1);
        baselineDb = offsetsDb();
    }

    /** A cell whose offset the first move changes, as a proposal shows. */
    private int firstToShift() {
        rig.act().setMode(Mode.APPROVE);
        Change change = rig.view().proposal(rig.cycle().number()).changes().stream()
                .filter(OffsetsTest::isOffset)
                .min(Comparator.comparingDouble(Change::to))
                .orElseThrow();
        rig.act().setMode(Mode.AUTO);

        return rig.index(change.cell());
    }

    /** With offsets alone: a cell that borders none that the first move shifts, and has a relation with one. */
    private int farEnd() {
        rig.set("policy.limits.max_from_baseline_db", 0).set("policy.limits.max_cells_per_cycle", 1);
        int shifted = firstToShift();
        DomainMemory memory;
        try (Store store = Store.existing(rig.config().store())) {
            memory = StoredMemory.decode(
                    store.read(tables -> tables.documents(Rig.DOMAIN).memory()).orElseThrow());
        }
        BiPredicate<Integer, Integer> borders =
                (one, other) -> memory.cells().get(rig.name(one)).borders().contains(rig.name(other));
        // A cell has room for only some of its far relations, and a twin shows which.
        try (Rig twin = new Rig(folder.resolve("twin"), Realism.exact().build(), 2)) {
            twin.set("policy.limits.max_offset_db", 3)
                    .set("policy.limits.max_from_baseline_db", 0)
                    .set("policy.limits.max_cells_per_cycle", 1);
            twin.simulator.setOffset(
                    twin.busiest(), twin.simulator.neighbours(twin.busiest()).get(0), -1);
            twin.act().setMode(Mode.APPROVE);
            twin.cycle();
            twin.act().setMode(Mode.AUTO);
            twin.cycle();

            rig.simulator.neighbours(shifted).stream()
                    .filter(cell -> !twin.simulator.offsetsDb(shifted).containsKey(cell))
                    .forEach(crowdedOut::add);
            return twin.simulator.offsetsDb(shifted).keySet().stream()
                    .filter(cell -> !borders.test(cell, shifted) && !borders.test(shifted, cell))
                    .min(Comparator.<Integer>comparingInt(
                                    cell -> rig.simulator.neighbours(cell).size())
                            .thenComparing(Comparator.naturalOrder()))
                    .orElseThrow();
        }
    }

    private List<Alert.Kind> alertsOn(int cell) {
        return rig.view().status().alerts().stream()
                .filter(alert -> alert.cells().contains(rig.name(cell)))
                .map(Alert::kind)
                .toList();
    }

    private Rig letEveryCellMove() {
        rig.stopController();
        return rig.set("policy.limits.max_cells_per_cycle", "off");
    }

    private void assertWholePairs() {
        Map<List<Integer>, Integer> shiftsDb = shiftsDb();
        shiftsDb.forEach(
                (pair, shiftDb) -> assertThat(shiftsDb).containsEntry(List.of(pair.get(1), pair.get(0)), -shiftDb));
    }

    /** How far each relation that is off its baseline is from it. */
    private Map<List<Integer>, Integer> shiftsDb() {
        Map<List<Integer>, Integer> shiftsDb = offsetsDb();
        baselineDb.forEach((pair, offsetDb) -> shiftsDb.merge(pair, -offsetDb, Integer::sum));
        shiftsDb.values().removeIf(shiftDb -> shiftDb == 0);
        return shiftsDb;
    }

    private Map<List<Integer>, Integer> offsetsDb() {
        Map<List<Integer>, Integer> offsetsDb = new LinkedHashMap<>();
        IntStream.range(0, rig.baselineDbm.length)
                .forEach(cell -> rig.simulator
                        .offsetsDb(cell)
                        .forEach((neighbour, offsetDb) -> offsetsDb.put(List.of(cell, neighbour), offsetDb)));
        return offsetsDb;
    }

    private static boolean isOffset(Change change) {
        return change.lever().equals("offset");
    }

    private static boolean isShifted(CellStatus cell) {
        return cell.lever(Lever.OFFSET).orElseThrow().isMoved();
    }
}
