package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.CycleRecord.Result;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.operate.Alert;
import dev.plateau.controller.operate.CalendarRequest;
import dev.plateau.controller.operate.Page;
import dev.plateau.controller.store.Store;
import dev.plateau.model.lever.Address;
import dev.plateau.model.lever.Lever;
import dev.plateau.sim.CellFault;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever protects or records a cell follows it when its domain is renamed, split or merged. */
class RenameTest {
    private static final List<String> ALL = List.of("*");
    private static final List<Map.Entry<String, List<String>>> HALVES =
            List.of(Map.entry("east", List.of("C1*")), Map.entry("west", ALL));

    @TempDir
    Path folder;

    private Rig rig;
    private List<Map<Integer, Integer>> baselineDb;

    @BeforeEach
    void serve() {
        rig = new Rig(folder).set("policy.limits.max_offset_db", 3);
        rig.simulator.setOffset(
                rig.busiest(), rig.simulator.neighbours(rig.busiest()).get(0), -1);
        baselineDb = rig.offsetsDb();
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void aRestoreUnderTheNewNameBringsBackEveryRelationAndTheHistoryCarriesOn() {
        String moved = rig.view().writes(rig.cycle().number()).get(0).cell();
        List<WriteRecord> writes =
                rig.view().cellWrites(moved, Page.NEWEST, 100).items();
        assertThat(rig.offsetsDb()).isNotEqualTo(baselineDb);

        rename().act().restore();

        assertThat(rig.poll().orElseThrow().number()).isEqualTo(2);
        assertThat(rig.offsetsDb()).isEqualTo(baselineDb);
        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
        assertThat(rig.view().status().restore().isWhole()).isTrue();
        assertThat(rig.view().cellWrites(moved, Page.NEWEST, 100).items()).containsAll(writes);
        assertThat(rig.view().cellHistory(moved, Page.NEWEST, 10).items()).hasSize(1);
        assertThat(rig.view().replay(1, false).agrees()).isTrue();
    }

    @Test
    void aSplitTakesBackThePairsThatItCutsAndEachHalfRestoresTheRest() {
        rig.cycle();
        String moved = rig.view().writes(1).get(0).cell();
        split().act().pause();
        rig.act().resume();

        stepBoth();

        List<Map<Integer, Integer>> offsetsDb = rig.offsetsDb();
        assertThat(offsetsDb).isNotEqualTo(baselineDb);
        for (int cell = 0; cell < offsetsDb.size(); cell++) {
            for (int other : rig.simulator.neighbours(cell)) {
                if (rig.name(cell).startsWith("C1") != rig.name(other).startsWith("C1")) {
                    assertThat(offsetsDb.get(cell).get(other))
                            .isEqualTo(baselineDb.get(cell).get(other));
                }
            }
        }
        assertThat(rig.controller()
                        .operations()
                        .view(moved.startsWith("C1") ? "east" : "west")
                        .cellWrites(moved, Page.NEWEST, 100)
                        .items())
                .isNotEmpty();
        restoreBoth();
        assertThat(rig.offsetsDb()).isEqualTo(baselineDb);
        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
    }

    @Test
    void aRollbackAfterASplitLeavesAPairAloneThatTheLastMoveHadBroughtBack() {
        int harmed = rig.set("policy.limits.max_offset_db", 0).firstToMove();
        rig.simulator.inject(harmed, CellFault.DROPS_CALLS_ON_CHANGE);
        rig.cycle();
        int other = rig.simulator.neighbours(harmed).stream()
                .filter(cell ->
                        rig.name(cell).startsWith("C1") != rig.name(harmed).startsWith("C1"))
                .filter(cell -> rig.simulator.offsetDb(harmed, cell) == 0 && rig.simulator.offsetDb(cell, harmed) == 0)
                .findFirst()
                .orElseThrow();
        Address out = new Address(Lever.OFFSET.parameter(), rig.name(harmed), rig.name(other));
        try (Store store = Store.existing(rig.config().store())) {
            store.transact(tables -> {
                tables.settings(Rig.DOMAIN).save(List.of(broughtBack(out, 1), broughtBack(out.reversed(), -1)));
                return true;
            });
        }

        split().set("policy.limits.max_offset_db", 3);
        rig.domain = rig.name(harmed).startsWith("C1") ? "east" : "west";

        assertThat(rig.cycle().result()).isEqualTo(CycleRecord.Result.ROLLED_BACK);
        assertThat(rig.offsetsDb()).isEqualTo(baselineDb);
    }

    private static Setting broughtBack(Address address, double fromDb) {
        return new Setting(
                address, "offset", "dB", false, 0, 0, Change.SAME, fromDb, null, Instant.EPOCH, Setting.LastMove.NONE);
    }

    @ParameterizedTest
    @CsvSource({
        "pause, false",
        "pause, true",
        "shadow, false",
        "freeze, false",
        "freeze, true",
        "exclusion, false",
        "exclusion, true"
    })
    void whatHeldTheCellsGoesOnHoldingThem(String protection, boolean splits) {
        rig.firstToMove();
        switch (protection) {
            case "pause" -> rig.act().pause("works");
            case "shadow" -> rig.act().setMode(Mode.SHADOW);
            case "freeze" -> schedule(CalendarEntry.Kind.FREEZE, List.of());
            default -> schedule(CalendarEntry.Kind.EXCLUSION, List.of("C*"));
        }

        List<String> names = (splits ? split() : rename())
                .config().domains().stream().map(DomainConfig::name).toList();
        rig.simulator.advance();

        assertThat(names.stream()
                        .map(name -> rig.controller().step(name).orElseThrow().result()))
                .allMatch(result -> !result.writes());
        assertThat(rig.written).isEmpty();
        assertThat(rig.offsetsDb()).isEqualTo(baselineDb);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void harmFromTheLastMoveIsStillRolledBack(boolean splits) {
        int cell = rig.set("policy.limits.max_offset_db", 0).firstToMove();
        rig.simulator.inject(cell, CellFault.COLLAPSES_ON_CHANGE);
        rig.cycle();

        // The old domain lives on in a split, and uses the next period before the cell's new one does.
        rig.domains(
                splits
                        ? List.of(Map.entry("town", List.of(rig.name(cell))), Map.entry(Rig.DOMAIN, ALL))
                        : List.of(Map.entry("town", ALL)));
        rig.simulator.advance();
        if (splits) {
            rig.controller().step(Rig.DOMAIN);
            rig.simulator.advance();
        }

        assertThat(rig.poll().orElseThrow().result()).isEqualTo(Result.ROLLED_BACK);
        assertThat(rig.simulator.powersDbm()[cell]).isEqualTo(rig.baselineDbm[cell]);
    }

    @Test
    void aRollbackThatIsOwedIsFinishedUnderTheNewName() {
        int cell = rig.set("policy.limits.max_offset_db", 0).firstToMove();
        rig.simulator.inject(cell, CellFault.COLLAPSES_ON_CHANGE);
        rig.cycle();
        rig.simulator.inject(cell, CellFault.FAILS_WRITES);
        rig.cycle();

        rename().poll();
        assertThat(rig.alerts()).contains(Alert.Kind.UNDO_OWED);
        rig.simulator.clear(cell, CellFault.FAILS_WRITES);
        rig.poll();

        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void cellsThatComeBackBeforeTheirDomainHasSteppedAreStillItsToWrite(boolean livesOn) {
        split().simulator.advance();
        stepBoth();
        rig.reloadWithDomains(
                livesOn
                        ? List.of(Map.entry("east", List.of("C1")), Map.entry("west", ALL))
                        : List.of(Map.entry("west", ALL)));
        rig.controller().operations().act("west", "operator").restore();
        rig.controller().step("west");
        rig.controller().operations().act("west", "operator").resume();
        for (int period = 0; period < 2; period++) {
            rig.simulator.advance();
            rig.controller().step("west");
        }
        assertThat(rig.offsetsDb()).isNotEqualTo(baselineDb);

        rig.reloadWithDomains(HALVES).simulator.advance();

        assertThat(rig.controller().step("east").orElseThrow().reason()).doesNotContain("Another controller");
        restoreBoth();
        assertThat(rig.offsetsDb()).isEqualTo(baselineDb);
        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
    }

    private Rig rename() {
        return rig.domains(List.of(Map.entry("town", ALL)));
    }

    private Rig split() {
        return rig.domains(HALVES);
    }

    private void restoreBoth() {
        List.of("east", "west")
                .forEach(name ->
                        rig.controller().operations().act(name, "operator").restore());
        stepBoth();
    }

    private void stepBoth() {
        List.of("east", "west").forEach(rig.controller()::step);
    }

    private void schedule(CalendarEntry.Kind kind, List<String> cells) {
        rig.act()
                .schedule(new CalendarRequest(
                        kind, null, null, Duration.ofDays(1), "works", cells, List.of(), null, null, Map.of()));
    }
}
