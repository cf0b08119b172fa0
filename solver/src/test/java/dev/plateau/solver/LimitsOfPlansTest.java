package dev.plateau.solver;

import static dev.plateau.solver.PlainWeek.POWER_DBM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.plateau.model.Settings;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.planning.BindingLimit;
import dev.plateau.solver.planning.Bounds;
import dev.plateau.solver.planning.Cost;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.PlanRequest;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every cost keeps every hard limit, over one period and over several, as the formulas themselves judge it. */
class LimitsOfPlansTest {
    private static final SolveOptions SIX_DB =
            SolveOptions.builder().maxCutDb(6).build();

    static Stream<Arguments> requests() {
        return Stream.of(Cost.peak(), Cost.leastChange(), Cost.throughput())
                .flatMap(cost ->
                        Stream.of(Arguments.of(cost, 1, 0), Arguments.of(cost, 5, 0), Arguments.of(cost, 5, 1)));
    }

    @ParameterizedTest
    @MethodSource("requests")
    void cellsOnOneRadioStayUnderItsMaximumTogether(Cost cost, int periods, double stepDb) {
        PlainWeek week = new PlainWeek(0, 8, periods)
                .edit((index, cell) -> index % 4 == 0
                        ? cell.stepDb(stepDb).maxPowerDbm(52).radio("R").radioMaxDbm(49.1)
                        : cell.stepDb(stepDb).minPowerDbm(POWER_DBM - 1));
        Arrays.stream(week.trafficKbps)
                .forEach(row -> Arrays.setAll(row, cell -> cell % 4 == 0 ? 30_000 + row[cell] / 4 : row[cell]));

        var plan = week.planner().plan(request(cost).build());

        double totalMw = Math.pow(10, plan.powersDbm()[0] / 10) + Math.pow(10, plan.powersDbm()[4] / 10);
        assertThat(10 * Math.log10(totalMw)).isLessThanOrEqualTo(49.1 + 1e-8);
        assertThat(plan.peak()).isLessThan(plan.peakBefore());
        assertThat(plan.bindingLimits()).contains(new BindingLimit("radio_max_dbm", List.of(0, 4)));
    }

    @Test
    void aRadioThatIsOverItsMaximumIsTurnedDownOrNamed() {
        PlainWeek week = new PlainWeek(0, 4, 1)
                .edit((index, cell) -> index < 2 ? cell.radio("R").radioMaxDbm(46) : cell);

        var plan = week.planner().plan(SIX_DB);

        assertThat(Math.pow(10, plan.powersDbm()[0] / 10) + Math.pow(10, plan.powersDbm()[1] / 10))
                .isLessThanOrEqualTo(Math.pow(10, 4.6) * (1 + 1e-9));
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        week.planner().plan(SolveOptions.builder().maxCutDb(1).build()))
                .withMessageContaining("radio \"R\" transmit 48.01 dBm");
    }

    @ParameterizedTest
    @MethodSource("requests")
    void aProtectedCellIsNeitherMovedNorMadeBusier(Cost cost, int periods, double stepDb) {
        PlainWeek week = new PlainWeek(2, 8, periods)
                .edit((index, cell) -> cell.stepDb(stepDb).maxPowerDbm(49).protect(index == 1));
        double[][] before = week.loads(week.present());

        for (double offsetDb : new double[] {0, 3}) {
            var plan = week.planner().plan(request(cost).maxOffsetDb(offsetDb).build());

            double[][] after = week.loads(plan.settings());
            for (int period = 0; period < periods; period++) {
                assertThat(after[period][1]).isLessThan(before[period][1] * (1 + 1e-5));
            }
            assertThat(plan.powersDbm()[1]).isEqualTo(POWER_DBM);
            assertThat(plan.offsetsDb()[1]).isZero();
            assertThat(plan.peak()).isLessThan(plan.peakBefore());
        }
    }

    @ParameterizedTest
    @MethodSource("requests")
    void theEdgeLosesNoMoreThanItsBudget(Cost cost, int periods, double stepDb) {
        PlainWeek week = new PlainWeek(1, 8, periods).edit((index, cell) -> cell.stepDb(stepDb));
        double budgetDb = week.shortfallDb(week.present(), 0) + 0.002;
        assertThat(week.shortfallDb(week.planner().plan(request(cost).build()).settings(), 0))
                .isGreaterThan(budgetDb);

        for (double offsetDb : new double[] {0, 3}) {
            var plan = week.planner()
                    .plan(request(cost)
                            .edgeBudget(0, 0.002)
                            .maxOffsetDb(offsetDb)
                            .build());

            assertThat(week.shortfallDb(plan.settings(), 0)).isLessThan(budgetDb + 1e-6);
            assertThat(plan.peak()).isLessThan(plan.peakBefore());
            if (offsetDb == 0) {
                assertThat(plan.bindingLimits()).extracting(BindingLimit::name).contains("the edge budget");
            }
        }
    }

    @Test
    void theBoundOnThroughputHoldsUnderTheEdgeBudget() {
        PlainWeek week = new PlainWeek(1, 4, 4);
        double budgetDb = week.shortfallDb(week.present(), 0) + 0.002;

        var plan = week.planner()
                .plan(request(Cost.throughput()).edgeBudget(0, 0.002).build());

        double bound = plan.costBound().orElseThrow();
        assertThat(plan.cost().orElseThrow()).isBetween(bound, bound + 0.005);
        assertThat(week.allPlans(0, 0.5, 1, 2))
                .filteredOn(other -> week.shortfallDb(other, 0) <= budgetDb)
                .hasSizeGreaterThan(1)
                .allMatch(other -> week.cost(other) >= bound);
    }

    @ParameterizedTest
    @MethodSource("requests")
    void noMoreCellsChangeThanMay(Cost cost, int periods, double stepDb) {
        PlainWeek week = new PlainWeek(0, 8, periods).edit((index, cell) -> cell.stepDb(stepDb));

        var plan = week.planner().plan(request(cost).maxCells(1).build());

        assertThat(Arrays.stream(plan.powersDbm()).filter(dbm -> dbm != POWER_DBM))
                .hasSize(1);
        assertThat(plan.peak()).isLessThan(plan.peakBefore());
        assertThat(plan.isProven()).isFalse();
    }

    @Test
    void noUserIsHandedToACellThatDoesNotCoverIt() {
        PlainWeek week = new PlainWeek(0, 8, 2);
        double minRsrpDbm = -99;

        var plan = week.planner(PlanOptions.builder().minRsrpDbm(minRsrpDbm))
                .plan(request(Cost.throughput()).maxOffsetDb(3).build());

        assertThat(plan.cellsChanged()).isPositive();
        for (PlainWeek.User user : week.users) {
            if (rsrpDbm(user, week.present()) >= minRsrpDbm) {
                assertThat(rsrpDbm(user, plan.settings())).isGreaterThan(minRsrpDbm - 1e-4);
            }
        }
    }

    @Test
    void boundsIntersectAndNameWhoSetThem() {
        Bounds step = Bounds.builder("step")
                .within(Lever.POWER, 1, 44, 48)
                .within(Lever.POWER, 7, 44, 48)
                .build();
        Bounds range = Bounds.builder("range")
                .within(Lever.POWER, 1, 45, 50)
                .within(Lever.POWER, 7, 40, 41)
                .hold(2)
                .build();

        var plan = new PlainWeek(0, 8, 1)
                .planner()
                .plan(request(Cost.peak()).bounds(step).bounds(range).build());

        assertThat(plan.powersDbm()[1]).isEqualTo(45);
        assertThat(plan.powersDbm()[2]).isEqualTo(POWER_DBM);
        assertThat(plan.powersDbm()[7]).isEqualTo(44);
        assertThat(plan.bindingLimits())
                .contains(new BindingLimit("range", List.of(1)), new BindingLimit("step", List.of(7)));
    }

    private static double rsrpDbm(PlainWeek.User user, Settings settings) {
        int link = user.serving(settings.offsetsDb());
        return settings.powerDbm(user.heard[link]) - 10 * Math.log10(1200) + user.gainsDb[link];
    }

    private static PlanRequest.Builder request(Cost cost) {
        return PlanRequest.builder().solve(SIX_DB).cost(cost);
    }
}
