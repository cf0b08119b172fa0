package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.CalendarEntry.Kind;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.CycleRecord.Result;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.operate.Alert;
import dev.plateau.controller.operate.CalendarRequest;
import dev.plateau.controller.operate.Page;
import dev.plateau.controller.store.AuditEntry;
import dev.plateau.sim.CellFault;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Freezes, exclusions, events and envelopes, in the loop. */
class CalendarTest {
    private static final Duration PERIOD = Duration.ofMinutes(15);

    private Rig rig;

    @BeforeEach
    void serve(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void aFreezeSurvivesARestartEndsByItselfAndIsAudited() {
        schedule(Kind.FREEZE, 0, 3, List.of(), null, null);
        rig.stopController();

        assertThat(rig.cycles(2))
                .allMatch(cycle -> cycle.reason().contains("frozen until")
                        && cycle.reason().contains("works"));
        assertThat(rig.written).isEmpty();
        assertThat(rig.view().replay(2, false).agrees()).isTrue();

        assertThat(rig.cycle().result()).isEqualTo(Result.MOVED);
        assertThat(rig.view().calendar()).isEmpty();
        assertThat(rig.controller()
                        .operations()
                        .audit(Rig.DOMAIN, Page.NEWEST, 9)
                        .items())
                .extracting(AuditEntry::action)
                .containsExactly("end", "schedule");
    }

    @Test
    void aFreezeStillAllowsARollback() {
        rig.simulator.inject(rig.firstToMove(), CellFault.COLLAPSES_ON_CHANGE);
        schedule(Kind.FREEZE, 2, 9, List.of(), null, null);

        assertThat(rig.cycles(3))
                .extracting(CycleRecord::result)
                .containsExactly(Result.MOVED, Result.ROLLED_BACK, Result.HELD);
        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
    }

    @Test
    void harmOnACellThatWasExcludedSinceItsMoveIsUndoneWhenTheExclusionEnds() {
        int cell = rig.firstToMove();
        rig.simulator.inject(cell, CellFault.COLLAPSES_ON_CHANGE);
        rig.cycle();
        schedule(Kind.EXCLUSION, 0, 3, List.of(rig.name(cell)), null, null);

        rig.cycles(2);
        assertThat(rig.simulator.powersDbm()[cell]).isNotEqualTo(rig.baselineDbm[cell]);
        assertThat(rig.alerts()).contains(Alert.Kind.UNDO_OWED);

        rig.cycle();
        assertThat(rig.simulator.powersDbm()[cell]).isEqualTo(rig.baselineDbm[cell]);
    }

    @Test
    void aFreezeStopsTheRestOfAMoveThatIsBeingRetried() {
        int cell = rig.firstToMove();
        rig.simulator.inject(cell, CellFault.FAILS_WRITES);
        rig.cycle();
        rig.simulator.clear(cell, CellFault.FAILS_WRITES);

        schedule(Kind.FREEZE, 0, 9, List.of(), null, null);
        rig.poll();

        assertThat(rig.simulator.powersDbm()[cell]).isEqualTo(rig.baselineDbm[cell]);
    }

    @Test
    void aSiteIsExcludedUntilItsTime() {
        int cell = rig.firstToMove();
        CalendarEntry entry = rig.act()
                .schedule(new CalendarRequest(
                        Kind.EXCLUSION,
                        null,
                        null,
                        PERIOD.multipliedBy(3),
                        "mast works",
                        List.of(),
                        List.of(rig.name(cell)),
                        null,
                        null,
                        Map.of()));
        int first = cell - cell % 3;

        rig.cycles(2);

        assertThat(entry.cells()).containsExactly(rig.name(first), rig.name(first + 1), rig.name(first + 2));
        assertThat(rig.written).isNotEmpty().noneMatch(write -> write.cell() / 3 == cell / 3);
        assertThat(rig.holds(cell)).containsExactly(Hold.Kind.EXCLUDED);
        assertThatThrownBy(() -> rig.act().release(rig.name(cell))).hasMessageContaining("cancel that entry");
        rig.cycle();
        assertThat(rig.holds(cell)).isEmpty();
    }

    @Test
    void anEventIsPreparedForAndIsNotCountedTwiceOnceItHasCome() {
        rig.set("policy.goal.trigger_load", 0.6).set("policy.data.max_prediction_error", "off");
        rig.simulator.scaleTraffic(0.5);
        double[] loads = rig.simulator.truth().loads();
        int venue = IntStream.range(0, loads.length)
                .boxed()
                .max(Comparator.comparingDouble(cell -> loads[cell]))
                .orElseThrow();
        rig.simulator.scaleTraffic(venue, 1.5);
        double unpreparedPeak = rig.simulator.truth().peak();
        rig.simulator.scaleTraffic(venue, 0.5);
        rig.cycle();
        schedule(Kind.EVENT, 10, 14, List.of(rig.name(venue)), 3.0, null);

        rig.cycle();
        assertThat(rig.written).as("before the lead").isEmpty();
        assertThat(rig.cycles(8)).extracting(CycleRecord::result).doesNotContain(Result.ROLLED_BACK);
        double[] prepared = rig.simulator.powersDbm();
        rig.simulator.scaleTraffic(venue, 1.5);

        assertThat(unpreparedPeak).isGreaterThan(0.7);
        assertThat(rig.simulator.truth().peak()).isLessThan(0.9 * unpreparedPeak);
        assertThat(rig.cycles(3)).allMatch(cycle -> cycle.result() != Result.ROLLED_BACK);
        assertThat(rig.simulator.powersDbm()).containsExactly(prepared, within(1.0));

        rig.simulator.scaleTraffic(venue, 0.5);
        rig.cycles(8);
        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
    }

    @Test
    void movesWithinAnEnvelopeNeedNoClickAndOthersStillDo() {
        rig.set("domains.city.mode", "approve");
        List<String> cells = rig.view().proposal(rig.cycle().number()).changes().stream()
                .map(Change::cell)
                .limit(6)
                .toList();
        schedule(Kind.ENVELOPE, 0, 6, cells, null, 1.0);

        List<CycleRecord> cycles = rig.cycles(5);

        assertThat(cycles.get(0).result()).isEqualTo(Result.MOVED);
        assertThat(cycles.get(0).reason()).contains("envelope 1", "operator");
        assertThat(cycles.get(4).result()).isEqualTo(Result.PROPOSED);
        assertThat(rig.written)
                .allMatch(write -> cells.contains(rig.name(write.cell()))
                        && write.powerDbm() >= rig.baselineDbm[write.cell()] - 1 - 1e-9);

        int written = rig.written.size();
        rig.simulator.scaleTraffic(0.5);
        rig.cycles(4);
        assertThat(rig.written).as("after its end").hasSize(written);
    }

    @Test
    void anEntryThatSelectsNothingOrIsOverIsRefused() {
        rig.cycle();

        assertThatThrownBy(() -> schedule(Kind.EXCLUSION, 0, 1, List.of("c6"), null, null))
                .hasMessageContaining("did you mean \"C6\"");
        assertThatThrownBy(() -> schedule(Kind.EXCLUSION, 0, 1, List.of("B*"), null, null))
                .hasMessageContaining("no cell \"B*\"");
        assertThatThrownBy(() -> schedule(Kind.FREEZE, -2, -1, List.of(), null, null))
                .hasMessageContaining("its end has passed");
        assertThatThrownBy(() -> schedule(Kind.EVENT, 0, 1, List.of("*"), null, null))
                .hasMessageContaining("traffic factor");
        assertThat(rig.view().calendar()).isEmpty();
    }

    /** The times are in periods from now. */
    private void schedule(Kind kind, int from, int until, List<String> cells, Double trafficFactor, Double maxCutDb) {
        Instant now = rig.simulator.now();
        rig.act()
                .schedule(new CalendarRequest(
                        kind,
                        now.plus(PERIOD.multipliedBy(from)),
                        now.plus(PERIOD.multipliedBy(until)),
                        null,
                        "works",
                        cells,
                        List.of(),
                        trafficFactor,
                        null,
                        maxCutDb == null ? Map.of() : Map.of("power", new CalendarEntry.Leeway(maxCutDb, 0))));
    }
}
