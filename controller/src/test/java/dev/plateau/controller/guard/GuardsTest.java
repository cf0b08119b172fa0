package dev.plateau.controller.guard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.controller.decision.Decider;
import dev.plateau.controller.decision.Decision;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.lever.Levers;
import dev.plateau.controller.observe.ThreeCells;
import dev.plateau.controller.store.StoredMemory;
import dev.plateau.model.Settings;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Bound;
import dev.plateau.plugin.CellPlan;
import dev.plateau.plugin.testing.FakeCell;
import dev.plateau.plugin.testing.FakeDomain;
import dev.plateau.ran.v1.KnobEffect;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Asks the guards about a row of three cells whose users can be counted on paper. */
class GuardsTest {
    private final ThreeCells row = new ThreeCells();

    @Test
    void capsAStepAndSaysWhomItStopped() {
        assertThat(reachDb(1)).containsExactly(-2, 2);
        assertThat(power(bounds().inTheEnd()).lowest(1)).isEqualTo(34);
        assertThat(bounds().rulings(Settings.of(new double[] {40, 39, 39}))).isEmpty();
        assertThat(bounds().rulings(Settings.of(new double[] {40, 38, 39})))
                .containsExactly(new Ruling(
                        "step-cap",
                        false,
                        "Cut short because a cell moves at most 2.0 dB a cycle (limits.max_step_db): B."));
    }

    @Test
    void endsOnAllowedPowers() {
        row.stepDb = 1.5;

        assertThat(reachDb(1)).containsExactly(-1.5, 1.5);
    }

    @Test
    void keepsACellNearItsBaselineAndBringsOneThatIsFurtherBackAStepAtATime() {
        row.baselineDbm = new double[] {40, 45, 49};

        assertThat(reachDb(1)).containsExactly(-1, 2);
        assertThat(reachDb(2)).containsExactly(2, 2);
    }

    @Test
    void stopsACutAtTheCoverageFloorOnlyIfTheKnobLowersRsrp() {
        row.limit("min_rsrp_dbm", ThreeCells.EDGE_RSRP_DBM - 0.5);
        assertThat(reachDb(1)).containsExactly(-2, 2);

        row.effect = KnobEffect.KNOB_EFFECT_MOVES_BORDERS;
        assertThat(reachDb(1)).containsExactly(-0.5, 2);
    }

    @Test
    void usersThatEarlierCutsTookUnderTheFloorStopFurtherOnes() {
        row.effect = KnobEffect.KNOB_EFFECT_MOVES_BORDERS;
        row.limit("min_rsrp_dbm", ThreeCells.EDGE_RSRP_DBM + 0.5);
        row.baselineDbm[1] += 1;

        assertThat(reachDb(1)).containsExactly(0, 2);
        assertThat(reachDb(2)).containsExactly(-2, 2);
    }

    @Test
    void restsACellAfterItMoved() {
        row.limit("hold_down_cycles", 2);
        row.lastMoves[1] = new Setting.LastMove(ThreeCells.CYCLE - 2, -1, 0);
        row.lastMoves[2] = new Setting.LastMove(ThreeCells.CYCLE - 3, -1, 0);

        assertThat(reachDb(1)).containsExactly(0, 0);
        assertThat(reachDb(2)).containsExactly(-2, 2);
    }

    @Test
    void locksACellThatKeepsReversingUntilTheLockRunsOut() {
        row.lastMoves[1] = new Setting.LastMove(ThreeCells.CYCLE - 8, 1, 3);
        row.lastMoves[2] = new Setting.LastMove(ThreeCells.CYCLE - 9, 1, 3);

        assertThat(reachDb(1)).containsExactly(0, 0);
        assertThat(reachDb(2)).containsExactly(-2, 2);
        assertThat(bounds().rulings(Settings.of(row.powerDbm)))
                .extracting(Ruling::guard)
                .containsExactly("reversal-lock");
    }

    @Test
    void letsALockedCellThatIsCutAndFillingOnlyTakeItsPowerBack() {
        row.lastMoves[0] = new Setting.LastMove(ThreeCells.CYCLE - 1, -1, 3);
        row.baselineDbm[0] += 1.5;
        assertThat(reachDb(0)).containsExactly(0, 0);

        row.load[0] = 0.95;
        assertThat(reachDb(0)).containsExactly(0, 1.5);
    }

    @ParameterizedTest
    @EnumSource
    void neverMovesAHeldCellEvenBackWithinItsLimits(Hold.Kind kind) {
        row.holds.add(new Hold("B", kind, "", "someone", Instant.EPOCH, null));
        row.baselineDbm[1] = 49;

        assertThat(reachDb(1)).containsExactly(0, 0);
    }

    @Test
    void movesOnlyInAChangeWindow() {
        row.limit("change_windows", List.of(Map.of("from", "22:00", "to", "04:00")));
        assertThat(veto(0.7, 0.4, 0.2)).contains("change-window");

        row.now = Instant.parse("2025-01-06T23:00:00Z");
        assertThat(veto(0.7, 0.4, 0.2)).isEmpty();
    }

    @Test
    void refusesAMoveThatRaisesThePeak() {
        assertThat(veto(0.81, 0.4, 0.2)).contains("no-worse");
        assertThat(veto(0.7, Double.POSITIVE_INFINITY, 0.2)).contains("no-worse");
    }

    @Test
    void aFullCellDoesNotHideThatAnotherWouldFill() {
        FakeDomain domain = FakeDomain.of(new FakeCell("full"), new FakeCell("quiet"));
        List<CellPlan> plan = List.of(
                new CellPlan(domain.cells().get(0), Map.of(), 1.4, 1.3),
                new CellPlan(domain.cells().get(1), Map.of("power", 44.0), 0.4, 1.1));

        assertThat(new NoWorse(plan, false).veto(plan, domain))
                .contains("The move would raise the load of quiet from 0.400 to 1.100.");
    }

    @Test
    void refusesToPlanWithAModelThatMissedTheLoads() {
        row.memory = StoredMemory.encode(Decider.decide(row.snapshot(), ThreeCells.NO_PLUGINS)
                .prediction()
                .memory());
        row.load = new double[] {0.2, 0.9, 0.9};

        Decision decision = Decider.decide(row.snapshot(), ThreeCells.NO_PLUGINS);

        assertThat(decision.rulings()).extracting(Ruling::guard).containsExactly("model-fit");
        assertThat(decision.changes()).isEmpty();
    }

    @Test
    void refusesAPeriodThatIsTooOld() {
        row.age = Duration.ofMinutes(45);
        assertThat(DataChecks.freshness(row.snapshot())).isEmpty();

        row.age = Duration.ofMinutes(46);
        assertThat(DataChecks.freshness(row.snapshot()).orElseThrow().reason()).contains("46 min ago");
    }

    @Test
    void countsSentinelLevelsAndRefusesAPeriodFullOfThem() {
        row.neighbourRsrpDbm = 255;

        assertThat(row.snapshot().quality().rejectedValues()).isEqualTo(3 * ThreeCells.SAMPLES);
        assertThat(DataChecks.completeness(row.snapshot()).orElseThrow().reason())
                .contains("implausible level");
    }

    @Test
    void aLoadOfZeroIsBelievedOnlyOfACellThatCarriesNextToNothing() {
        row.load[2] = 0;
        assertThat(row.snapshot().cell("C").orElseThrow().gap())
                .get()
                .asString()
                .contains("counter is dead");

        row.trafficKbps[2] = 100;
        assertThat(row.snapshot().cell("C").orElseThrow().gap()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void noBoundAsksForMoreThanAStepOrPushesACellAwayFromItsBaseline(long seed) {
        Random random = new Random(seed);
        for (int round = 0; round < 20; round++) {
            row.baselineDbm = random.doubles(3, 32, 48).toArray();
            double lowestDbm = random.nextDouble(25, 55);
            DomainSnapshot domain = row.snapshot();
            Bound[] step = domain.modelledMembers().stream()
                    .map(cell -> new StepCap(domain.policy().reachOf("power")).bound(Lever.POWER, cell, domain))
                    .toArray(Bound[]::new);
            Bound wild = new Bound(lowestDbm, lowestDbm + random.nextDouble(5), "");
            LeverBounds bounds = new LeverBounds(
                    domain,
                    Lever.POWER,
                    Settings.present(domain.network()),
                    List.of(Map.entry("step-cap", step), Map.entry("wild", new Bound[] {wild, wild, wild})));
            for (int cell = 0; cell < 3; cell++) {
                assertThat(bounds.lowest(cell))
                        .isBetween(38.0, bounds.highest(cell))
                        .isLessThan(Math.max(40, row.baselineDbm[cell]) + 1e-9);
                assertThat(bounds.highest(cell)).isBetween(Math.min(40, row.baselineDbm[cell]), 42.0);
            }
        }
    }

    private GuardBounds bounds() {
        DomainSnapshot domain = row.snapshot();
        return Guards.bound(domain, new Levers(domain, ThreeCells.NO_PLUGINS), ThreeCells.NO_PLUGINS);
    }

    private static LeverBounds power(GuardBounds bounds) {
        return bounds.of("power").orElseThrow();
    }

    private double[] reachDb(int cell) {
        return new double[] {
            power(bounds()).lowest(cell) - ThreeCells.POWER_DBM, power(bounds()).highest(cell) - ThreeCells.POWER_DBM
        };
    }

    private Optional<String> veto(double... predictedLoads) {
        DomainSnapshot domain = row.snapshot();
        List<CellPlan> plan = domain.cells().stream()
                .map(cell ->
                        new CellPlan(cell, Map.of("power", 39.0), row.load[cell.index()], predictedLoads[cell.index()]))
                .toList();
        return Guards.review(
                        domain,
                        plan,
                        "veto",
                        plan.stream()
                                .map(cell ->
                                        new CellPlan(cell.cell(), Map.of("power", 39.0), cell.estimatedLoad(), 0.7))
                                .toList(),
                        ThreeCells.NO_PLUGINS)
                .map(Ruling::guard);
    }
}
