package dev.plateau.controller.guard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.controller.decision.Estimate;
import dev.plateau.controller.decision.Estimator;
import dev.plateau.controller.decision.Memory;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.observe.Facts;
import dev.plateau.controller.observe.Row;
import dev.plateau.ran.v1.KnobEffect;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Hands the guards moves that no planner would make, on a row of three cells whose users can be counted on paper. */
class GuardsTest {
    private final Row row = new Row();

    @Test
    void passesAModestMoveUntouched() {
        Draft draft = review(0, -1, -1);

        assertThat(moves(draft)).containsExactly(0, -1, -1);
        assertThat(draft.rulings()).isEmpty();
    }

    @Test
    void capsAStepAndPredictsTheLoadsAgain() {
        Draft draft = review(0, -5, -1);

        assertThat(moves(draft)).containsExactly(0, -2, -1);
        assertThat(guards(draft)).containsExactly("step-cap");
        assertThat(draft.loads())
                .isEqualTo(review(0, -2, -1).loads())
                .isNotEqualTo(planned(0, -5, -1).loads());
    }

    @Test
    void shrinksToAnAllowedPowerOnTheNearSide() {
        row.stepDb = 1.5;

        assertThat(moves(review(0, -4.5, 0))).containsExactly(0, -1.5, 0);
    }

    @Test
    void keepsACellNearItsBaselineAndLetsOneThatIsFurtherComeCloser() {
        row.baselineDbm = new double[] {Row.POWER_DBM, Row.POWER_DBM + 5, Row.POWER_DBM + 8};

        assertThat(moves(review(0, -2, -2))).containsExactly(0, -1, 0);
        assertThat(moves(review(0, 0, 1))).containsExactly(0, 0, 1);
    }

    @Test
    void stopsACutAtTheCoverageFloorOnlyIfTheKnobLowersRsrp() {
        row.limit("min_rsrp_dbm", Row.EDGE_RSRP_DBM - 0.5);
        assertThat(moves(review(0, -2, 0))).containsExactly(0, -2, 0);

        row.effect = KnobEffect.KNOB_EFFECT_MOVES_BORDERS;
        assertThat(moves(review(0, -2, 0))).containsExactly(0, -0.5, 0);
    }

    @Test
    void dropsATinyMoveUnlessItReachesTheBaseline() {
        row.baselineDbm[2] = Row.POWER_DBM + 0.0625;

        assertThat(moves(review(0, -0.0625, 0.0625))).containsExactly(0, 0, 0.0625);
    }

    @Test
    void keepsTheLargestMovesWithinTheCellBudget() {
        row.limit("max_cells_per_cycle", 1);

        assertThat(moves(review(0, -2, -1))).containsExactly(0, -2, 0);
    }

    @Test
    void restsACellAfterItMoved() {
        row.limit("hold_down_cycles", 2);
        row.lastMoves[1] = new ManagedCell.LastMove(Row.CYCLE - 2, Purpose.PLAN, -1, 0);
        row.lastMoves[2] = new ManagedCell.LastMove(Row.CYCLE - 3, Purpose.PLAN, -1, 0);

        assertThat(moves(review(0, -1, -1))).containsExactly(0, 0, -1);
    }

    @Test
    void locksACellThatKeepsReversingUntilTheLockRunsOut() {
        row.lastMoves[1] = new ManagedCell.LastMove(Row.CYCLE - 8, Purpose.PLAN, 1, 3);
        row.lastMoves[2] = new ManagedCell.LastMove(Row.CYCLE - 9, Purpose.PLAN, 1, 3);

        assertThat(moves(review(0, -1, -1))).containsExactly(0, 0, -1);
        assertThat(guards(review(0, -1, -1))).containsExactly("reversal-lock");
    }

    @Test
    void letsALockedCellThatIsCutAndFillingOnlyTakeItsPowerBack() {
        row.lastMoves[0] = new ManagedCell.LastMove(Row.CYCLE - 1, Purpose.PLAN, -1, 3);
        row.baselineDbm[0] = Row.POWER_DBM + 1.5;
        assertThat(moves(review(1, 0, 0))).containsExactly(0, 0, 0);

        row.load[0] = 0.95;
        assertThat(moves(review(1, 0, 0))).containsExactly(1, 0, 0);
        assertThat(moves(review(2, 0, 0))).containsExactly(1.5, 0, 0);
        assertThat(moves(review(-1, 0, 0))).containsExactly(0, 0, 0);
        assertThat(guards(review(-1, 0, 0))).containsExactly("reversal-lock");
    }

    @ParameterizedTest
    @EnumSource
    void neverMovesAHeldCell(Hold.Kind kind) {
        row.holds.add(new Hold("B", kind, "", "someone", Instant.EPOCH, null));

        assertThat(moves(review(0, -1, -1))).containsExactly(0, 0, -1);
    }

    @Test
    void movesOnlyInAChangeWindow() {
        row.limit("change_windows", List.of(Map.of("from", "22:00", "to", "04:00")));
        assertThat(guards(review(0, -1, -1))).containsExactly("change-window");
        assertThat(review(0, -1, -1).changes()).isEmpty();

        row.now = Instant.parse("2025-01-06T23:00:00Z");
        assertThat(review(0, -1, -1).changes()).hasSize(2);
    }

    @Test
    void refusesHalfAMoveThatIsWorseThanNone() {
        // Cutting the busy cell a little is harmless beside a deep cut of its neighbour, and harmful alone.
        row.holds.add(new Hold("B", Hold.Kind.EXCLUDED, "", "someone", Instant.EPOCH, null));

        Draft draft = review(-0.5, -2, 0);

        assertThat(guards(draft)).containsExactly("exclusions", "no-worse");
        assertThat(draft.changes()).isEmpty();
    }

    @Test
    void refusesToPlanWithAModelThatMissedTheLoads() {
        Memory earlier = Estimator.estimate(row.facts().observation().network(), Memory.EMPTY, 0)
                .memory();
        row.load = new double[] {0.2, 0.9, 0.9};
        Facts facts = row.facts();

        Draft draft = Guards.review(
                draft(facts, Estimator.estimate(facts.observation().network(), earlier, 0), 0, -1, 0));

        assertThat(guards(draft)).containsExactly("model-fit");
        assertThat(draft.changes()).isEmpty();
    }

    @Test
    void refusesAPeriodThatIsTooOld() {
        row.age = Duration.ofMinutes(45);
        assertThat(Guards.checkFreshness(row.facts())).isEmpty();

        row.age = Duration.ofMinutes(46);
        assertThat(Guards.checkFreshness(row.facts()))
                .get()
                .extracting(Ruling::reason)
                .asString()
                .contains("46 min ago");
    }

    @Test
    void countsSentinelLevelsAndRefusesAPeriodFullOfThem() {
        row.neighbourRsrpDbm = 255;

        assertThat(row.facts().observation().rejectedValues()).isEqualTo(3 * Row.SAMPLES);
        assertThat(Guards.checkCompleteness(row.facts()))
                .get()
                .extracting(Ruling::reason)
                .asString()
                .contains("implausible level");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void onlyEverShrinksAMove(long seed) {
        Random random = new Random(seed);
        row.effect = KnobEffect.KNOB_EFFECT_MOVES_BORDERS;
        for (int round = 0; round < 20; round++) {
            row.limit("min_rsrp_dbm", Row.EDGE_RSRP_DBM - random.nextDouble(-1, 4));
            row.baselineDbm =
                    random.doubles(3, Row.POWER_DBM - 8, Row.POWER_DBM + 8).toArray();
            double[] asked = random.doubles(3, -4, 4).toArray();

            double[] allowed = moves(review(asked));

            for (int cell = 0; cell < 3; cell++) {
                assertThat(allowed[cell] / asked[cell]).isBetween(-1e-9, 1 + 1e-9);
                assertThat(Math.abs(allowed[cell])).isLessThan(2.00001);
            }
        }
    }

    private Draft review(double... movesDb) {
        return Guards.review(planned(movesDb));
    }

    private Draft planned(double... movesDb) {
        Facts facts = row.facts();
        return draft(facts, Estimator.estimate(facts.observation().network(), Memory.EMPTY, 0), movesDb);
    }

    private static Draft draft(Facts facts, Estimate estimate, double... movesDb) {
        double[] powersDbm =
                Arrays.stream(movesDb).map(move -> Row.POWER_DBM + move).toArray();
        double[] loads = estimate.loadsAt(powersDbm, facts.movesBorders(), 0).orElse(estimate.loads());
        return new Draft(facts, estimate, Purpose.PLAN, "A test.", powersDbm, loads, facts.peak(loads), List.of());
    }

    private static double[] moves(Draft draft) {
        return Arrays.stream(draft.powersDbm())
                .map(power -> power - Row.POWER_DBM)
                .toArray();
    }

    private static List<String> guards(Draft draft) {
        return draft.rulings().stream().map(Ruling::guard).toList();
    }
}
