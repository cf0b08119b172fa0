package dev.plateau.controller;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.controller.domain.RestoreReport;
import dev.plateau.controller.event.Event;
import dev.plateau.controller.operate.Alert;
import dev.plateau.sim.AdapterFault;
import dev.plateau.sim.CellFault;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A restore is owed until read-back shows it, and says what it could not do. */
class RestoreTest {
    private Rig rig;
    private int cell;

    @BeforeEach
    void move(@TempDir Path folder) {
        rig = new Rig(folder);
        cell = rig.firstToMove();
        rig.cycle();
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    @ParameterizedTest
    @EnumSource(names = {"IGNORES_WRITES", "FAILS_WRITES", "REJECTS_WRITES", "UNREADABLE_POWER"})
    void isOwedAcrossARestartUntilTheCellIsBack(CellFault fault) {
        rig.simulator.inject(cell, fault);
        rig.act().restore();
        rig.cycles(4);
        rig.stopController();
        rig.cycles(2);

        assertThat(rig.view().status().restoring()).isTrue();
        assertThat(notBack()).singleElement().matches(away -> away.cell().equals(rig.name(cell)) && away.owed());
        assertThat(rig.alerts()).contains(Alert.Kind.NOT_RESTORED);
        assertThat(rig.events(Event.Kind.NOT_RESTORED)).hasSize(1);

        rig.simulator.clear(cell, fault);
        rig.cycles(2);

        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
        assertThat(rig.view().status())
                .matches(status -> !status.restoring() && status.restore().isWhole());
        assertThat(rig.alerts()).doesNotContain(Alert.Kind.NOT_RESTORED);
    }

    @Test
    void doesNotTakeTheStoresWordForCellsThatItCannotRead() {
        rig.act().restore();
        rig.poll();
        rig.adapters.get(0).inject(AdapterFault.UNREACHABLE);
        rig.simulator.setPower(cell, 40);

        rig.act().restore();
        rig.poll();

        assertThat(rig.view().status().restoring()).isTrue();
        assertThat(notBack())
                .hasSize(rig.baselineDbm.length)
                .allMatch(away -> away.why().contains("does not answer"));
    }

    @Test
    void namesAYieldedCellAndTakesItBackOnlyWhenAsked() {
        rig.simulator.setPower(cell, 41);
        rig.act().restore();
        rig.poll();

        assertThat(rig.view().status().restoring()).isFalse();
        assertThat(notBack())
                .singleElement()
                .matches(away -> away.value() == 41 && away.why().contains("someone else"));

        rig.act().restore(true);
        rig.poll();

        assertThat(rig.simulator.powersDbm()).isEqualTo(rig.baselineDbm);
        assertThat(notBack()).isEmpty();
        assertThat(rig.holds(cell)).isEmpty();
    }

    @Test
    void saysThatItWritesAnExcludedCell() {
        rig.act().exclude(rig.name(cell), "works");
        rig.act().restore();

        assertThat(rig.poll().orElseThrow().reason()).contains("although excluded: " + rig.name(cell));
    }

    @Test
    void aPauseThatStopsItSaysWhatIsNotBack() {
        rig.act().restore();
        rig.act().pause("wrong domain");
        rig.poll();

        assertThat(rig.view().status().restore().stoppedBy()).isEqualTo("operator");
        assertThat(rig.view().status().pause().reason()).endsWith("wrong domain");
        assertThat(notBack()).hasSameSizeAs(rig.written);
        assertThat(rig.alerts()).containsExactly(Alert.Kind.NOT_RESTORED);
    }

    private List<RestoreReport.NotBack> notBack() {
        return rig.view().status().restore().notBack();
    }
}
