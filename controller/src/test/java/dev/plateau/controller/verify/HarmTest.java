package dev.plateau.controller.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.observe.Recollection;
import dev.plateau.controller.observe.Row;
import dev.plateau.controller.store.Cbor;
import dev.plateau.ran.v1.KnobEffect;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each test starts just after cell B was cut by 2 dB, with a peak of 0.8 foreseen. */
class HarmTest {
    private final Row row = new Row();

    @BeforeEach
    void cutB() {
        row.memory = Cbor.encode(new Recollection(new byte[0], row.facts().toRemember(), 0.8));
        row.powerDbm[1] -= 2;
        row.lastMoves[1] = new ManagedCell.LastMove(Row.CYCLE - 1, Purpose.PLAN, -1, 0);
    }

    @Test
    void aQuietCellRisingTowardsThePeakIsThePlan() {
        row.load[1] = 0.85;

        assertThat(Harm.find(row.facts())).isEmpty();
    }

    @Test
    void loadFarAboveWhatWasForeseenIsHarmUnlessTrafficGrew() {
        row.load[0] = 1;
        Harm harm = Harm.find(row.facts()).orElseThrow();
        assertThat(harm.reason()).contains("A: its load rose to 1.00");
        assertThat(harm.undo()).containsExactly(new PowerChange("B", 38, 40));
        assertThat(harm.suspects()).containsExactly("B");

        row.trafficKbps[0] *= 1.2;
        assertThat(Harm.find(row.facts())).isEmpty();
    }

    @Test
    void trafficThatVanishesIsHarmButTrafficThatHandsOverIsNot() {
        row.effect = KnobEffect.KNOB_EFFECT_MOVES_BORDERS;
        row.trafficKbps[1] -= 6_300;
        assertThat(Harm.find(row.facts()).orElseThrow().reason()).contains("B: it lost 70% of its traffic");

        row.trafficKbps[2] += 6_000;
        assertThat(Harm.find(row.facts())).isEmpty();
    }

    @Test
    void usersFallingUnderTheCoverageFloorAreHarm() {
        row.edgeRsrpDbm = -116;

        assertThat(Harm.find(row.facts()).orElseThrow().reason()).contains("from 0% to 50%");
    }

    @Test
    void aWorseKpiIsHarmOnlyOnEnoughEvents() {
        row.dropRate[2] = 0.1;
        assertThat(Harm.find(row.facts()).orElseThrow().reason()).contains("C: its drop_rate went from 0.010 to 0.100");

        row.connections = 10;
        assertThat(Harm.find(row.facts())).isEmpty();
    }

    @Test
    void aFullCellsKpiIsHarmOnlyAfterItsOwnCut() {
        row.load[2] = 1;
        row.trafficKbps[2] *= 1.2;
        row.dropRate[2] = 0.1;
        assertThat(Harm.find(row.facts())).isEmpty();

        row.load[1] = 1;
        row.dropRate[1] = 0.1;
        assertThat(Harm.find(row.facts()).orElseThrow().reason()).contains("B: its drop_rate");
    }

    @Test
    void aFullCellsKpiIsHarmIfTheMoveHandedItUsers() {
        row.effect = KnobEffect.KNOB_EFFECT_MOVES_BORDERS;
        row.load[2] = 1;
        row.trafficKbps[2] *= 1.2;
        row.dropRate[2] = 0.1;

        assertThat(Harm.find(row.facts()).orElseThrow().reason()).contains("C: its drop_rate");
    }

    @Test
    void neverUndoesAChangeThatWasNotItsOwnPlan() {
        row.trafficKbps[1] = 0;
        row.holds.add(new Hold("B", Hold.Kind.YIELDED, "", "someone", Instant.EPOCH, null));

        assertThat(Harm.find(row.facts())).isEmpty();
    }
}
