package dev.plateau.controller.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.controller.decision.Decider;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Course;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.WeekMemory;
import dev.plateau.controller.observe.ThreeCells;
import dev.plateau.controller.store.StoredMemory;
import dev.plateau.ran.v1.KnobEffect;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each test starts just after cell B was cut by 2 dB, with loads of 0.7, 0.5 and 0.2 foreseen. */
class HarmTest {
    private final ThreeCells row = new ThreeCells();

    @BeforeEach
    void cutB() {
        row.memory = StoredMemory.encode(
                row.snapshot().toRemember(new byte[0], new double[] {0.7, 0.5, 0.2}, WeekMemory.EMPTY, Course.NONE));
        row.powerDbm[1] -= 2;
        row.changedAt = row.now.minusSeconds(900);
        row.fallbackDbm[1] = ThreeCells.POWER_DBM;
    }

    @Test
    void aQuietCellMayRiseToItsOwnForecastButNotToThePeak() {
        row.load[1] = 0.6;
        assertThat(harm()).isEmpty();

        row.load[1] = 0.8;
        assertThat(harm().orElseThrow().finding().reason()).contains("B: its load rose to 0.80 where at most 0.50");
    }

    @Test
    void trafficThatTheMoveHandedOverDoesNotExcuseAnOverload() {
        row.effect = KnobEffect.KNOB_EFFECT_MOVES_BORDERS;
        row.load[2] = 0.8;
        row.trafficKbps[2] += 20_000;
        assertThat(harm()).isEmpty();

        row.trafficKbps[1] -= 8_000;
        assertThat(harm().orElseThrow().finding().reason()).contains("C: its load rose");
    }

    @Test
    void aCellMayTakeMoreUsersThanForeseenWhileItStaysUnderItsNeighboursEarlierLoad() {
        row.effect = KnobEffect.KNOB_EFFECT_MOVES_BORDERS;
        row.load[0] = 0.9;
        row.powerDbm[1] += 2;
        row.fallbackDbm[1] = null;
        cutB();

        row.load[1] = 0.85;
        assertThat(harm()).isEmpty();

        row.load[1] = 0.92;
        assertThat(harm().orElseThrow().finding().reason()).contains("B: its load rose to 0.92");
    }

    @Test
    void aMovedBorderDoublesTheAllowanceUntilTheCellIsNearlyFull() {
        row.load[1] = 0.75;
        assertThat(harm()).isPresent();

        row.effect = KnobEffect.KNOB_EFFECT_MOVES_BORDERS;
        assertThat(harm()).isEmpty();

        row.load[0] = 0.97;
        assertThat(harm().orElseThrow().finding().reason()).contains("A: its load rose to 0.97");
    }

    @Test
    void coverageIsComparedUnderTheFloorThatTheEarlierPeriodWasCountedUnder() {
        row.limit("min_rsrp_dbm", -95);
        assertThat(harm()).isEmpty();

        row.limit("min_rsrp_dbm", -130);
        row.edgeRsrpDbm = -116;
        assertThat(harm().orElseThrow().finding().reason()).contains("from 0% to 50%");
    }

    @Test
    void aDeadLoadCounterHidesNoOtherHarm() {
        row.load[1] = 0;
        row.dropRate[1] = 0.1;

        assertThat(harm().orElseThrow().finding().reason()).contains("B: its drop_rate");
    }

    @Test
    void loadFarAboveWhatWasForeseenIsHarmUnlessTrafficGrew() {
        row.load[0] = 1;
        Harm harm = harm().orElseThrow();
        assertThat(harm.finding().reason()).contains("A: its load rose to 1.00");
        assertThat(Decider.decide(row.snapshot(), ThreeCells.NO_PLUGINS).changes())
                .containsExactly(new Change("power", "B", 38, 40));
        assertThat(harm.suspects()).containsExactly("B");

        row.trafficKbps[0] *= 1.2;
        assertThat(harm()).isEmpty();
    }

    @Test
    void trafficThatVanishesIsHarmButTrafficThatHandsOverIsNot() {
        row.effect = KnobEffect.KNOB_EFFECT_MOVES_BORDERS;
        row.trafficKbps[1] -= 6_300;
        assertThat(harm().orElseThrow().finding().reason()).contains("B: it lost 70% of its traffic");

        row.trafficKbps[2] += 6_000;
        assertThat(harm()).isEmpty();
    }

    @Test
    void whatNeighboursGainDoesNotExcuseACellThatEmptiesAgainstItsForecast() {
        row.effect = KnobEffect.KNOB_EFFECT_MOVES_BORDERS;
        row.trafficKbps[1] -= 7_200;
        row.trafficKbps[2] += 6_000;
        row.load[1] = 0.1;

        assertThat(harm().orElseThrow().finding().reason()).contains("B: it lost 80% of its traffic");
    }

    @Test
    void trafficThatWentToAnotherCarrierIsNotLostEvenIfNobodyForesawIt() {
        row.twoCarriers = true;
        row.trafficKbps[1] -= 7_200;
        row.load[1] = 0.1;
        assertThat(harm().orElseThrow().finding().reason()).contains("B: it lost 80% of its traffic");

        row.trafficKbps[2] += 7_000;
        assertThat(harm()).as("the other carrier's load is as foreseen").isPresent();

        row.load[2] = 0.4;
        assertThat(harm()).isEmpty();
    }

    @Test
    void aCarrierThatOnlyLostItsBestUsersToAnotherHasNoWorseKpi() {
        row.twoCarriers = true;
        // B's ten drops are now of a tenth of the connections, and C has the rest with none more.
        row.connections = new long[] {1000, 100, 1900};
        row.dropRate[1] = 0.1;
        row.dropRate[2] = 10 / 1900.0;
        assertThat(harm()).isEmpty();

        row.dropRate[1] = 0.2;
        assertThat(harm().orElseThrow().finding().reason()).contains("B: its drop_rate went from 0.010 to 0.200");
    }

    @Test
    void usersWhoWereHandedToACellAndNeverArrivedAreHarm() {
        row.users = 2000;
        row.powerDbm[1] += 2;
        row.fallbackDbm[1] = null;
        cutB();
        row.effect = KnobEffect.KNOB_EFFECT_MOVES_BORDERS;
        row.load[1] = 0.2;
        row.trafficKbps[1] -= 3_000;
        row.trafficKbps[0] += 3_000;
        assertThat(harm()).as("A has kept them").isEmpty();

        row.trafficKbps[0] -= 13_000;
        assertThat(harm().orElseThrow().finding().reason()).contains("B: 68% of the traffic that it should have");
    }

    @Test
    void usersFallingUnderTheCoverageFloorAreHarm() {
        row.edgeRsrpDbm = -116;

        assertThat(harm().orElseThrow().finding().reason()).contains("from 0% to 50%");
    }

    @Test
    void aWorseKpiIsHarmOnlyOnEnoughEvents() {
        row.dropRate[2] = 0.1;
        assertThat(harm().orElseThrow().finding().reason()).contains("C: its drop_rate went from 0.010 to 0.100");

        row.connections[2] = 10;
        assertThat(harm()).isEmpty();
    }

    @Test
    void aFullCellsKpiIsHarmOnlyAfterItsOwnCut() {
        row.load[2] = 1;
        row.trafficKbps[2] *= 5;
        row.dropRate[2] = 0.1;
        assertThat(harm()).isEmpty();

        row.load[1] = 1;
        row.dropRate[1] = 0.1;
        assertThat(harm().orElseThrow().finding().reason()).contains("B: its drop_rate");
    }

    @Test
    void aFullCellsKpiIsHarmIfTheMoveHandedItUsers() {
        row.effect = KnobEffect.KNOB_EFFECT_MOVES_BORDERS;
        row.load[2] = 1;
        row.trafficKbps[2] *= 1.2;
        row.dropRate[2] = 0.1;

        assertThat(harm().orElseThrow().finding().reason()).contains("C: its drop_rate");
    }

    @Test
    void aMoveThatIsCheckedHoursLateIsUndoneIfGrowthCouldHideALoss() {
        row.trafficKbps[0] *= 3;
        row.trafficKbps[2] *= 3;
        assertThat(harm()).isEmpty();

        row.changedAt = row.now.minusSeconds(7200);
        assertThat(harm().orElseThrow().finding().reason()).contains("cannot be checked");
        assertThat(harm().orElseThrow().suspects()).isEmpty();

        row.trafficKbps[0] /= 3;
        assertThat(harm()).isEmpty();
    }

    @Test
    void neverUndoesAChangeThatWasNotItsOwnPlan() {
        row.trafficKbps[1] = 0;
        row.holds.add(new Hold("B", Hold.Kind.YIELDED, "", "someone", Instant.EPOCH, null));

        assertThat(harm()).isEmpty();
    }

    private Optional<Harm> harm() {
        return Harm.find(row.snapshot(), ThreeCells.NO_PLUGINS);
    }
}
