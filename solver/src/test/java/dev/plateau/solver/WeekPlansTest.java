package dev.plateau.solver;

import static dev.plateau.solver.PlainWeek.POWER_DBM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.plateau.model.LoadCost;
import dev.plateau.model.Settings;
import dev.plateau.solver.planning.Borders;
import dev.plateau.solver.planning.Cost;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.PlanRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans over periods, judged by the formulas themselves and by trying every plan of a small grid. */
class WeekPlansTest {
    private static final SolveOptions SIX_DB =
            SolveOptions.builder().maxCutDb(6).build();

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("plateau.seeds", 4));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theLowestPeakMeetsTheCertificateOfItsTrueLoads(int seed) {
        PlainWeek week = new PlainWeek(seed, 12, 20);
        for (double cutDb : new double[] {6, Double.POSITIVE_INFINITY}) {
            var plan =
                    week.planner().plan(SolveOptions.builder().maxCutDb(cutDb).build());
            double[][] loads = week.loads(plan.settings());
            double highestAtCeiling = 0;
            double lowestAboveFloor = 1;
            for (int cell = 0; cell < 12; cell++) {
                int column = cell;
                double highest = Arrays.stream(loads)
                        .mapToDouble(row -> row[column])
                        .max()
                        .orElseThrow();
                double changeDb = plan.settings().powerDbm(cell) - POWER_DBM;
                highestAtCeiling = changeDb > -1e-6 ? Math.max(highestAtCeiling, highest) : highestAtCeiling;
                lowestAboveFloor = changeDb > 1e-6 - cutDb ? Math.min(lowestAboveFloor, highest) : lowestAboveFloor;
                assertThat(plan.loads()[cell]).isCloseTo(highest, withinPercentage(1e-3));
            }

            assertThat(plan.isProven()).isTrue();
            assertThat(plan.peak()).isLessThan(plan.peakBefore());
            assertThat(Math.min(highestAtCeiling, lowestAboveFloor)).isCloseTo(plan.peak(), withinPercentage(2e-3));
            assertThat(plan.lowerBound()).isCloseTo(plan.peak(), withinPercentage(2e-3));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noPlanOfTheGridHasALowerPeak(int seed) {
        PlainWeek week = new PlainWeek(seed, 4, 4).edit((index, cell) -> cell.stepDb(2));
        double lowest = week.allPlans(0, 2, 4, 6).stream()
                .mapToDouble(settings -> PlainWeek.peak(week.loads(settings)))
                .min()
                .orElseThrow();

        var plan = week.planner().plan(SIX_DB);

        assertThat(plan.isProven()).isTrue();
        assertThat(PlainWeek.peak(week.loads(plan.settings()))).isCloseTo(lowest, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noPlanCostsLessThanTheBoundOnThroughput(int seed) {
        PlainWeek week = new PlainWeek(seed, 4, 4);

        var plan = week.planner()
                .plan(PlanRequest.builder().cost(Cost.throughput()).build());

        double bound = plan.costBound().orElseThrow();
        assertThat(plan.isProven()).isTrue();
        assertThat(plan.cost().orElseThrow()).isCloseTo(week.cost(plan.settings()), within(1e-5));
        assertThat(plan.cost().orElseThrow()).isBetween(bound, bound + 1e-4).isLessThan(1);
        assertThat(week.allPlans(0, 1, 3, 6)).allMatch(other -> week.cost(other) >= bound - 1e-6);
        double trafficKbps =
                Arrays.stream(week.trafficKbps).flatMapToDouble(Arrays::stream).sum();
        assertThat(plan.after().throughputKbps())
                .isCloseTo(trafficKbps / PlainWeek.flows(week.loads(plan.settings())), withinPercentage(0.01));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noPlanThatReachesTheTargetChangesLess(int seed) {
        PlainWeek week = new PlainWeek(seed, 4, 4);

        var plan = week.planner()
                .plan(SIX_DB.toBuilder().objective(Objective.LEAST_CHANGE).build());

        double target = plan.targetPeak().orElseThrow();
        assertThat(target).isCloseTo(0.9 * plan.lowerBound() + 0.1 * plan.peakBefore(), within(1e-4));
        assertThat(PlainWeek.peak(week.loads(plan.settings()))).isLessThan(target * (1 + 1e-5));
        assertThat(Stream.concat(
                        week.allPlans(0, 3, 4.5, 6).stream(),
                        Stream.of(week.planner().plan(SIX_DB).settings())))
                .filteredOn(other -> PlainWeek.peak(week.loads(other)) <= target)
                .isNotEmpty()
                .allMatch(other -> PlainWeek.changeDb(other) >= 0.998 * plan.totalChangeDb());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void offsetsAreWholeAndNoWorseThanPowerAlone(int seed) {
        PlainWeek week = new PlainWeek(seed, 8, 5);
        PlanRequest power = PlanRequest.builder().cost(Cost.throughput()).build();

        var plan = week.planner().plan(power.toBuilder().maxOffsetDb(3).build());

        assertThat(Arrays.stream(plan.offsetsDb()))
                .allMatch(offsetDb -> offsetDb == Math.rint(offsetDb) && Math.abs(offsetDb) <= 3)
                .anyMatch(offsetDb -> offsetDb != 0);
        assertThat(plan.cost().orElseThrow()).isCloseTo(week.cost(plan.settings()), within(1e-5));
        assertThat(week.cost(plan.settings()))
                .isLessThan(week.cost(week.planner().plan(power).settings()));
        assertThat(plan.isProven()).isFalse();
        assertThat(plan.costBound()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Borders.class)
    void aPlanFromGroupedPeriodsIsAsGoodAsOneFromEveryPeriod(Borders borders) {
        PlainWeek week = new PlainWeek(3, 8, 100);
        var planner = week.planner(PlanOptions.builder().borders(borders));
        // Any other cost may tell periods apart, so they are not grouped for it.
        LoadCost flows = (cell, period, load) -> PlainWeek.flows(new double[][] {{load}});
        var ungrouped =
                planner.plan(PlanRequest.builder().cost(Cost.of("flows", flows)).build());

        var plan = planner.plan(PlanRequest.builder().cost(Cost.throughput()).build());

        assertThat(plan.after().periodCount()).isEqualTo(100);
        assertThat(plan.cost().orElseThrow())
                .isLessThan(0.99)
                .isCloseTo(ungrouped.cost().orElseThrow(), within(borders == Borders.FIXED ? 1e-4 : 0.01));
        assertThat(plan.isProven()).isEqualTo(borders == Borders.FIXED);
    }

    @Test
    void withoutCutsOnlyOffsetsMove() {
        PlainWeek week = new PlainWeek(0, 8, 5);
        SolveOptions noCuts = SolveOptions.builder().maxCutDb(0).build();

        var plan = week.planner(PlanOptions.builder().borders(Borders.FOLLOW))
                .plan(PlanRequest.builder().solve(noCuts).maxOffsetDb(3).build());

        assertThat(plan.powersDbm()).containsOnly(POWER_DBM);
        assertThat(plan.peak())
                .isCloseTo(PlainWeek.peak(week.loads(plan.settings())), within(1e-5))
                .isLessThan(0.95 * plan.peakBefore());
    }

    @Test
    void aBarredRelationCarriesNobody() {
        PlainWeek week = new PlainWeek(0, 8, 5);
        Settings pushedOut = Settings.of(week.present().powersDbm(), new double[] {-3, 0, 0, 0, 0, 0, 0, 0});

        var barred = week.planner(PlanOptions.builder().relations((from, to) -> from != 0));

        assertThat(barred.forecast(pushedOut).highestLoads())
                .containsExactly(barred.present().highestLoads(), within(1e-6));
        assertThat(week.planner().forecast(pushedOut).peak())
                .isLessThan(0.95 * barred.present().peak());
    }

    @Test
    void anyCostCanBeLowered() {
        PlainWeek week = new PlainWeek(0, 6, 4);
        LoadCost onlyCellThree = (cell, period, load) -> cell == 3 ? load * load : 0;

        var plan = week.planner()
                .plan(PlanRequest.builder()
                        .cost(Cost.of("three", onlyCellThree))
                        .build());

        assertThat(plan.powersDbm()[3]).isEqualTo(POWER_DBM);
        assertThat(plan.powersDbm()[2]).isEqualTo(POWER_DBM - Cost.SAFE_CUT_DB);
        assertThat(plan.loads()[3]).isLessThan(plan.loadsBefore()[3]);
        assertThat(plan.isProven()).isFalse();
    }

    @Test
    void plansDoNotDependOnTheNumberOfThreads() {
        PlainWeek week = new PlainWeek(1, 6, 40);
        List<Settings> plans = new ArrayList<>();
        for (int threads : new int[] {1, 3}) {
            plans.add(week.planner(PlanOptions.builder().threads(threads))
                    .plan(PlanRequest.builder()
                            .solve(SolveOptions.builder().threads(threads).build())
                            .cost(Cost.throughput())
                            .build())
                    .settings());
        }

        assertThat(plans.get(0)).isEqualTo(plans.get(1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSearchWithMovingBordersReportsProgressAndStopsWhenTold(boolean byTime) {
        List<Progress> reports = new ArrayList<>();
        SolveOptions.Builder options = SolveOptions.builder().onProgress(reports::add);
        var stopped = byTime ? options.timeLimit(Duration.ZERO) : options.cancelWhen(() -> !reports.isEmpty());

        var plan = new PlainWeek(0, 8, 5)
                .planner(PlanOptions.builder().borders(Borders.FOLLOW))
                .plan(stopped.build());

        assertThat(reports).isNotEmpty();
        assertThat(plan.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(plan.cellsChanged()).isZero();
    }

    @Test
    void aGridCostsLeastChangeLittleWhenBordersMove() {
        SolveOptions least =
                SIX_DB.toBuilder().objective(Objective.LEAST_CHANGE).build();
        PlanOptions.Builder follow = PlanOptions.builder().borders(Borders.FOLLOW);
        var smooth = new PlainWeek(2, 24, 1).planner(follow).plan(least);
        double target = smooth.targetPeak().orElseThrow() * 1.01;

        var stepped = new PlainWeek(2, 24, 1)
                .edit((index, cell) -> cell.stepDb(1))
                .planner(follow)
                .plan(least.toBuilder().targetPeak(target).build());

        assertThat(stepped.peak()).isLessThan(target * (1 + 1e-5));
        assertThat(Arrays.stream(stepped.powersDbm())).allMatch(dbm -> dbm == Math.rint(dbm));
        assertThat(stepped.totalChangeDb()).isLessThan(1.3 * smooth.totalChangeDb());
    }
}
